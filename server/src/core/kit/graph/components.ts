// Strongly connected components, by Tarjan's search with a stack of its own. A component is
// finished, and listed, after all those that it leads to.

import type { Meter, Search } from '../../contract/work.js';
import type { Edges } from './edges.js';

const [MOVES_PER_BATCH, BATCH_COST] = [256, 12];

/** The members of each component, among the nodes that `includes` admits. Each list is a view. */
export function* componentsOf(
  { offsets, targets }: Edges,
  meter: Meter,
  includes: (node: number) => boolean = () => true,
): Search<Iterable<Int32Array>> {
  const size = offsets.length - 1;
  // `position` is that on the stack of open nodes, from 1, and `lowest` the least one within reach.
  const [position, lowest, open, trail, finished] = [0, 1, 2, 3, 4].map(() => new Int32Array(size));
  const nextEdge = Int32Array.from(offsets);
  const ends = [0];
  const closed = size + 1;
  for (let node = 0; node < size; node++) {
    if (!includes(node)) position[node] = lowest[node] = closed;
  }
  for (let root = 0, moves = 0, depth = 0, opened = 0, done = 0; root < size; root++) {
    if (position[root] === 0) trail[depth++] = root;
    while (depth > 0) {
      if (++moves % MOVES_PER_BATCH === 0 && meter.spend(BATCH_COST)) yield;
      const node = trail[depth - 1];
      if (position[node] === 0) {
        open[opened++] = node;
        position[node] = lowest[node] = opened;
      }
      if (nextEdge[node] < offsets[node + 1]) {
        // An edge to a new node is looked at twice: on the way down, and on the way back.
        const next = targets[nextEdge[node]];
        if (position[next] === 0) trail[depth++] = next;
        else {
          lowest[node] = Math.min(lowest[node], lowest[next]);
          nextEdge[node]++;
        }
        continue;
      }
      depth--;
      if (lowest[node] < position[node]) continue;
      for (let at = position[node] - 1; at < opened; at++) {
        lowest[(finished[done++] = open[at])] = closed;
      }
      opened = position[node] - 1;
      ends.push(done);
    }
  }
  return slices(finished, ends);
}

function* slices(nodes: Int32Array, ends: readonly number[]): Iterable<Int32Array> {
  for (let index = 1; index < ends.length; index++) {
    yield nodes.subarray(ends[index - 1], ends[index]);
  }
}

/** Whether a path can stay in the component for ever. */
export function hasCycle({ offsets, targets }: Edges, members: Int32Array): boolean {
  const node = members[0];
  if (members.length > 1) return true;
  for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
    if (targets[edge] === node) return true;
  }
  return false;
}
