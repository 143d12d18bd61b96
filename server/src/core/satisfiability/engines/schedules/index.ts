// Allen networks and schedules. A letter that occurs once is two named points, and a formula over
// such letters is difference logic, whatever its constants.

import type { Answer, Contest, Context, Engine, Scope } from '../../../contract/engine.js';
import { isLinear, isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { HEAD_START, LONG_SHOT, USUAL_SHARE } from '../../../contract/share.js';
import type { Share } from '../../../contract/share.js';
import type { Meter, Search } from '../../../contract/work.js';
import { runWithin } from '../../../kit/schedule/run.js';
import { CDT, HS } from '../../../logic/features.js';
import { lettersOf, subformulasOf } from '../../../logic/traverse.js';
import { scheduleAt } from './model.js';
import { lettersAtMostOnce, networkOf, simpleModelsOf } from './network.js';
import type { NamedNetwork } from './network.js';
import { Scheduler } from './scheduler.js';
import type { Times } from './scheduler.js';
import { lettersSeemingOnce } from './seeming.js';
import { DEEPEST_FORMULA, WORK_PER_LETTER, WORK_WHEN_INEXACT } from './tuning.js';

const NOTHING_MORE: Answer = { verdict: 'unknown', reason: '' };
const LEADING_WEIGHT = 8;
/** About what it takes to translate a formula, which shows whether this engine is complete for it. */
const LEAD_PER_SUBFORMULA = 30;
/** How its share changes once that is known. */
const PROSPECTS = { exact: 50, inexact: 0.5 };

function share({ problem }: Contest): Share {
  const part =
    lettersSeemingOnce(problem.formula).size / Math.max(1, lettersOf(problem.formula).length);
  if (part === 0) return LONG_SHOT;
  if (part <= 0.5) return USUAL_SHARE;
  const lead = HEAD_START + LEAD_PER_SUBFORMULA * subformulasOf(problem.formula).length;
  return { weight: LEADING_WEIGHT, delay: -lead / LEADING_WEIGHT };
}

function scope({ order, valuation, formula }: Problem): Scope | undefined {
  if (valuation !== 'free' || !isLinear(order) || formula.depth > DEEPEST_FORMULA) return undefined;
  return { sat: isWithin('finite', order) ? 'sometimes' : 'never', unsat: 'sometimes' };
}

function* solve(network: NamedNetwork, meter: Meter): Search<Times | 'none'> {
  const scheduler = yield* Scheduler.of(network, meter);
  return (yield* scheduler.solve(meter)) ?? 'none';
}

function* run(problem: Problem, context: Context): Search<Answer> {
  const once = yield* lettersAtMostOnce(problem, context);
  const work = once.length > 0 ? WORK_WHEN_INEXACT : WORK_PER_LETTER;
  const attempt = (network: NamedNetwork, isExact: boolean): Search<Times | 'none' | undefined> =>
    runWithin(isExact ? Infinity : work, context, (meter) => solve(network, meter));

  const implied = yield* networkOf(problem, once, 'weaker', context);
  if (once.length > 0) context.scaleShare?.(implied.isExact ? PROSPECTS.exact : PROSPECTS.inexact);
  const times = yield* attempt(implied, implied.isExact);
  if (times === 'none') return { verdict: 'unsat' };
  if (times && implied.isExact && problem.order === 'finite') {
    return { verdict: 'sat', witness: scheduleAt(times, implied, problem) };
  }
  if (!isWithin('finite', problem.order)) return NOTHING_MORE;
  const simple = yield* simpleModelsOf(problem, context);
  const found = yield* attempt(simple, implied.isExact);
  if (!found || found === 'none') return NOTHING_MORE;
  return { verdict: 'sat', witness: scheduleAt(found, simple, problem) };
}

export const schedules: Engine = {
  id: 'schedules',
  name: 'schedules',
  reads: [...HS, ...CDT, 'len', 'signal', 'endpoints', 'dur', 'count', 'cover'],
  share,
  scope,
  run,
};
