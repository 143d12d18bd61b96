// What lowering makes of a file. Every later layer sees only this, never the syntax tree.

import type { Range } from 'vscode-languageserver';
import type { FormulaTable } from '../core/logic/table.js';
import type { LogRemark } from '../core/contract/log.js';
import type { Task } from '../core/contract/task.js';

export type CheckClaim =
  | 'spec'
  | 'sat'
  | 'unsat'
  | 'valid'
  | 'invalid'
  | 'satisfies'
  | 'violates'
  | 'keeps'
  | 'reaches'
  | 'leads';

/** A piece of text, which may lie in an imported file. */
export interface Source {
  readonly uri: string;
  readonly range: Range;
}

export interface LoweredRequirement extends Source {
  /** Its own name, or else its text. */
  readonly name: string;
  readonly isNamed?: boolean;
  /** The formula in English. Worked out when asked. */
  reading(): string;
}

/** A requirement, an instance of its outermost `all`, or a declaration: `r`, `Spec.r`, `r[2,3]`. */
export interface LoweredPart extends LoweredRequirement {
  /** It belongs to the spec that is checked, to a spec that is named, or to a declaration. */
  readonly origin: 'own' | 'spec' | 'declaration';
}

/** A conjunct of a part that reads `always (premise -> conclusion)`. */
export interface LoweredRule {
  readonly part: number;
  /** Its text, in quotes. Worked out when asked. */
  premise(): string;
}

export interface DeclaredSignal {
  readonly name: string;
  /** Of a range of integers. */
  readonly min?: number;
}

export interface LoweredLog {
  /** One for each row of the task's audit. */
  readonly rows: readonly LoweredRequirement[];
  /** In the check's file. It `isExact` if it is the very word or quoted text. */
  placeOf(about: LogRemark['about']): { readonly range: Range; readonly isExact: boolean };
}

export interface LoweredCheck {
  /** Its own name, or else its text on one line, shortened. */
  readonly name: string;
  readonly claim: CheckClaim;
  /** The whole statement, without its doc comment. */
  readonly range: Range;
  /** Its name, or its first keyword: where a verdict is shown. */
  readonly nameRange: Range;
  /** The order after `over`, if the statement has one; else the empty place where `over` can go. */
  readonly orderRange: Range;
  /** The system, timeline or log that it checks. */
  readonly subject?: Source & { readonly name: string; readonly isLog?: boolean };
  readonly log?: LoweredLog;
  /**
   * One for each root of the task's table: the requirements of a spec, or of the one spec that a
   * `sat`, `unsat`, `satisfies` or `violates` check names; else the whole formula. Then come the
   * declarations that it sees.
   */
  readonly requirements: readonly LoweredRequirement[];
  /** One for each of the task's `parts.parts`. They look through named specs. */
  readonly parts: readonly LoweredPart[];
  /** One for each of the task's `parts.rules`. */
  readonly rules: readonly LoweredRule[];
  /** The declared signals that it reads. */
  readonly signals?: readonly DeclaredSignal[];
  /** Absent if the statement, or anything that it uses, has an error. */
  readonly task?: Task;
  /** The formula as written, for stepping through a witness. Worked out when asked. */
  outline(): Outline;
}

/** The subformulas as written, with defs and ranges expanded; node i is root i of `table`. */
export interface Outline {
  readonly table: FormulaTable;
  readonly nodes: readonly OutlineNode[];
  /** The node of each requirement; for `valid` and `invalid`, of the formula without negation. */
  readonly roots: readonly number[];
  /** The node of each part. */
  readonly parts: readonly number[];
}

export interface OutlineNode extends Source {
  /** Its text on one line, shortened. */
  readonly text: string;
  readonly operator:
    | 'atom'
    | 'name'
    | 'not'
    | 'and'
    | 'or'
    | 'implies'
    | 'iff'
    | 'diamond'
    | 'box'
    | 'chop'
    | 'other';
  /** With `diamond` and `box`, the relation; with `chop`, its letter. */
  readonly symbol?: string;
  readonly operands: readonly number[];
}
