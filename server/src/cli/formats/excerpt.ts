// A line of the source, with a mark or a gloss under it.

import type { Range } from 'vscode-languageserver';
import { widthOf } from '../../picture/text/style.js';
import type { Colour, Terminal } from '../terminal.js';

const GUTTER = 5;
const LEAD = 20;
const MOST_GLOSS_LINES = 8;

function gutter(label: string, terminal: Terminal): string {
  return terminal.paint('dim', `${label.padStart(GUTTER)} | `);
}

/** The columns that are left beside the indentation and the gutter. */
function roomIn(terminal: Terminal): number {
  return Math.max(terminal.width - GUTTER - 8, 2 * LEAD);
}

/** Whether the range's first line holds nothing else, but for a comment. */
export function isWholeLine(lines: readonly string[], { start, end }: Range): boolean {
  const line = lines[start.line] ?? '';
  const after = end.line === start.line ? line.slice(end.character) : '';
  return line.slice(0, start.character).trim() === '' && /^[\s;]*($|\/\/)/.test(after);
}

/** A few wrapped lines that explain the excerpt above them. */
export function gloss(text: string, terminal: Terminal): string[] {
  const indent = '    ';
  const lines = text.match(new RegExp(`\\S.{0,${roomIn(terminal) - 8}}(?= |$)|\\S+`, 'gu')) ?? [];
  const shown = lines.slice(0, MOST_GLOSS_LINES);
  if (lines.length > shown.length) shown.push(`${shown.pop()} …`);
  return shown.map((line) => gutter('', terminal) + terminal.paint('dim', indent + line));
}

/** The first line of the range; of a long line, the part around the range's start. */
export function excerpt(
  lines: readonly string[],
  { start, end }: Range,
  terminal: Terminal,
  mark?: Colour,
): string[] {
  const line = lines[start.line] ?? '';
  if (line.trim() === '') return [];
  const room = roomIn(terminal);
  const from = line.length > room && start.character > room - LEAD ? start.character - LEAD : 0;
  const to = Math.min(line.length, from + room);
  const before = (from > 0 ? '…' : '') + line.slice(from, start.character);
  const markEnd = end.line === start.line ? Math.min(end.character, to) : to;
  const marked = line.slice(start.character, markEnd);
  const goesOn = to < line.length || end.line > start.line;
  const after = line.slice(Math.max(markEnd, start.character), to) + (goesOn ? ' …' : '');
  const source =
    gutter(String(start.line + 1), terminal) + terminal.paint(undefined, before + marked + after);
  if (!mark) return [source];
  const carets = terminal.paint(mark, '^'.repeat(Math.max(widthOf(marked), 1)));
  return [source, gutter('', terminal) + ' '.repeat(widthOf(before)) + carets];
}
