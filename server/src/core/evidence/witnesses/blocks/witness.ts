// A row of single points and dense blocks. It is a periodic model without loops, in which the
// letters of an interval depend only on the slots of its two ends.

import { slotsIn } from '../periodic/witness.js';
import type { Cell, IntervalKind, PeriodicWitness } from '../periodic/witness.js';

/** The point intervals of one slot, or the proper intervals from one slot to another. */
export type SlotPair = readonly [slot: number] | readonly [from: number, to: number];

export interface BlocksWitness {
  readonly kind: 'blocks';
  /** Slots number their points and colours from 0. */
  readonly cells: readonly Cell[];
  readonly at: SlotPair;
  readonly letters: Readonly<Record<string, readonly SlotPair[]>>;
  /** With `same`: the proper intervals whose ends are in one class. */
  readonly same?: readonly SlotPair[];
}

export function asPeriodic({ cells, at, letters, same }: BlocksWitness): PeriodicWitness {
  const cellOf = cells.flatMap((cell, index) => Array.from({ length: slotsIn(cell) }, () => index));
  const kindOf = (pair: SlotPair): IntervalKind =>
    pair.length === 1 ? pair : [...pair, Number(cellOf[pair[0]] !== cellOf[pair[1]])];
  const kinds = Object.entries(letters).map(([name, pairs]) => [name, pairs.map(kindOf)] as const);
  return {
    kind: 'periodic',
    parts: [{ repeat: 'once', cells }],
    far: 1,
    at: kindOf(at),
    letters: Object.fromEntries(kinds),
    ...(same && { same: same.map(kindOf) }),
  };
}
