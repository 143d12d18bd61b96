// A model on the naturals or the integers, given by its intervals within a window of the points
// 0 .. points - 1. Every other interval has the letters of the one that it folds to.

import type { Interval } from '../confirmation.js';

/**
 * How the rows repeat beyond one end of the window. An interval that sticks out there is pulled back by
 * `period` until it fits. Its other end moves with it if that lies in the outermost `band` points of
 * the window or beyond them, and otherwise stays.
 */
export interface Repetition {
  readonly period: number;
  readonly band: number;
}

export interface RowsWindow {
  readonly points: number;
  readonly right: Repetition;
  /** Absent on the naturals. */
  readonly left?: Repetition;
}

export interface RowsWitness extends RowsWindow {
  readonly kind: 'rows';
  /** Every interval of the window on which each letter is true. */
  readonly letters: Readonly<Record<string, readonly Interval[]>>;
  readonly at: Interval;
}

/** The interval of the window that has the same letters as [x,y]. */
export function folded({ points, right, left }: RowsWindow, [x, y]: Interval): Interval {
  for (; y >= points; y -= right.period) {
    if (x >= points - right.band) x -= right.period;
  }
  for (; left && x < 0; x += left.period) {
    if (y < left.band) y += left.period;
  }
  return [x, y];
}
