// What a model's evaluator says of a witness.

import type { Formula } from '../../logic/formula.js';

export type Interval = readonly [number, number];

/** The truth of a formula between two of the points that a picture shows; nothing if out of reach. */
export type ShownTruth = (formula: Formula, interval: Interval) => boolean | undefined;

export type Confirmation =
  | { readonly status: 'confirmed' }
  | { readonly status: 'rejected'; readonly reason: string }
  /** The formula has an operator that this kind of model cannot evaluate. */
  | { readonly status: 'unreadable' };

export const CONFIRMED: Confirmation = { status: 'confirmed' };
export const UNREADABLE: Confirmation = { status: 'unreadable' };

export function rejected(reason: string): Confirmation {
  return { status: 'rejected', reason };
}
