// Held atoms. A signal keeps the value of a sample until the next one, so that a long stretch costs
// two samples. A letter that a box spreads over a stretch is held in the same way.

import { between, LEAST_LENGTH, LEAST_START } from './zones.js';
import type { Zone } from './zones.js';

/** Over later `starts` of the same length, or then also over all greater `lengths`. */
export type Holding = 'starts' | 'lengths';

export interface Reading {
  readonly start: number;
  /** 0 for every sample of a signal. */
  readonly length: number;
  readonly value: boolean;
}

/** In the order in which they are held. Of two at one place the true one counts, as for a letter. */
function changesOf(readings: readonly Reading[]): Reading[] {
  return readings
    .toSorted((a, b) => a.length - b.length || a.start - b.start || +b.value - +a.value)
    .filter(
      (one, at, all) => one.start !== all[at - 1]?.start || one.length !== all[at - 1].length,
    );
}

/** The first and the last point of each stretch in which the signal is true. */
export function heldRuns(
  readings: readonly Reading[],
  endlessPast: boolean,
): (readonly [number, number])[] {
  const runs: [number, number][] = [];
  let isOn = false;
  for (const [index, { start, value }] of changesOf(readings).entries()) {
    if (value && !isOn) runs.push([index === 0 && endlessPast ? -Infinity : start, Infinity]);
    if (!value && isOn) runs[runs.length - 1][1] = start - 1;
    isOn = value;
  }
  return runs;
}

export function heldZones(readings: readonly Reading[], holding: Holding, universe: Zone): Zone[] {
  const zones: Zone[] = [];
  const add = (lengths: readonly [number, number], starts: readonly [number, number]): void => {
    const zone = between(universe, LEAST_LENGTH, ...lengths);
    const part = zone && between(zone, LEAST_START, ...starts);
    if (part) zones.push(part);
  };
  const changes = changesOf(readings);
  let from: Reading | undefined;
  for (const [index, one] of changes.entries()) {
    if (!one.value) continue;
    from ??= one;
    const next = changes.at(index + 1);
    const goesOn = next && (holding === 'lengths' || next.length === one.length);
    if (goesOn && next.value) continue;
    if (goesOn && next.length === from.length) {
      add([from.length, from.length], [from.start, next.start - 1]);
    } else {
      add([from.length, from.length], [from.start, Infinity]);
      if (holding === 'lengths') {
        add([from.length + 1, (next?.length ?? Infinity) - 1], [-Infinity, Infinity]);
        if (next) add([next.length, next.length], [-Infinity, next.start - 1]);
      }
    }
    from = undefined;
  }
  return zones;
}
