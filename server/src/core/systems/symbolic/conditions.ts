// Formulas that are conditions on one state.

import type { Formula } from '../../logic/formula.js';
import { conjunctsOf, fold, subformulasOf } from '../../logic/traverse.js';
import type { Basis } from '../explicit/basis.js';
import type { Goal } from '../explicit/goals.js';
import type { Bit, Gates } from './integers.js';

const BOOLEAN = ['true', 'point', 'letter', 'not', 'and', 'iff'];

export function isBoolean(formula: Formula): boolean {
  return subformulasOf(formula).every(({ kind }) => BOOLEAN.includes(kind));
}

/** The truth of a Boolean formula on a path of one state. */
export function atPoint(formula: Formula, gates: Gates, labelled: (name: string) => Bit): Bit {
  const valueOf = fold<Bit>([formula], (shape) => {
    if (shape.kind === 'letter') return labelled(shape.name);
    if (shape.kind === 'not') return gates.not(shape.body);
    if (shape.kind === 'and') return shape.operands.reduce(gates.and, gates.true);
    return shape.kind === 'iff'
      ? gates.ite(shape.left, shape.right, gates.not(shape.right))
      : gates.true;
  });
  return valueOf(formula);
}

/** Whether a path meets the goal iff it, or a beginning of it, ends in a state of the formula. */
export function asksForState(basis: Basis, { formula, onset, assumed }: Goal): boolean {
  if (assumed.length > 0 || onset === 'later' || !isBoolean(formula)) return false;
  if (formula.kind === 'not' && formula.body.kind === 'letter') return true;
  const isShared = conjunctsOf(formula).every(({ kind }) => kind === 'letter');
  return onset === 'anywhere' && (isShared || basis.spanOf(formula).max === 0);
}
