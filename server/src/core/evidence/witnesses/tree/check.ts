// Confirms a tree witness: its kinds fit together and all occur in the tree, and the formula holds
// where it says.

import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation } from '../confirmation.js';
import { TreeEvaluator } from './evaluate.js';
import type { TreeModel, TreeWitness } from './witness.js';

export function checkTreeWitness(witness: TreeWitness, problem: Problem): Confirmation {
  if (problem.valuation !== 'free') return UNREADABLE;
  if (!isWithin('trees', problem.order)) return rejected(`its order is not ${problem.order}`);
  const fault = shapeFault(witness, problem.strict) ?? placeFault(witness, problem);
  if (fault) return rejected(fault);
  return new TreeEvaluator(witness, problem.strict).holds(problem.formula, witness.at)
    ? CONFIRMED
    : rejected('the formula is false where it is read');
}

function isIndex(index: number, list: readonly unknown[]): boolean {
  return Number.isInteger(index) && index >= 0 && index < list.length;
}

function shapeFault(model: TreeModel, strict: boolean): string | undefined {
  const { points, intervals } = model;
  const areIntervals = (kinds: readonly number[]): boolean =>
    kinds.every((kind) => isIndex(kind, intervals));
  const isWellFormed =
    points.length > 0 &&
    points.every(({ steps }) => areIntervals(steps)) &&
    intervals.every(({ end, longer }) => isIndex(end, points) && areIntervals(longer));
  if (!isWellFormed) return 'it is malformed';
  const followsChildren = intervals.every(({ end, longer }) => {
    const { steps } = points[end];
    return (
      longer.length === steps.length &&
      longer.every((next, child) => intervals[next].end === intervals[steps[child]].end)
    );
  });
  if (!followsChildren) return 'an interval does not go on to the children of its last point';
  if (strict && points.some(({ letters = [] }) => letters.length > 0)) {
    return 'a letter holds on something that is no interval';
  }
  const occurring = new Set([0]);
  for (const point of occurring) {
    for (const step of points[point].steps) occurring.add(intervals[step].end);
  }
  const allOccur =
    occurring.size === points.length &&
    intervalsFrom(model, [...occurring]).size === intervals.length;
  return allOccur ? undefined : 'a kind of point or interval does not occur in the tree';
}

function placeFault(witness: TreeWitness, { strict, initially }: Problem): string | undefined {
  const { from, interval } = witness.at;
  const exists =
    isIndex(from, witness.points) &&
    (interval === undefined ? !strict : intervalsFrom(witness, [from]).has(interval));
  if (!exists) return 'it is read on something that is no interval';
  const isShortest =
    interval === undefined || (strict && witness.points[from].steps.includes(interval));
  if (initially && !(from === 0 && isShortest)) return 'it is not read on the first interval';
  return undefined;
}

function intervalsFrom({ points, intervals }: TreeModel, starts: readonly number[]): Set<number> {
  const kinds = new Set(starts.flatMap((point) => points[point].steps));
  for (const kind of kinds) for (const next of intervals[kind].longer) kinds.add(next);
  return kinds;
}
