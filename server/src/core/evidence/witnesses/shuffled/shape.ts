// Whether the cells of a witness make an order of the class, and its rows cover that order. Cutting
// a shuffle at a gap, or around one of its runs, leaves a copy of the shuffle on each side.

import { isWithin } from '../../../contract/problem.js';
import type { Order, Semantics } from '../../../contract/problem.js';
import { startOf, successorsOf } from './witness.js';
import type { Cell, Ends, Piece, Row, Run, Shuffle, ShuffledWitness } from './witness.js';

export function shapeFault(witness: ShuffledWitness, semantics: Semantics): string | undefined {
  const { cells, rows } = witness;
  if (cells.length === 0 || !cells.every(isWellFormed)) return 'it is malformed';
  if (!rows.every((row) => hasItsColours(row, semantics.strict) && fits(row, cells))) {
    return 'a row does not fit the order';
  }
  if (!cells.every((_, cell) => isCovered(witness, cell))) return 'a point has no row';
  if (!belongsTo(witness, semantics.order)) return `its order is not ${semantics.order}`;
  return undefined;
}

function isWellFormed(cell: Cell): boolean {
  const isRun = (run: Run): boolean =>
    run === 'naturals' || run === 'integers' || (Number.isInteger(run) && run >= 1);
  return cell === 'point' || (cell.runs.length > 0 && cell.runs.every(isRun));
}

function hasItsColours({ pieces }: Row, strict: boolean): boolean {
  return pieces.every(({ span, colours }, index) =>
    span ? colours.length > 0 : colours.length === (strict && index === 0 ? 0 : 1),
  );
}

function fits({ pieces }: Row, cells: readonly Cell[]): boolean {
  const start = pieces.at(0)?.cell;
  if (start === undefined || pieces[0].span) return false;
  const isInOrder = pieces.every(
    ({ cell }, index) => cells[cell] !== undefined && cell >= (pieces[index - 1]?.cell ?? 0),
  );
  return (
    isInOrder &&
    cells.every((cell, index) => {
      const inside = pieces.filter((piece) => piece.cell === index);
      if (index < start) return true;
      if (cell === 'point') return inside.length === 1 && !inside[0].span;
      return cutsUp(inside, cell, index === start);
    })
  );
}

function cutsUp(pieces: readonly Piece[], shuffle: Shuffle, startsInside: boolean): boolean {
  if (pieces.at(-1)?.span?.last !== shuffle.last) return false;
  if (!startsInside && pieces[0].span?.first !== shuffle.first) return false;
  let before: Ends | undefined;
  let points = 0;
  for (const { span } of pieces) {
    if (!span) {
      points++;
      continue;
    }
    if (before && !isJoint(before, points, span, shuffle)) return false;
    [before, points] = [span, 0];
  }
  return true;
}

/** Two spans meet at a gap, or have between them what completes a run of the shuffle. */
function isJoint(before: Ends, points: number, after: Ends, { runs }: Shuffle): boolean {
  if (points === 0) return !before.last && !after.first;
  if (before.last) return after.first && runs.includes('integers');
  return runs.includes(after.first ? 'naturals' : points);
}

function isCovered({ cells, rows }: ShuffledWitness, index: number): boolean {
  const cell = cells[index];
  const own = rows.filter((row) => startOf(row) === index);
  if (cell === 'point') {
    const before = cells[index - 1] ?? 'point';
    if (own.length !== 1) return false;
    const { repeats } = own[0];
    if (before === 'point' || !before.last) return repeats === undefined;
    if (repeats === undefined || !Number.isInteger(repeats) || repeats < 1) return false;
    const passed = cells.slice(index, index + repeats + 1);
    return passed.length > repeats && passed.every((one) => one === 'point');
  }
  if (cell.last && cells[index + 1] !== 'point') return false;
  if (own.some((row) => row.repeats !== undefined)) return false;
  const finite = cell.runs.filter((run) => typeof run === 'number');
  const longest = Math.max(0, ...finite);
  const isEndless = finite.length < cell.runs.length;
  const counts = new Set(own.map(successorsOf));
  return (
    (isEndless || !cell.first) &&
    counts.size === longest + Number(isEndless) &&
    [...counts].every((count) => (count === Infinity ? isEndless : count < longest))
  );
}

function belongsTo({ cells, rows }: ShuffledWitness, order: Order): boolean {
  const shuffles = cells.filter((cell) => cell !== 'point');
  const hasOnly = (run: Run): boolean =>
    shuffles.every(({ runs }) => runs.every((one) => one === run));
  const joints = cells.slice(1).map((cell, index) => {
    const before = cells[index];
    return [before === 'point' || before.last, cell === 'point' || cell.first];
  });
  const dense =
    hasOnly(1) &&
    shuffles.every(({ first, last }) => !first && !last) &&
    joints.every(([before, after]) => !before || !after);
  const rationals = dense && cells[0] !== 'point' && cells.at(-1) !== 'point';
  const hasGap = rows.some(({ pieces }) =>
    pieces.some(({ span }, index) => span && pieces[index - 1].span),
  );
  const classes: [Order, boolean][] = [
    ['discrete', hasOnly('integers') && joints.every(([before, after]) => before === after)],
    ['dense', dense],
    ['rationals', rationals],
    ['reals', rationals && !hasGap && joints.every(([before, after]) => before || after)],
    ['linear', true],
  ];
  return classes.some(([name, belongs]) => belongs && isWithin(name, order));
}
