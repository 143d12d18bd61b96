// How long the core may work on one task.

/** Which engines a thread runs while a second thread runs the others on the same task. */
export type Lane = 'all' | 'models' | 'refutations';

export interface Budget {
  readonly milliseconds: number;
  /** A limit in counted work, which ends a run at the same step on every machine. */
  readonly work?: number;
  /** Polled every few milliseconds. */
  readonly cancelled?: () => boolean;
  /** Polled between slices, so a second thread can join or leave a running task. */
  readonly lane?: () => Lane;
  /** Told, a few times a second, what has been established so far. */
  readonly progress?: (established: string) => void;
}

/** Users give a limit on work in this unit, which takes about a millisecond. */
export const WORK_PER_EFFORT = 1_000;

/** `spent` is the work that was done. */
export function timeRanOut(budget: Budget, spent = 0): string {
  const { work = Infinity } = budget;
  if (budget.cancelled?.()) return 'The check was cancelled.';
  if (spent >= work) return `The effort limit of ${work / WORK_PER_EFFORT} ran out.`;
  return `The time limit of ${budget.milliseconds / 1000} s ran out.`;
}
