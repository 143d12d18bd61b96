// The positions of the game. Each ancestor of a point has made promises about the intervals that
// start at it; those still in force are its thread. A demand is the threads that a point and its
// subtree must honour. A thread within another is left out, since its intervals can copy that one's
// letters. One demand covers another if it asks at least as much, so a subtree for it serves both.

import { bitsOf, isSubset, maskOf } from '../../../logic/promise-circuits.js';
import type { PointType } from '../../../logic/promise-circuits.js';
import type { Obligations, Thread } from './obligations.js';

export interface Demand {
  readonly threads: readonly Thread[];
  /** All their bits, for a quick comparison. */
  readonly union: Thread;
}

/** A point that answers a demand: its type, and the eventualities that it meets for each thread. */
export interface BuilderMove {
  readonly type: PointType;
  readonly met: readonly PointType[];
}

/** What is asked of one child of that point. */
export interface ChildDemand extends Demand {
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
export function branchesOf(
  obligations: Obligations,
  demand: Demand,
  move: BuilderMove,
): ChildDemand[] {
  const { eventual, existential } = obligations;
  const left = demand.threads.map((thread, index) => obligations.after(thread, move.met[index]));
  const { union } = demandOf(left);
  if (((union | move.type) & eventual) === 0n) return [];

  const newborn = obligations.threadOf(move.type);
  const branch = (focus: ChildDemand['focus']): ChildDemand => {
    const older = left.map((thread) =>
      obligations.trimmed(focus === 'inherited' ? thread : obligations.unfocused(thread)),
    );
    const threads = [...older, typeof focus === 'number' ? newborn | maskOf(focus) : newborn];
    const kept = maximalOf(threads);
    const origins = kept.map((index) => (index === older.length ? NEWBORN : index));
    return { ...demandOf(kept.map((index) => threads[index])), focus, origins };
  };
  const foci: ChildDemand['focus'][] = bitsOf(move.type & existential);
  if ((union & existential) !== 0n) foci.unshift('inherited');
  return foci.length > 0 ? foci.map(branch) : [branch('none')];
}
