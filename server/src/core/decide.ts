// The way into the core: a task and a budget go in, and a result comes out.

import type { Budget } from './contract/budget.js';
import type { Engine } from './contract/engine.js';
import { decideSystem } from './systems/decide.js';
import { fragmentOf } from './logic/operators.js';
import { evaluateTimeline } from './records/timeline.js';
import { openTask } from './contract/open-task.js';
import { Inquiry } from './satisfiability/portfolio/inquiry.js';
import { decideSatisfiability } from './satisfiability/decide.js';
import { shortest } from './satisfiability/shortest.js';
import type { Finding, Result } from './contract/result.js';
import type { Task } from './contract/task.js';
import { finish } from './contract/work.js';
import type { Search } from './contract/work.js';

/** `engines` replaces the portfolio's list, to measure or test some of them alone. */
export function decide(task: Task, budget: Budget, engines?: readonly Engine[]): Result {
  return finish(deciding(task, budget, engines));
}

/**
 * As `decide`, but it pauses after each slice of work, so that a host can attend to its messages.
 * The time limit runs on meanwhile. A host that abandons it calls `return`, which frees the solvers.
 */
export function* deciding(task: Task, budget: Budget, engines?: readonly Engine[]): Search<Result> {
  const inquiry = new Inquiry(budget, engines);
  const finding = yield* findingOf(task, inquiry);
  const remarks = [...(finding.remarks ?? []), ...inquiry.remarks];
  return { ...finding, ...(remarks.length > 0 && { remarks }), milliseconds: inquiry.elapsed };
}

function* findingOf(task: Task, inquiry: Inquiry): Search<Finding> {
  switch (task.kind) {
    case 'satisfiability': {
      const problem = openTask(task);
      const found = yield* decideSatisfiability(problem, inquiry);
      return task.shortest ? yield* shortest(found, problem, inquiry, task.step) : found;
    }
    case 'system':
      return yield* decideSystem(task, inquiry.budget, inquiry.stop);
    case 'log':
      throw new Error('A log has to be read first: see `auditLog`.');
    case 'timeline': {
      const problem = openTask(task);
      const fragment = fragmentOf(problem.formula);
      const verdict = yield* evaluateTimeline(task, problem, inquiry.budget, inquiry.stop);
      return { fragment, engine: 'evaluator', ...verdict };
    }
  }
}
