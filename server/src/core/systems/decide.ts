// Decides whether a system keeps its rules, or says how far the check came in its time.

import { timeRanOut } from '../contract/budget.js';
import type { Budget } from '../contract/budget.js';
import type { Context } from '../contract/engine.js';
import type { SystemProblem } from '../contract/problem.js';
import { reasonOf } from '../contract/result.js';
import type { Finding, SystemAnswer } from '../contract/result.js';
import type { Search } from '../contract/work.js';
import { runInSlices } from '../kit/schedule/run.js';
import type { Stop } from '../kit/schedule/run.js';
import { fragmentOf } from '../logic/operators.js';
import { CAN_HELP, checkSystem, LIMITS } from './explicit/index.js';

export function* decideSystem(problem: SystemProblem, budget: Budget, stop: Stop): Search<Finding> {
  const common = { fragment: fragmentOf(problem.formula), engine: 'tracks' };
  let outlook = CAN_HELP;
  const start = (context: Context): Search<SystemAnswer> =>
    checkSystem(problem, context, LIMITS, (latest) => (outlook = latest));
  const { value, established } = yield* runInSlices(start, stop, Infinity, budget.progress);
  if (value) return { ...common, ...value };
  const reason = reasonOf({
    cause: timeRanOut(budget),
    established: established ? [established] : [],
    outlook,
  });
  return { ...common, verdict: 'unknown', reason, timedOut: true };
}
