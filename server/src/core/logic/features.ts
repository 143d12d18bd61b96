// Each engine, evaluator and exporter lists the operators that it reads, and is given no formula
// with any other. So a new operator is declined by everything that has not learnt it.

import type { Formula } from './formula.js';
import { operatorsOf } from './operators.js';
import type { Operator } from './operators.js';

export interface Reader {
  /** Besides letters, `point` and the connectives, which everything reads. */
  readonly reads: readonly Operator[];
}

// These groups are spelt out and never grow: an operator joins a reader's list where that reader is.

/** Allen's relations and their unions. */
// prettier-ignore
export const HS: readonly Operator[] = [
  'A', 'Ai', 'L', 'Li', 'B', 'Bi', 'E', 'Ei', 'D', 'Di', 'O', 'Oi',
  'Dp', 'DBEi', 'AO', 'AOi', 'I', 'G',
];
/** Venema's three binary operators, of which C is chop. */
export const CDT: readonly Operator[] = ['C', 'D(,)', 'T'];
/** Propositional neighbourhood logic, with what it can define. */
export const PNL: readonly Operator[] = ['A', 'Ai', 'L', 'Li', 'G'];

/** The operators of the formula that the reader has not learnt. */
export function unreadBy({ reads }: Reader, formula: Formula): Operator[] {
  return operatorsOf(formula).filter((operator) => !reads.includes(operator));
}

export function canRead(reader: Reader, formula: Formula): boolean {
  return unreadBy(reader, formula).length === 0;
}

/**
 * For a switch inside a reader: the node, typed as one of the kinds that the reader has cases for.
 * Any other kind is a fault in its list of operators, and throws rather than being misread.
 */
export function among<Node extends Pick<Formula, 'kind'>, Kind extends Node['kind']>(
  formula: Node,
  kinds: readonly Kind[],
): Extract<Node, { kind: Kind }> {
  if (kinds.includes(formula.kind as Kind)) return formula as Extract<Node, { kind: Kind }>;
  throw new Error(`A formula of the kind "${formula.kind}" reached code that cannot read it.`);
}

/** The kinds that everything reads. */
export const BOOLEAN_KINDS = ['true', 'point', 'letter', 'not', 'and', 'iff'] as const;
/** With the modalities, the chops and the atoms that go with them. */
export const HS_KINDS = [
  ...BOOLEAN_KINDS,
  'same',
  'length',
  'pattern',
  'diamond',
  'chop',
  'star',
  'inevitable',
] as const;
