// The shortest paths between all pairs of points, kept up as edges come and undone as they go. Each
// change is recorded, so that the edges behind any past distance can be named when they are needed.
//
// No path leads through the origin. A new earliest or latest time would else change a whole row.

import { TooLarge } from '../../../../kit/too-large.js';
import type { Point } from '../conditions.js';
import { MOST_CHANGES } from '../tuning.js';

export const ORIGIN: Point = 0;
const NONE = -1;

export interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly most: number;
}

export function grown<T extends Int32Array | Float64Array | Int8Array>(array: T, size: number): T {
  if (size <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(2 * size);
  larger.set(array);
  return larger;
}

export class Distances {
  /** At `from * points + to`, the most that `to - from` can be. */
  readonly cells: Float64Array;
  /** The number of changes that can be undone, and the cell of each. */
  time = 0;
  changedCell = new Int32Array(1024);
  steps = 0;
  private oldValue = new Float64Array(1024);
  private earlierChange = new Int32Array(1024);
  private cause = new Int32Array(1024);
  private readonly lastChange: Int32Array;
  private readonly targets: Int32Array;

  constructor(
    readonly points: number,
    /** Where points are only compared, -1 is as good as any lower distance and changes less often. */
    private readonly floor = -Infinity,
  ) {
    this.cells = new Float64Array(points * points).fill(Infinity);
    for (let point = 0; point < points; point++) this.cells[point * points + point] = 0;
    this.lastChange = new Int32Array(points * points).fill(NONE);
    this.targets = new Int32Array(points);
  }

  /** The most that `to - from` can be. */
  between(from: Point, to: Point): number {
    const { cells, points } = this;
    return Math.min(cells[from * points + to], cells[from * points] + cells[to]);
  }

  /** Adds an edge that closes no negative cycle. `cause` is what explanations call it. */
  add({ from, to, most }: Edge, cause: number): void {
    if (this.between(from, to) <= most) return;
    const { cells, points, targets, floor } = this;
    const toRow = to * points;
    const fromRow = from * points;
    let count = 0;
    for (let target = 0, end = to === ORIGIN ? 1 : points; target < end; target++) {
      const value = cells[fromRow + target];
      if (most + cells[toRow + target] < value && value > floor) targets[count++] = target;
    }
    this.steps += points >> 1;
    const end = from === ORIGIN ? points : cells.length;
    for (let row = 0; row < end; row += points) {
      const head = cells[row + from] + most;
      if (head >= cells[row + to] || cells[row + to] <= floor) continue;
      this.reserve(count);
      this.steps += count;
      for (let index = 0; index < count; index++) {
        const cell = row + targets[index];
        const value = Math.max(floor, head + cells[toRow + targets[index]]);
        if (value < cells[cell]) this.change(cell, value, cause);
      }
    }
  }

  undoTo(time: number): void {
    const { cells, changedCell, oldValue, lastChange, earlierChange } = this;
    for (let change = this.time - 1; change >= time; change--) {
      cells[changedCell[change]] = oldValue[change];
      lastChange[changedCell[change]] = earlierChange[change];
    }
    this.time = time;
  }

  /** Makes all changes so far final. They need no explanation from now on. */
  commit(): void {
    for (let change = 0; change < this.time; change++) {
      this.lastChange[this.changedCell[change]] = NONE;
    }
    this.time = 0;
  }

  /** Collects the causes of edges that implied `edge` at that time, preferring old ones. */
  explain(edge: Edge, time: number, edges: readonly (Edge | undefined)[], causes: number[]): void {
    const { from, to, most } = edge;
    if (this.valueAt(from, to, time) <= most) {
      this.explainPath(from, to, most, edges, causes);
      return;
    }
    const rest = this.valueAt(ORIGIN, to, time);
    const head = this.explainPath(from, ORIGIN, most - rest, edges, causes);
    this.explainPath(ORIGIN, to, most - head, edges, causes);
  }

  /** Returns the length of the path that it names, which is at most `most`. */
  private explainPath(
    from: Point,
    to: Point,
    most: number,
    edges: readonly (Edge | undefined)[],
    causes: number[],
  ): number {
    const cell = from * this.points + to;
    let change = this.lastChange[cell];
    let value = this.cells[cell];
    while (change !== NONE && this.oldValue[change] <= most) {
      value = this.oldValue[change];
      change = this.earlierChange[change];
    }
    if (change === NONE) return value;
    this.steps += 6;
    const edge = edges[this.cause[change]] as Edge;
    causes.push(this.cause[change]);
    const rest = edge.most + this.valueAt(edge.to, to, change);
    const head = edge.most + this.explainPath(from, edge.from, most - rest, edges, causes);
    return head + this.explainPath(edge.to, to, most - head, edges, causes);
  }

  private valueAt(from: Point, to: Point, time: number): number {
    const cell = from * this.points + to;
    let value = this.cells[cell];
    for (let change = this.lastChange[cell]; change >= time; change = this.earlierChange[change]) {
      value = this.oldValue[change];
    }
    return value;
  }

  private change(cell: number, value: number, cause: number): void {
    const change = this.time++;
    this.changedCell[change] = cell;
    this.oldValue[change] = this.cells[cell];
    this.earlierChange[change] = this.lastChange[cell];
    this.cause[change] = cause;
    this.lastChange[cell] = change;
    this.cells[cell] = value;
    this.steps += 2;
  }

  private reserve(changes: number): void {
    const size = this.time + changes;
    if (size <= this.cause.length) return;
    if (size > MOST_CHANGES) throw new TooLarge('the schedule has too many activities');
    this.changedCell = grown(this.changedCell, size);
    this.oldValue = grown(this.oldValue, size);
    this.earlierChange = grown(this.earlierChange, size);
    this.cause = grown(this.cause, size);
  }
}
