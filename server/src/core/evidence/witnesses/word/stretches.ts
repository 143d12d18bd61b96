// The table of a formula that is read point by point. From each start, the reading meets a place of
// the loop twice with the same rest of the formula, and repeats from there.

import type { StretchReader, Stretch } from '../system/stretches.js';
import { rowWhere } from '../finite/rows.js';
import { commonShape, MAX_POINTS, tableOf, TooWide } from './table.js';
import type { IntervalSet } from './table.js';
import type { EndlessWord } from './witness.js';

interface Reading {
  readonly threshold: number;
  readonly period: number;
  /** By length, up to threshold + period. */
  readonly truths: readonly boolean[];
}

export function tableByReading(reader: StretchReader, word: EndlessWord): IntervalSet {
  const { prefix, loop } = word;
  const readings = [...prefix, ...loop].map((_, start) => readFrom(start, reader, word));
  const ofStarts = { threshold: prefix.length, period: loop.length };
  const { threshold, period } = commonShape(ofStarts, ...readings);
  const size = threshold + period;
  if (size > MAX_POINTS) throw new TooWide();
  const rows = readings.map(({ truths, ...own }) =>
    rowWhere(size, (steps) =>
      steps < own.threshold
        ? truths[steps]
        : truths[own.threshold + ((steps - own.threshold) % own.period)],
    ),
  );
  while (rows.length < size) rows.push(rows[rows.length - loop.length]);
  return tableOf(rows, threshold, period);
}

function readFrom(start: number, reader: StretchReader, { prefix, loop }: EndlessWord): Reading {
  const places = prefix.length + loop.length;
  const seen = new Map<number, number>();
  const truths: boolean[] = [];
  let stretch: Stretch | undefined;
  for (let place = start; truths.length < MAX_POINTS;) {
    stretch = reader.read(place, stretch);
    const key = stretch.rest.id * places + (stretch.isSettled ? 0 : place);
    const threshold = seen.get(key);
    if (threshold !== undefined) return { threshold, period: truths.length - threshold, truths };
    seen.set(key, truths.push(stretch.holds) - 1);
    place = place + 1 < places ? place + 1 : prefix.length;
  }
  throw new TooWide();
}
