// A timeline in text: a ruler, then a lane of bars for each letter.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { counted } from '../../core/kit/wording.js';
import type { LineSketch, Region } from '../sketch.js';
import { placeTimes, rowsOfLabels } from '../time-axis.js';
import { tracksOf } from '../tracks.js';
import { padded, widest, widthOf } from './style.js';
import type { Role, TextStyle } from './style.js';

const HERE = '(here)';
const MOST_TRACKS = 6;
const MOST_LANES = 30;
const MOST_LISTED = 8;
const WIDEST_STEP = 6;
const MOST_RULERS = 3;

const REGIONS: Readonly<Record<Region['kind'], { label: string; fill: string }>> = {
  'repeats-right': { label: '(repeats)', fill: '>' },
  'repeats-left': { label: '(repeats)', fill: '<' },
  dense: { label: '(dense)', fill: '~' },
};

export function lineText(sketch: LineSketch, style: TextStyle): string[] {
  const lanes = sketch.lanes.slice(0, MOST_LANES);
  const labels = [HERE, ...sketch.regions.map((region) => REGIONS[region.kind].label)];
  const margin = widest([...labels, ...lanes.map((lane) => lane.letter)]) + 2;
  const room = style.width - margin - widest(sketch.points.slice(-1));
  const axis = sketch.times
    ? timeAxis(sketch.points, sketch.times, room)
    : evenAxis(sketch.points, room);
  const row = (role: Role, label: string, content: string): string =>
    style.paint(role, (padded(label, margin) + content).trimEnd());
  const asList = (intervals: readonly Interval[]): string[] => [listOf(intervals, sketch)];
  const draw = (intervals: readonly Interval[]): string[] => {
    if (!axis) return asList(intervals);
    const tracks = intervals.length > MOST_TRACKS * sketch.points.length ? [] : tracksOf(intervals);
    if (tracks.length === 0 || tracks.length > MOST_TRACKS) return asList(intervals);
    return tracks.map((track) => bars(track, axis.columns));
  };

  const lines = (axis?.rulers ?? []).map((ruler) => row('axis', '', ruler));
  for (const { from, to, kind } of sketch.regions) {
    const { label, fill } = REGIONS[kind];
    const content = axis
      ? ' '.repeat(axis.columns[from]) + fill.repeat(axis.columns[to] - axis.columns[from] + 1)
      : asList([[from, to]])[0];
    lines.push(row('region', label, content));
  }
  if (sketch.at)
    lines.push(row('current', sketch.isBreach ? 'breach' : HERE, draw([sketch.at])[0]));
  for (const { letter, intervals } of lanes) {
    lines.push(...draw(intervals).map((track, index) => row('letter', index ? '' : letter, track)));
  }
  const hidden = sketch.lanes.length - lanes.length;
  return hidden > 0
    ? [...lines, style.paint('note', `… and ${counted(hidden, 'more letter')}`)]
    : lines;
}

interface Axis {
  readonly columns: readonly number[];
  readonly rulers: readonly string[];
}

function evenAxis(points: readonly string[], room: number): Axis | undefined {
  const step = Math.min(WIDEST_STEP, Math.floor(room / Math.max(1, points.length - 1)));
  if (step < 1) return undefined;
  return { columns: points.map((_, point) => point * step), rulers: [ruler(points, step)] };
}

/** No time can be guessed from its neighbours, so there is an axis only if every label fits. */
function timeAxis(
  points: readonly string[],
  times: readonly number[],
  room: number,
): Axis | undefined {
  const length = Math.min(room, WIDEST_STEP * (times.at(-1) ?? 0));
  for (let gap = 2; gap * (points.length - 1) <= room && gap <= widest(points) + 1; gap++) {
    const columns = placeTimes(times, length, gap).places.map((place) => Math.round(place));
    const extents = points.map(
      (label, point) => [columns[point], columns[point] + widthOf(label) + 2] as const,
    );
    const rows = rowsOfLabels(extents, MOST_RULERS);
    if (rows.includes(-1)) continue;
    const rulers: string[] = [];
    rows.forEach((row, point) => {
      rulers[row] = padded(rulers[row] ?? '', columns[point]) + points[point];
    });
    return { columns, rulers: rulers.reverse() };
  }
  return undefined;
}

/** Labels every point if there is room, and else every second, fifth or tenth. */
function ruler(points: readonly string[], step: number): string {
  const needed = widest(points) + 1;
  const stride = [1, 2, 5, 10].find((every) => every * step >= needed) ?? needed;
  return points
    .filter((_, index) => index % stride === 0)
    .map((label) => padded(label, stride * step))
    .join('');
}

function bars(track: readonly Interval[], columns: readonly number[]): string {
  let text = '';
  for (const [x, y] of track) {
    text =
      text.padEnd(columns[x]) + (x === y ? '•' : `├${'─'.repeat(columns[y] - columns[x] - 1)}┤`);
  }
  return text;
}

function listOf(intervals: readonly Interval[], { points, times }: LineSketch): string {
  const comma = times ? ', ' : ',';
  const shown = intervals
    .slice(0, MOST_LISTED)
    .map(([x, y]) => `[${points[x]}${comma}${points[y]}]`);
  const hidden = intervals.length - shown.length;
  return shown.join(' ') + (hidden > 0 ? ` … and ${hidden} more` : '');
}
