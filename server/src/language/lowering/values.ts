// What an expression comes to once it is expanded: a formula, a number or quantity, a signal with
// values, or one of those values.

import type { AstNode } from 'langium';
import type { Formula } from '../../core/logic/formula.js';
import type * as ast from '../generated/ast.js';
import type { OutlineNode } from '../lowered.js';
import type { Bindings } from './evaluation.js';
import { keyOf } from './quantity.js';
import type { Numeric } from './quantity.js';
import { isValued, isWord } from './signals.js';
import type { ValuedSignal, Word } from './signals.js';

/** A formula together with the way that it was written. */
export interface Term {
  readonly formula: Formula;
  readonly syntax: AstNode;
  readonly operator: OutlineNode['operator'];
  readonly symbol?: string;
  readonly operands: readonly Term[];
  /** Of a spec: the requirement that each operand is. */
  readonly requirements?: readonly ast.Requirement[];
  /** Of `all` and `any`: the indices of each operand. */
  readonly instances?: readonly (readonly number[])[];
}

export type Value = Term | Numeric | ValuedSignal | Word;
export type Scope = Bindings<Value> | undefined;

export function isTerm(value: Value): value is Term {
  return typeof value !== 'number' && 'formula' in value;
}

/** Equal for equal values. */
export function keyOfValue(value: Value): string | number {
  if (typeof value === 'number') return value;
  if (isValued(value)) return `s${value.signal}`;
  if (isWord(value)) return `w${value.word}`;
  return isTerm(value) ? `f${value.formula.id}` : keyOf(value);
}

/** The same bindings, with each formula in them changed. */
export function rebound(scope: Scope, change: (formula: Formula) => Formula): Scope {
  const links: Bindings<Value>[] = [];
  for (let link = scope; link; link = link.outer) links.push(link);
  const changed = (value: Value): Value => {
    if (typeof value === 'number' || isValued(value) || isWord(value)) return value;
    if (isTerm(value)) return { ...value, formula: change(value.formula) };
    return { ...value, amounts: value.amounts.map((term) => ({ ...term, of: change(term.of) })) };
  };
  return links.reduceRight<Scope>(
    (outer, { name, value }) => ({ name, value: changed(value), outer }),
    undefined,
  );
}
