// A timeline: an axis, a band for each part that repeats or is dense, and a lane for each letter.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { counted } from '../../core/kit/wording.js';
import type { LineSketch, Region } from '../sketch.js';
import { placeAmong, rowsOfLabels } from '../time-axis.js';
import { tracksOf } from '../tracks.js';
import { element, legend, LINE_HEIGHT, ruler, shortenedApart, text, textWidth } from './markup.js';
import { tooltip, widestText } from './markup.js';
import type { Drawing, Markup } from './markup.js';
import { LANE_CLASSES } from './style.js';

const HERE = 'formula';
const NOT_TO_SCALE = 'short times are drawn wider than to scale';
const COMFORTABLE_WIDTH = 340;
const STEPS = { narrowest: 14, widest: 64 };
const TIME_AXIS = { width: 460, caseWidth: 420, leastGap: 12, labelRows: 3, rowHeight: 14 };
const TRACK_HEIGHT = 13;
const LANE_GAP = 10;
const LABEL_GAP = 6;
const LONGEST_NAME = 28;
const MOST_TRACKS = 12;
const MOST_BARS = 20_000;

const REGION_LABELS: Readonly<Record<Region['kind'], string>> = {
  'repeats-right': 'repeats →',
  'repeats-left': '← repeats',
  dense: 'dense',
};

function drawnIn({ points, drawn }: LineSketch): readonly number[] {
  return drawn ?? [...points.keys()];
}

/** Where the points lie. */
class Scale {
  /** Of the lanes, as they are shown. */
  readonly names: readonly string[];
  /** The width of the lanes' names. */
  readonly margin: number;
  readonly left: number;
  readonly step: number;
  readonly right: number;
  /** On a time axis, the distance of each point from the first. */
  readonly places?: readonly number[];
  readonly isStretched: boolean = false;

  constructor(private readonly sketch: LineSketch) {
    const gaps = Math.max(1, sketch.points.length - 1);
    const label = widestText(drawnIn(sketch).map((point) => sketch.points[point]));
    const forLabels = sketch.regions.map(
      ({ from, to, kind }) => (textWidth(REGION_LABELS[kind]) + 8) / (to - from + 1),
    );
    // The labels of sample points cannot be guessed from their neighbours', so all are shown.
    if (sketch.regions.length > 0) forLabels.push(label + LABEL_GAP);
    this.step = Math.ceil(
      Math.max(STEPS.narrowest, Math.min(STEPS.widest, COMFORTABLE_WIDTH / gaps), ...forLabels),
    );
    if (sketch.times) {
      const room = Math.min(
        sketch.isBreach ? TIME_AXIS.caseWidth : TIME_AXIS.width,
        STEPS.widest * (sketch.times.at(-1) ?? 0),
      );
      const placing = placeAmong(sketch.times, drawnIn(sketch), room, TIME_AXIS.leastGap);
      [this.places, this.isStretched] = [placing.places, placing.isStretched];
      this.step = TIME_AXIS.leastGap;
    }
    const overhang = Math.max(sketch.regions.length > 0 ? this.step / 2 : 10, label / 2 + 2);
    this.names = shortenedApart(
      sketch.lanes.map((lane) => lane.letter),
      LONGEST_NAME,
    );
    this.margin = widestText([HERE, ...this.names]) + 8;
    this.left = this.margin + overhang;
    this.right = this.at(sketch.points.length - 1) + overhang;
  }

  at(point: number): number {
    if (!this.places) return this.left + point * this.step;
    const nearest = Math.max(0, Math.min(this.places.length - 1, Math.round(point)));
    return this.left + this.places[nearest] + (point - nearest) * this.step;
  }

  bar([x, y]: Interval, middle: number, name: string, classes: string): Markup {
    const { points } = this.sketch;
    const pad = x === y ? 4.5 : 0;
    const box = {
      x: this.at(x) - pad,
      y: middle - 4.5,
      width: this.at(y) - this.at(x) + 2 * pad,
      height: 9,
    };
    const attributes = {
      ...box,
      rx: x === y ? 4.5 : 2,
      class: classes,
      'data-from': x,
      'data-to': y,
    };
    return element('rect', attributes, [tooltip(`${name} on [${points[x]}, ${points[y]}]`)]);
  }
}

export function drawLine(sketch: LineSketch): Drawing {
  const scale = new Scale(sketch);
  const top = sketch.regions.length > 0 ? LINE_HEIGHT : 0;
  const rows = labelRowsOf(sketch, scale);
  const highest = rows.reduce((most, row) => Math.max(most, row), 0);
  const axis = top + LINE_HEIGHT + 6 + highest * TIME_AXIS.rowHeight;
  const lanes = drawLanes(sketch, scale, axis + LANE_GAP + TRACK_HEIGHT / 2);
  const { height } = lanes;
  const bands = sketch.regions.flatMap(({ from, to, kind }) => {
    const box = {
      x: scale.at(from - 0.5) + 1,
      y: 0,
      width: scale.at(to + 0.5) - scale.at(from - 0.5) - 2,
      height,
    };
    const label = text(
      (scale.at(from) + scale.at(to)) / 2,
      LINE_HEIGHT / 2,
      REGION_LABELS[kind],
      'faint centered',
    );
    return [element('rect', { ...box, rx: 4, class: `region ${kind}` }), label];
  });
  const content = [
    ...bands,
    ...drawAxis(sketch, scale, rows, axis, height),
    ruler('x', scale.left, scale.step, [axis - 6, height - 1], scale.places),
    ...lanes.content,
    legend({ width: scale.margin, height, content: lanes.names }),
  ];
  const width = Math.max(scale.right, lanes.width);
  if (!scale.isStretched) return { width, height, content };
  content.push(text(scale.left, height + LINE_HEIGHT / 2, NOT_TO_SCALE, 'faint'));
  return {
    width: Math.max(width, scale.left + textWidth(NOT_TO_SCALE)),
    height: height + LINE_HEIGHT,
    content,
  };
}

/** The row above the axis in which each point's label stands, or -1 if it is left out. */
function labelRowsOf(sketch: LineSketch, scale: Scale): number[] {
  const { points, times } = sketch;
  if (times) {
    const drawn = drawnIn(sketch);
    const extents = drawn.map((point) => {
      const half = textWidth(points[point]) / 2 + LABEL_GAP;
      return [scale.at(point) - half, scale.at(point) + half] as const;
    });
    const rows = points.map(() => -1);
    rowsOfLabels(extents, TIME_AXIS.labelRows).forEach((row, index) => (rows[drawn[index]] = row));
    return rows;
  }
  const needed = widestText(points) + LABEL_GAP;
  const stride = [1, 2, 5, 10].find((every) => every * scale.step >= needed) ?? 20;
  return points.map((_, point) => (point % stride === 0 ? 0 : -1));
}

function drawAxis(
  sketch: LineSketch,
  scale: Scale,
  rows: readonly number[],
  y: number,
  bottom: number,
): Markup[] {
  const { points } = sketch;
  const rise = (point: number): number => Math.max(0, rows[point]) * TIME_AXIS.rowHeight;
  const grid = drawnIn(sketch)
    .map((point) => `M${scale.at(point).toFixed(1)} ${y - rise(point)}V${bottom}`)
    .join('');
  return [
    element('path', { d: grid, class: 'grid' }),
    element('path', { d: `M${scale.left} ${y}H${scale.at(points.length - 1)}`, class: 'axis' }),
    ...drawnIn(sketch).flatMap((point) => [
      element('circle', { cx: scale.at(point), cy: y, r: 2.5, class: 'tick' }),
      ...(rows[point] < 0
        ? []
        : [text(scale.at(point), y - 14 - rise(point), points[point], 'faint centered')]),
    ]),
  ];
}

function drawLanes(
  sketch: LineSketch,
  scale: Scale,
  top: number,
): Drawing & { readonly names: Markup[] } {
  const content: Markup[] = [];
  const names: Markup[] = [];
  let y = top;
  let width = 0;
  const note = (message: string): void => {
    content.push(text(scale.left, y + 2, message, 'faint'));
    width = Math.max(width, scale.left + textWidth(message));
    y += TRACK_HEIGHT + 2;
  };
  if (sketch.at) {
    names.push(text(0, y, sketch.isBreach ? 'breach' : HERE, 'faint'));
    content.push(
      scale.bar(
        sketch.at,
        y,
        sketch.isBreach ? 'The rule is broken' : 'The formula is read',
        'here',
      ),
    );
    y += TRACK_HEIGHT + LANE_GAP;
  }
  for (const [index, { letter, intervals }] of sketch.lanes.entries()) {
    if (content.length > MOST_BARS) {
      note(`… and ${counted(sketch.lanes.length - index, 'more letter')}`);
      break;
    }
    names.push(text(0, y, scale.names[index]));
    // Where a letter holds on too many intervals to draw, the short ones say the most.
    const drawable = intervals
      .toSorted((a, b) => a[1] - a[0] - (b[1] - b[0]))
      .slice(0, MOST_TRACKS * sketch.points.length);
    const tracks = tracksOf(drawable).slice(0, MOST_TRACKS);
    for (const track of tracks) {
      for (const interval of track)
        content.push(scale.bar(interval, y, letter, LANE_CLASSES[index % LANE_CLASSES.length]));
      y += TRACK_HEIGHT;
    }
    const hidden = intervals.length - tracks.flat().length;
    if (hidden > 0) note(`… and on ${counted(hidden, 'more interval')}`);
    y += LANE_GAP;
  }
  return { width, height: y - LANE_GAP, content, names };
}
