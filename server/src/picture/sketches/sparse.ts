// A long model on a time axis. Its points are the moments at which something starts or ends.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { joinedRuns } from '../../core/evidence/witnesses/sparse/facts.js';
import { listed } from '../../core/evidence/witnesses/sparse/witness.js';
import type {
  Bounds,
  Region,
  SparseWitness,
} from '../../core/evidence/witnesses/sparse/witness.js';
import { counted } from '../../core/kit/wording.js';
import { dateText, isDate, lengthText, timeText } from '../clock.js';
import type { Clock } from '../clock.js';
import type { LineSketch } from '../sketch.js';

const MOST_REGION_NOTES = 6;
const MOST_PAIRS = 20;

export interface TimedSketch extends LineSketch {
  readonly times: readonly number[];
}

/** `landmarks` are further points that a user can pick; `marked` ones are drawn as well. */
export function sketchSparse(
  witness: SparseWitness,
  clock: Clock = {},
  landmarks: readonly number[] = [],
  marked: readonly number[] = [],
): TimedSketch {
  const { origin = 0, at, same = [] } = witness;
  const last = witness.points - 1;
  const lanes = lanesOf(witness);
  const ends = [[0, last], marked, at, ...same, ...lanes.flatMap((lane) => lane.intervals)].flat();
  const times = [
    ...new Set([...ends, ...landmarks.filter((time) => time >= 0 && time <= last)]),
  ].sort((one, other) => one - other);
  const indices = new Map(times.map((time, index) => [time, index]));
  const shown = ([x, y]: Interval): Interval => [indices.get(x) ?? 0, indices.get(y) ?? 0];
  const label = (point: number): string => timeText(point, origin, clock);
  const notes = regionNotes(witness, clock);
  if (lanes.length === 0) notes.push('No letter holds anywhere.');
  if (isDate(origin, clock)) notes.push(`Times count from ${dateText(origin, clock)}.`);
  if (same.length > 0) {
    const pairs = same.slice(0, MOST_PAIRS).map(([x, y]) => `${label(x)} and ${label(y)}`);
    notes.push(
      `In one class of same: ${pairs.join('; ')}${same.length > MOST_PAIRS ? '; …' : '.'}`,
    );
  }
  return {
    shape: 'line',
    summary: summaryOf(witness, clock),
    points: times.map(label),
    times,
    ...(landmarks.length > 0 && {
      drawn: [...new Set(ends)].map((end) => shown([end, end])[0]).sort((a, b) => a - b),
    }),
    regions: [],
    lanes: lanes.map((lane) => ({ ...lane, intervals: lane.intervals.map(shown) })),
    at: shown(at),
    ...(clock.isLog && { isBreach: true }),
    notes,
  };
}

function summaryOf({ points, smallest }: SparseWitness, clock: Clock): string {
  if (clock.step === undefined || points === 1) {
    return counted(points, 'point') + (smallest ? ', the fewest possible' : '');
  }
  return lengthText(points - 1, clock) + (smallest ? ', the shortest possible' : ' long');
}

function lanesOf(witness: SparseWitness): LineSketch['lanes'] {
  const last = witness.points - 1;
  const letters = Object.entries(witness.letters).map(([letter, intervals]) => ({
    letter,
    intervals,
  }));
  const regions = Object.entries(witness.regions ?? {}).map(([letter, all]) => ({
    letter: `${letter} (within)`,
    intervals: all.map((region) => hullOf(region, last)),
  }));
  const signals = Object.entries(witness.signals ?? {}).map(([letter, runs]) => ({
    letter,
    intervals: joinedRuns(runs).map(([x, y]): Interval => [x, Math.min(y, last)]),
  }));
  return [...letters, ...regions, ...signals].filter((lane) => lane.intervals.length > 0);
}

function hullOf({ start, end }: Region, last: number): Interval {
  return [Math.max(0, start[0]), Math.min(last, end[1])];
}

function regionNotes({ regions, origin = 0 }: SparseWitness, clock: Clock): string[] {
  const range = ([least, greatest]: Bounds, text: (value: number) => string): string =>
    least === greatest ? text(least) : `${text(least)} to ${text(greatest)}`;
  const time = (point: number): string => timeText(point, origin, clock);
  const notes = Object.keys(regions ?? {}).flatMap((letter) =>
    listed(regions, letter).map(
      ({ start, end, length }) =>
        `${letter} holds on every interval that starts at ${range(start, time)}, ends at ` +
        `${range(end, time)} and lasts ${range(length, (steps) => lengthText(steps, clock))}.`,
    ),
  );
  const hidden = notes.length - MOST_REGION_NOTES;
  if (hidden <= 0) return notes;
  return [...notes.slice(0, MOST_REGION_NOTES), `… and ${counted(hidden, 'more such set')}.`];
}
