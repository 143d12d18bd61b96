// The way into the core: a task and a budget go in, and a result comes out.

import type { Budget } from './contract/budget.js';
import type { Engine } from './contract/engine.js';
import { checkSystem } from './systems/explicit/index.js';
import { fragmentOf } from './logic/operators.js';
import { evaluateTimeline } from './records/timeline.js';
import { openSystemTask, openTask } from './contract/open-task.js';
import { Inquiry } from './satisfiability/portfolio/inquiry.js';
import { decideSatisfiability, timeRanOut } from './satisfiability/decide.js';
import type { Finding } from './satisfiability/decide.js';
import type { SystemProblem } from './contract/problem.js';
import type { Result } from './contract/result.js';
import { runAlone } from './kit/schedule/run.js';
import type { Task } from './contract/task.js';

/** `engines` replaces the portfolio's list, to measure or test some of them alone. */
export function decide(task: Task, budget: Budget, engines?: readonly Engine[]): Result {
  const inquiry = new Inquiry(budget, engines);
  const finding = findingOf(task, inquiry);
  const remarks = [...(finding.remarks ?? []), ...inquiry.remarks];
  return { ...finding, ...(remarks.length > 0 && { remarks }), milliseconds: inquiry.elapsed };
}

function findingOf(task: Task, inquiry: Inquiry): Finding {
  if (task.kind === 'system') return decideSystem(openSystemTask(task), inquiry);
  const problem = openTask(task);
  if (task.kind === 'satisfiability') return decideSatisfiability(problem, inquiry);
  const fragment = fragmentOf(problem.formula);
  return { fragment, engine: 'evaluator', ...evaluateTimeline(task.timeline, problem) };
}

export function decideSystem(problem: SystemProblem, inquiry: Inquiry): Finding {
  const common = { fragment: fragmentOf(problem.formula), engine: 'tracks' };
  const { value, established } = runAlone(
    (context) => checkSystem(problem, context),
    inquiry.stop,
    Infinity,
    inquiry.budget.progress,
  );
  if (value) return { ...common, ...value };
  const known = established ? ` Established: ${established}.` : '';
  const reason = `${timeRanOut(inquiry)}${known} More time can help.`;
  return { ...common, verdict: 'unknown', reason, timedOut: true };
}
