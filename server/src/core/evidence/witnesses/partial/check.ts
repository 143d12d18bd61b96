// Confirms a finite partial order: every interval is a chain, it is a rooted tree if the class asks
// for one, and the formula holds where the witness says.

import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation, Interval } from '../confirmation.js';
import { PartialEvaluator } from './evaluate.js';
import { isRootedTree, pathsOf } from './order.js';
import type { Paths } from './order.js';
import type { PartialWitness } from './witness.js';

export function checkPartialWitness(witness: PartialWitness, problem: Problem): Confirmation {
  if (problem.valuation !== 'free') return UNREADABLE;
  const { points, steps, at } = witness;
  const isStep = ([x, y]: Interval): boolean =>
    Number.isInteger(x) && Number.isInteger(y) && x >= 0 && x < y && y < points;
  if (!Number.isInteger(points) || points < 1 || !steps.every(isStep)) {
    return rejected('it is malformed');
  }
  const paths = pathsOf(witness);
  if (!paths) return rejected('two of its paths part and rejoin');
  const fault = shapeFault(witness, paths, problem);
  if (fault) return rejected(fault);
  return new PartialEvaluator(witness, paths, problem.strict).holds(problem.formula, at)
    ? CONFIRMED
    : rejected(`the formula is false on [${at.join(',')}]`);
}

function shapeFault(witness: PartialWitness, paths: Paths, problem: Problem): string | undefined {
  const { points, at, letters } = witness;
  const isChain = paths[0][points - 1]?.length === points;
  const narrowest = isChain ? 'finite' : isRootedTree(paths) ? 'trees' : 'partial';
  if (!isWithin(narrowest, problem.order)) return `its order is not ${problem.order}`;
  const isInterval = ([x, y]: Interval): boolean =>
    paths[x]?.[y] !== undefined && (x < y || !problem.strict);
  if (!isInterval(at)) return 'it is read on something that is no interval';
  if (!Object.values(letters).every((intervals) => intervals.every(isInterval))) {
    return 'a letter holds on something that is no interval';
  }
  const isFirst = at[0] === 0 && paths[0][at[1]]?.length === (problem.strict ? 2 : 1);
  if (problem.initially && !(isFirst && isRootedTree(paths))) {
    return 'it is not read on the first interval';
  }
  return undefined;
}
