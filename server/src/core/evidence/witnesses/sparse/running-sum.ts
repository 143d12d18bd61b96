// A sum of durations and counts up to each point. It is linear between the points at which
// something happens.

import type { Bounds } from './witness.js';

/** Each step from `from` up to `to` adds `slope`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly slope: number;
}

/** How many of the ascending values are below the limit. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function ascendingSet(values: readonly number[]): Float64Array {
  const sorted = new Float64Array(values).sort();
  let size = 0;
  for (const value of sorted) if (size === 0 || value !== sorted[size - 1]) sorted[size++] = value;
  return sorted.subarray(0, size);
}

export class RunningSum {
  /** Where the slope may change. The first is -1, so that the sum can jump at point 0. */
  readonly bends: Float64Array;
  private readonly slopes: Float64Array;
  /** Two trees over the sums at the bends, which are their second halves. */
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  constructor(stretches: readonly Stretch[]) {
    const ends = [-1];
    for (const { from, to } of stretches) ends.push(from, to);
    const bends = (this.bends = ascendingSet(ends));
    const size = bends.length;
    const slopes = (this.slopes = new Float64Array(size));
    for (const { from, to, slope } of stretches) {
      slopes[countBelow(bends, from)] += slope;
      slopes[countBelow(bends, to)] -= slope;
    }
    const lows = (this.lows = new Float64Array(2 * size));
    for (let bend = 1; bend < size; bend++) {
      slopes[bend] += slopes[bend - 1];
      lows[size + bend] =
        lows[size + bend - 1] + slopes[bend - 1] * (bends[bend] - bends[bend - 1]);
    }
    const highs = (this.highs = lows.slice());
    for (let node = size - 1; node > 0; node--) {
      lows[node] = Math.min(lows[2 * node], lows[2 * node + 1]);
      highs[node] = Math.max(highs[2 * node], highs[2 * node + 1]);
    }
  }

  at(point: number): number {
    return this.from(this.bendOf(point), point);
  }

  slopeAfter(point: number): number {
    return this.slopes[this.bendOf(point)];
  }

  /** The least and the greatest sum from one point to another. */
  range(first: number, last: number): Bounds {
    const [firstBend, lastBend] = [this.bendOf(first), this.bendOf(last)];
    const [start, end] = [this.from(firstBend, first), this.from(lastBend, last)];
    let [low, high] = [Math.min(start, end), Math.max(start, end)];
    const size = this.bends.length;
    let [left, right] = [size + firstBend + 1, size + lastBend + 1];
    for (; left < right; left >>= 1, right >>= 1) {
      if (left & 1) {
        low = Math.min(low, this.lows[left]);
        high = Math.max(high, this.highs[left++]);
      }
      if (right & 1) {
        low = Math.min(low, this.lows[--right]);
        high = Math.max(high, this.highs[right]);
      }
    }
    return [low, high];
  }

  private bendOf(point: number): number {
    return countBelow(this.bends, point + 1) - 1;
  }

  private from(bend: number, point: number): number {
    return this.lows[this.bends.length + bend] + this.slopes[bend] * (point - this.bends[bend]);
  }
}
