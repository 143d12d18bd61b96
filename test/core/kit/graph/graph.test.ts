import fc from 'fast-check';
import { expect, test } from 'vitest';
import { componentsOf } from '../../../../server/src/core/kit/graph/components.js';
import { edgesOf } from '../../../../server/src/core/kit/graph/edges.js';
import { refined } from '../../../../server/src/core/kit/graph/partition.js';

const NODES = [0, 1, 2, 3, 4, 5, 6];
const each = <T>(one: fc.Arbitrary<T>) => fc.tuple(...NODES.map(() => one));
const graphs = each(fc.array(fc.nat(6), { maxLength: 2 }));

test('components are the classes of mutual reachability, successors first', () => {
  fc.assert(
    fc.property(graphs, fc.nat(9), (lists, absent) => {
      const reach = NODES.map((node) => {
        const seen = new Set([node]);
        for (const one of seen) for (const next of lists[one]) if (next !== absent) seen.add(next);
        return seen;
      });
      const search = componentsOf(edgesOf(lists), { spend: () => false }, (n) => n !== absent);
      const found = [...(search.next().value as Iterable<Int32Array>)];
      const rank = NODES.map((node) => found.findIndex((members) => members.includes(node)));
      const kept = NODES.filter((node) => node !== absent);
      expect(found.flatMap((members) => [...members]).sort()).toEqual(kept);
      for (const one of kept) {
        for (const other of reach[one]) {
          expect(Math.sign(rank[one] - rank[other])).toBe(reach[other].has(one) ? 0 : 1);
        }
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('refinement joins exactly the nodes that unfold alike', () => {
  fc.assert(
    fc.property(graphs, (lists) => {
      const unfolded = (node: number, depth: number): string =>
        depth === 0 ? '' : `(${lists[node].map((next) => unfolded(next, depth - 1)).join()})`;
      const trees = NODES.map((node) => unfolded(node, 8));
      const first = NODES.map(() => 0);
      const { classOf } = refined(edgesOf(lists), first);
      expect(classOf.map((one) => classOf.indexOf(one))).toEqual(
        trees.map((one) => trees.indexOf(one)),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
