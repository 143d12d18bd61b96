// A line of points that grows at its ends and in between, and the nearest target of each relation.

import type { AllenRelation } from '../../../logic/relations.js';

type Side = 'previous' | 'next';

export interface Point {
  readonly id: number;
  previous?: Point;
  next?: Point;
}

export type Stretch = readonly [start: Point, end: Point];

export class Line {
  size = 1;
  readonly origin: Point = { id: 0 };

  /** A target of `steps` steps, or of as few more as the relation allows. */
  target(relation: AllenRelation, [x, y]: Stretch, steps: number): Stretch {
    const from = (start: Point, length = steps): Stretch => [
      start,
      this.walk(start, 'next', length),
    ];
    const to = (end: Point, length = steps): Stretch => [this.walk(end, 'previous', length), end];
    const [before, after] = [
      (): Point => this.walk(x, 'previous', 1),
      (): Point => this.walk(y, 'next', 1),
    ];
    switch (relation) {
      case 'A':
        return from(y);
      case 'Ai':
        return to(x);
      case 'L':
        return from(after());
      case 'Li':
        return to(before());
      case 'Bi':
        return [x, after()];
      case 'Ei':
        return [before(), y];
      case 'Di':
        return [before(), after()];
      case 'B':
        this.widen([x, y], steps + 1);
        return from(x);
      case 'E':
        this.widen([x, y], steps + 1);
        return to(y);
      case 'D':
        this.widen([x, y], steps + 2);
        return from(this.walk(x, 'next', 1));
      case 'O':
        this.widen([x, y], 2);
        return from(this.walk(y, 'previous', 1), Math.max(steps, 2));
      case 'Oi':
        this.widen([x, y], 2);
        return to(this.walk(x, 'next', 1), Math.max(steps, 2));
    }
  }

  /** Adds points inside the stretch until it has so many steps. A point stays one. */
  widen([start, end]: Stretch, steps: number): void {
    if (start === end) return;
    for (let [point, gone] = [start, 1]; gone < steps; gone++) {
      point = point.next === end ? this.insert(point, 'next') : (point.next as Point);
    }
  }

  /** The position of each point, by its id. */
  positions(): Int32Array {
    const positions = new Int32Array(this.size);
    let first = this.origin;
    while (first.previous) first = first.previous;
    for (let point = first; point.next; point = point.next) {
      positions[point.next.id] = positions[point.id] + 1;
    }
    return positions;
  }

  private walk(from: Point, side: Side, steps: number): Point {
    let point = from;
    for (let gone = 0; gone < steps; gone++) point = point[side] ?? this.insert(point, side);
    return point;
  }

  private insert(beside: Point, side: Side): Point {
    const back = side === 'next' ? 'previous' : 'next';
    const beyond = beside[side];
    const point: Point = { id: this.size++, [side]: beyond, [back]: beside };
    if (beyond) beyond[back] = point;
    return (beside[side] = point);
  }
}
