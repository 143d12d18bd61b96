// Periodic search: infinite models whose points, or points and dense blocks, repeat in loops. It
// applies to every class but the finite orders, and never answers unsat.

import { operatorsOf } from '../../../../logic/operators.js';
import type { Engine } from '../../../../contract/engine.js';
import { linearGoal } from '../frames/goal.js';
import { climb } from '../frames/search.js';
import { isWithin } from '../../../../contract/problem.js';
import { laddersFor } from './ladders.js';
import { CDT, HS } from '../../../../logic/features.js';
import { PLANNING_COST } from '../tuning.js';

export const periodicSearch: Engine = {
  id: 'layouts/periodic',
  name: 'periodic search',
  reads: [...HS, ...CDT, 'star', 'A<A>', 'len', 'same'],
  share: { weight: 1, delay: 100, isGeneral: true },
  scope(problem) {
    const { order, initially, valuation, formula } = problem;
    const applies = initially ? isWithin('naturals', order) : order !== 'finite';
    // The evaluator of periodic models reads `star` on the naturals only.
    const suitsOrder = order === 'naturals' || !operatorsOf(formula).includes('star');
    return applies && suitsOrder && valuation === 'free'
      ? { sat: 'sometimes', unsat: 'never' }
      : undefined;
  },
  *run(problem, context) {
    const goal = linearGoal(problem);
    context.spend(goal.subformulas.length * PLANNING_COST);
    return yield* climb(goal, laddersFor(problem), context, 'periodic models');
  },
};
