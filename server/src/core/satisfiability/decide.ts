// Decides a satisfiability problem for a user: with the smallest witness that comes cheaply, a
// minimal conflict, or the reason why there is no verdict.

import { isComplete } from '../contract/engine.js';
import type { Scope } from '../contract/engine.js';
import { timeRanOut } from '../contract/budget.js';
import { fragmentOf } from '../logic/operators.js';
import type { Problem } from '../contract/problem.js';
import { reasonOf, strongest } from '../contract/result.js';
import type { Finding } from '../contract/result.js';
import type { Search } from '../contract/work.js';
import { WORK_BETWEEN_REPORTS } from '../kit/schedule/run.js';
import { minimalConflict } from './advice/conflict.js';
import type { Inquiry } from './portfolio/inquiry.js';
import type { Ruling } from './portfolio/attempts.js';
import type { Portfolio } from './portfolio/portfolio.js';
import { smallest } from './portfolio/smallest.js';

export function* decideSatisfiability(problem: Problem, inquiry: Inquiry): Search<Finding> {
  return yield* inquiry.withPortfolio(problem, function* (portfolio): Search<Finding> {
    const fragment = fragmentOf(portfolio.rewritten.formula);
    const ruling = yield* search(portfolio, inquiry);
    if (ruling.verdict === 'sat') return { fragment, ...(yield* smallest(ruling, portfolio)) };
    if (ruling.verdict !== 'unsat') {
      const timedOut = ruling.verdict === 'open' && inquiry.stop();
      return { fragment, ...unknown(portfolio, inquiry, timedOut) };
    }
    // The engines of the whole need not keep their memory while its parts are tried.
    portfolio.dispose();
    const conflict = yield* minimalConflict(problem, ruling.core, portfolio.spent, inquiry);
    return { fragment, verdict: 'unsat', engine: ruling.engine, conflict };
  });
}

function* search(portfolio: Portfolio, inquiry: Inquiry): Search<Ruling> {
  const { lane, progress } = inquiry.budget;
  for (;;) {
    const end = portfolio.spent + WORK_BETWEEN_REPORTS;
    const ruling = yield* portfolio.decide(WORK_BETWEEN_REPORTS, lane);
    if (ruling.verdict !== 'open' || inquiry.stop() || portfolio.spent < end) return ruling;
    progress?.(strongest(portfolio.established));
  }
}

function unknown(
  portfolio: Portfolio,
  inquiry: Inquiry,
  timedOut: boolean,
): Omit<Finding, 'fragment'> {
  const { established, limits, remedy, scope } = portfolio;
  const reasons = [...limits].filter((reason) => reason !== remedy).join('; ');
  const gaveUp = `Every engine that applies gave up${reasons && ` (${reasons})`}.`;
  const onTime = timedOut ? prospects(scope) : 'More time will not help.';
  const shortfall = {
    cause: timedOut ? timeRanOut(inquiry.budget, inquiry.spent) : gaveUp,
    established,
    outlook: remedy ? `${remedy[0].toUpperCase()}${remedy.slice(1)}.` : onTime,
  };
  const reason = reasonOf(shortfall);
  return { verdict: 'unknown', engine: 'portfolio', reason, shortfall, timedOut };
}

function prospects(scope: Scope): string {
  if (isComplete(scope)) {
    return 'More time can help: the procedure is complete here.';
  }
  if (scope.sat === 'always') {
    return 'More time can help: a model, if there is one, is found in the end, but a refutation may never come.';
  }
  if (scope.unsat === 'always') {
    return 'More time can help: a refutation, if there is one, is found in the end, but a model may never come.';
  }
  return 'More time may help, but neither answer is certain to come.';
}
