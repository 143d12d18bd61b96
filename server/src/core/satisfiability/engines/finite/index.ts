// Finite search: one SAT problem for each number of points. It finds a smallest finite model of any
// formula that has one, and never answers unsat.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { isLinear, isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { searchSizes, sizes } from '../../../kit/schedule/sizes.js';
import type { Outcome } from '../../../kit/schedule/sizes.js';
import type { Search } from '../../../contract/work.js';
import { witnessOf } from './decode.js';
import { Encoding } from './encoding.js';
import { planFor } from './plan.js';
import type { Plan } from './plan.js';
import { CDT, HS } from '../../../logic/features.js';
import { HEAD_START } from '../../../contract/share.js';
import { hasSmallConstants } from '../../../logic/scale.js';
import { LARGE_PLAN, LARGE_PLAN_FACTOR, USUAL_POINTS } from './tuning.js';
import { FIRST_LEAP, FIRST_PATIENCE, LEAP, MOST_POINTS, PLANNING_COST } from './tuning.js';

function* tryPoints(
  plan: Plan,
  points: number,
  context: Context,
  work: number,
  isSmallest: boolean,
): Search<Outcome> {
  if (points > MOST_POINTS) return 'too large';
  const encoding = new Encoding(plan, points, context.solver());
  const fits = yield* encoding.write(context);
  const found = fits && (yield* encoding.solver.solveWithin(work));
  if (found) return yield* witnessOf(encoding, context, isSmallest);
  encoding.solver.dispose();
  if (!fits) return 'too large';
  return found === false ? 'no model' : 'undecided';
}

function planned(problem: Problem, context: Context): Plan {
  const plan = planFor(problem);
  context.spend(plan.size * PLANNING_COST);
  return plan;
}

/** Satisfiability is not monotone in the number of points, so no size may be skipped. */
function* countUp(problem: Problem, context: Context): Search<Answer> {
  const plan = planned(problem, context);
  const model =
    problem.order === 'finite' ? 'model' : `${isLinear(problem.order) ? 'finite' : 'linear'} model`;
  const isHopeful = plan.size >= LARGE_PLAN && hasSmallConstants(problem.formula);
  return yield* searchSizes(sizes(problem.strict ? 2 : 1), model, context, (points) => {
    context.scaleShare?.(isHopeful && points <= USUAL_POINTS ? LARGE_PLAN_FACTOR : 1);
    // From three points on, a branching order may do with fewer than a line.
    return tryPoints(plan, points, context, Infinity, isLinear(problem.order) || points <= 2);
  });
}

/**
 * Skips sizes, and leaves those that are hard. Just below the size of the least model, showing that
 * there is no room is a pigeonhole problem, on which the search that counts up can stall.
 */
function* leapUp(problem: Problem, context: Context): Search<Answer> {
  const plan = planned(problem, context);
  let patience = FIRST_PATIENCE;
  for (let points = FIRST_LEAP; ; points = Math.ceil(points * LEAP)) {
    const outcome = yield* tryPoints(plan, points, context, (patience *= LEAP ** 2), false);
    if (typeof outcome === 'object') return { verdict: 'sat', witness: outcome };
    // The search that counts up tells the user of the same limit.
    if (outcome === 'too large') return { verdict: 'unknown', reason: '' };
  }
}

function scopeWith(sat: Scope['sat'], problem: Problem): Scope | undefined {
  if (!isWithin('finite', problem.order)) return undefined;
  return { sat: problem.order === 'finite' ? sat : 'sometimes', unsat: 'never' };
}

export const finiteSearch: Engine = {
  id: 'finite',
  name: 'finite search',
  reads: [
    ...HS,
    ...CDT,
    'star',
    'A<A>',
    'len',
    'delta',
    'same',
    'pattern',
    'signal',
    'endpoints',
    'dur',
    'count',
    'cover',
  ],
  share: { weight: 1.4, delay: 0, isGeneral: true },
  scope: (problem) => scopeWith('always', problem),
  run: countUp,
};

export const leapingSearch: Engine = {
  id: 'finite/leaping',
  name: 'leaping search',
  reads: finiteSearch.reads,
  share: { weight: 0.7, delay: 2 * HEAD_START, isGeneral: true },
  scope: (problem) => scopeWith('sometimes', problem),
  run: leapUp,
};
