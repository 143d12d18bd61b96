// The bounds that hold outright, and what is left of the other conditions in their light.

import type { Meter, Search } from '../../../contract/work.js';
import { conjunctsIn } from './conditions.js';
import type { Bound, Condition, Conditions, Point } from './conditions.js';
import { Orderings } from './orderings.js';
import { Distances } from './solver/distances.js';
import { SIMPLIFYING_ROUNDS, STEPS_PER_UNIT } from './tuning.js';

/** A point lies `offset` steps after the point numbered `root` among those that move freely. */
export interface Tie {
  readonly root: Point;
  readonly offset: number;
}

export class Outright {
  readonly bounds: Bound[] = [];
  /** Disjunctions. It has `false` if the bounds contradict each other. */
  choices: Condition[] = [];
  readonly distances: Distances;

  constructor(
    private readonly conditions: Conditions,
    points: number,
    isQualitative: boolean,
  ) {
    this.distances = new Distances(points, isQualitative ? -1 : -Infinity);
  }

  *take(given: readonly Condition[], meter: Meter): Search<void> {
    this.choices = [...given];
    for (let round = 0, known = -1; round < SIMPLIFYING_ROUNDS; round++) {
      if (known === this.bounds.length) break;
      known = this.bounds.length;
      yield* this.pass(this.simplifier(), meter);
    }
    const orderings = new Orderings(this.conditions, this.distances);
    yield* this.pass((choice) => orderings.asClauses(choice), meter);
  }

  simplifier(): (condition: Condition) => Condition {
    const { conditions, distances } = this;
    return conditions.replacing((bound) => {
      if (distances.between(bound.from, bound.to) <= bound.most) return conditions.true;
      return distances.between(bound.to, bound.from) + bound.most < 0 ? conditions.false : bound;
    });
  }

  /** Points at a fixed distance, such as the ends of a task of known length, share a root. */
  ties(): { readonly ties: readonly Tie[]; readonly roots: number } {
    const { distances } = this;
    const roots: Point[] = [];
    const ties = Array.from({ length: distances.points }, (_, point): Tie => {
      const root = roots.findIndex(
        (other) => distances.between(other, point) === -distances.between(point, other),
      );
      if (root < 0) return { root: roots.push(point) - 1, offset: 0 };
      return { root, offset: distances.between(roots[root], point) };
    });
    return { ties, roots: roots.length };
  }

  private *pass(improve: (condition: Condition) => Condition, meter: Meter): Search<void> {
    const { conditions, distances } = this;
    const left = new Set<Condition>();
    for (const choice of this.choices) {
      const before = conditions.steps;
      for (const part of conjunctsIn(improve(choice))) {
        if (part.kind !== 'bound') left.add(part);
        else if (!this.impose(part)) left.add(conditions.false);
      }
      const work = 2 + conditions.steps - before + distances.steps / STEPS_PER_UNIT;
      distances.steps = 0;
      if (meter.spend(work)) yield;
      if (left.has(conditions.false)) break;
    }
    this.choices = left.has(conditions.false) ? [conditions.false] : [...left];
  }

  private impose(bound: Bound): boolean {
    const { distances } = this;
    if (distances.between(bound.to, bound.from) + bound.most < 0) return false;
    if (distances.between(bound.from, bound.to) <= bound.most) return true;
    this.bounds.push(bound);
    distances.add(bound, 0);
    distances.commit();
    return true;
  }
}
