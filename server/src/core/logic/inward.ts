// Formulas whose truth on an interval depends on nothing outside it.

import type { Formula } from './formula.js';
import { RELATIONS } from './relations.js';
import type { Relation } from './relations.js';
import { subformulasOf } from './traverse.js';

/** Whether the target always lies inside the current interval. */
export function isInward(relation: Relation): boolean {
  return RELATIONS[relation].parts.every((part) => part === 'B' || part === 'E' || part === 'D');
}

/** Whether the node reads its operands only on intervals inside its own. */
function staysInside(formula: Formula): boolean {
  switch (formula.kind) {
    case 'diamond':
    case 'placed':
      return isInward(formula.relation);
    case 'chop':
      return formula.operator === 'C';
    case 'amount':
      return formula.terms.every(({ measure }) => measure !== 'cover');
    case 'inevitable':
      return false;
    case 'true':
    case 'point':
    case 'same':
    case 'letter':
    case 'signal':
    case 'length':
    case 'pattern':
    case 'not':
    case 'and':
    case 'iff':
    case 'star':
    case 'projection':
    case 'exists':
      return true;
  }
}

export function looksOnlyInside(formula: Formula): boolean {
  return subformulasOf(formula).every(staysInside);
}

/** A projection or a quantifier reads its operands on a word of its own, which has no outside. */
export function hasOwnWord({ kind }: Pick<Formula, 'kind'>): boolean {
  return kind === 'projection' || kind === 'exists';
}

export function escapesItsWord(formula: Formula): boolean {
  return hasOwnWord(formula) && !looksOnlyInside(formula);
}
