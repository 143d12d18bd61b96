// Writes a model on the naturals, whose letters repeat, as a periodic witness.

import { TooLarge } from '../../../kit/too-large.js';
import type { Interval } from '../confirmation.js';
import type { IntervalKind, Part, PeriodicWitness } from './witness.js';

const MOST_KINDS = 6_000_000;

export interface Lasso {
  /** Moving an interval that starts after this many points by a period keeps its letters. */
  readonly prefix: number;
  readonly period: number;
  /** So does moving the end alone, if it lies after the prefix and at least this far from the start. */
  readonly far: number;
  /** Within the prefix. */
  readonly at: Interval;
  lettersOn(start: number, end: number): readonly string[];
}

export function periodicWitnessOf(lasso: Lasso, strict: boolean): PeriodicWitness {
  const { prefix, period, at } = lasso;
  const slots = prefix + period;
  if (slots * (slots + lasso.far) > MOST_KINDS) throw new TooLarge('a model has too long a period');
  const far = leastFar(lasso);
  const slotOf = (point: number): number =>
    point < prefix ? point : prefix + ((point - prefix) % period);
  const kindOf = (start: number, end: number): IntervalKind =>
    start === end ? [start] : [start, slotOf(end), Math.min(end - start, far)];
  const letters = new Map<string, IntervalKind[]>();
  for (let start = 0; start < slots; start++) {
    const beyond = Math.max(start + far, prefix) + period;
    for (let end = strict ? start + 1 : start; end < beyond; end++) {
      for (const name of lasso.lettersOn(start, end)) {
        const kind = kindOf(start, end);
        if (!letters.get(name)?.push(kind)) letters.set(name, [kind]);
      }
    }
  }
  const parts = [partOf('once', prefix), partOf('forwards', period)];
  return { kind: 'periodic', parts, far, at: kindOf(...at), letters: Object.fromEntries(letters) };
}

function partOf(repeat: Part['repeat'], points: number): Part {
  return { repeat, cells: Array.from({ length: points }, () => 'point') };
}

function leastFar({ prefix, period, far, lettersOn }: Lasso): number {
  for (let length = far - 1; length >= 1; length--) {
    for (let start = Math.max(0, prefix - length); start < prefix + period; start++) {
      const [near, later] = [0, period].map((shift) => lettersOn(start, start + length + shift));
      if (near.length !== later.length || near.some((name) => !later.includes(name)))
        return length + 1;
    }
  }
  return 1;
}
