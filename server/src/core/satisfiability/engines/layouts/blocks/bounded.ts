// A complete procedure from a small-model bound: if a formula has a model at all, it has one on one
// of a few layouts. The bounds are proved in docs/engines/layouts.md.

import type { Engine } from '../../../../contract/engine.js';
import { linearGoal } from '../frames/goal.js';
import type { Layout } from '../frames/layout.js';
import { tryLayout } from '../frames/search.js';
import { isLinear } from '../../../../contract/problem.js';
import type { Problem } from '../../../../contract/problem.js';
import { USUAL_SHARE } from '../../../../contract/share.js';
import { LARGEST_SIZE, PLANNING_COST } from '../tuning.js';

export interface Bound {
  /** The size of the bound, or nothing if the problem is outside the fragment. */
  measure(problem: Problem): number | undefined;
  layouts(problem: Problem): readonly Layout[];
}

const TOO_LARGE = 'the bound on the size of a model is beyond the memory limit';

export function boundedEngine(
  identity: Pick<Engine, 'id' | 'name' | 'reads'>,
  bound: Bound,
): Engine {
  return {
    ...identity,
    share: USUAL_SHARE,
    scope(problem) {
      const applies = isLinear(problem.order) && bound.measure(problem) !== undefined;
      return applies && problem.valuation === 'free'
        ? { sat: 'always', unsat: 'always' }
        : undefined;
    },
    *run(problem, context) {
      if ((bound.measure(problem) ?? Infinity) > LARGEST_SIZE) {
        return { verdict: 'unknown', reason: TOO_LARGE };
      }
      const goal = linearGoal(problem);
      context.spend(goal.subformulas.length * PLANNING_COST);
      for (const layout of bound.layouts(problem)) {
        const outcome = yield* tryLayout(goal, layout, context);
        if (typeof outcome === 'object') return { verdict: 'sat', witness: outcome };
        if (outcome !== 'no model') return { verdict: 'unknown', reason: TOO_LARGE };
      }
      return { verdict: 'unsat' };
    },
  };
}
