// A timeline in text: a ruler, then a lane of bars for each letter.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { counted } from '../../core/kit/wording.js';
import type { LineSketch, Region } from '../sketch.js';
import { tracksOf } from '../tracks.js';
import { padded, widest } from './style.js';
import type { Role, TextStyle } from './style.js';

const HERE = '(here)';
const MOST_TRACKS = 6;
const MOST_LANES = 30;
const MOST_LISTED = 8;
const WIDEST_STEP = 6;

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
  const step = Math.min(WIDEST_STEP, Math.floor(room / Math.max(1, sketch.points.length - 1)));
  const row = (role: Role, label: string, content: string): string =>
    style.paint(role, (padded(label, margin) + content).trimEnd());
  const asList = (intervals: readonly Interval[]): string[] => [listOf(intervals, sketch.points)];
  const draw = (intervals: readonly Interval[]): string[] => {
    if (step < 1) return asList(intervals);
    const tracks = intervals.length > MOST_TRACKS * sketch.points.length ? [] : tracksOf(intervals);
    if (tracks.length === 0 || tracks.length > MOST_TRACKS) return asList(intervals);
    return tracks.map((track) => bars(track, step));
  };

  const lines = step < 1 ? [] : [row('axis', '', ruler(sketch.points, step))];
  for (const { from, to, kind } of sketch.regions) {
    const { label, fill } = REGIONS[kind];
    const content =
      step < 1
        ? asList([[from, to]])[0]
        : ' '.repeat(from * step) + fill.repeat((to - from) * step + 1);
    lines.push(row('region', label, content));
  }
  if (sketch.at) lines.push(row('current', HERE, draw([sketch.at])[0]));
  for (const { letter, intervals } of lanes) {
    lines.push(...draw(intervals).map((track, index) => row('letter', index ? '' : letter, track)));
  }
  const hidden = sketch.lanes.length - lanes.length;
  return hidden > 0
    ? [...lines, style.paint('note', `… and ${counted(hidden, 'more letter')}`)]
    : lines;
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

function bars(track: readonly Interval[], step: number): string {
  let text = '';
  for (const [x, y] of track) {
    text = text.padEnd(x * step) + (x === y ? '•' : `├${'─'.repeat((y - x) * step - 1)}┤`);
  }
  return text;
}

function listOf(intervals: readonly Interval[], points: readonly string[]): string {
  const shown = intervals.slice(0, MOST_LISTED).map(([x, y]) => `[${points[x]},${points[y]}]`);
  const hidden = intervals.length - shown.length;
  return shown.join(' ') + (hidden > 0 ? ` … and ${hidden} more` : '');
}
