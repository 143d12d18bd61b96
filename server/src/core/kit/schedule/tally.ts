// A meter that knows how much has been spent, for the parts of a search that have an allowance.

import type { Meter, Search } from '../../contract/work.js';

export class Tally implements Meter {
  spent = 0;
  /** Once this much is spent, whoever charges the tally is told to pause. */
  protected limit = Infinity;

  /** All work is charged to `meter` as well. */
  constructor(private readonly meter?: Meter) {}

  spend(units: number): boolean {
    this.spent += units;
    return (this.meter?.spend(units) ?? false) || this.spent >= this.limit;
  }

  /** Runs a search that charges this tally, and leaves it paused once it has spent its allowance. */
  *within<T>(allowance: number, search: Search<T>): Search<{ readonly value: T } | undefined> {
    const outer = this.limit;
    const end = this.spent + allowance;
    this.limit = Math.min(outer, end);
    try {
      for (let step = search.next(); ; step = search.next()) {
        if (step.done) return step;
        if (this.spent >= end) return undefined;
        yield;
      }
    } finally {
      this.limit = outer;
    }
  }
}
