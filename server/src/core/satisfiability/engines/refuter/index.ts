// The refuter: unsatisfiability for all of HS and CDT, on every order class. It is complete on the
// classes that first-order axioms describe, and sometimes ends in a finite model.

import type { Engine, Scope } from '../../../contract/engine.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { isWithin } from '../../../contract/problem.js';
import type { Order, Problem } from '../../../contract/problem.js';
import { refuteWholeOrPart } from './subsets.js';

const FIRST_ORDER: readonly Order[] = ['linear', 'dense', 'rationals', 'discrete', 'partial'];
const ROOTED: readonly Order[] = ['finite', 'naturals', 'trees'];

function isFirstOrder(formula: Formula): boolean {
  if (formula.kind === 'diamond') return !formula.delta;
  return formula.kind !== 'star' && formula.kind !== 'pattern' && formula.kind !== 'inevitable';
}

function scope({ order, initially, formula }: Problem): Scope | undefined {
  if (initially && !ROOTED.includes(order)) return undefined;
  const isComplete = FIRST_ORDER.includes(order) && subformulasOf(formula).every(isFirstOrder);
  return {
    sat: isWithin('finite', order) || order === 'dense' ? 'sometimes' : 'never',
    unsat: isComplete ? 'always' : 'sometimes',
  };
}

export const refuter: Engine = { name: 'refuter', scope, run: refuteWholeOrPart };

export const refuterEngines: readonly Engine[] = [refuter];
