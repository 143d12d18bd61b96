// Finite search: one SAT problem for each number of points. It finds a smallest finite model of any
// formula that has one, and never answers unsat.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { isLinear, isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { counted } from '../../../kit/wording.js';
import type { Search } from '../../../contract/work.js';
import { witnessOf } from './decode.js';
import { Encoding } from './encoding.js';
import { planFor } from './plan.js';
import type { Plan } from './plan.js';
import { CDT, HS } from '../../../logic/features.js';
import { HEAD_START } from '../../../contract/share.js';

const MOST_POINTS = 2_000;
const PLANNING_COST = 2;
/** Below this size the search that counts up is quick enough by itself. */
const FIRST_LEAP = 8;
const LEAP = 1.3;
const FIRST_PATIENCE = 30_000;

type Outcome = Encoding | 'no model' | 'undecided' | 'too large';

function* tryPoints(plan: Plan, points: number, context: Context, work: number): Search<Outcome> {
  const encoding = new Encoding(plan, points, context.solver());
  const fits = yield* encoding.write(context);
  const found = fits && (yield* encoding.solver.solveWithin(work));
  if (found) return encoding;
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
  for (let points = problem.strict ? 2 : 1; points <= MOST_POINTS; points++) {
    const outcome = yield* tryPoints(plan, points, context, Infinity);
    if (outcome instanceof Encoding) {
      // From three points on, a branching order may do with fewer than a line.
      const smallest = isLinear(problem.order) || points <= 2;
      return { verdict: 'sat', witness: yield* witnessOf(outcome, context, smallest) };
    }
    if (outcome === 'too large') break;
    context.establish(`no ${model} with up to ${counted(points, 'point')}`);
  }
  return { verdict: 'unknown', reason: 'larger finite models are beyond the memory limit' };
}

/** Skips sizes, and leaves those that are hard: just below the least model lie pigeonhole problems. */
function* leapUp(problem: Problem, context: Context): Search<Answer> {
  const plan = planned(problem, context);
  let patience = FIRST_PATIENCE;
  for (let points = FIRST_LEAP; points <= MOST_POINTS; points = Math.ceil(points * LEAP)) {
    const outcome = yield* tryPoints(plan, points, context, (patience *= LEAP ** 2));
    if (outcome instanceof Encoding) {
      return { verdict: 'sat', witness: yield* witnessOf(outcome, context, false) };
    }
    if (outcome === 'too large') break;
  }
  return { verdict: 'unknown', reason: 'larger finite models are beyond the memory limit' };
}

function scopeWith(sat: Scope['sat'], problem: Problem): Scope | undefined {
  if (!isWithin('finite', problem.order)) return undefined;
  return { sat: problem.order === 'finite' ? sat : 'sometimes', unsat: 'never' };
}

export const finiteSearch: Engine = {
  id: 'finite',
  name: 'finite search',
  reads: [...HS, ...CDT, 'star', 'A<A>', 'len', 'delta', 'same', 'pattern'],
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

export const finiteEngines: readonly Engine[] = [finiteSearch, leapingSearch];
