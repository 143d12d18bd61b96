// The questions that one task asks of the portfolio share a budget and a list of faults.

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
  private readonly open = new Set<Portfolio>();
  private charged = 0;

  constructor(
    readonly budget: Budget,
    private readonly engines: readonly Engine[] = ENGINES,
  ) {}

  get elapsed(): number {
    return performance.now() - this.started;
  }

  /** All the work so far. */
  get spent(): number {
    let spent = this.charged;
    for (const portfolio of this.open) spent += portfolio.spent;
    return spent;
  }

  /** For work that no portfolio does. */
  charge(work: number): void {
    this.charged += work;
  }

  readonly stop = (): boolean =>
    this.elapsed >= this.budget.milliseconds ||
    this.spent >= (this.budget.work ?? Infinity) ||
    (this.budget.cancelled?.() ?? false);

  get remarks(): Remark[] {
    return [...this.faults].map((fault) => ({
      code: 'internal-error',
      message: `Internal error, please report it: ${fault}.`,
    }));
  }

  *withPortfolio<T>(problem: Problem, use: (portfolio: Portfolio) => Search<T>): Search<T> {
    const portfolio = new Portfolio(problem, this.engines, this.stop);
    this.open.add(portfolio);
    try {
      // A question that is answered in its first slice never pauses by itself.
      yield;
      return yield* use(portfolio);
    } finally {
      portfolio.faults.forEach((fault) => this.faults.add(fault));
      this.open.delete(portfolio);
      this.charge(portfolio.spent);
      portfolio.dispose();
    }
  }

  decide(problem: Problem, work: number): Search<Ruling> {
    return this.withPortfolio(problem, (portfolio) => portfolio.decide(work));
  }
}
