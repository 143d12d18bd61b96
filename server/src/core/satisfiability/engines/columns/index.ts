// Two engines for finite orders: the complete column procedure for A Ai B Bi with `len`, and the search
// on named points that makes large constants usable with any relation.

import { sideOf } from './fragment.js';
import type { Engine, Scope } from '../../../contract/engine.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Operator } from '../../../logic/operators.js';
import type { Problem } from '../../../contract/problem.js';
import { searchDurations } from '../durations/search.js';
import { searchShallowFirst } from './shallow.js';

export const columns: Engine = {
  name: 'columns',
  scope: (problem) =>
    sideOf(problem) && !operatorsOf(problem.formula).includes('same')
      ? { sat: 'always', unsat: 'always' }
      : undefined,
  run: searchShallowFirst,
};

const BEYOND_ZONES: readonly Operator[] = ['star', 'A<A>', 'delta', 'pattern'];

function durationsScope({ order, valuation, formula }: Problem): Scope | undefined {
  if (valuation !== 'free' || !['finite', 'naturals', 'integers'].includes(order)) return undefined;
  const operators = operatorsOf(formula);
  if (!operators.includes('len') || BEYOND_ZONES.some((one) => operators.includes(one))) {
    return undefined;
  }
  const findsModels = order === 'finite' || !operators.includes('same');
  return { sat: findsModels ? 'sometimes' : 'never', unsat: 'sometimes' };
}

export const durations: Engine = { name: 'durations', scope: durationsScope, run: searchDurations };

export const columnsEngines: readonly Engine[] = [durations, columns];
