// The witnesses that a report can hold. No engine gives `folded` or `blocks` any more, as `periodic`
// covers both, but stored reports have them and users' programs name them.

import type { Interval } from '../core/evidence/witnesses/confirmation.js';
import type { Cell } from '../core/evidence/witnesses/periodic/witness.js';
import type { Witness } from '../core/evidence/witnesses/witness.js';

/** The point intervals of one slot, or the proper intervals from one slot to another. */
type SlotPair = readonly [slot: number] | Interval;

interface BlocksWitness {
  readonly kind: 'blocks';
  readonly cells: readonly Cell[];
  readonly at: SlotPair;
  readonly letters: Readonly<Record<string, readonly SlotPair[]>>;
  readonly same?: readonly SlotPair[];
}

interface FoldedWitness {
  readonly kind: 'folded';
  readonly blocks: readonly {
    readonly kind: 'point' | 'repeats-right' | 'repeats-left' | 'repeats-both' | 'dense';
    readonly slots: number;
  }[];
  readonly at: SlotPair;
  readonly letters: Readonly<Record<string, readonly Interval[]>>;
  readonly pointLetters?: Readonly<Record<string, readonly number[]>>;
}

/** Of a `reaches` that fails. No path shows that, so it is the engine's word. */
interface UnreachedWitness {
  readonly kind: 'unreached';
}

export type ReportedWitness = Witness | UnreachedWitness | BlocksWitness | FoldedWitness;
