// Confirms a `rows` witness: its window folds to the naturals or the integers, and the formula holds.

import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation, Interval } from '../confirmation.js';
import { truthOf } from './evaluate.js';
import type { Repetition, RowsWitness } from './witness.js';

export function checkRowsWitness(witness: RowsWitness, problem: Problem): Confirmation {
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  const holds = truthOf(witness, problem.strict, problem.formula);
  if (!holds) return UNREADABLE;
  return holds(problem.formula, witness.at)
    ? CONFIRMED
    : rejected(`the formula is false on [${witness.at.join(',')}]`);
}

function shapeFault(witness: RowsWitness, problem: Problem): string | undefined {
  const { points, left, right, at } = witness;
  const shortest = problem.strict ? 1 : 0;
  const isInterval = ([x, y]: Interval): boolean =>
    Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y - x >= shortest && y < points;
  const fits = ({ period, band }: Repetition): boolean =>
    [points, period, band].every(Number.isInteger) &&
    period >= 1 &&
    band >= period &&
    band + period <= points;
  if (!isWithin(left ? 'integers' : 'naturals', problem.order)) {
    return `its order is not ${problem.order}`;
  }
  if (problem.valuation !== 'free') return `it is not ${problem.valuation}`;
  if (!fits(right) || (left && (!fits(left) || left.band + right.band > points))) {
    return 'its repetitions do not fit its window';
  }
  if (!isInterval(at)) return 'it is read on something that is no interval';
  if (problem.initially && (left || at[0] !== 0 || at[1] !== shortest)) {
    return 'it is not read on the first interval';
  }
  const areIntervals = Object.values(witness.letters).every((all) => all.every(isInterval));
  return areIntervals ? undefined : 'a letter holds on something that is no interval';
}
