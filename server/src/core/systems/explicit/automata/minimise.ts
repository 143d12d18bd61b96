// Minimisation of tables whose rows may differ in length. Two nodes fall into one class iff they
// have the same anchor and accept the same continuations, or both are settled.

import { arrivalsOf, END, refined } from '../../../kit/graph/partition.js';
import type { Arrivals } from '../../../kit/graph/partition.js';
import { ACCEPT, FIRST_FREE, REJECT, START } from './automaton.js';

/** The nodes `REJECT` and `ACCEPT` have empty rows. Nodes of one anchor have rows of one length. */
export interface Rows {
  readonly anchors: number[];
  readonly accepting: boolean[];
  /** The row of a node is `targets` from its offset up to that of the next node. */
  readonly offsets: number[];
  readonly targets: number[];
}

/** For each node, whether it leads in no or more steps to one with this verdict. */
function leadsTo(verdict: boolean, rows: Rows, { first, next, source }: Arrivals): boolean[] {
  const leads = rows.accepting.map((accepting) => accepting === verdict);
  const pending: number[] = [];
  leads.forEach((yes, node) => yes && pending.push(node));
  for (const node of pending) {
    for (let step = first[node]; step !== END; step = next[step]) {
      if (!leads[source[step]]) pending.push(source[step]);
      leads[source[step]] = true;
    }
  }
  return leads;
}

function firstClasses(rows: Rows, arrivals: Arrivals): number[] {
  const mayAccept = leadsTo(true, rows, arrivals);
  const mayReject = leadsTo(false, rows, arrivals);
  const classes = new Map<number, number>();
  return rows.anchors.map((anchor, node) => {
    if (node === START) return START;
    if (!mayAccept[node]) return REJECT;
    if (!mayReject[node]) return ACCEPT;
    const key = 2 * anchor + Number(rows.accepting[node]);
    if (!classes.has(key)) classes.set(key, FIRST_FREE + classes.size);
    return classes.get(key) as number;
  });
}

export function minimised(rows: Rows): Rows {
  const arrivals = arrivalsOf(rows);
  const first = firstClasses(rows, arrivals);
  const { classOf, members } = refined(rows, first, arrivals, FIRST_FREE);
  const result: Rows = { anchors: [], accepting: [], offsets: [0], targets: [] };
  members.forEach((member, group) => {
    const node = group < FIRST_FREE ? group : member;
    result.anchors.push(rows.anchors[node]);
    result.accepting.push(rows.accepting[node]);
    for (let step = rows.offsets[node]; step < rows.offsets[node + 1]; step++) {
      result.targets.push(classOf[rows.targets[step]]);
    }
    result.offsets.push(result.targets.length);
  });
  return result;
}
