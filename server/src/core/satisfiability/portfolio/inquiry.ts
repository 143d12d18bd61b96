// The questions that one task asks of the portfolio share a deadline and a list of faults.

import type { Budget } from '../../contract/budget.js';
import type { Engine } from '../../contract/engine.js';
import { ENGINES } from '../engines/index.js';
import type { Problem } from '../../contract/problem.js';
import type { Remark } from '../../contract/result.js';
import { Portfolio } from './portfolio.js';
import type { Search } from '../../contract/work.js';
import type { Ruling } from './attempts.js';

export class Inquiry {
  private readonly started = performance.now();
  private readonly faults = new Set<string>();

  constructor(
    readonly budget: Budget,
    private readonly engines: readonly Engine[] = ENGINES,
  ) {}

  get elapsed(): number {
    return performance.now() - this.started;
  }

  readonly stop = (): boolean =>
    this.elapsed >= this.budget.milliseconds || (this.budget.cancelled?.() ?? false);

  get remarks(): Remark[] {
    return [...this.faults].map((fault) => ({
      code: 'internal-error',
      message: `Internal error, please report it: ${fault}.`,
    }));
  }

  *withPortfolio<T>(problem: Problem, use: (portfolio: Portfolio) => Search<T>): Search<T> {
    const portfolio = new Portfolio(problem, this.engines, this.stop);
    try {
      // A question that is answered in its first slice never pauses by itself.
      yield;
      return yield* use(portfolio);
    } finally {
      portfolio.faults.forEach((fault) => this.faults.add(fault));
      portfolio.dispose();
    }
  }

  decide(problem: Problem, work: number): Search<Ruling> {
    return this.withPortfolio(problem, (portfolio) => portfolio.decide(work));
  }
}
