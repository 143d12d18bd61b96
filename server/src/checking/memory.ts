// The memory of the pool's threads. A limit on a thread's heap leaves out typed arrays and
// WebAssembly, and says nothing of the sum, so each thread reports its whole size as it works.

import { inDigits } from '../language/limits.js';
import type { Thread } from './thread.js';

export interface MemoryLimits {
  /** In megabytes, for one thread. */
  readonly each: number;
  readonly all: number;
}

/** A thread's memory never shrinks, so one with more than this part of its limit is not reused. */
const LARGEST_IDLE_SHARE = 1 / 4;

export function outOfMemory(megabytes: number): string {
  return `the memory limit of ${inDigits(megabytes)} MB ran out`;
}

/** Ends threads until the limits are kept: first the idle ones, then the largest. */
export function keepWithin({ each, all }: MemoryLimits, threads: readonly Thread[]): void {
  const alive = (): Thread[] => threads.filter(({ state }) => state !== 'dead');
  const isOver = (): boolean => alive().reduce((sum, one) => sum + one.megabytes, 0) > all;
  for (const thread of alive()) {
    const isLarge = thread.megabytes > each * LARGEST_IDLE_SHARE;
    if (thread.state === 'idle' && (isLarge || isOver())) thread.close();
    else if (thread.megabytes > each) thread.die(outOfMemory(each));
  }
  for (const largest of alive().sort((a, b) => b.megabytes - a.megabytes)) {
    if (isOver()) largest.die(`${outOfMemory(all)}, which all running checks share`);
  }
}
