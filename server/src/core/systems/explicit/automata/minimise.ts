// Hopcroft's partition refinement, for tables whose rows may differ in length. Two nodes fall into
// one class iff they have the same anchor and accept the same continuations, or both are settled.

import { ACCEPT, FIRST_FREE, REJECT, START } from './automaton.js';

/** The nodes `REJECT` and `ACCEPT` have empty rows. Nodes of one anchor have rows of one length. */
export interface Rows {
  readonly anchors: number[];
  readonly accepting: boolean[];
  /** The row of a node is `targets` from its offset up to that of the next node. */
  readonly offsets: number[];
  readonly targets: number[];
}

/** The steps into each node, as linked lists of indices into `targets`. */
interface Arrivals {
  readonly first: number[];
  readonly next: number[];
  readonly source: number[];
}

const END = -1;

function arrivalsOf({ anchors, offsets, targets }: Rows): Arrivals {
  const arrivals: Arrivals = { first: anchors.map(() => END), next: [], source: [] };
  for (let node = 0; node < anchors.length; node++) {
    for (let step = offsets[node]; step < offsets[node + 1]; step++) {
      arrivals.source.push(node);
      arrivals.next.push(arrivals.first[targets[step]]);
      arrivals.first[targets[step]] = step;
    }
  }
  return arrivals;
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

/** The members of each class lie together in `order`, the marked ones first. */
class Partition {
  readonly order: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly places: number[];
  private readonly marked: number[] = [];
  private touched: number[] = [];

  constructor(readonly classOf: number[]) {
    const members: number[][] = [];
    classOf.forEach((group, node) => (members[group] ??= []).push(node));
    this.places = classOf.slice();
    for (const nodes of members) {
      this.starts.push(this.order.length);
      for (const node of nodes) this.places[node] = this.order.push(node) - 1;
      this.ends.push(this.order.length);
      this.marked.push(0);
    }
  }

  mark(node: number): void {
    const { order, places } = this;
    const group = this.classOf[node];
    if (this.marked[group] === 0) this.touched.push(group);
    const place = this.starts[group] + this.marked[group]++;
    const other = order[place];
    order[places[node]] = other;
    places[other] = places[node];
    order[place] = node;
    places[node] = place;
  }

  /** Separates marked from unmarked nodes. The smaller part of a class gets a new number. */
  split(): void {
    const { starts, ends } = this;
    for (const group of this.touched) {
      const [start, end] = [starts[group], ends[group]];
      const middle = start + this.marked[group];
      this.marked[group] = 0;
      if (middle === end) continue;
      const markedAreFewer = middle - start <= end - middle;
      const added = starts.push(markedAreFewer ? start : middle) - 1;
      ends.push(markedAreFewer ? middle : end);
      this.marked.push(0);
      if (markedAreFewer) starts[group] = middle;
      else ends[group] = middle;
      for (let place = starts[added]; place < ends[added]; place++) {
        this.classOf[this.order[place]] = added;
      }
    }
    this.touched = [];
  }
}

function classesOf(rows: Rows): Partition {
  const arrivals = arrivalsOf(rows);
  const partition = new Partition(firstClasses(rows, arrivals));
  const { order, starts, ends, classOf } = partition;
  // Every class splits the others once, and so does the smaller part of every later split.
  for (let splitter = 0; splitter < starts.length; splitter++) {
    const sourcesByColumn = new Map<number, number[]>();
    for (let place = starts[splitter]; place < ends[splitter]; place++) {
      for (let step = arrivals.first[order[place]]; step !== END; step = arrivals.next[step]) {
        const source = arrivals.source[step];
        if (classOf[source] < FIRST_FREE) continue;
        const column = step - rows.offsets[source];
        const sources = sourcesByColumn.get(column);
        if (sources) sources.push(source);
        else sourcesByColumn.set(column, [source]);
      }
    }
    for (const sources of sourcesByColumn.values()) {
      for (const source of sources) partition.mark(source);
      partition.split();
    }
  }
  return partition;
}

export function minimised(rows: Rows): Rows {
  const { order, starts, classOf } = classesOf(rows);
  const result: Rows = { anchors: [], accepting: [], offsets: [0], targets: [] };
  starts.forEach((start, group) => {
    const node = group < FIRST_FREE ? group : order[start];
    result.anchors.push(rows.anchors[node]);
    result.accepting.push(rows.accepting[node]);
    for (let step = rows.offsets[node]; step < rows.offsets[node + 1]; step++) {
      result.targets.push(classOf[rows.targets[step]]);
    }
    result.offsets.push(result.targets.length);
  });
  return result;
}
