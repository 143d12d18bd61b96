// Where a sum of amounts reaches its bound in an endless word. From any start, and past the
// operands' threshold, adding whole periods to the length makes the sum a polynomial of degree two
// at most. So its side of the bound is settled once the sum and its differences point the same way.

import { positions } from '../finite/rows.js';
import { commonShape, corner, tableOf } from './table.js';
import type { IntervalSet } from './table.js';

export interface Summand {
  readonly factor: number;
  /** The intervals that are counted. */
  readonly counted: IntervalSet;
}

export function amount(summands: readonly Summand[], atLeast: number): IntervalSet {
  const shape = commonShape(...summands.map(({ counted }) => counted));
  const { period } = shape;
  const starts = shape.threshold + period;
  for (let threshold = 2 * starts; ; threshold *= 2) {
    const rows: bigint[] = [];
    for (const sums of sumsFrom(summands, starts, threshold + 3 * period)) {
      if (!isSettled(sums.subarray(threshold), period, atLeast)) break;
      const digits = Array.from(sums.subarray(0, threshold + period), (sum) => +(sum >= atLeast));
      rows.push(BigInt(`0b${digits.reverse().join('')}`));
    }
    if (rows.length < starts) continue;
    rows.reverse();
    while (rows.length < threshold + period) rows.push(rows[rows.length - period]);
    return tableOf(rows, threshold, period);
  }
}

/** For each of the first starts, the last one first: the sum on each of the first lengths. */
function* sumsFrom(
  summands: readonly Summand[],
  starts: number,
  lengths: number,
): Generator<Float64Array> {
  const points = starts + lengths;
  const tables = summands.map(({ counted }) => corner(counted, points));
  /** What the intervals that start at x or later, and end at each point, add. */
  const ending = new Float64Array(2 * points);
  for (let x = points - 1; x >= 0; x--) {
    summands.forEach(({ factor }, index) => {
      for (const steps of positions(tables[index][x])) ending[x + steps] += factor;
    });
    if (x >= starts) continue;
    const sums = ending.slice(x, x + lengths);
    for (let steps = 1; steps < lengths; steps++) sums[steps] += sums[steps - 1];
    yield sums;
  }
}

/** `sums` has three periods. */
function isSettled(sums: Float64Array, period: number, atLeast: number): boolean {
  return sums.subarray(0, period).every((sum, offset) => {
    const growth = sums[offset + period] - sum;
    const nextGrowth = sums[offset + 2 * period] - sums[offset + period];
    return sum >= atLeast
      ? growth >= 0 && nextGrowth >= growth
      : growth <= 0 && nextGrowth <= growth;
  });
}
