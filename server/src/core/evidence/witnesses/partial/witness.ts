// A finite partial order on the points 0 .. points - 1, numbered so that earlier points come first.

import type { Interval } from '../confirmation.js';

export interface PartialWitness {
  readonly kind: 'partial';
  readonly points: number;
  /** From each point to each point that comes next after it. */
  readonly steps: readonly Interval[];
  readonly at: Interval;
  /** Every interval on which each letter is true. */
  readonly letters: Readonly<Record<string, readonly Interval[]>>;
}
