// One resumable run of a search: its meter, its solvers and what it has established.

import type { Context } from '../../contract/engine.js';
import { Solver } from '../sat/solver.js';
import type { SolverOptions } from '../sat/solver.js';
import type { Search } from '../../contract/work.js';

/** Says that the time is up or the check was cancelled. */
export type Stop = () => boolean;

export class Run<T> implements Context {
  spent = 0;
  established?: string;
  private sliceEnd = 0;
  private readonly solvers = new Set<Solver>();
  private search?: Search<T | undefined>;

  constructor(
    private readonly start: (context: Context) => Search<T>,
    readonly stop: Stop,
  ) {}

  spend(units: number): boolean {
    this.spent += units;
    return this.spent >= this.sliceEnd;
  }

  solver(options: SolverOptions = {}): Solver {
    const solver: Solver = new Solver(this, options, () => this.solvers.delete(solver));
    this.solvers.add(solver);
    return solver;
  }

  establish(fact: string): void {
    this.established = fact;
  }

  /** Works for one slice. Returns the search's value once it has ended. */
  advance(units: number): { readonly value: T } | undefined {
    this.sliceEnd = this.spent + units;
    this.search ??= this.start(this);
    // A search that yields without spending must not keep the turn for ever.
    this.spent += 1;
    const step = this.search.next();
    return step.done ? { value: step.value as T } : undefined;
  }

  dispose(): void {
    this.search?.return(undefined);
    for (const solver of this.solvers) solver.dispose();
    this.search = undefined;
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
export function runAlone<T>(
  start: (context: Context) => Search<T>,
  stop: Stop,
  work = Infinity,
  report?: (established: string) => void,
): Finished<T> {
  const run = new Run(start, stop);
  try {
    let ended: { readonly value: T } | undefined;
    let reported = 0;
    do {
      ended = run.advance(SLICE);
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
