// The scheduler: whoever has had least goes next. What counts as having had something is the
// caller's policy, and never a clock, so the same input always has the same winner.

import type { Search } from '../../contract/work.js';

/** The one with the least debt, and of equals the first. */
export function nextInTurn<T>(waiting: readonly T[], debtOf: (one: T) => number): T {
  return waiting.reduce((best, one) => (debtOf(one) < debtOf(best) ? one : best));
}

export interface Entrant<T> {
  readonly search: Search<T>;
  /** How much it has had, given the number of its turns so far. */
  debt(turns: number): number;
  /** Whether the value that it ends with ends the race. Without this, every value does. */
  settles?(value: T): boolean;
}

/** Interleaves searches, and returns the first value that settles the race, or else the last. */
export function* race<T>(entrants: readonly Entrant<T>[]): Search<T> {
  let running = entrants.map((entrant) => ({ entrant, turns: 0 }));
  try {
    for (;;) {
      const next = nextInTurn(running, ({ entrant, turns }) => entrant.debt(turns));
      next.turns++;
      const step = next.entrant.search.next();
      if (step.done) {
        running = running.filter((other) => other !== next);
        if (running.length === 0 || (next.entrant.settles?.(step.value) ?? true)) return step.value;
      }
      yield;
    }
  } finally {
    for (const { entrant } of running) entrant.search.return(undefined as never);
  }
}
