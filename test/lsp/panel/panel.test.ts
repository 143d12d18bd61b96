// The requests behind the witness panel and the export command, over stdio.

import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CONFLICT, hopeless, NO_CONFLICT, OVERFLOW, SYSTEM } from '../../cli/samples.js';
import { TestClient } from '../client.js';

let client: TestClient;
let files = 0;
beforeAll(async () => {
  client = await new TestClient().start({}, { checkStates: true, timeLimit: 200 });
});
afterAll(() => client.stop());

const send = (method: string, params: object) => client.connection.sendRequest(method, params);

/** Opens a text, and resolves once its first check has a result. */
async function pageOf(text: string) {
  const uri = `file:///witness${++files}.itl`;
  client.open(uri, text);
  const { id } = await client.until(() => client.states.get(uri)?.find((one) => one.result));
  const page = await send('itl/page', { uri, id });
  return { page, figure: { uri, id, revision: page.result.revision, variant: 0 } };
}

describe('a model', () => {
  it('is drawn, and each requirement is followed to its place in the text', async () => {
    const { figure } = await pageOf(NO_CONFLICT);
    const { title, drawings, picking } = await send('itl/figure', figure);
    expect([title, picking.points.length]).toEqual(['Model', 5]);
    expect(drawings[0]).toContain('antibiotic on [1, 4]');
    const { roots } = await send('itl/inspect', { ...figure, interval: picking.at });
    expect(roots.map(({ label }) => label)).toEqual(['treated', 'dinner', 'tested', 'never']);
    const range = { start: { line: 1, character: 27 }, end: { line: 1, character: 37 } };
    expect(roots[0].parts).toMatchObject([{ text: 'antibiotic', interval: [1, 4], range }]);
    const { subformulas } = await send('itl/inspect', { ...figure, interval: [2, 3] });
    const holding = subformulas.filter(({ truth, canOpen }) => truth && !canOpen);
    expect(holding.map(({ text }) => text)).toEqual(['blood_test']);
  });

  it('has variants, each of which can be saved and inserted', async () => {
    const { figure } = await pageOf(NO_CONFLICT);
    const second = { ...figure, variant: 1 };
    const [first, other] = [await send('itl/svg', figure), await send('itl/svg', second)];
    expect(other.text).toMatch(/^<svg[^]*Model: Diet/);
    expect(other.text).not.toBe(first.text);
    expect(await send('itl/svg', second)).toEqual(other);
    const { edit, id } = await send('itl/timeline', second);
    client.change(figure.uri, NO_CONFLICT + edit.newText);
    const [added] = await client.execute('itl.checkModel', { uri: figure.uri, ids: [id] });
    expect(added.result?.verdict).toBe('holds');
  });

  it('outlives an edit that keeps its meaning, and no other', async () => {
    const { page, figure } = await pageOf(NO_CONFLICT);
    client.change(figure.uri, `\n${NO_CONFLICT}`);
    const moved = await send('itl/page', figure);
    expect(moved.result.revision).toBe(figure.revision);
    expect(moved.version).not.toBe(page.version);
    const { roots } = await send('itl/inspect', { ...figure, interval: [0, 1] });
    expect(roots[0].range.start.line).toBe(2);
    client.change(figure.uri, NO_CONFLICT.replace('<meets>', '<before>'));
    expect(await send('itl/page', figure)).not.toHaveProperty('result');
    for (const method of ['itl/figure', 'itl/svg', 'itl/timeline']) {
      expect((await send(method, figure)).refusal).toMatch(/has changed/);
    }
  });

  it('refuses what makes no sense, with a sentence', async () => {
    const { figure } = await pageOf(NO_CONFLICT);
    for (const [method, params] of [
      ['itl/page', { id: 'Nobody' }],
      ['itl/figure', { variant: 7 }],
      ['itl/figure', { without: 0 }],
      ['itl/inspect', { interval: [3, 1] }],
      ['itl/inspect', { interval: [0, 1], node: 999 }],
      ['itl/export', { format: 'pdf' }],
      ['itl/export', { format: 'dimacs', points: 0 }],
    ] as const) {
      expect(await send(method, { ...figure, ...params })).toEqual({
        refusal: expect.stringMatching(/^[A-Z].*\.$/),
      });
    }
  });
});

describe('a conflict', () => {
  it.each([CONFLICT, `check unsat Diet\n${CONFLICT}`])(
    'is read out, and has for each requirement a model that breaks just that one',
    async (text) => {
      const { page, figure } = await pageOf(text);
      const { conflict } = page.result;
      expect(conflict.map(({ name }) => name)).toEqual(['treated', 'tested', 'never']);
      expect(conflict[0].reading).toMatch(/antibiotic holds on some interval that starts where/);
      for (const { requirement, name } of conflict) {
        const others = { ...figure, without: requirement };
        const { title, picking } = await send('itl/figure', others);
        const { roots } = await send('itl/inspect', { ...others, interval: picking.at });
        expect(title).toBe(`Model without ${name}`);
        expect(roots.filter(({ truth }) => !truth).map(({ label }) => label)).toEqual([name]);
      }
    },
  );
});

describe('a system', () => {
  it('has its counterexample drawn beside its state graph', async () => {
    const { figure } = await pageOf(SYSTEM);
    const { title, drawings, canInsert } = await send('itl/figure', figure);
    expect([title, drawings.length, canInsert]).toEqual(['Counterexample', 2, false]);
  });

  it('has the path to its error drawn', async () => {
    const { figure } = await pageOf(OVERFLOW);
    const { title, drawings, canVary } = await send('itl/figure', figure);
    expect([title, canVary]).toEqual(['Path to the error', false]);
    expect(drawings[0]).toContain('count = 2');
  });
});

describe('an export', () => {
  it('needs no verdict, and does not wait for one', async () => {
    const uri = 'file:///hard.itl';
    client.open(uri, hopeless('pigeons', 12));
    const { text } = await send('itl/export', { uri, id: 'pigeons', format: 'smtlib' });
    expect(text).toMatch(/^; pigeons, from line 1 of hard.itl[^]*\(check-sat\)/);
    client.close(uri);
  });

  it('says what a format cannot express', async () => {
    const { figure } = await pageOf(SYSTEM);
    expect((await send('itl/export', { ...figure, format: 'tptp' })).refusal).toMatch(/mona/);
  });
});
