// Reads a model off a solution.

import type { FormulaOf } from '../../../logic/formula.js';
import type {
  Cell,
  Ends,
  Row,
  Run,
  ShuffledWitness,
} from '../../../evidence/witnesses/shuffled/witness.js';
import type { Assignment } from '../../../kit/sat/solver.js';
import type { RowEncoding, ColourTable } from './encoding.js';
import type { OpenCell, OpenEnds } from './template.js';

/** `goal` is the table of the formula. */
export function decode(
  encoding: RowEncoding,
  letters: readonly FormulaOf<'letter'>[],
  goal: ColourTable,
  value: Assignment,
): Omit<ShuffledWitness, 'kind' | 'reversed'> {
  const { cells, order } = encoding.template;
  const keptCells = cells.filter(({ present }) => value(present));
  const endsOf = ({ first, last }: OpenEnds): Ends => ({ first: value(first), last: value(last) });
  const cellOf = ({ shuffle }: OpenCell): Cell => {
    if (!shuffle) return 'point';
    const runs: Run[] = shuffle.finite.flatMap((has, index) => (value(has) ? [index + 1] : []));
    if (value(shuffle.endless)) runs.push(order === 'discrete' ? 'integers' : 'naturals');
    return { runs, ...endsOf(shuffle) };
  };

  const rows: Row[] = [];
  let at: ShuffledWitness['at'] | undefined;
  for (const [row, open] of encoding.rows.entries()) {
    const kept = [...open.keys()].filter((piece) => value(open[piece].present));
    if (kept.length === 0) continue;
    const pieces = kept.map((piece, index) => {
      const { cell, span } = open[piece];
      const colours: string[][] = [];
      goal[row][piece].forEach((holds, colour) => {
        const names = letters
          .filter((letter) => value(encoding.tableOf(letter)[row][piece][colour]))
          .map((letter) => letter.name);
        const known = colours.findIndex((other) => other.join() === names.join());
        const position = known >= 0 ? known : colours.push(names) - 1;
        if (value(holds)) at ??= [rows.length, index, position];
      });
      return { cell: keptCells.indexOf(cells[cell]), ...(span && { span: endsOf(span) }), colours };
    });
    const repeats = open.findIndex((piece) => piece.repeats && value(piece.repeats));
    rows.push({ pieces, ...(repeats > 0 && { repeats }) });
  }
  if (!at) throw new Error('the solution does not say where the formula holds');
  return { cells: keptCells.map(cellOf), rows, at };
}
