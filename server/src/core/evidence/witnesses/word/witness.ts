// A model on the naturals that is an ultimately periodic word.

import type { Interval } from '../confirmation.js';

export interface EndlessWord {
  /** Whether a letter holds on an interval by holding at all its points, or at its first. */
  readonly valuation: 'homogeneous' | 'local';
  /** The letters of the first points. */
  readonly prefix: readonly (readonly string[])[];
  /** The letters of the following points, repeated for ever. Never empty. */
  readonly loop: readonly (readonly string[])[];
}

export interface WordWitness extends EndlessWord {
  readonly kind: 'word';
  readonly at: Interval;
}

export function lettersAt({ prefix, loop }: EndlessWord, point: number): readonly string[] {
  return point < prefix.length ? prefix[point] : loop[(point - prefix.length) % loop.length];
}
