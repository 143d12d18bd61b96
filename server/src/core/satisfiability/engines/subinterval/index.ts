// Decides the logics of `<D>` and of `<Dp>` on dense orders, strict and non-strict. A formula that has
// a dense model has one on any real interval, so `dense`, `rationals` and `reals` agree.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { operatorsOf } from '../../../logic/operators.js';
import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { Recursion } from './recursion.js';
import { Types } from './types.js';

function scope(problem: Problem): Scope | undefined {
  if (!isWithin(problem.order, 'dense') || problem.initially || problem.valuation !== 'free') {
    return undefined;
  }
  const operators = operatorsOf(problem.formula);
  const applies = operators.includes('D') !== operators.includes('Dp');
  return applies ? { sat: 'always', unsat: 'always' } : undefined;
}

function* run(problem: Problem, context: Context): Search<Answer> {
  const types = new Types(problem, context);
  const sharesEnds = operatorsOf(problem.formula).includes('Dp');
  const recursion = new Recursion(types, problem.strict, sharesEnds, context);
  const requirements = problem.requirements.map(types.literalOf);
  const root = yield* recursion.interval(requirements);
  if (root === undefined) {
    const core = [...requirements.keys()].filter((index) =>
      types.solver.failed(requirements[index]),
    );
    return { verdict: 'unsat', core };
  }
  const { intervals, middles, sides } = recursion;
  return { verdict: 'sat', witness: { kind: 'subinterval', root, intervals, middles, sides } };
}

export const subintervalEngine: Engine = {
  id: 'subinterval',
  name: 'subinterval',
  reads: ['D', 'Dp', 'len'],
  share: { weight: 4, delay: 0 },
  scope,
  run,
};
