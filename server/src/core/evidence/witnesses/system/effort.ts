// The evaluator is plain recursion, so it cannot yield. Instead each of its long loops keeps its
// place in an object and throws when the slice is over; asking the same question again resumes it.

import type { Meter, Search } from '../../../contract/work.js';

/** Ends a slice. It is made once, since an error is dear to make. */
const PAUSE = new Error('the slice is over');
export const TOO_LARGE = new Error('the evaluation takes too much memory');

const SLICE = 3_000;
/** Terms and nodes of searches: roughly a gigabyte. */
const MAX_KEPT = 6_000_000;

export class Effort {
  private units = 0;
  private kept = 0;

  /** A visit to a state costs `weight` times as much as in a small system. */
  constructor(
    private readonly keptElsewhere: () => number,
    private readonly weight = 1,
  ) {}

  add(units: number): void {
    this.units += units;
  }

  /** Call this only after progress has been saved. */
  checkpoint(units: number, kept = 0): void {
    this.units += units * this.weight;
    this.kept += kept;
    if (this.units < SLICE) return;
    throw this.kept + this.keptElsewhere() > MAX_KEPT ? TOO_LARGE : PAUSE;
  }

  /** The answer to a question, or nothing if memory does not suffice. */
  *answer<T>(question: () => T, meter: Meter): Search<T | undefined> {
    for (;;) {
      let answer: { value: T } | undefined;
      try {
        answer = { value: question() };
      } catch (error) {
        if (error === TOO_LARGE) return undefined;
        if (error !== PAUSE) throw error;
      }
      const isOver = meter.spend(this.units);
      this.units = 0;
      if (answer) return answer.value;
      if (isOver) yield;
    }
  }
}

/**
 * A queue that is also fed from a list of seeds, and whose head stays until it has been handled.
 */
export class Agenda<T> {
  readonly items: T[] = [];
  private head = 0;
  private readonly seeds: Iterator<T>;

  constructor(seeds: Iterable<T>) {
    this.seeds = seeds[Symbol.iterator]();
  }

  /** Handles items until `handle` returns true, and returns that item. It may see an item twice. */
  drain(effort: Effort, kept: number, handle: (item: T) => boolean): T | undefined {
    for (;;) {
      if (this.head === this.items.length) {
        const seed = this.seeds.next();
        if (seed.done) return undefined;
        this.items.push(seed.value);
      }
      if (handle(this.items[this.head])) return this.items[this.head];
      this.head++;
      effort.checkpoint(1.5, kept);
    }
  }
}
