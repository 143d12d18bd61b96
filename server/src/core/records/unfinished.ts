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

/** Any other error is thrown on. */
export function unfinished(error: unknown, budget: Budget, established = ''): Unfinished {
  const known = established && ` Established: ${established}.`;
  if (error instanceof TooLarge) return { verdict: 'unknown', reason: error.message + known };
  if (!(error instanceof Interrupted)) throw error;
  return { verdict: 'unknown', reason: timeRanOut(budget) + known, timedOut: true };
}
