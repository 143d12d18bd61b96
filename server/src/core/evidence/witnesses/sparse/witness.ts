// A model on the points 0 .. points - 1 whose size follows what happens in it, and not how long it
// lasts. Every number is a safe integer, so a century in milliseconds fits.

import type { Interval } from '../confirmation.js';

/** The least and the greatest value, both included. */
export type Bounds = readonly [least: number, greatest: number];

/** The intervals of the model whose start, end and length all lie within bounds. */
export interface Region {
  readonly start: Bounds;
  readonly end: Bounds;
  readonly length: Bounds;
}

export interface SparseModel {
  readonly points: number;
  /** Intervals on which each letter is true, in any order. Empty under `homogeneous` and `local`. */
  readonly letters: Readonly<Record<string, readonly Interval[]>>;
  /** Further intervals on which a letter is true. Regions may overlap. */
  readonly regions?: Readonly<Record<string, readonly Region[]>>;
  /**
   * The run [x, y] makes a signal true at the points x .. y - 1, so y may equal `points`. Runs may
   * touch or overlap. Under `homogeneous` and `local` these are the letters of the points.
   */
  readonly signals?: Readonly<Record<string, readonly Interval[]>>;
  /** Pairs of points in one class; `same` is the least equivalence that has them. */
  readonly same?: readonly Interval[];
  /** In a timeline, the number that its text gives to point 0; in a log, that point's time. */
  readonly origin?: number;
}

export interface SparseWitness extends SparseModel {
  readonly kind: 'sparse';
  readonly at: Interval;
  /** No model has fewer points. */
  readonly smallest: boolean;
}

/** What a table by name holds. A name may be `constructor`, which every object inherits. */
export function listed<T>(
  table: Readonly<Record<string, readonly T[]>> | undefined,
  name: string,
): readonly T[] {
  return table && Object.hasOwn(table, name) ? table[name] : [];
}
