// The picture of a derivation: named points on a line, and a row for each interval that a step has
// forced or ruled out.

import type { LineSketch } from './sketch.js';
import { element, LINE_HEIGHT, shortened, text, tooltip, widestText } from './svg/markup.js';
import type { Markup } from './svg/markup.js';
import { LANE_CLASSES } from './svg/style.js';

export interface Scene {
  /** The label of each column. It is empty while no step has named the point. */
  readonly points: readonly string[];
  readonly rows: readonly SceneRow[];
}

export interface SceneRow {
  readonly step: number;
  /** A letter holds, or does not; a formula holds; or the row measures a length. */
  readonly kind: 'letter' | 'denied' | 'formula' | 'length';
  readonly label: string;
  readonly from: number;
  readonly to: number;
  readonly isCurrent: boolean;
  /** It is one side of the contradiction. */
  readonly isAtFault: boolean;
}

const LONGEST_LABEL = 30;
const COMFORTABLE_WIDTH = 260;
const WIDEST_STEP = 56;
const ROW_HEIGHT = 20;
const BAR_HEIGHT = 9;
const AXIS = LINE_HEIGHT + 6;

export function labelOf({ step, kind, label, isAtFault }: SceneRow): string {
  const what = shortened(kind === 'denied' ? `no ${label}` : label, LONGEST_LABEL);
  return `${isAtFault ? '✗' : ' '} ${step}: ${what}`;
}

/** For the text renderer. */
export function sketchOfScene({ points, rows }: Scene): LineSketch {
  const lanes = rows.map((row) => ({
    letter: labelOf(row),
    intervals: [[Math.min(row.from, row.to), Math.max(row.from, row.to)] as const],
  }));
  return { shape: 'line', summary: '', notes: [], points, regions: [], lanes };
}

/** For a page that has `PICTURE_STYLE`. */
export function drawScene({ points, rows }: Scene, description: string): string {
  const label = widestText(points);
  const step = Math.max(
    label + 8,
    Math.min(WIDEST_STEP, COMFORTABLE_WIDTH / Math.max(1, points.length - 1)),
  );
  const left = widestText(rows.map(labelOf)) + 14 + label / 2;
  const at = (column: number): number => left + column * step;
  const width = Math.ceil(at(points.length - 1) + label / 2 + 8);
  const height = AXIS + (rows.length + 0.5) * ROW_HEIGHT;
  const letters = [
    ...new Set(rows.filter(({ kind }) => kind !== 'length').map((row) => row.label)),
  ];
  const content = [
    element('path', { d: `M${at(0)} ${AXIS}H${at(points.length - 1)}`, class: 'axis' }),
    ...points.flatMap((name, column) =>
      name === ''
        ? []
        : [
            element('path', { d: `M${at(column)} ${AXIS}V${height}`, class: 'grid' }),
            element('circle', { cx: at(column), cy: AXIS, r: 2.5, class: 'tick' }),
            text(at(column), AXIS - 14, name, 'centered'),
          ],
    ),
    ...rows.flatMap((row, index) => {
      const y = AXIS + (index + 1) * ROW_HEIGHT - 2;
      const colour = LANE_CLASSES[letters.indexOf(row.label) % CALM_COLOURS];
      const emphasis = row.isAtFault ? 'focus heading' : row.isCurrent ? 'heading' : 'faint';
      const [from, to] = [at(Math.min(row.from, row.to)), at(Math.max(row.from, row.to))];
      return [text(0, y, labelOf(row), emphasis), drawRow(row, from, to, y, colour)];
    }),
  ];
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const svg = { xmlns: 'http://www.w3.org/2000/svg', class: 'itl-picture', ...size };
  return element('svg', { ...svg, role: 'img', 'aria-label': description }, content);
}

/** The colours of lanes that cannot be taken for that of a fault. */
const CALM_COLOURS = 4;

function drawRow(row: SceneRow, from: number, to: number, y: number, colour: string): Markup {
  const title = [tooltip(`Step ${row.step}: ${row.kind === 'denied' ? 'no ' : ''}${row.label}`)];
  const outline = row.isAtFault ? 'edge at-fault' : 'edge';
  if (row.kind === 'length') {
    const d = `M${from} ${y - 4}v8M${from} ${y}H${to}M${to} ${y - 4}v8`;
    return element('path', { d, class: outline }, title);
  }
  const pad = from === to ? BAR_HEIGHT / 2 : 0;
  const box = {
    x: from - pad,
    y: y - BAR_HEIGHT / 2,
    width: to - from + 2 * pad,
    height: BAR_HEIGHT,
  };
  const filled = row.isAtFault ? 'focus' : colour;
  const classes = { letter: filled, formula: outline, denied: `${outline} repeat` }[row.kind];
  return element('rect', { ...box, rx: pad || 2, class: classes }, title);
}
