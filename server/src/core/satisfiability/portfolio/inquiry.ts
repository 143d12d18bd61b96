// The questions that one task asks of the portfolio share a deadline and a list of faults.

import type { Budget } from '../../contract/budget.js';
import type { Engine } from '../../contract/engine.js';
import { ENGINES } from '../engines/index.js';
import type { Problem } from '../../contract/problem.js';
import type { Remark } from '../../contract/result.js';
import { Portfolio } from './portfolio.js';
import type { Decision } from './portfolio.js';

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

  withPortfolio<T>(problem: Problem, use: (portfolio: Portfolio) => T): T {
    const portfolio = new Portfolio(problem, this.engines, this.stop);
    try {
      return use(portfolio);
    } finally {
      portfolio.faults.forEach((fault) => this.faults.add(fault));
      portfolio.dispose();
    }
  }

  /** `open` if more work might decide it, and `hopeless` if every engine gave up. */
  decide(problem: Problem, work: number): Decision | 'open' | 'hopeless' {
    return this.withPortfolio(
      problem,
      (portfolio) => portfolio.decide(work) ?? (portfolio.exhausted ? 'hopeless' : 'open'),
    );
  }
}
