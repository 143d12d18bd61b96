import { join } from 'node:path';
import { Cadical, createModule } from 'cadical-wasm';
import { EmptyFileSystem } from 'langium';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DIST } from '../../scripts/support/project.js';
import { adviseIn, decideIn } from '../../server/src/checking/decide.js';
import { nodeHost } from '../../server/src/checking/hosts/node.js';
import { Pool } from '../../server/src/checking/pool.js';
import type { PoolOptions } from '../../server/src/checking/pool.js';
import { internalError } from '../../server/src/checking/requests.js';
import { VerdictStore } from '../../server/src/checking/verdict-store.js';
import type { Lane } from '../../server/src/core/contract/budget.js';
import type { Result } from '../../server/src/core/contract/result.js';
import type { Task } from '../../server/src/core/contract/task.js';
import { loadFile } from '../../server/src/language/load.js';
import { createItlServices } from '../../server/src/language/module.js';
import { hopeless } from '../cli/samples.js';

const FOR_EVER = 3_600_000;
const PATIENTLY = { timeout: 60_000 };

function poolOf(options: PoolOptions, program = 'scripted-worker.mjs') {
  const pool = new Pool(
    { ...nodeHost(new URL(program, import.meta.url)), megabytes: 3_000 },
    options,
  );
  onTestFinished(() => pool.close());
  return pool;
}

function taskOf(script: Partial<Record<Lane, string>>, name = 0) {
  return { kind: 'satisfiability', script, name } as unknown as Task;
}

function submit(pool: Pool, script: Partial<Record<Lane, string>>, milliseconds = FOR_EVER) {
  const controller = new AbortController();
  const lanes: string[] = [];
  const progress = (lane?: string) => lane && lanes.push(lane);
  const { signal } = controller;
  const result = decideIn(pool, taskOf(script), { milliseconds, signal, progress });
  const reaches = (lane: Lane) => vi.waitFor(() => expect(lanes).toContain(lane), PATIENTLY);
  return { result, lanes, reaches, cancel: () => controller.abort() };
}

describe('faults', () => {
  test.each([
    ['exit', FOR_EVER, 'stopped unexpectedly'],
    ['throw', FOR_EVER, 'internal error: broken'],
    ['hoard', FOR_EVER, 'memory limit of 16 MB'],
    ['hang', 10, 'had to be ended'],
  ])('%s costs one check an unknown', async (step, milliseconds, reason) => {
    const pool = poolOf({ cores: 1, megabytes: 16, graceMilliseconds: 200 });
    const faulty = submit(pool, { all: step }, milliseconds);
    const next = submit(pool, { all: 'sat' });
    const unknown = { verdict: 'unknown', reason: expect.stringContaining(reason) };
    expect(await faulty.result).toMatchObject({ ...unknown, timedOut: step === 'hang' });
    expect(await next.result).toMatchObject({ verdict: 'sat' });
  });

  test('a worker that cannot start ends the checks rather than leaving them waiting', async () => {
    const pool = poolOf({}, 'missing.mjs');
    expect(await submit(pool, {}).result).toMatchObject({ verdict: 'unknown' });
    expect(await submit(pool, {}).result).toMatchObject({ verdict: 'unknown' });
  });

  test.each(['work', 'hang'])('cancelling frees the core from a worker told to %s', async (all) => {
    const pool = poolOf({ cores: 1, graceMilliseconds: 200 });
    const [running, waiting] = [submit(pool, { all }), submit(pool, {})];
    await running.reaches('all');
    waiting.cancel();
    running.cancel();
    expect([await running.result, await waiting.result]).toEqual([undefined, undefined]);
    expect(await submit(pool, { all: 'sat' }).result).toMatchObject({ verdict: 'sat' });
    expect(waiting.lanes).toEqual([]);
  });
});

describe('memory', () => {
  test('counts what is not on the heap', async () => {
    const { result } = submit(poolOf({ cores: 1 }), { megabytes: 2_100 });
    expect((await result)?.reason).toContain('memory limit of 2,048 MB');
  });

  test('is shared, and the largest check gives way', async () => {
    const pool = poolOf({ cores: 2 });
    const [small, large] = [1_400, 1_700].map((megabytes) => submit(pool, { megabytes }));
    expect((await large.result)?.reason).toContain('3,000 MB ran out, which all running checks');
    small.cancel();
    expect(await small.result).toBeUndefined();
  });

  test("is weighed by the real worker, with the solver's", async () => {
    const pool = poolOf({ cores: 1, megabytes: 30 }, join(DIST, 'worker.cjs'));
    const services = createItlServices(EmptyFileSystem);
    const { checks } = await loadFile(services, 'file:///a.itl', hopeless());
    const result = await decideIn(pool, checks[0].task, { milliseconds: 60_000 });
    expect(result?.reason).toContain('memory limit of 30 MB');
  });

  test('that the solver cannot get is no internal error', async () => {
    const solver = new Cadical(await createModule({ printErr() {} }), { factor: false });
    const error = await (async () => solver.addClause([200_000_000]))().catch((thrown) => thrown);
    expect(internalError(error)).toBe('the memory ran out');
  });
});

describe('scheduling', () => {
  test('checks run side by side', async () => {
    const pool = poolOf({ cores: 2 });
    await Promise.all([submit(pool, {}).reaches('all'), submit(pool, {}).reaches('all')]);
  });

  test('a quick check passes slow ones, and those that were put back run later', async () => {
    const pool = poolOf({ cores: 1, trials: true });
    const [first, second] = [submit(pool, {}), submit(pool, {}, 1_000)];
    expect(await submit(pool, { all: 'sat' }).result).toMatchObject({ verdict: 'sat' });
    expect(first.lanes).toEqual(['all']);
    first.cancel();
    expect(await second.result).toMatchObject({ timedOut: true });
  });

  test('a check that outlasts its first trial still passes those that never end', async () => {
    const pool = poolOf({ cores: 1, trials: true });
    for (let count = 0; count < 3; count++) submit(pool, {});
    expect(await submit(pool, {}, 300).result).toMatchObject({ timedOut: true });
  });

  test('advice gives way to a verdict, and is worked out after it', async () => {
    const pool = poolOf({ cores: 1 });
    const progress = vi.fn();
    const result = { verdict: 'sat' } as Result;
    void adviseIn(pool, taskOf({}), result, { milliseconds: FOR_EVER, progress });
    const starts = () => progress.mock.calls.filter(([lane]) => lane === 'all').length;
    await vi.waitFor(() => expect(starts()).toBe(1), PATIENTLY);
    expect(await submit(pool, { all: 'sat' }).result).toMatchObject({ verdict: 'sat' });
    await vi.waitFor(() => expect(starts()).toBe(2), PATIENTLY);
  });

  test.each([
    [{ models: 'sat' }, 'sat'],
    [{ refutations: 'unsat' }, 'unsat'],
    [{ models: 'sat', refutations: 'give up' }, 'sat'],
  ])('an idle core joins a hard check: %j', async (script, verdict) => {
    expect(await submit(poolOf({ cores: 2 }), script).result).toMatchObject({ verdict });
  });

  test('the second thread takes over both lanes if the first dies', async () => {
    const { lanes, result, cancel } = submit(poolOf({ cores: 2 }), { refutations: 'exit' });
    await vi.waitFor(() => expect(lanes.slice(1)).toContain('all'), PATIENTLY);
    cancel();
    expect(await result).toBeUndefined();
  });

  test('unknown tells the best bound of both lanes', async () => {
    const { result } = submit(poolOf({ cores: 2 }), { models: 'give up', refutations: 'give up' });
    expect((await result)?.reason).toBe(
      'No luck with refutations. Established: no model with up to 1,000 points. Try on.',
    );
  });

  test('a waiting check takes the second core back', async () => {
    const pool = poolOf({ cores: 2 });
    const hard = submit(pool, { all: 'report' });
    await hard.reaches('models');
    await submit(pool, {}).reaches('all');
    await vi.waitFor(() => expect(hard.lanes.at(-1)).toBe('all'), PATIENTLY);
  });
});

describe('the store of verdicts', () => {
  const storeOf = (entries: number) =>
    new VerdictStore(poolOf({ cores: 1 }), () => {}, { entries, bytes: Infinity });

  test('runs a task once, and keeps only the latest unused results', async () => {
    const store = storeOf(3);
    const results = [];
    for (const name of [0, 1, 2, 3, 4, 5, 5, 0]) {
      const task = taskOf({ all: 'sat' }, name);
      const entry = store.acquire(task);
      await store.ensure(entry, task, FOR_EVER);
      results.push(entry.result);
      store.release(entry);
    }
    expect(store.size).toBe(3);
    expect(results[6]).toBe(results[5]);
    expect(results[7]).not.toBe(results[0]);
  });

  test('cancels a run when its last user goes', async () => {
    const [store, task] = [storeOf(3), taskOf({})];
    const [entry] = [store.acquire(task), store.acquire(task)];
    const ended = store.ensure(entry, task, FOR_EVER);
    store.release(entry);
    expect(entry.run).toBeDefined();
    store.release(entry);
    await ended;
    expect([entry.result, store.size]).toEqual([undefined, 0]);
  });

  test('tries an unknown again only with more time', async () => {
    const [store, task] = [storeOf(3), taskOf({})];
    const entry = store.acquire(task);
    await store.ensure(entry, task, 5);
    const first = entry.result;
    await store.ensure(entry, task, 5);
    expect(entry.result).toBe(first);
    await store.ensure(entry, task, 10);
    expect(entry.result).not.toBe(first);
  });
});
