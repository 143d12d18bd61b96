// Merges the kinds of a witness that unfold alike, by partition refinement. The tree stays the
// same; only the game's bookkeeping, which told those kinds apart, goes.

import type { TreeWitness } from '../../../evidence/witnesses/tree/witness.js';
import type { Meter } from '../../../contract/work.js';
import { edgesOf } from '../../../kit/graph/edges.js';
import { refined } from '../../../kit/graph/partition.js';
import { MOST_KINDS } from './tuning.js';

/** Numbers equal keys alike, in the order in which they first occur. So the root stays 0. */
function numbered<Key>(keys: readonly Key[]): number[] {
  const numbers = new Map([...new Set(keys)].map((key, number) => [key, number]));
  return keys.map((key) => numbers.get(key) as number);
}

export function merged(meter: Meter, witness: TreeWitness): TreeWitness {
  const { points, intervals, at } = witness;
  const size = intervals.reduce((sum, { longer }) => sum + 1 + longer.length / 10, points.length);
  if (size > MOST_KINDS) return witness;
  meter.spend(3 * size);
  // One graph has the kinds of point, and after them the kinds of interval.
  const nodeOf = (kind: number): number => points.length + kind;
  const edges = edgesOf([
    ...points.map(({ steps }) => steps.map(nodeOf)),
    ...intervals.map(({ end, longer }) => [end, ...longer.map(nodeOf)]),
  ]);
  const labels = [...points, ...intervals].map(({ letters }, node) =>
    JSON.stringify([node < points.length, letters]),
  );
  const { classOf } = refined(edges, numbered(labels));
  const ofPoint = numbered(classOf.slice(0, points.length));
  const ofInterval = numbered(classOf.slice(points.length));
  const renamed = (kinds: readonly number[]): number[] => kinds.map((kind) => ofInterval[kind]);
  const from = ofPoint[at.from];
  return {
    kind: 'tree',
    points: points
      .filter((_, kind) => ofPoint.indexOf(ofPoint[kind]) === kind)
      .map((point) => ({ ...point, steps: renamed(point.steps) })),
    intervals: intervals
      .filter((_, kind) => ofInterval.indexOf(ofInterval[kind]) === kind)
      .map(({ end, letters, longer }) => ({ end: ofPoint[end], letters, longer: renamed(longer) })),
    at: at.interval === undefined ? { from } : { from, interval: ofInterval[at.interval] },
  };
}
