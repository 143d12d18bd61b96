// Decides whether a system keeps its rules, or says how far the check came in its time.

import { timeRanOut } from '../contract/budget.js';
import type { Budget } from '../contract/budget.js';
import type { Context } from '../contract/engine.js';
import { openSystemTask } from '../contract/open-task.js';
import { reasonOf } from '../contract/result.js';
import type { Finding, SystemAnswer } from '../contract/result.js';
import type { SystemTask } from '../contract/task.js';
import type { Search } from '../contract/work.js';
import { runInSlices } from '../kit/schedule/run.js';
import type { Stop } from '../kit/schedule/run.js';
import { fragmentOf } from '../logic/operators.js';
import { restore } from '../logic/table.js';
import { checkClaim } from './claims.js';
import type { Checker, Question } from './claims.js';
import { Contest } from './contest.js';
import { checkSystem, LIMITS, refusalOf } from './explicit/index.js';
import { CAN_HELP } from './explicit/verdict.js';

/** Runs one engine on a task, with or without a claim. */
export function answerTo(task: SystemTask, check: Checker): Search<SystemAnswer> {
  const problem = openSystemTask(task);
  if (!task.claim) return check(problem);
  const conditions = restore(problem.formulas, task.table);
  return checkClaim({ ...problem, claim: task.claim, conditions }, check);
}

export function decideSystem(task: SystemTask, budget: Budget, stop: Stop): Search<Finding> {
  const fragment = task.claim?.kind ?? fragmentOf(openSystemTask(task).formula);
  return within(budget, stop, fragment, (check) => answerTo(task, check));
}

export function decideRules(question: Question, budget: Budget, stop: Stop): Search<Finding> {
  return within(budget, stop, fragmentOf(question.formula), (check) => check(question));
}

function* within(
  budget: Budget,
  stop: Stop,
  fragment: string,
  ask: (check: Checker) => Search<SystemAnswer>,
): Search<Finding> {
  const common = { fragment, engine: 'tracks' };
  let outlook = CAN_HELP;
  const start = (context: Context): Search<SystemAnswer> =>
    ask((question) => byEngines(question, context, stop, (latest) => (outlook = latest)));
  const { value, established, spent } = yield* runInSlices(
    start,
    stop,
    budget.work,
    budget.progress,
  );
  if (value) return { ...common, ...value };
  const reason = reasonOf({
    cause: timeRanOut(budget, spent),
    established: established ? [established] : [],
    outlook,
  });
  return { ...common, verdict: 'unknown', reason, timedOut: true };
}

function byEngines(
  question: Question,
  context: Context,
  stop: Stop,
  advise: (outlook: string) => void,
): Search<SystemAnswer> {
  const { system } = question;
  if (system.kind === 'explicit' || refusalOf(question))
    return checkSystem(question, context, LIMITS, advise);
  return new Contest({ ...question, system }, context, stop, advise).answer();
}
