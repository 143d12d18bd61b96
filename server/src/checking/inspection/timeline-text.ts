// Writes a finite model as a `timeline` that lowers to the same model again.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { intervalsOf } from '../../core/evidence/witnesses/finite/witness.js';
import type { FiniteModel } from '../../core/evidence/witnesses/finite/witness.js';
import { runsOf } from '../../picture/sketches/finite.js';

const INTERVALS_IN_A_ROW = 6;

/** Each point with the next one of its class. */
function linksOf(classes: readonly number[]): Interval[] {
  const latest = new Map<number, number>();
  return classes.flatMap((name, point): Interval[] => {
    const earlier = latest.get(name);
    latest.set(name, point);
    return earlier === undefined ? [] : [[earlier, point]];
  });
}

function rowsOf(name: string, intervals: readonly Interval[]): string[] {
  const written = intervals.map(([x, y]) => `[${x}, ${y}]`);
  const rows: string[] = [];
  for (let first = 0; first < written.length; first += INTERVALS_IN_A_ROW) {
    rows.push(`  ${name} ${written.slice(first, first + INTERVALS_IN_A_ROW).join(', ')}`);
  }
  return rows;
}

export function timelineText(name: string, model: FiniteModel, letters: readonly string[]): string {
  const { word, classes = [], points } = model;
  const rows = letters.flatMap((letter) =>
    rowsOf(letter, word ? runsOf(letter, word) : intervalsOf(model, letter)),
  );
  const body = [...rows, ...rowsOf('same', linksOf(classes))];
  const head = `timeline ${name} from 0 to ${points - 1}`;
  return body.length > 0 ? [`${head} {`, ...body, '}'].join('\n') : `${head} {}`;
}
