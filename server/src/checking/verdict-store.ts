// The results of an editing session, kept by what their tasks mean and not by where they stand.
// So a result outlives edits that leave its task alone, and is never shown for another task.

import type { Advice, Depth } from '../core/contract/advice.js';
import type { Evidence } from '../core/contract/evidence.js';
import type { Result } from '../core/contract/result.js';
import type { Task } from '../core/contract/task.js';
import { adviseIn, decideIn, NO_ENGINE } from './decide.js';
import { certifyIn, inLightOf, wantsCertificate } from './evidence.js';
import type { Pool } from './pool.js';

/** All that is known of one task. Checks that mean the same share it. */
export class Entry {
  result?: Result;
  advice?: Advice;
  /** The time limit, in milliseconds, under which `result` was found. */
  limit = 0;
  run?: Run;
  advising?: AbortController;
  evidence?: Evidence;
  certifying?: AbortController;
  /** What was asked of the advice, whether it has come or not. */
  asked?: { readonly depth: Depth; readonly limit: number };
  users = 0;
  /** About how many bytes it keeps alive. */
  size = 0;

  constructor(readonly key: string) {}
}

interface Run {
  readonly limit: number;
  readonly controller: AbortController;
  started: boolean;
  established?: string;
  ended?: Promise<void>;
}

export interface StoreLimits {
  /** Of the entries that no check uses now, kept for an undo or a file that is opened again. */
  readonly entries: number;
  readonly bytes: number;
}

const LIMITS: StoreLimits = { entries: 200, bytes: 4_000_000 };

export class VerdictStore {
  private readonly entries = new Map<string, Entry>();
  /** The longest unused first. */
  private readonly unused = new Set<Entry>();
  private unusedBytes = 0;

  constructor(
    private readonly pool: Pool,
    private readonly onChange: (entry: Entry) => void,
    private readonly limits = LIMITS,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  /** Every entry that is acquired has to be released. */
  acquire(task: Task): Entry {
    const key = this.pool.host.digest(JSON.stringify(task));
    const entry = this.entries.get(key) ?? new Entry(key);
    this.entries.set(key, entry);
    if (this.unused.delete(entry)) this.unusedBytes -= entry.size;
    entry.users++;
    return entry;
  }

  /** When its last user goes, its run is cancelled. */
  release(entry: Entry): void {
    if (--entry.users > 0) return;
    this.cancel(entry);
    if (!entry.result) return void this.entries.delete(entry.key);
    entry.size = JSON.stringify([entry.result, entry.advice, entry.evidence]).length;
    this.unused.add(entry);
    this.unusedBytes += entry.size;
    for (const oldest of this.unused) {
      if (this.unused.size <= this.limits.entries && this.unusedBytes <= this.limits.bytes) break;
      this.unused.delete(oldest);
      this.unusedBytes -= oldest.size;
      this.entries.delete(oldest.key);
    }
  }

  /** Runs the task unless that could tell nothing new. Resolves when it has ended, in any way. */
  async ensure(entry: Entry, task: Task, limit: number): Promise<void> {
    const { result } = entry;
    const mayGoFurther = result?.timedOut ? entry.limit < limit : result?.engine === NO_ENGINE;
    if (!result || mayGoFurther || entry.run) return this.run(entry, task, limit);
  }

  /** Runs the task, unless it is running already with as much time. */
  async run(entry: Entry, task: Task, limit: number): Promise<void> {
    if (!entry.run || entry.run.limit < limit) {
      entry.run?.controller.abort();
      const run: Run = { limit, controller: new AbortController(), started: false };
      entry.run = run;
      run.ended = this.decide(entry, task, run);
      this.onChange(entry);
    }
    while (entry.run) await entry.run.ended;
  }

  /** Works out the advice on the entry's verdict, unless that could tell nothing new. */
  async advise(entry: Entry, task: Task, depth: Depth): Promise<void> {
    const { result, advice, asked, limit } = entry;
    if (!result || entry.users === 0) return;
    if (asked && (advice || entry.advising)) {
      const isDeeper = asked.depth === 'needs' && depth !== 'needs';
      if (!isDeeper && asked.limit >= limit) return;
    }
    this.stopAdvising(entry);
    const controller = new AbortController();
    entry.advising = controller;
    entry.asked = { depth, limit };
    const options = { milliseconds: limit, signal: controller.signal, depth };
    const advised = await adviseIn(this.pool, task, result, options);
    if (entry.advising !== controller) return;
    entry.advising = undefined;
    entry.advice = advised?.advice;
    this.onChange(entry);
  }

  /** Seeks the certificate of the entry's verdict, once. It follows any advice that is under way. */
  async certify(entry: Entry, task: Task): Promise<void> {
    const { result, advice, limit } = entry;
    if (!result || !wantsCertificate(task, result) || entry.users === 0) return;
    if (entry.evidence || entry.certifying || entry.advising) return;
    const controller = (entry.certifying = new AbortController());
    const options = { milliseconds: limit, signal: controller.signal };
    const found = await certifyIn(
      this.pool,
      task,
      { result, advice },
      { derivation: true },
      options,
    );
    if (entry.certifying !== controller) return;
    entry.certifying = undefined;
    entry.evidence = found?.evidence;
    entry.result = inLightOf(entry.result ?? result, entry.evidence);
    if (entry.result.verdict === 'unknown') entry.advice = undefined;
    this.onChange(entry);
  }

  cancel(entry: Entry): void {
    const { run } = entry;
    entry.certifying?.abort();
    entry.certifying = undefined;
    this.stopAdvising(entry);
    if (!run) return;
    run.controller.abort();
    entry.run = undefined;
    this.onChange(entry);
  }

  private stopAdvising(entry: Entry): void {
    entry.advising?.abort();
    entry.advising = undefined;
  }

  private async decide(entry: Entry, task: Task, run: Run): Promise<void> {
    const result = await decideIn(this.pool, task, {
      milliseconds: run.limit,
      signal: run.controller.signal,
      progress: (established) => {
        run.started = true;
        run.established = established;
        this.onChange(entry);
      },
    });
    if (entry.run !== run) return;
    entry.run = undefined;
    if (result) this.record(entry, result, run.limit);
    this.onChange(entry);
  }

  private record(entry: Entry, result: Result, limit: number): void {
    const earlier = entry.result;
    // A verdict stays true even if a later run, with less time, does not reach it.
    if (result.verdict === 'unknown' && earlier && earlier.verdict !== 'unknown') return;
    if (String(earlier?.conflict?.requirements) !== String(result.conflict?.requirements)) {
      this.stopAdvising(entry);
      entry.advice = undefined;
    }
    entry.result = inLightOf(result, entry.evidence);
    entry.limit = limit;
  }
}
