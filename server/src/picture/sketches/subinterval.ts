// A model of the sub-interval logics as the graph of its nested intervals.

import type { SubintervalWitness } from '../../core/evidence/witnesses/subinterval/witness.js';
import { counted, setOf } from '../../core/kit/wording.js';
import type { GraphEdge, GraphSketch } from '../sketch.js';

/** An edge leads from an interval to one of its parts, and says where in it that part lies. */
export function sketchSubinterval(witness: SubintervalWitness): GraphSketch {
  const nodes: { label: string }[] = [];
  const edges: GraphEdge[] = [];
  const nodeOf = new Map<string, number>();
  const addNode = (label: string): number => nodes.push({ label }) - 1;
  const addLeaf = (from: number, label: string, where: string): void => {
    edges.push({ from, to: addNode(label), label: where, kind: 'step' });
  };

  const addPart = (
    from: number,
    interval: number,
    nearEnd: 'start' | 'end',
    label: string,
  ): void => {
    const known = nodeOf.get(`${interval} ${nearEnd}`);
    const to = known ?? addInterval(interval, nearEnd);
    edges.push({ from, to, label, kind: known === undefined ? 'step' : 'repeat' });
  };

  const addInterval = (index: number, nearEnd: 'start' | 'end'): number => {
    const { letters, middle, near, far } = witness.intervals[index];
    const name = middle === undefined ? 'point' : `I${nodeOf.size}`;
    const node = addNode(`${name} ${setOf(letters)}`);
    nodeOf.set(`${index} ${nearEnd}`, node);
    if (middle === undefined) return node;
    const [start, end] = nearEnd === 'start' ? [near, far] : [far, near];
    addSide(node, start, 'start');
    const { parts, filling, points } = witness.middles[middle];
    for (const part of parts) addPart(node, part, 'start', 'inside');
    if (filling.length > 0) addLeaf(node, setOf(filling), 'all other parts');
    if (points?.length) addLeaf(node, setOf(points), 'all other points');
    addSide(node, end, 'end');
    return node;
  };

  const addSide = (node: number, index: number | undefined, end: 'start' | 'end'): void => {
    if (index === undefined) return;
    const { cluster, exit } = witness.sides[index];
    if (exit !== undefined) addPart(node, exit, end, `at its ${end}`);
    addLeaf(node, cluster.map(setOf).join(' and '), `longer parts at its ${end}`);
  };

  addInterval(witness.root, 'start');
  return {
    shape: 'graph',
    summary: `a dense nesting of ${counted(nodeOf.size, 'kind')} of interval`,
    nodes,
    edges,
    notes: [
      'The formula holds on the outermost interval.',
      'What lies inside an interval recurs in every gap between its parts.',
    ],
  };
}
