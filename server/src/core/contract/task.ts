// What the core is asked, as plain data: it crosses to a worker, and equal tasks have equal results.

import type { FormulaTable } from '../logic/table.js';
import type { Interval } from '../evidence/witnesses/confirmation.js';
import type { SystemDescription } from '../evidence/witnesses/system/description.js';
import type { Premises } from '../evidence/witnesses/system/premises.js';
import type { Audit, LogSemantics, LogSource } from './log.js';
import type { Suspicions } from './advice.js';
import type { PartsTable } from './parts.js';
import type { Semantics, SystemSemantics } from './problem.js';

export type Task = SatisfiabilityTask | SystemTask | TimelineTask | LogTask;

interface Timed {
  /** The milliseconds from one point to the next, for showing times. It changes no verdict. */
  readonly step?: number;
}

/** The roots of the table are the requirements. Validity is asked of the negated formula. */
export interface SatisfiabilityTask extends Timed {
  readonly kind: 'satisfiability';
  readonly table: FormulaTable;
  readonly semantics: Semantics;
  /** Of a check that names or assumes something: what would make its refutation say little. */
  readonly suspicions?: Suspicions;
  /** Absent if it has none. */
  readonly parts?: PartsTable;
  /** A model with the fewest points is wanted, and all the time may go into finding it. */
  readonly shortest?: boolean;
}

export type SystemClaim = (
  { readonly kind: 'keeps' | 'reaches' } | { readonly kind: 'leads'; readonly within?: number }
) & {
  /** It speaks of dead ends, so a warning of them would be no news. */
  readonly namesDeadlock?: boolean;
};

/** The roots of the table are rules, all of which must hold; or a claim's conditions, as letters. */
export interface SystemTask extends Timed {
  readonly kind: 'system';
  readonly table: FormulaTable;
  readonly system: SystemDescription;
  readonly claim?: SystemClaim;
  /** How the rules are read. The premises serve only the warning that one never occurs. */
  readonly semantics: SystemSemantics & { readonly premises?: Premises };
}

/** The roots of the table are requirements, which must hold together on some interval. */
export interface TimelineTask extends Timed {
  readonly kind: 'timeline';
  readonly table: FormulaTable;
  readonly timeline: Timeline;
  /** Absent if it has none. */
  readonly parts?: PartsTable;
  readonly semantics: Omit<Semantics, 'order'>;
}

/** The roots of the table are requirements, which every case has to satisfy as a timeline does. */
export interface LogTask extends Timed {
  readonly kind: 'log';
  readonly table: FormulaTable;
  readonly log: LogSource;
  /** The same requirements, in the rows that are counted. */
  readonly audit: Audit;
  readonly semantics: LogSemantics;
  /** The result is to list all breaches, and not only the first few. */
  readonly everyBreach?: boolean;
}

/** In the numbers of its text. */
export interface Timeline {
  readonly from: number;
  readonly to: number;
  readonly letters: readonly { readonly name: string; readonly intervals: readonly Interval[] }[];
  /** The row [x, y] makes a signal true at the points x .. y - 1. */
  readonly signals?: Timeline['letters'];
  /** Pairs of points in one class; the equivalence is the least one that has them. */
  readonly same: readonly Interval[];
}
