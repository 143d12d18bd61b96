// The named parts of a task and its rules, which advice and reports speak of. They never change a
// verdict: the task's formula is equivalent to the conjunction of `given` and all parts.

import type { Formula } from '../logic/formula.js';
import type { Formulas } from '../logic/formulas.js';
import { restore, tabulate } from '../logic/table.js';
import type { FormulaTable } from '../logic/table.js';

/** A requirement, an instance of its outermost `all`, or a declaration. */
export interface Part<F = Formula> {
  readonly formula: F;
  /** The root of the task's table that it lies in. */
  readonly requirement: number;
  readonly isDeclared?: boolean;
}

/** `always (premise -> conclusion)`, which is a conjunct of a part. */
export interface Rule<F = Formula> {
  readonly part: number;
  /** The whole conjunct. */
  readonly formula: F;
  readonly premise: F;
  readonly conclusion: F;
  /** The conclusion is written as `false`: the rule says that its premise never occurs. */
  readonly forbids: boolean;
}

export interface Parts<F = Formula> {
  /** What a check says beside the specs that it names. In a spec it is `true`. */
  readonly given: F;
  readonly parts: readonly Part<F>[];
  /** In the order of their parts. */
  readonly rules: readonly Rule<F>[];
}

/** As plain data: each formula is the index of a root of `table`. */
export interface PartsTable extends Parts<number> {
  readonly table: FormulaTable;
}

function mapParts<From, To>(whole: Parts<From>, map: (formula: From) => To): Parts<To> {
  return {
    given: map(whole.given),
    parts: whole.parts.map((part) => ({ ...part, formula: map(part.formula) })),
    rules: whole.rules.map((rule) => ({
      ...rule,
      formula: map(rule.formula),
      premise: map(rule.premise),
      conclusion: map(rule.conclusion),
    })),
  };
}

export function tabulateParts(parts: Parts): PartsTable {
  const roots: Formula[] = [];
  const indexed = mapParts(parts, (formula) => roots.push(formula) - 1);
  return { ...indexed, table: tabulate(roots) };
}

export function restoreParts(formulas: Formulas, parts: PartsTable): Parts {
  const roots = restore(formulas, parts.table);
  return mapParts(parts, (index) => roots[index]);
}
