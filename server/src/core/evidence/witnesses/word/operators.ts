// Modalities, chops and star on repeating sets of intervals. Each is the finite operation on enough
// points. Both bounds come from pumping: a stretch longer than threshold + period can lose or gain
// a period unnoticed, so the result repeats soon, and a target that exists exists nearby.

import type { ChopOperator, Delta } from '../../../logic/formula.js';
import type { Relation } from '../../../logic/relations.js';
import {
  chopRows,
  closureRows,
  constrainedDiamondRows,
  diamondRows,
} from '../finite/modalities.js';
import { rowWhere } from '../finite/rows.js';
import {
  atLeast,
  both,
  combine,
  commonShape,
  complement,
  either,
  fold,
  isEmpty,
  sizeOf,
  tableOf,
  unfold,
} from './table.js';
import type { IntervalSet } from './table.js';

export const EVERYTHING = atLeast(0);
export const NOTHING = complement(EVERYTHING);
export const POINTS = complement(atLeast(1));

/** How many stretches of the body's size can add up to a start or a length of the result. */
const STRETCHES: Partial<Record<Relation, number>> = { L: 1, Bi: 1, B: 1 };

export function diamond(relation: Relation, body: IntervalSet): IntervalSet {
  if (relation === 'G') return isEmpty(body) ? NOTHING : EVERYTHING;
  if (relation === 'A') return meeting(body);
  const size = sizeOf(body);
  const threshold = (STRETCHES[relation] ?? 2) * size + 2;
  const points = 2 * (threshold + body.period) + 2 * size + 2;
  return fold(diamondRows(relation, unfold(body, points)), threshold, body.period);
}

/** The intervals that end where one of the body starts. This needs no points beyond the table's. */
function meeting({ threshold, period, rows }: IntervalSet): IntervalSet {
  const isStart = (point: number): boolean =>
    rows[point < threshold ? point : threshold + ((point - threshold) % period)] !== 0n;
  const starts = rowWhere(2 * rows.length, isStart);
  return tableOf(
    rows.map((_, start) => starts >> BigInt(start)),
    threshold,
    period,
  );
}

/**
 * Unless the relation nests the two intervals, the result repeats only if one of their lengths is
 * at most `longest`, and is right only there.
 */
export function constrainedDiamond(
  relation: Relation,
  delta: Delta,
  body: IntervalSet,
  longest: number,
): IntervalSet {
  const offset = Math.max(Math.abs(delta.min ?? 0), Math.abs(delta.max ?? 0));
  const stretch = sizeOf(body) + offset + longest + 1;
  const threshold = 2 * stretch;
  const points = 2 * (threshold + body.period) + 2 * stretch;
  return fold(
    constrainedDiamondRows(relation, delta, unfold(body, points)),
    threshold,
    body.period,
  );
}

export function chop(operator: ChopOperator, left: IntervalSet, right: IntervalSet): IntervalSet {
  const { threshold: own, period } = commonShape(left, right);
  const threshold = 2 * own + period;
  const points = 2 * (threshold + period) + (operator === 'T' ? own + period : 0);
  return fold(chopRows(operator, unfold(left, points), unfold(right, points)), threshold, period);
}

/**
 * Star may have a longer period than its pieces. It is the only set that consists of the points and
 * of a piece before one of its members, so a table guessed from a finite model can be proved right.
 */
export function star(body: IntervalSet): IntervalSet {
  const piece = both(body, atLeast(1));
  for (let threshold = sizeOf(piece) + 1; ; threshold *= 2) {
    const rows = closureRows(unfold(piece, 6 * threshold));
    for (let period = piece.period; period <= threshold; period += piece.period) {
      if (!seemsToRepeat(rows, threshold, period)) continue;
      const guess = fold(rows, threshold, period);
      const unfolded = either(POINTS, chop('C', piece, guess));
      if (isEmpty(combine(guess, unfolded, (one, other) => one ^ other))) return guess;
    }
  }
}

function seemsToRepeat(rows: readonly bigint[], threshold: number, period: number): boolean {
  const stretch = (start: number, from: number, count: number): bigint =>
    BigInt.asUintN(count, rows[start] >> BigInt(start + from));
  return rows.slice(0, 2 * threshold).every((_, start) => {
    if (stretch(start, threshold, threshold) !== stretch(start, threshold + period, threshold))
      return false;
    return (
      start < threshold ||
      stretch(start, 0, 3 * threshold) === stretch(start + period, 0, 3 * threshold)
    );
  });
}
