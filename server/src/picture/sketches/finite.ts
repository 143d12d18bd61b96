// A finite model as a line with a lane for each letter.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { FiniteModel, FiniteWitness } from '../../core/evidence/witnesses/finite/witness.js';
import { counted } from '../../core/kit/wording.js';
import type { LineSketch } from '../sketch.js';

export function sketchFinite(witness: FiniteWitness): LineSketch {
  const { word = [], classes, origin = 0 } = witness;
  const points = Array.from({ length: witness.points }, (_, point) => String(origin + point));
  const ofPoints = pointLettersOf(witness);
  const lanes = [...new Set([...Object.keys(witness.letters), ...ofPoints])]
    .map((letter) => ({
      letter,
      intervals: ofPoints.includes(letter) ? runsOf(letter, word) : witness.letters[letter],
    }))
    .filter((lane) => lane.intervals.length > 0);
  const notes: string[] = [];
  if (lanes.length === 0) notes.push('No letter holds anywhere.');
  else if (lanes.length === ofPoints.length) {
    notes.push('A bar covers the points at which its letter holds.');
  } else if (ofPoints.length > 0) notes.push("A signal's bar covers the points at which it holds.");
  if (classes) notes.push(`Classes of same: ${describeClasses(classes, points)}.`);
  return {
    shape: 'line',
    summary: counted(witness.points, 'point') + (witness.smallest ? ', the fewest possible' : ''),
    points,
    regions: [],
    lanes,
    at: witness.at,
    notes,
  };
}

/** The signals that are true somewhere, or the letters of a word. */
export function pointLettersOf({ word = [] }: FiniteModel): string[] {
  return [...new Set(word.flat())];
}

/** The maximal stretches of points that have the letter. */
export function runsOf(letter: string, word: readonly (readonly string[])[]): Interval[] {
  const runs: [number, number][] = [];
  word.forEach((letters, point) => {
    if (!letters.includes(letter)) return;
    const last = runs.at(-1);
    if (last?.[1] === point - 1) last[1] = point;
    else runs.push([point, point]);
  });
  return runs;
}

function describeClasses(classes: readonly number[], labels: readonly string[]): string {
  const members = new Map<number, string[]>();
  classes.forEach((name, point) => {
    if (!members.has(name)) members.set(name, []);
    members.get(name)?.push(labels[point]);
  });
  return [...members.values()].map((points) => `{${points.join(', ')}}`).join(' ');
}
