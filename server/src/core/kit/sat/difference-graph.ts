// A set of integer difference constraints that grows and shrinks like a stack. `values` satisfies
// all of them at all times; a new constraint lowers values until it holds or closes a negative cycle.

import { TooLarge } from '../too-large.js';
import type { Literal } from './solver.js';

/** Sums of a few values and weights below this are exact. */
export const GREATEST_VALUE = 2 ** 50;
export const INEXACT = 'the durations add up to more than can be counted exactly';

/** Says that value[to] <= value[from] + weight. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  readonly reason: Literal;
}

export class DifferenceGraph {
  values: number[] = [];
  /** Edges looked at so far, for the caller's meter. */
  steps = 0;
  private readonly leaving: Edge[][] = [];
  private readonly loweredBy: Edge[] = [];

  addPoint(): number {
    this.leaving.push([]);
    return this.values.push(0) - 1;
  }

  holds({ from, to, weight }: Edge): boolean {
    return this.values[to] <= this.values[from] + weight;
  }

  /** Adds the edge in any case. If it closes a negative cycle, returns the reasons on the cycle. */
  push(edge: Edge): Literal[] | undefined {
    this.leaving[edge.from].push(edge);
    if (this.holds(edge)) return undefined;
    const { values, leaving, loweredBy } = this;
    const lowered = [edge.to];
    const before = [values[edge.to]];
    values[edge.to] = values[edge.from] + edge.weight;
    loweredBy[edge.to] = edge;
    for (const point of lowered) {
      if (values[point] < -GREATEST_VALUE) throw new TooLarge(INEXACT);
      this.steps += leaving[point].length;
      for (const next of leaving[point]) {
        if (values[next.to] <= values[point] + next.weight) continue;
        if (next.to === edge.from) {
          for (let index = lowered.length - 1; index >= 0; index--) {
            values[lowered[index]] = before[index];
          }
          return this.cycleEndingWith(next);
        }
        lowered.push(next.to);
        before.push(values[next.to]);
        values[next.to] = values[point] + next.weight;
        loweredBy[next.to] = next;
      }
    }
    return undefined;
  }

  /** Removes the edge that was pushed last. */
  pop(edge: Edge): void {
    this.leaving[edge.from].pop();
  }

  /** Raises every value as far as it goes without passing zero, by Dijkstra on reduced weights. */
  raise(): void {
    const { values, leaving } = this;
    const gains = values.map((value) => -value);
    const queue = new PointQueue();
    gains.forEach((gain, point) => queue.push(point, gain));
    for (let top = queue.pop(); top; top = queue.pop()) {
      if (top.gain > gains[top.point]) continue;
      this.steps += 10 + leaving[top.point].length;
      for (const { from, to, weight } of leaving[top.point]) {
        const gain = top.gain + values[from] + weight - values[to];
        if (gain < gains[to]) queue.push(to, (gains[to] = gain));
      }
    }
    this.values = values.map((value, point) => value + gains[point]);
  }

  private cycleEndingWith(last: Edge): Literal[] {
    const reasons = [last.reason];
    for (let point = last.from; point !== last.to; point = this.loweredBy[point].from) {
      reasons.push(this.loweredBy[point].reason);
    }
    return reasons;
  }
}

interface Queued {
  readonly point: number;
  readonly gain: number;
}

/** A binary heap with the least gain on top. */
class PointQueue {
  private readonly heap: Queued[] = [];

  push(point: number, gain: number): void {
    const { heap } = this;
    let index = heap.length;
    while (index > 0 && heap[(index - 1) >> 1].gain > gain) {
      heap[index] = heap[(index - 1) >> 1];
      index = (index - 1) >> 1;
    }
    heap[index] = { point, gain };
  }

  pop(): Queued | undefined {
    const { heap } = this;
    const top = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    let index = 0;
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && heap[child + 1].gain < heap[child].gain) child++;
      if (heap[child].gain >= last.gain) break;
      heap[index] = heap[child];
      index = child;
    }
    heap[index] = last;
    return top;
  }
}
