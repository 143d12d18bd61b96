// What the core answers, as plain data.

import type { Interval } from '../evidence/witnesses/confirmation.js';
import type { Counterexample, Witness } from '../evidence/witnesses/witness.js';
import type { LogRemark, LogResult } from './log.js';

/** Something worth a warning beside a verdict, such as a dead end or a premise that never occurs. */
export interface Remark {
  readonly code:
    | 'dead-end-state'
    | 'vacuous-rule'
    | 'single-state'
    | 'state-invariant'
    | 'not-shortest'
    | 'internal-error';
  readonly message: string;
}

export type SystemAnswer = Pick<Result, 'remarks' | 'states'> & { readonly engine?: string } &
  /** The witness goes with `fails`; for the claim `reaches`, with `holds`. */
  (
    | { readonly verdict: 'holds' | 'fails'; readonly witness?: Counterexample }
    | { readonly verdict: 'unknown'; readonly reason: string }
    /** The system itself is faulty, as when a variable leaves its range. `witness` leads there. */
    | { readonly verdict: 'error'; readonly reason: string; readonly witness: Counterexample }
  );

export interface Conflict {
  /** Indices of requirements that cannot hold together, ascending. */
  readonly requirements: readonly number[];
  /** Each is needed. False if the budget ended before that was shown. */
  readonly minimal: boolean;
}

/** A requirement that a timeline breaks. For a rule `[G] f`, the intervals on which f is false. */
export interface Breach {
  readonly requirement: number;
  /** In the numbers of the timeline's text; only the first few of `count`. */
  readonly intervals: readonly Interval[];
  readonly count: number;
  /** There are more than `count`, which were too many to count. */
  readonly uncounted?: boolean;
}

/** Why a satisfiability task has no verdict, in parts, so that those of two threads can be joined. */
export interface Shortfall {
  /** A sentence on what ran out. */
  readonly cause: string;
  /** Such as "no model with up to 9 points". */
  readonly established: readonly string[];
  /** What can help: more time, or a change to the spec. */
  readonly outlook: string;
}

export function reasonOf({ cause, established, outlook }: Shortfall): string {
  const known = established.length > 0 ? ` Established: ${strongest(established)}.` : '';
  return `${cause}${known} ${outlook}`;
}

/** Each search has a bound of its own. A user is told one: that on the most points, or the first. */
export function strongest(facts: readonly string[]): string {
  const pointsIn = (fact: string): number =>
    Number(/model with up to ([\d,]+) point/.exec(fact)?.[1].replaceAll(',', '') ?? 0);
  return facts.toSorted((one, other) => pointsIn(other) - pointsIn(one))[0] ?? '';
}

export interface Result {
  readonly verdict: 'sat' | 'unsat' | 'holds' | 'fails' | 'unknown' | 'error';
  /** The operators of the formula, as in "A D Di I G". */
  readonly fragment: string;
  readonly engine: string;
  readonly milliseconds: number;
  readonly witness?: Witness | Counterexample;
  /** The number of a system's reachable states, in digits, if it is known. */
  readonly states?: string;
  readonly conflict?: Conflict;
  readonly breaches?: readonly Breach[];
  readonly log?: LogResult;
  /** With `error`, the first says what is wrong with the log. */
  readonly logRemarks?: readonly LogRemark[];
  /** With `unknown` and `error`: what ran out and what was established, or what is wrong. */
  readonly reason?: string;
  /** The parts of `reason`, if the portfolio gave it. */
  readonly shortfall?: Shortfall;
  /** With `unknown`: the time limit ended the run, so a longer one may go further. */
  readonly timedOut?: boolean;
  readonly remarks?: readonly Remark[];
}

export type Finding = Omit<Result, 'milliseconds'>;
