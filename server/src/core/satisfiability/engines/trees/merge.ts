// Merges the kinds of a witness that unfold alike, by partition refinement. The tree stays the
// same; only the game's bookkeeping, which told those kinds apart, goes.

import type { TreeWitness } from '../../../evidence/witnesses/tree/witness.js';
import type { Meter, Search } from '../../../contract/work.js';

/** Nobody reads a larger witness, and refinement may take quadratic time. */
const MOST_KINDS = 3_000;

interface Partition {
  /** Classes are numbered by their first members, so the root stays 0. */
  readonly classOf: readonly number[];
  readonly firstMembers: readonly number[];
}

function partitionBy(signatures: readonly unknown[]): Partition {
  const classes = new Map<string, number>();
  const firstMembers: number[] = [];
  const classOf = signatures.map((signature, member) => {
    const key = JSON.stringify(signature);
    let known = classes.get(key);
    if (known === undefined) classes.set(key, (known = firstMembers.push(member) - 1));
    return known;
  });
  return { classOf, firstMembers };
}

export function* merged(meter: Meter, witness: TreeWitness): Search<TreeWitness> {
  const { points, intervals, at } = witness;
  const size = intervals.reduce((sum, { longer }) => sum + 1 + longer.length / 10, points.length);
  if (size > MOST_KINDS) return witness;
  let ofPoints = partitionBy(points.map(() => 0));
  let ofIntervals = partitionBy(intervals.map(() => 0));
  for (;;) {
    const pointClass = ofPoints.classOf;
    const intervalClass = ofIntervals.classOf;
    const classesOf = (kinds: readonly number[]): number[] =>
      kinds.map((kind) => intervalClass[kind]);
    const newPoints = points.map((point) => ({ ...point, steps: classesOf(point.steps) }));
    const newIntervals = intervals.map(({ end, letters, longer }) => ({
      end: pointClass[end],
      letters,
      longer: classesOf(longer),
    }));
    const before = ofPoints.firstMembers.length + ofIntervals.firstMembers.length;
    ofPoints = partitionBy(newPoints);
    ofIntervals = partitionBy(newIntervals);
    if (ofPoints.firstMembers.length + ofIntervals.firstMembers.length === before) {
      const from = pointClass[at.from];
      return {
        kind: 'tree',
        points: ofPoints.firstMembers.map((member) => newPoints[member]),
        intervals: ofIntervals.firstMembers.map((member) => newIntervals[member]),
        at: at.interval === undefined ? { from } : { from, interval: intervalClass[at.interval] },
      };
    }
    if (meter.spend(1.5 * size)) yield;
  }
}
