// A result speaks of a task. This file says what it means for the claim that a user wrote.

import type { Advice } from '../core/contract/advice.js';
import type { Derivation } from '../core/contract/derivation.js';
import type { Evidence } from '../core/contract/evidence.js';
import type { Result } from '../core/contract/result.js';
import type { CheckClaim, LoweredCheck } from '../language/lowered.js';
import type { Outcome, Verdict } from './report.js';

/** A spec or check with what has been found out about it. */
export interface Checked {
  readonly check: LoweredCheck;
  readonly result: Result;
  readonly advice?: Advice;
  readonly adviceMilliseconds?: number;
  readonly evidence?: Evidence;
  readonly evidenceMilliseconds?: number;
  /** If they were asked for: one for each of its arguments. */
  readonly derivations?: readonly (Derivation | undefined)[];
}

const PASSING: Readonly<Record<CheckClaim, Verdict>> = {
  spec: 'sat',
  sat: 'sat',
  unsat: 'unsat',
  valid: 'valid',
  invalid: 'invalid',
  satisfies: 'holds',
  violates: 'fails',
  keeps: 'holds',
  reaches: 'holds',
  leads: 'holds',
};

/** The task of such a check is its negated formula. */
export function asksValidity({ claim }: Pick<LoweredCheck, 'claim'>): boolean {
  return claim === 'valid' || claim === 'invalid';
}

/** Whether the check wants its requirements to hold together. */
export function wantsModel({ claim }: LoweredCheck): boolean {
  return claim === 'spec' || claim === 'sat';
}

export function verdictOf({ check, result }: Checked): Verdict {
  if (result.verdict === 'error' || result.verdict === 'unknown') return 'unknown';
  if (!asksValidity(check)) return result.verdict;
  return result.verdict === 'sat' ? 'invalid' : 'valid';
}

export function outcomeOf(checked: Checked): Outcome {
  const verdict = verdictOf(checked);
  if (verdict === 'unknown') return 'unknown';
  return verdict === PASSING[checked.check.claim] ? 'pass' : 'fail';
}

export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  sat: 'satisfiable',
  unsat: 'unsatisfiable',
  valid: 'valid',
  invalid: 'not valid',
  holds: 'holds',
  fails: 'does not hold',
  unknown: 'unknown',
};

export const OUTCOME_SIGNS: Readonly<Record<Outcome, string>> = {
  pass: '✓',
  fail: '✗',
  unknown: '?',
};

/** "0.4 ms", "37 ms", "2.5 s". */
export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}
