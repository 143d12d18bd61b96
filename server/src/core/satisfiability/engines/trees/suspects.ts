// Demands that are lost if some demands on the search's stack are. Each has something due, and all
// its moves have a branch that covers a suspect or a lost demand. So once the demands that a
// suspect rests on have failed too, Spoiler can keep something due for ever, and it is lost.

import { hasBit, isSubset, maskOf } from '../../../logic/promise-circuits.js';
import type { Demand } from './demand.js';

/** A set of depths of the stack. */
export type Depths = bigint;

export class Suspects {
  private readonly grounds = new Map<Demand, Depths>();

  get all(): Demand[] {
    return [...this.grounds.keys()];
  }

  add(demand: Demand, grounds: Depths): void {
    this.grounds.set(demand, grounds);
  }

  groundsOf(suspects: Iterable<Demand>): Depths {
    let depths = 0n;
    for (const suspect of suspects) depths |= this.grounds.get(suspect) ?? 0n;
    return depths;
  }

  /** Those that need no other grounds than these. */
  restingOn(depths: Depths): Demand[] {
    return this.all.filter((suspect) => isSubset(this.groundsOf([suspect]), depths));
  }

  /** The demand at this depth has a way to its breakpoints. */
  acquit(depth: number): void {
    for (const [suspect, grounds] of this.grounds) {
      if (hasBit(grounds, depth)) this.grounds.delete(suspect);
    }
  }

  /** The demand at this depth has failed, on these grounds. Returns the suspects that are lost. */
  convict(depth: number, grounds: Depths): Demand[] {
    const lost: Demand[] = [];
    for (const [suspect, own] of this.grounds) {
      if (!hasBit(own, depth)) continue;
      const remaining = (own | grounds) & ~maskOf(depth);
      if (remaining === 0n) lost.push(suspect);
      else this.grounds.set(suspect, remaining);
    }
    for (const suspect of lost) this.grounds.delete(suspect);
    return lost;
  }
}
