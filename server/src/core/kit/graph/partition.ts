// Hopcroft's partition refinement. Two nodes stay in one class iff they began in one, and their
// first successors are in one class, and so are their second ones, and so on.

import type { Edges } from './edges.js';

/** The steps into each node, as linked lists of indices into `targets`. */
export interface Arrivals {
  readonly first: number[];
  readonly next: number[];
  readonly source: number[];
}

export const END = -1;

export function arrivalsOf({ offsets, targets }: Edges): Arrivals {
  const first = new Array<number>(offsets.length - 1).fill(END);
  const arrivals: Arrivals = { first, next: [], source: [] };
  for (let node = 0; node < first.length; node++) {
    for (let step = offsets[node]; step < offsets[node + 1]; step++) {
      arrivals.source.push(node);
      arrivals.next.push(arrivals.first[targets[step]]);
      arrivals.first[targets[step]] = step;
    }
  }
  return arrivals;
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

/**
 * The class of each node, and one member of each class. `first` numbers the first classes from 0
 * without gaps, and is overwritten. Those below `fixed` are never split, and keep their numbers.
 */
export function refined(
  rows: Edges,
  first: number[],
  arrivals: Arrivals = arrivalsOf(rows),
  fixed = 0,
): { readonly classOf: readonly number[]; readonly members: readonly number[] } {
  const partition = new Partition(first);
  const { order, starts, ends, classOf } = partition;
  // Every class splits the others once, and so does the smaller part of every later split.
  for (let splitter = 0; splitter < starts.length; splitter++) {
    const sourcesByColumn = new Map<number, number[]>();
    for (let place = starts[splitter]; place < ends[splitter]; place++) {
      for (let step = arrivals.first[order[place]]; step !== END; step = arrivals.next[step]) {
        const source = arrivals.source[step];
        if (classOf[source] < fixed) continue;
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
  return { classOf, members: starts.map((start) => order[start]) };
}
