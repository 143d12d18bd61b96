// A meter that knows how much has been spent, for the parts of a check that have an allowance.

import type { Meter, Search } from '../../contract/work.js';

export class Tally implements Meter {
  spent = 0;

  constructor(private readonly meter: Meter) {}

  spend(units: number): boolean {
    this.spent += units;
    return this.meter.spend(units);
  }

  /** Runs a search that charges this meter, and abandons it once it has spent its allowance. */
  *within<T>(allowance: number, search: Search<T>): Search<{ readonly value: T } | undefined> {
    const limit = this.spent + allowance;
    for (let step = search.next(); ; step = search.next()) {
      if (step.done) return step;
      if (this.spent > limit) return undefined;
      yield;
    }
  }
}
