// The points of a tree's picture, and below them the first few copies that its dashed edges stand
// for, so that an interval may reach into a repetition.

import { canRead } from '../../core/logic/features.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { TREE_READER, TreeEvaluator } from '../../core/evidence/witnesses/tree/evaluate.js';
import type { TreePlace, TreeWitness } from '../../core/evidence/witnesses/tree/witness.js';
import { sketchTree } from '../../picture/sketches/tree.js';
import type { GraphEdge } from '../../picture/sketch.js';
import type { Reader } from './reader-contract.js';

interface Point {
  /** The node of the picture that it is, or is a copy of. */
  readonly node: number;
  readonly parent?: number;
  /** Which child of its parent it is. */
  readonly rank: number;
}

const MOST_FURTHER_COPIES = 40;

/** The copy at the end of the kth `repeat` edge comes kth after the nodes, as `drawGraph` says. */
function unfold(nodes: number, edges: readonly GraphEdge[]): Point[] {
  const children = Array.from({ length: nodes }, (): number[] => []);
  const points = children.map((_, node): Point => ({ node, rank: 0 }));
  for (const { from, to, kind } of edges) {
    if (kind === 'span') continue;
    const point = { node: to, parent: from, rank: children[from].push(to) - 1 };
    points[kind === 'step' ? to : points.length] = point;
  }
  const most = points.length + MOST_FURTHER_COPIES;
  for (let parent = nodes; parent < points.length && points.length < most; parent++) {
    children[points[parent].node].forEach((node, rank) => points.push({ node, parent, rank }));
  }
  return points;
}

/** "3′", and "3′2" for the next copy of the node 3. */
function labelsOf(points: readonly Point[]): string[] {
  const copies = new Map<number, number>();
  return points.map(({ node }) => {
    const earlier = copies.get(node) ?? 0;
    copies.set(node, earlier + 1);
    return earlier === 0 ? String(node) : `${node}′${earlier > 1 ? earlier : ''}`;
  });
}

export function treeReader(witness: TreeWitness, strict: boolean): Reader {
  const { nodes, edges } = sketchTree(witness);
  const points = unfold(nodes.length, edges);
  const evaluator = new TreeEvaluator(witness, strict);

  /** Nothing unless y lies below x. */
  const placeOf = ([x, y]: Interval): TreePlace | undefined => {
    const ranks: number[] = [];
    for (let point: number | undefined = y; point !== x; point = points[point].parent) {
      if (point === undefined) return undefined;
      ranks.push(points[point].rank);
    }
    const fromRoot = x === 0 ? undefined : placeOf([0, x])?.interval;
    const from = fromRoot === undefined ? 0 : witness.intervals[fromRoot].end;
    let interval: number | undefined;
    for (const rank of ranks.reverse()) {
      const ways = interval === undefined ? witness.points[from].steps : longerOf(interval);
      interval = ways[rank];
    }
    return { from, interval };
  };
  const longerOf = (interval: number): readonly number[] => witness.intervals[interval].longer;

  const at = (): Interval | undefined => {
    for (const x of points.keys()) {
      if (placeOf([x, x])?.from !== witness.at.from) continue;
      for (const y of points.keys()) {
        const place = placeOf([x, y]);
        if (place && place.interval === witness.at.interval) return [x, y];
      }
    }
    return undefined;
  };
  return {
    points: labelsOf(points),
    drawnAs: points.map(({ node }) => node),
    at,
    truth: (formula, interval) => {
      const place = placeOf(interval);
      return place && canRead(TREE_READER, formula) ? evaluator.holds(formula, place) : undefined;
    },
    isWhole: points.length === nodes.length,
    precedes: (x, y) => placeOf([x, y]) !== undefined,
  };
}
