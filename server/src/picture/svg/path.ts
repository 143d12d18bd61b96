// A path of a system, downwards: a row for each state, with its action and changes, and a column
// for each label. No text is cut: what is long takes more lines.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { stretchesOf } from '../folds.js';
import type { PathSketch } from '../sketch.js';
import { describeFold, describeStep } from '../text/path.js';
import { arrowhead, element, legend, LINE_HEIGHT, ruler, text } from './markup.js';
import { textWidth, tooltip, widestText } from './markup.js';
import type { Attributes, Drawing, Markup } from './markup.js';
import { LANE_CLASSES } from './style.js';

const ROOM = { rows: 120, atEachEnd: 5 };
const ROW_HEIGHT = 24;
const TEXT_HEIGHT = 15;
const CHARACTERS = { step: 40, letter: 10 };
const BAR = 9;
/** For the mark of the offence. */
const MARGIN = 8;

/** One state, or a fold of several. */
interface Row {
  readonly stretch: Interval;
  readonly lines: readonly string[];
  /** The rule breaks from here on, which a last line says. */
  readonly offence?: string;
  readonly top: number;
  /** Of its first line. */
  readonly middle: number;
  readonly bottom: number;
}

/** Fills lines with the pieces. One that no line can hold is broken, at a space if it has one. */
function linesOf(pieces: readonly string[], characters: number): string[] {
  const lines = [''];
  const parts = pieces.flatMap(
    (piece) => piece.match(new RegExp(`.{1,${characters}}(?: |$)|.{1,${characters}}`, 'gsu')) ?? [],
  );
  for (const part of parts) {
    const line = lines[lines.length - 1];
    if (line && (line + part).trimEnd().length > characters) lines.push(part);
    else lines[lines.length - 1] += part;
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

function rowsOf(sketch: PathSketch, start: number): Row[] {
  const { steps, focus } = sketch;
  let bottom = start;
  return stretchesOf(sketch, ROOM).map((stretch) => {
    const [from, to] = stretch;
    const words = from === to ? describeStep(steps[from]) : describeFold(sketch, stretch);
    const lines = linesOf(words.split(/(?<=[,:] |, up to )(?!up to )/), CHARACTERS.step);
    const extent = focus?.[1] === from ? 'here' : `from here to ${focus?.[1]}`;
    const offence = focus?.[0] === from ? `rule broken ${extent}` : undefined;
    const top = bottom;
    bottom += ROW_HEIGHT + (Math.max(1, lines.length) - (offence ? 0 : 1)) * TEXT_HEIGHT;
    return { stretch, lines, offence, top, middle: top + ROW_HEIGHT / 2, bottom };
  });
}

/** The height of each state. Those of a fold share the middle of its row. */
function placesOf(rows: readonly Row[]): number[] {
  return rows.flatMap(({ stretch: [from, to], middle }) =>
    Array.from({ length: to - from + 1 }, () => middle - rows[0].middle),
  );
}

export function drawPath(sketch: PathSketch): Drawing {
  const { steps, focus, loopStart } = sketch;
  const last = steps.length - 1;
  const letters = [...new Set(steps.flatMap((step) => step.labels))];
  const names = letters.map((letter) => linesOf(letter.split(/(?<=_)|(?=\()/), CHARACTERS.letter));
  const nameLines = names.reduce((most, name) => Math.max(most, name.length), 0);
  const header = nameLines > 0 ? LINE_HEIGHT + 2 + (nameLines - 1) * TEXT_HEIGHT : 0;
  const rows = rowsOf(sketch, header + 1);
  const rowOf = (position: number): Row =>
    rows.findLast(({ stretch }) => stretch[0] <= position) ?? rows[0];
  const spine = MARGIN + textWidth(String(last)) + (loopStart === undefined ? 18 : 38);
  const words = rows.flatMap(({ lines, offence }) => [...lines, offence ?? '']);
  let width = spine + 14 + widestText(words) + 16;
  const middles = names.map((name) => {
    const room = Math.max(BAR, widestText(name));
    width += room + 12;
    return width - 12 - room / 2;
  });
  const band = (from: number, to: number): Attributes => ({
    y: rowOf(from).top,
    height: rowOf(to).bottom - rowOf(from).top,
  });

  const content: Markup[] = [];
  if (loopStart !== undefined) {
    const box = { ...band(loopStart, last), x: MARGIN, width: width - MARGIN, rx: 4 };
    content.push(element('rect', { ...box, class: 'region' }));
    content.push(...drawLoop(spine, rowOf(last).middle, rowOf(loopStart).middle));
  }
  // A mark in the margin leaves the rows free for the interval that the panel picks.
  if (focus) content.push(element('rect', { ...band(...focus), width: 4, rx: 2, class: 'focus' }));
  const headings = names.flatMap((name, column) =>
    name.map((line, index) => {
      const y = header - 2 - LINE_HEIGHT / 2 - (name.length - 1 - index) * TEXT_HEIGHT;
      return text(middles[column], y, line, 'centered');
    }),
  );
  content.push(
    ruler('y', rows[0].middle, ROW_HEIGHT, [MARGIN, width], placesOf(rows)),
    element('path', { d: `M${spine} ${rows[0].middle}V${rowOf(last).middle}`, class: 'edge' }),
    ...rows.map((row) => drawRow(sketch, row, spine)),
    ...letters.flatMap((letter, column) => drawBars(sketch, rows, letter, middles[column], column)),
    legend({ width: width + 1, height: header, content: headings }),
  );
  return { width: width + 1, height: rowOf(last).bottom + 1, content };
}

function drawRow({ steps }: PathSketch, row: Row, spine: number): Markup {
  const { stretch, lines, offence, middle } = row;
  const line = (words: string, index: number, classes?: string): Markup =>
    text(spine + 14, middle + index * TEXT_HEIGHT, words, classes);
  if (stretch[0] < stretch[1]) {
    return element('g', {}, [
      element('rect', { x: spine - 2, y: middle - 8, width: 4, height: 16, class: 'paper' }),
      element('path', { d: `M${spine} ${middle - 6}v13`, class: 'edge span' }),
      ...lines.map((words, index) => line(words, index, 'faint')),
    ]);
  }
  return element('g', {}, [
    tooltip(steps[stretch[0]].state),
    text(MARGIN + 5, middle, String(stretch[0]), 'faint'),
    element('circle', { cx: spine, cy: middle, r: 5, class: 'node' }),
    ...lines.map((words, index) => line(words, index)),
    ...(offence ? [line(offence, Math.max(1, lines.length), 'focus')] : []),
  ]);
}

/** A fold in which the label comes and goes has a pale bar of its own. */
function drawBars(
  { steps }: PathSketch,
  rows: readonly Row[],
  letter: string,
  x: number,
  column: number,
): Markup[] {
  const runs: { first: Row; last: Row; isWhole: boolean }[] = [];
  rows.forEach((row, index) => {
    const [from, to] = row.stretch;
    const count = steps.slice(from, to + 1).filter(({ labels }) => labels.includes(letter)).length;
    const [run, isWhole] = [runs.at(-1), count === to - from + 1];
    if (isWhole && run?.isWhole && run.last === rows[index - 1]) run.last = row;
    else if (count > 0) runs.push({ first: row, last: row, isWhole });
  });
  return runs.map(({ first, last, isWhole }) => {
    const [from, to] = [first.stretch[0], last.stretch[1]];
    const attributes = {
      x: x - BAR / 2,
      y: first.middle - BAR / 2,
      width: BAR,
      height: last.middle - first.middle + BAR,
      rx: BAR / 2,
      class: LANE_CLASSES[column % LANE_CLASSES.length],
      opacity: isWhole ? undefined : 0.3,
      'data-from': from,
      'data-to': to,
    };
    const title = `${letter}${isWhole ? '' : ' at some states'} from ${from} to ${to}`;
    return element('rect', attributes, [tooltip(title)]);
  });
}

function drawLoop(spine: number, from: number, to: number): Markup[] {
  const tip = { x: spine - 4, y: to - 4 };
  const d = `M${spine} ${from}v9H${spine - 22}V${tip.y}H${tip.x - 4}`;
  return [element('path', { d, class: 'edge' }), arrowhead({ x: 0, y: tip.y }, tip)];
}
