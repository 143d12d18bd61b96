// One resumable run of a search: its meter, its solvers and what it has established.

import type { Context } from '../../contract/engine.js';
import { Solver } from '../sat/solver.js';
import type { SolverOptions } from '../sat/solver.js';
import { finish } from '../../contract/work.js';
import type { Meter, Search } from '../../contract/work.js';
import { Tally } from './tally.js';

/** Says that the time is up or the check was cancelled. */
export type Stop = () => boolean;

export class Run<T> extends Tally implements Context {
  established?: string;
  shareFactor = 1;
  private readonly solvers = new Set<Solver>();
  private search?: Search<T>;

  constructor(
    private readonly start: (context: Context) => Search<T>,
    readonly stop: Stop,
    meter?: Meter,
  ) {
    super(meter);
  }

  solver(options: SolverOptions = {}): Solver {
    const solver: Solver = new Solver(this, options, () => this.solvers.delete(solver));
    this.solvers.add(solver);
    return solver;
  }

  establish(fact: string): void {
    this.established = fact;
  }

  scaleShare(factor: number): void {
    this.shareFactor = factor;
  }

  begun(): Search<T> {
    return (this.search ??= this.start(this));
  }

  /** Works for one slice. Returns the search's value once it has ended. */
  advance(units: number): { readonly value: T } | undefined {
    this.limit = this.spent + units;
    // A search that yields without spending must not keep the turn for ever.
    this.spent += 1;
    const step = this.begun().next();
    return step.done ? { value: step.value } : undefined;
  }

  dispose(): void {
    this.search?.return(undefined as never);
    for (const solver of this.solvers) solver.dispose();
    this.search = undefined;
  }
}

/** Runs a search with solvers of its own, and abandons it once it has spent `work` units. */
export function* runWithin<T>(
  work: number,
  meter: Meter,
  start: (context: Context) => Search<T>,
): Search<T | undefined> {
  const run: Run<T> = new Run(start, () => run.spent > work, meter);
  try {
    return (yield* run.within(work, run.begun()))?.value;
  } finally {
    run.dispose();
  }
}

const SLICE = 5_000;
export const WORK_BETWEEN_REPORTS = 250_000;

export interface Finished<T> {
  /** Absent if the search was stopped or ran out of work. */
  readonly value?: T;
  readonly established?: string;
  readonly spent: number;
}

/** Runs one search to its end, or until `stop` says so or it has spent `work` units. */
export function* runInSlices<T>(
  start: (context: Context) => Search<T>,
  stop: Stop,
  work = Infinity,
  report?: (established: string) => void,
): Search<Finished<T>> {
  const run = new Run(start, stop);
  try {
    let ended: { readonly value: T } | undefined;
    let reported = 0;
    do {
      ended = run.advance(SLICE);
      if (!ended) yield;
      if (run.established && run.spent > reported + WORK_BETWEEN_REPORTS) {
        reported = run.spent;
        report?.(run.established);
      }
    } while (!ended && run.spent < work && !stop());
    return { value: ended?.value, established: run.established, spent: run.spent };
  } finally {
    run.dispose();
  }
}

export function runAlone<T>(...parameters: Parameters<typeof runInSlices<T>>): Finished<T> {
  return finish(runInSlices(...parameters));
}
