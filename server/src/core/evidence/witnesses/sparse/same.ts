// The intervals whose endpoints lie in one class. A class of n points has n² of them, so they are
// found when asked for.

import { countBelow } from './running-sum.js';
import { perModel, RANK, Truth } from './truth.js';
import type { Stage } from './truth.js';
import { cell, slice } from './zone.js';
import type { Visit, Zone } from './zone.js';

type Classes = readonly (readonly number[])[];

export class Same extends Truth {
  private readonly members: () => { points: number[]; classOf: Map<number, readonly number[]> };

  constructor(stage: Stage, classes: () => Classes) {
    super(stage, RANK.signal);
    this.members = perModel(stage, () => {
      const classOf = new Map(classes().flatMap((all) => all.map((one) => [one, all] as const)));
      return { points: [...classOf.keys()].sort((a, b) => a - b), classOf };
    });
  }

  scan(zone: Zone, visit: Visit): boolean {
    const diagonal = slice(zone, 'd', 0, 0);
    if (diagonal && visit(diagonal)) return true;
    const { points, classOf } = this.members();
    for (let at = countBelow(points, zone.x0); points[at] <= zone.x1; at++) {
      this.stage.effort.spend(1);
      const x = points[at];
      const ends = classOf.get(x) ?? [];
      const [first, last] = [Math.max(zone.y0, x + zone.d0, x + 1), Math.min(zone.y1, x + zone.d1)];
      for (let end = countBelow(ends, first); ends[end] <= last; end++) {
        this.stage.effort.spend(1);
        if (visit(cell(x, ends[end]))) return true;
      }
    }
    return false;
  }
}
