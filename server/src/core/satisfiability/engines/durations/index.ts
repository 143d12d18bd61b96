// The search on named points, which makes large constants usable with any relation.

import type { Contest, Engine, Scope } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import { CDT, HS } from '../../../logic/features.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Operator } from '../../../logic/operators.js';
import { constantsAt } from '../../../logic/constants.js';
import { hasSmallConstants } from '../../../logic/scale.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { searchLoops } from './periods.js';
import { DurationSearch } from './search.js';
import { HUGE_CONSTANT } from './tuning.js';

const TIMED: readonly Operator[] = ['len', 'signal', 'endpoints', 'dur', 'count', 'cover'];

function scope({ order, formula }: Problem): Scope | undefined {
  if (!['finite', 'naturals', 'integers'].includes(order)) return undefined;
  const operators = operatorsOf(formula);
  if (!operators.some((operator) => TIMED.includes(operator))) return undefined;
  const findsModels = order === 'finite' || !operators.includes('same');
  return { sat: findsModels ? 'sometimes' : 'never', unsat: 'sometimes' };
}

/** With small constants the engines that list points are as good, and with huge ones hopeless. */
function weightIn({ problem: { formula } }: Contest): number {
  if (hasSmallConstants(formula)) return 1;
  const constants = subformulasOf(formula).flatMap(constantsAt);
  return constants.some((steps) => steps >= HUGE_CONSTANT) ? 16 : 4;
}

export const durations: Engine = {
  id: 'durations',
  name: 'durations',
  reads: [...HS, ...CDT, ...TIMED, 'same'],
  // It refutes the slices of large specs even where constants are small.
  share: (contest) => ({ weight: Math.max(4, weightIn(contest)), delay: 400 }),
  scope,
  run: (problem, context) => new DurationSearch(problem, context).run(),
};

export const timedLoops: Engine = {
  id: 'durations/loops',
  name: 'timed loops',
  reads: [...HS, ...CDT, ...TIMED],
  share: (contest) => ({
    weight: weightIn(contest) * (hasSmallConstants(contest.problem.formula) ? 1 : 2),
    delay: 1_500,
  }),
  scope: (problem) =>
    problem.order !== 'finite' && scope(problem) ? { sat: 'sometimes', unsat: 'never' } : undefined,
  run: searchLoops,
};
