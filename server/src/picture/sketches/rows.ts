// A `rows` model as a line: its window, and one more period at each endless side.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { folded } from '../../core/evidence/witnesses/rows/witness.js';
import type { RowsWitness } from '../../core/evidence/witnesses/rows/witness.js';
import { counted } from '../../core/kit/wording.js';
import type { LineSketch, Region } from '../sketch.js';

export function sketchRows(witness: RowsWitness): LineSketch {
  const { points, left, right, at } = witness;
  const origin = left?.period ?? 0;
  const count = origin + points + right.period;
  const shown = Array.from({ length: count }, (_, x) =>
    Array.from({ length: count - x }, (_, length): Interval => [x, x + length]),
  ).flat();
  const lanes = Object.entries(witness.letters).map(([letter, intervals]) => {
    const listed = new Set(intervals.map(String));
    const isListed = ([x, y]: Interval): boolean =>
      listed.has(String(folded(witness, [x - origin, y - origin])));
    return { letter, intervals: shown.filter(isListed) };
  });
  const regions: Region[] = [{ from: origin + points, to: count - 1, kind: 'repeats-right' }];
  const notes = [
    `An interval that ends after ${points - 1} has the letters of the one that ends ` +
      `${right.period} earlier, and that also starts as much earlier if it starts at ` +
      `${points - right.band} or later.`,
  ];
  if (left) {
    regions.unshift({ from: 0, to: origin - 1, kind: 'repeats-left' });
    notes.push(
      `An interval that starts before 0 has the letters of the one that starts ${left.period} ` +
        `later, and that also ends as much later if it ends before ${left.band}.`,
    );
  }
  const repetition = left ? 'and a repetition at either side' : 'then a repetition for ever';
  return {
    shape: 'line',
    summary: `${counted(points, 'point')}, ${repetition}`,
    points: Array.from({ length: count }, (_, point) => String(point - origin)),
    regions,
    lanes: lanes.filter((lane) => lane.intervals.length > 0),
    at: [at[0] + origin, at[1] + origin],
    notes,
  };
}
