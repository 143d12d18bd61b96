// A model on the naturals or the integers that lists what happens up to the end of one period. That
// period then repeats for ever. Its size follows the events, and not the length of the period.

import type { Interval } from '../confirmation.js';

/** The least and the greatest value, both included; `null` if there is no greatest. */
export type OpenBounds = readonly [least: number, greatest: number | null];

/** The intervals whose start, end and length all lie within bounds. */
export interface OpenRegion {
  readonly start: OpenBounds;
  readonly end: OpenBounds;
  readonly length: OpenBounds;
}

export interface RepeatingWitness {
  readonly kind: 'repeating';
  /** The period runs from this point for `period` steps. */
  readonly loopStart: number;
  readonly period: number;
  /** There are points before 0. No letter starts there, and each signal is as it is at 0. */
  readonly endlessPast: boolean;
  readonly at: Interval;
  /** An interval that starts in the period comes again in every later one. None starts after it. */
  readonly letters: Readonly<Record<string, readonly Interval[]>>;
  /** Further intervals on which a letter is true. These are not repeated. */
  readonly regions?: Readonly<Record<string, readonly OpenRegion[]>>;
  /**
   * The run [x, y] makes a signal true at the points x .. y - 1, up to the end of the period. Under
   * `homogeneous` and `local` these are the letters of the points.
   */
  readonly signals?: Readonly<Record<string, readonly Interval[]>>;
}
