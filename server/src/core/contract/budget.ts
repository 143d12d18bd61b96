// How long the core may work on one task.

/** Which engines a thread runs while a second thread runs the others on the same task. */
export type Lane = 'all' | 'models' | 'refutations';

export interface Budget {
  readonly milliseconds: number;
  /** Polled every few milliseconds. */
  readonly cancelled?: () => boolean;
  /** Polled between slices, so a second thread can join or leave a running task. */
  readonly lane?: () => Lane;
  /** Told, a few times a second, what has been established so far. */
  readonly progress?: (established: string) => void;
}

export function timeRanOut(budget: Budget): string {
  if (budget.cancelled?.()) return 'The check was cancelled.';
  return `The time limit of ${budget.milliseconds / 1000} s ran out.`;
}
