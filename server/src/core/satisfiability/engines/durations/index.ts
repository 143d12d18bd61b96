// The search on named points, which makes large constants usable with any relation.

import type { Engine, Scope } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import { CDT, HS } from '../../../logic/features.js';
import { operatorsOf } from '../../../logic/operators.js';
import { DurationSearch } from './search.js';

function scope({ order, valuation, formula }: Problem): Scope | undefined {
  if (valuation !== 'free' || !['finite', 'naturals', 'integers'].includes(order)) return undefined;
  const operators = operatorsOf(formula);
  if (!operators.includes('len')) return undefined;
  const findsModels = order === 'finite' || !operators.includes('same');
  return { sat: findsModels ? 'sometimes' : 'never', unsat: 'sometimes' };
}

export const durations: Engine = {
  id: 'durations',
  name: 'durations',
  reads: [...HS, ...CDT, 'len', 'same'],
  share: { weight: 4, delay: 400 },
  scope,
  run: (problem, context) => new DurationSearch(problem, context).run(),
};
