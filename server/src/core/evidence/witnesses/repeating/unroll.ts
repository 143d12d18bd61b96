// Cuts a finite stretch out of a repeating model.

import { TooLarge } from '../../../kit/too-large.js';
import type { Interval } from '../confirmation.js';
import { joinedRuns } from '../sparse/facts.js';
import type { Bounds, SparseModel } from '../sparse/witness.js';
import type { OpenBounds, RepeatingWitness } from './witness.js';

const MOST_COPIES = 200_000;

/** The points from `first` to `last`, numbered from 0. `first` is at most 0. */
export function unrolled(witness: RepeatingWitness, [first, last]: Interval): SparseModel {
  const { loopStart, period } = witness;
  let copies = 0;
  const repeated = ([x, y]: Interval): Interval[] => {
    const turns = x < loopStart ? 1 : Math.floor((last - x) / period) + 1;
    if ((copies += turns) > MOST_COPIES) throw new TooLarge('The period is too short to unroll.');
    return Array.from({ length: turns }, (_, turn) => [x + turn * period, y + turn * period]);
  };
  const moved = ([x, y]: Interval): Interval => [x - first, y - first];
  const occurrences = (intervals: readonly Interval[]): Interval[] =>
    intervals
      .flatMap(repeated)
      .filter(([, y]) => y <= last)
      .map(moved);
  const runs = (given: readonly Interval[]): Interval[] =>
    joinedRuns(given)
      .flatMap(([x, y]): Interval[] => {
        const start = x === 0 ? first : x;
        if (y <= loopStart) return [[start, y]];
        if (x <= loopStart && y === loopStart + period) return [[start, Infinity]];
        return [[start, y], ...repeated([Math.max(x, loopStart), y])];
      })
      .filter(([x]) => x <= last)
      .map(([x, y]) => moved([x, Math.min(y, last + 1)]));
  const closed = ([least, greatest]: OpenBounds, shift: number): Bounds => [
    least + shift,
    greatest === null ? last - first : greatest + shift,
  ];
  return {
    points: last - first + 1,
    origin: first,
    letters: mapTable(witness.letters, occurrences),
    signals: mapTable(witness.signals, runs),
    regions: mapTable(witness.regions, (regions) =>
      regions.map(({ start, end, length }) => ({
        start: closed(start, -first),
        end: closed(end, -first),
        length: closed(length, 0),
      })),
    ),
  };
}

function mapTable<From, To>(
  table: Readonly<Record<string, From>> | undefined,
  map: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(table ?? {}).map(([name, one]) => [name, map(one)]));
}
