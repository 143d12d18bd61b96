// What is asked about a log, and what is answered. A log itself is in neither: a task says where it
// is and how to read it, and a result has counts and a few breaches. All times are in milliseconds.

import type { FormulaTable } from '../logic/table.js';
import type { Valuation } from './problem.js';

export const ROLES = ['case', 'name', 'time', 'start', 'end', 'lifecycle', 'instance'] as const;
export type Role = (typeof ROLES)[number];

export type RowComparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

export interface RowTest {
  readonly kind: 'test';
  readonly column: string;
  readonly comparison: RowComparison;
  /** A truth value is also written 1 or 0, `yes` or `no`, and `on` or `off`. */
  readonly value: string | number | boolean;
  /** Of a signal with values: its value until a row gives one. A text is then read as a letter is. */
  readonly initial?: string | number;
}

export type RowCondition =
  | RowTest
  | { readonly kind: 'not'; readonly body: RowCondition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly RowCondition[] };

export interface LetterClause {
  readonly letter: string;
  /** The names of its rows. With none, any row will do. */
  readonly names: readonly string[];
  readonly where?: RowCondition;
}

export interface SignalClause {
  readonly signal: string;
  readonly condition: RowCondition;
  /** No clause was written: a column of the signal's name is used if there is one. */
  readonly implicit?: boolean;
}

export interface LogSource {
  readonly uri: string;
  /** The file as messages name it. */
  readonly file: string;
  /** Changes when the file does. Without it, nothing that was read is kept. */
  readonly stamp?: string;
  readonly columns: Readonly<Partial<Record<Role, string>>>;
  /** If times are plain numbers: the milliseconds of 1. */
  readonly unit?: number;
  readonly dates?: string;
  readonly zone?: string;
  readonly sheet?: string;
  readonly letters: readonly LetterClause[];
  readonly signals: readonly SignalClause[];
}

/** From here on a time is shown as a date: a week, or for plain numbers a Unix time of the 1990s. */
export function earliestDateOf({ unit }: Pick<LogSource, 'unit'>): number {
  return unit === undefined ? 6e8 : unit <= 1000 ? 6e11 : Infinity;
}

/** A conjunct of a row of the audit. Each formula is the index of a root of `clauses`. */
export interface AuditClause<F = number> {
  readonly row: number;
  readonly formula: F;
  /** If it reads `always (premise -> conclusion)`. */
  readonly rule?: { readonly premise: F; readonly conclusion: F };
}

export interface Audit {
  readonly table: FormulaTable;
  readonly rows: number;
  /** How many of the rows, at the end, are declarations. */
  readonly declarations: number;
  readonly clauses: readonly AuditClause[];
}

export interface LogSemantics {
  readonly strict: false;
  readonly initially: boolean;
  readonly valuation: Valuation;
  /** A breach that later rows of its case could mend is pending. */
  readonly ongoing: boolean;
}

/** How a file was understood. */
export interface LogSurvey {
  /** Empty if the file was not read to its end. */
  readonly format: string;
  readonly columns: readonly string[];
  readonly taken: Readonly<Partial<Record<Role, string>>>;
  /** The first few thousand, each with its letter and its number of rows. */
  readonly names: readonly {
    readonly name: string;
    readonly letter: string;
    readonly rows: number;
  }[];
  readonly rows: number;
  /** Rows with a transition other than `start` and `complete`. */
  readonly leftOut: number;
  /** Times are dates, and not lengths of time since some start. */
  readonly dated: boolean;
  /** Whole sentences on what was assumed. */
  readonly notes: readonly string[];
}

export interface LogBreach {
  readonly case: string;
  readonly from: number;
  readonly to: number;
  readonly pending: boolean;
  /** As in "antibiotic came after 2 h 18 min; 1 h is allowed". */
  readonly miss: string;
  /** By how much time it missed, if it is a matter of time. */
  readonly by?: number;
}

/** The four numbers count cases. */
export interface AuditRow {
  readonly met: number;
  readonly broken: number;
  readonly notApplicable: number;
  readonly pending: number;
  /** The first few, unless the task asks for all. */
  readonly breaches: readonly LogBreach[];
}

/** Something about a log that stops a check, or that its author should hear of. */
export interface LogRemark {
  readonly code: 'unreadable-log' | 'unknown-column' | 'unknown-letter' | 'doubtful-log';
  readonly message: string;
  /** The letter, or the quoted text of a clause, that it is about. */
  readonly about?: { readonly letter: string } | { readonly text: string };
  readonly replacement?: string;
}

export interface LogResult {
  readonly survey: LogSurvey;
  readonly cases: number;
  readonly failing: number;
  /** Cases that do not fail, but have a breach that is pending. */
  readonly pending: number;
  readonly rows: readonly AuditRow[];
  /** The case that the witness shows, and whether it shows only a part of it. */
  readonly shown?: { readonly case: string; readonly excerpt: boolean };
}
