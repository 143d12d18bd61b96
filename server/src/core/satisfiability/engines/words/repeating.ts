// An endless word as a model that lists occurrences and runs, which is the only kind of endless
// model that has both free letters and signals, or a past without end.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { RepeatingWitness } from '../../../evidence/witnesses/repeating/witness.js';
import type { WordWitness } from '../../../evidence/witnesses/word/witness.js';

/** The free letter that a letter of the points stands for, on the intervals of one length. */
export interface Origin {
  readonly name: string;
  readonly length: number;
}

/** A name without an origin is a signal. */
export function repeatingOf(
  { prefix, loop, at }: WordWitness,
  origins: ReadonlyMap<string, Origin>,
  endlessPast: boolean,
): RepeatingWitness {
  const [letters, signals] = [new Map<string, Interval[]>(), new Map<string, Interval[]>()];
  [...prefix, ...loop].forEach((names, point) => {
    for (const given of names) {
      const origin = origins.get(given);
      const [table, name] = origin ? [letters, origin.name] : [signals, given];
      const intervals = table.get(name) ?? [];
      const goesOn = !origin && intervals.at(-1)?.[1] === point;
      const [start] = goesOn ? (intervals.pop() as Interval) : [point];
      intervals.push([start, point + (origin?.length ?? 1)]);
      table.set(name, intervals);
    }
  });
  return {
    kind: 'repeating',
    loopStart: prefix.length,
    period: loop.length,
    endlessPast,
    at,
    letters: Object.fromEntries(letters),
    signals: Object.fromEntries(signals),
  };
}
