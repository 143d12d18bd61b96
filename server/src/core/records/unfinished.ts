// Why a record got no verdict, in the words that a user reads.

import { timeRanOut } from '../contract/budget.js';
import type { Budget } from '../contract/budget.js';
import { Interrupted } from '../evidence/witnesses/sparse/effort.js';
import { TooLarge } from '../kit/too-large.js';

export interface Unfinished {
  readonly verdict: 'unknown';
  readonly reason: string;
  readonly timedOut?: boolean;
}

/** About as many units of the evaluator's effort take as long as one unit of work. */
const EFFORT_PER_WORK = 4;

export function isSpent(budget: Budget, effort: number): boolean {
  return effort >= EFFORT_PER_WORK * (budget.work ?? Infinity);
}

/** Any other error is thrown on. */
export function unfinished(error: unknown, budget: Budget, established = ''): Unfinished {
  const known = established && ` Established: ${established}.`;
  if (error instanceof TooLarge) return { verdict: 'unknown', reason: error.message + known };
  if (!(error instanceof Interrupted)) throw error;
  return {
    verdict: 'unknown',
    reason: timeRanOut(budget, error.spent / EFFORT_PER_WORK) + known,
    timedOut: true,
  };
}
