// Decides a satisfiability problem for a user: with the smallest witness that comes cheaply, a
// minimal conflict, or the reason why there is no verdict.

import { isComplete } from '../contract/engine.js';
import type { Scope } from '../contract/engine.js';
import { finiteSearch } from './engines/finite/index.js';
import { fragmentOf } from '../logic/operators.js';
import type { Problem } from '../contract/problem.js';
import { reasonOf } from '../contract/result.js';
import type { Result } from '../contract/result.js';
import { WORK_BETWEEN_REPORTS } from '../kit/schedule/run.js';
import { minimalConflict } from './advice/conflict.js';
import type { Inquiry } from './portfolio/inquiry.js';
import type { Decision, Portfolio } from './portfolio/portfolio.js';

export type Finding = Omit<Result, 'milliseconds'>;

/** Work granted to the search for a smallest model after a larger or an infinite one was found. */
const SHRINKING_WORK = { finite: 25_000, infinite: 2_000 };
/** Below a model with more points than these, the search stops at the first size that is hard. */
const WITHIN_REACH = { points: 16, patience: 2_000 };

export function decideSatisfiability(problem: Problem, inquiry: Inquiry): Finding {
  const { finding, core, work } = inquiry.withPortfolio(problem, (portfolio) => {
    const fragment = fragmentOf(portfolio.rewritten.formula);
    const decision = search(portfolio, inquiry);
    if (!decision) return { finding: { fragment, ...unknown(portfolio, inquiry) } };
    if (decision.verdict === 'sat')
      return { finding: { fragment, ...smallest(decision, portfolio) } };
    const refuted: Finding = { fragment, verdict: 'unsat', engine: decision.engine };
    return { finding: refuted, core: decision.core, work: portfolio.spent };
  });
  if (work === undefined) return finding;
  return { ...finding, conflict: minimalConflict(problem, core, work, inquiry) };
}

function search(portfolio: Portfolio, inquiry: Inquiry): Decision | undefined {
  const { lane, progress } = inquiry.budget;
  for (;;) {
    const before = portfolio.spent;
    const decision = portfolio.decide(WORK_BETWEEN_REPORTS, lane);
    if (decision || inquiry.stop() || portfolio.spent < before + WORK_BETWEEN_REPORTS)
      return decision;
    progress?.(portfolio.established.join('; '));
  }
}

export function smallest<Found extends Decision & { verdict: 'sat' }>(
  found: Found,
  portfolio: Portfolio,
): Found {
  const { witness } = found;
  if (witness.kind === 'finite' && witness.smallest) return found;
  const grant = witness.kind === 'finite' ? SHRINKING_WORK.finite : SHRINKING_WORK.infinite;
  const isNear = witness.kind === 'finite' && witness.points <= WITHIN_REACH.points;
  const patience = isNear ? Infinity : WITHIN_REACH.patience;
  const better = portfolio.continueWith(finiteSearch, grant + portfolio.spent / 4, patience);
  return better?.verdict === 'sat' ? { ...found, ...better } : found;
}

function unknown(portfolio: Portfolio, inquiry: Inquiry): Omit<Finding, 'fragment'> {
  const timedOut = !portfolio.exhausted && inquiry.stop();
  const { established, limits } = portfolio;
  const shortfall = {
    cause: timedOut
      ? timeRanOut(inquiry)
      : `Every engine that applies gave up (${[...limits].join('; ') || 'none does'}).`,
    established,
    outlook: timedOut ? prospects(portfolio.scope) : 'More time will not help.',
  };
  const reason = reasonOf(shortfall);
  return { verdict: 'unknown', engine: 'portfolio', reason, shortfall, timedOut };
}

export function timeRanOut({ budget }: Inquiry): string {
  if (budget.cancelled?.()) return 'The check was cancelled.';
  return `The time limit of ${budget.milliseconds / 1000} s ran out.`;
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
