// The longest-path question: is there a path whose weights add up to a bound? Bellman and Ford's
// rounds answer it, since a node is worth another visit only with a greater sum than before.

import type { Meter, Search } from '../../contract/work.js';
import { TooLarge } from '../too-large.js';

export interface WeightedEdge {
  readonly target: number;
  readonly weight: number;
}

/** A final edge must be within reach of every node, so that a gainful cycle ends the search. */
export interface WeightedGraph<Edge extends WeightedEdge> {
  readonly size: number;
  edgesFrom(node: number): readonly Edge[];
  isFinal(edge: Edge): boolean;
}

interface Visit<Edge> {
  readonly total: number;
  readonly edge?: Edge;
  readonly before?: Visit<Edge>;
}

const MAX_EDGES = 2_000_000;

/** A path with the fewest edges that ends at its first final edge, and weighs at least so much. */
export function* heavyPath<Edge extends WeightedEdge>(
  graph: WeightedGraph<Edge>,
  source: number,
  atLeast: number,
  meter: Meter,
): Search<Edge[] | undefined> {
  const best = new Float64Array(graph.size).fill(-Infinity);
  best[source] = 0;
  let round = new Map<number, Visit<Edge>>([[source, { total: 0 }]]);
  for (let length = 0; round.size > 0; length++) {
    if (length > MAX_EDGES) throw new TooLarge('a path that is heavy enough is too long to list');
    const next = new Map<number, Visit<Edge>>();
    for (const [node, before] of round) {
      const edges = graph.edgesFrom(node);
      for (const edge of edges) {
        const total = before.total + edge.weight;
        if (graph.isFinal(edge)) {
          if (total >= atLeast) return edgesUpTo({ total, edge, before });
        } else if (total > best[edge.target]) {
          best[edge.target] = total;
          next.set(edge.target, { total, edge, before });
        }
      }
      if (meter.spend(0.2 + 0.1 * edges.length)) yield;
    }
    round = next;
  }
  return undefined;
}

function edgesUpTo<Edge>(last: Visit<Edge>): Edge[] {
  const edges: Edge[] = [];
  for (let visit: Visit<Edge> | undefined = last; visit?.edge; visit = visit.before) {
    edges.push(visit.edge);
  }
  return edges.reverse();
}
