// A finite description of an infinite linear model. The order is a sequence of blocks, each a point
// or a cluster of slots that stands for infinitely many points; the letters of an interval depend
// only on the slots of its two ends. Slots are numbered from 0 through all blocks.

import type { Interval } from '../confirmation.js';

/**
 * A cluster lists its slots again and again: to the right from a first point, to the left from a
 * last point, or both ways. A `dense` one is an open stretch, with every slot dense in it.
 */
export type BlockKind = 'point' | 'repeats-right' | 'repeats-left' | 'repeats-both' | 'dense';

export interface FoldedBlock {
  readonly kind: BlockKind;
  readonly slots: number;
}

export interface FoldedModel {
  readonly blocks: readonly FoldedBlock[];
  /**
   * A letter with the pair [s, t] holds from every point of slot s to every later point of slot t.
   * Within a cluster, s may be t or greater.
   */
  readonly letters: Readonly<Record<string, readonly Interval[]>>;
  /** The slots on whose point intervals each letter holds. */
  readonly pointLetters?: Readonly<Record<string, readonly number[]>>;
}

/** The proper intervals between two slots, or the point intervals of one. */
export type FoldedPlace = Interval | readonly [number];

export interface FoldedWitness extends FoldedModel {
  readonly kind: 'folded';
  /** The formula holds on all of these intervals. */
  readonly at: FoldedPlace;
}

export function hasFirstPoint({ kind }: FoldedBlock): boolean {
  return kind === 'point' || kind === 'repeats-right';
}

export function hasLastPoint({ kind }: FoldedBlock): boolean {
  return kind === 'point' || kind === 'repeats-left';
}
