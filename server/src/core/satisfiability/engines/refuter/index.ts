// The refuter: unsatisfiability for all of HS and CDT, on every order class. It is complete on the
// classes that first-order axioms describe, and sometimes ends in a finite model.

import type { Engine, Scope } from '../../../contract/engine.js';
import { isWithin } from '../../../contract/problem.js';
import type { Order, Problem } from '../../../contract/problem.js';
import { refuteWholeOrPart } from './subsets.js';
import { canRead, CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';

const FIRST_ORDER: readonly Order[] = ['linear', 'dense', 'rationals', 'discrete', 'partial'];
const ROOTED: readonly Order[] = ['finite', 'naturals', 'trees'];

/** The other operators are read only in part, so a refutation may be missed. */
const EXACT: Reader = { reads: [...HS, ...CDT, 'len', 'same', 'signal', 'endpoints'] };

function scope({ order, initially, formula }: Problem): Scope | undefined {
  if (initially && !ROOTED.includes(order)) return undefined;
  const isComplete = FIRST_ORDER.includes(order) && canRead(EXACT, formula);
  return {
    sat: isWithin('finite', order) || order === 'dense' ? 'sometimes' : 'never',
    unsat: isComplete ? 'always' : 'sometimes',
  };
}

export const refuter: Engine = {
  id: 'refuter',
  name: 'refuter',
  reads: [...HS, ...CDT, 'star', 'A<A>', 'len', 'delta', 'same', 'pattern', 'signal', 'endpoints'],
  share: { weight: 2.5, delay: 200, firstTurn: 700, isGeneral: true },
  scope,
  run: (problem, context) => refuteWholeOrPart(problem, context),
};
