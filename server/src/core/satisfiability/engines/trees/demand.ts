// The positions of the game. A demand is what the ancestors ask of a point and its subtree, as one
// thread for each; a thread within another is left out, since it can copy that one's labels.
// A subtree that meets a demand meets every demand that it covers.

import { bitsOf, isSubset, maskOf } from '../../../logic/promise-circuits.js';
import type { PointType } from '../../../logic/promise-circuits.js';
import type { Obligations, Thread } from './obligations.js';

export interface Demand {
  readonly threads: readonly Thread[];
  /** All their bits, for a quick comparison. */
  readonly union: Thread;
}

/** A point that answers a demand: its type, and the eventualities that it meets for each thread. */
export interface Move {
  readonly type: PointType;
  readonly met: readonly PointType[];
}

/** What is asked of one child of that point. */
export interface Branch extends Demand {
  /** The promise of the point that this branch keeps, or whether it keeps that of an ancestor. */
  readonly focus: number | 'inherited' | 'none';
  /** For each thread, the one of the demand above that it continues, or `NEWBORN`. */
  readonly origins: readonly number[];
}

export const NEWBORN = -1;

export function demandOf(threads: readonly Thread[]): Demand {
  return { threads, union: threads.reduce((union, thread) => union | thread, 0n) };
}

export function covers(larger: Demand, smaller: Demand): boolean {
  return (
    isSubset(smaller.union, larger.union) &&
    smaller.threads.every((thread) => larger.threads.some((other) => isSubset(thread, other)))
  );
}

/** The indices of the threads that lie within no other, in an order that the set determines. */
function maximalOf(threads: readonly Thread[]): number[] {
  const descending = [...threads.keys()].sort(
    (first, second) =>
      Number(threads[first] < threads[second]) - Number(threads[first] > threads[second]),
  );
  const kept: number[] = [];
  for (const index of descending) {
    const thread = threads[index];
    if (thread !== 0n && !kept.some((other) => isSubset(thread, threads[other]))) kept.push(index);
  }
  return kept;
}

export function reduced(threads: readonly Thread[]): Demand {
  return demandOf(maximalOf(threads).map((index) => threads[index]));
}

/**
 * One child for each existential promise that is open. A point with no eventuality open is a leaf,
 * which also keeps every `E[A]`.
 */
export function branchesOf(obligations: Obligations, demand: Demand, move: Move): Branch[] {
  const { eventual, existential } = obligations;
  const left = demand.threads.map((thread, index) => obligations.after(thread, move.met[index]));
  const { union } = demandOf(left);
  if (((union | move.type) & eventual) === 0n) return [];

  const newborn = obligations.threadOf(move.type);
  const branch = (focus: Branch['focus']): Branch => {
    const older = left.map((thread) =>
      obligations.trimmed(focus === 'inherited' ? thread : obligations.unfocused(thread)),
    );
    const threads = [...older, typeof focus === 'number' ? newborn | maskOf(focus) : newborn];
    const kept = maximalOf(threads);
    const origins = kept.map((index) => (index === older.length ? NEWBORN : index));
    return { ...demandOf(kept.map((index) => threads[index])), focus, origins };
  };
  const foci: Branch['focus'][] = bitsOf(move.type & existential);
  if ((union & existential) !== 0n) foci.unshift('inherited');
  return foci.length > 0 ? foci.map(branch) : [branch('none')];
}
