// The operators that a formula uses, which name its fragment.

import type { Formula } from './formula.js';
import { RELATION_NAMES } from './relations.js';
import { subformulasOf } from './traverse.js';

const OTHER_OPERATORS = [
  'C',
  'D(,)',
  'T',
  'star',
  'A<A>',
  'len',
  'delta',
  'same',
  'pattern',
  'signal',
  'endpoints',
  'dur',
  'count',
  'cover',
  'proj',
  'exists',
] as const;

export type Operator = (typeof RELATION_NAMES)[number] | (typeof OTHER_OPERATORS)[number];

/** Whatever a node asks of its reader beyond letters, `point` and the connectives. */
export function operatorsAt(formula: Formula): Operator[] {
  switch (formula.kind) {
    case 'diamond':
      return formula.delta ? [formula.relation, 'delta'] : [formula.relation];
    case 'chop':
      return [formula.operator === 'D' ? 'D(,)' : formula.operator];
    case 'placed':
      return [formula.relation, 'endpoints'];
    case 'amount':
      return formula.terms.map((term) => term.measure);
    case 'projection':
      return ['proj'];
    case 'inevitable':
      return ['A<A>'];
    case 'length':
      return ['len'];
    case 'star':
    case 'same':
    case 'pattern':
    case 'signal':
    case 'exists':
      return [formula.kind];
    case 'true':
    case 'point':
    case 'letter':
    case 'not':
    case 'and':
    case 'iff':
      return [];
  }
}

/** Every engine asks this of the same formula. */
const known = new WeakMap<Formula, readonly Operator[]>();

/** In a fixed order: Allen's relations, their unions, and then the rest. */
export function operatorsOf(formula: Formula): Operator[] {
  let operators = known.get(formula);
  if (!operators) {
    const used = new Set(subformulasOf(formula).flatMap(operatorsAt));
    operators = [...RELATION_NAMES, ...OTHER_OPERATORS].filter((operator) => used.has(operator));
    known.set(formula, operators);
  }
  return [...operators];
}

export function fragmentOf(formula: Formula): string {
  return operatorsOf(formula).join(' ') || 'propositional';
}
