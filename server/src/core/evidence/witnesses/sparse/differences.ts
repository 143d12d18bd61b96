// Bounds on the differences between a few points, which is how a modality carries a zone from one
// pair of endpoints to another. Point 0 is the origin.

import type { Zone } from './zone.js';

/** The places of an interval's start and end among the points. */
export type Pair = readonly [start: number, end: number];

const SIZE = 5;
const UNBOUNDED = Array.from({ length: SIZE * SIZE }, (_, at) => (at % (SIZE + 1) ? Infinity : 0));

export class Differences {
  /** `most[a * SIZE + b]` bounds a - b. No bound can be tightened through a third point. */
  private constructor(private readonly most: number[]) {}

  static free(): Differences {
    return new Differences(UNBOUNDED.slice());
  }

  bound(a: number, b: number): number {
    return this.most[a * SIZE + b];
  }

  /** Adds a - b <= limit. False if that leaves no solution. */
  require(a: number, b: number, limit: number): boolean {
    const { most } = this;
    if (limit >= most[a * SIZE + b]) return true;
    if (limit + most[b * SIZE + a] < 0) return false;
    for (let from = 0; from < SIZE; from++) {
      const toB = most[from * SIZE + a] + limit;
      for (let to = 0; to < SIZE; to++) {
        const through = toB + most[b * SIZE + to];
        if (through < most[from * SIZE + to]) most[from * SIZE + to] = through;
      }
    }
    return true;
  }

  /** These bounds with the pair in the zone, or nothing if it cannot be. */
  with([start, end]: Pair, zone: Zone): Differences | undefined {
    const next = new Differences(this.most.slice());
    const possible =
      next.require(start, 0, zone.x1) &&
      next.require(0, start, -zone.x0) &&
      next.require(end, 0, zone.y1) &&
      next.require(0, end, -zone.y0) &&
      next.require(end, start, zone.d1) &&
      next.require(start, end, -zone.d0);
    return possible ? next : undefined;
  }

  /** The intervals that the pair can be. */
  zoneAt([start, end]: Pair): Zone {
    // Subtracting from 0 avoids the negative zero that a minus sign would give.
    return {
      x0: 0 - this.bound(0, start),
      x1: this.bound(start, 0) + 0,
      y0: 0 - this.bound(0, end),
      y1: this.bound(end, 0) + 0,
      d0: 0 - this.bound(start, end),
      d1: this.bound(end, start) + 0,
    };
  }
}
