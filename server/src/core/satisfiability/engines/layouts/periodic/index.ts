// Periodic search: infinite models whose points, or points and dense blocks, repeat in loops. It
// applies to every class but the finite orders, and never answers unsat.

import type { Engine } from '../../../../contract/engine.js';
import { linearGoal, suitsFrames } from '../frames/goal.js';
import { climb, PLANNING_COST } from '../frames/search.js';
import { isWithin } from '../../../../contract/problem.js';
import { laddersFor } from './ladders.js';
import { CDT, HS } from '../../../../logic/features.js';

export const periodicSearch: Engine = {
  id: 'layouts/periodic',
  name: 'periodic search',
  reads: [...HS, ...CDT, 'star', 'A<A>', 'len', 'same'],
  share: { weight: 1, delay: 100, isGeneral: true },
  scope(problem) {
    const { order, initially } = problem;
    const applies = initially ? isWithin('naturals', order) : order !== 'finite';
    const readsStar = order === 'naturals';
    return applies && suitsFrames(problem, readsStar)
      ? { sat: 'sometimes', unsat: 'never' }
      : undefined;
  },
  *run(problem, context) {
    const goal = linearGoal(problem);
    context.spend(goal.subformulas.length * PLANNING_COST);
    return yield* climb(goal, laddersFor(problem), context, 'periodic models');
  },
};

export const periodicEngines: readonly Engine[] = [periodicSearch];
