// Confirms a sparse witness: its shape fits the problem, and the formula holds where it says.

import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { TooLarge } from '../../../kit/too-large.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation, Interval } from '../confirmation.js';
import { Effort, Interrupted } from './effort.js';
import { SparseEvaluator } from './evaluate.js';
import { factsOf } from './facts.js';
import type { SparseWitness } from './witness.js';

/** A few seconds. A witness that needs more stays unconfirmed. */
const MOST_WORK = 30_000_000;

export function checkSparseWitness(witness: SparseWitness, problem: Problem): Confirmation {
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  try {
    const effort = new Effort((spent) => spent > MOST_WORK);
    return new SparseEvaluator(factsOf(witness), problem, effort).holds(problem.formula, witness.at)
      ? CONFIRMED
      : rejected(`the formula is false on [${witness.at.join(',')}]`);
  } catch (error) {
    if (error instanceof Interrupted || error instanceof TooLarge) return UNREADABLE;
    throw error;
  }
}

function shapeFault(witness: SparseWitness, problem: Problem): string | undefined {
  const { points, at } = witness;
  const shortest = problem.strict ? 1 : 0;
  const isPair = ([x, y]: Interval, least: number, last: number): boolean =>
    Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y - x >= least && y <= last;
  const isInterval = (interval: Interval): boolean => isPair(interval, shortest, points - 1);
  if (!Number.isSafeInteger(points)) return 'its number of points is no integer';
  if (!isWithin('finite', problem.order)) return `its order is not ${problem.order}`;
  if (!isInterval(at)) return 'it is read on something that is no interval';
  if (problem.initially && (at[0] !== 0 || at[1] !== shortest)) {
    return 'it is not read on the first interval';
  }
  const occurrences = Object.values(witness.letters).flat();
  const regions = Object.values(witness.regions ?? {}).flat();
  if (!occurrences.every(isInterval)) return 'a letter holds on something that is no interval';
  const bounds = regions.flatMap(({ start, end, length }) => [...start, ...end, ...length]);
  if (!bounds.every(Number.isSafeInteger)) return 'a bound of a region is no integer';
  const runs = Object.values(witness.signals ?? {}).flat();
  if (!runs.every((run) => isPair(run, 0, points))) return 'a signal runs outside its points';
  const isPoint = (point: number): boolean => isPair([point, point], 0, points - 1);
  if (!(witness.same ?? []).flat().every(isPoint)) return 'a class has something that is no point';
  if (problem.valuation !== 'free' && occurrences.length + regions.length > 0) {
    return `it is not ${problem.valuation}`;
  }
  return undefined;
}
