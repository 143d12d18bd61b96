// Keeps in line what the author lined up. Only a whole run of neighbouring lines counts, and its
// column is the leftmost that fits, so formatting twice changes nothing.

import type { Word } from './words.js';

const DEFINITIONS = ['Def', 'Const', 'Pattern', 'Label'];

/** What may be lined up, in its order within a line. */
const STOPS: readonly ((word: Word, previous: Word) => boolean)[] = [
  ({ owner }, { kind, owner: named }) =>
    owner !== undefined &&
    kind === ':' &&
    (named?.$type === 'Requirement' || named?.$type === 'Check'),
  ({ kind, owner }) => kind === '=' && DEFINITIONS.includes(owner?.$type ?? ''),
  ({ kind, owner }) => kind === '{' && owner?.$type === 'State',
  ({ kind, owner }) => kind === '->' && owner?.$type === 'State',
  ({ kind }) => kind === 'when',
  ({ kind }) => kind === 'do',
  ({ kind, owner }) => kind === '[' && owner?.$type === 'Bounds' && owner.$containerIndex === 0,
  ({ kind }) => kind === 'SL_COMMENT',
];

interface Cell {
  readonly word: Word;
  readonly line: number;
  readonly column: number;
}

export function keepColumns(words: readonly Word[]): void {
  /** The spaces added to each line so far. */
  const padding = new Map<number, number>();
  const columnOf = ({ line, column }: Cell): number => column + (padding.get(line) ?? 0);
  for (const run of cellsOf(words).flatMap(runsOf)) {
    const typed = run.map(({ word }) => word.typed);
    if (typed.some(({ column }) => column !== typed[0].column)) continue;
    if (typed.every(({ gap }) => gap.length <= 1)) continue;
    const widest = run.reduce((most, cell) => Math.max(most, columnOf(cell)), 0);
    for (const cell of run) {
      cell.word.gap += ' '.repeat(widest - columnOf(cell));
      padding.set(cell.line, widest - cell.column);
    }
  }
}

/** For each stop, the words at it. */
function cellsOf(words: readonly Word[]): Cell[][] {
  const cells = STOPS.map((): Cell[] => []);
  let [line, column] = [0, 0];
  const advance = (text: string): void => {
    const lines = text === ' ' ? [text] : text.split(/\r\n?|\n/);
    line += lines.length - 1;
    column = lines[lines.length - 1].length + (lines.length > 1 ? 0 : column);
  };
  words.forEach((word, index) => {
    advance(word.gap);
    if (word.gap === ' ' && !word.fixed) {
      cells[STOPS.findIndex((stop) => stop(word, words[index - 1]))]?.push({ word, line, column });
    }
    if (word.owner) column += word.text.length;
    else advance(word.text);
  });
  return cells;
}

function runsOf(cells: readonly Cell[]): Cell[][] {
  const runs: Cell[][] = [];
  cells.forEach((cell, index) => {
    if (cells[index - 1]?.line !== cell.line - 1) runs.push([]);
    runs[runs.length - 1].push(cell);
  });
  return runs;
}
