// Confirms a folded witness: its blocks make an order of the class, and the formula holds on all
// the intervals that it names.

import { isWithin } from '../../../contract/problem.js';
import type { Order, Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation } from '../confirmation.js';
import { FoldedEvaluator, isFoldedReadable } from './evaluate.js';
import { hasFirstPoint, hasLastPoint } from './witness.js';
import type { FoldedBlock, FoldedWitness } from './witness.js';

const CLUSTER_KINDS = ['repeats-right', 'repeats-left', 'repeats-both', 'dense'];

export function checkFoldedWitness(witness: FoldedWitness, problem: Problem): Confirmation {
  const { blocks, at, letters, pointLetters = {} } = witness;
  if (problem.valuation !== 'free' || !isFoldedReadable(problem.formula)) return UNREADABLE;
  if (blocks.length === 0 || !blocks.every(isBlock)) return rejected('a block is malformed');
  if (!ordersOf(blocks).some((order) => isWithin(order, problem.order))) {
    return rejected(`its order is not ${problem.order}`);
  }
  const evaluator = new FoldedEvaluator(witness, problem.strict);
  if (!evaluator.has(at)) return rejected('it is read on something that is no interval');
  if (problem.initially && !isFirstInterval(witness, problem.strict)) {
    return rejected('it is not read on the first interval');
  }
  const pairs = Object.values(letters).flat();
  const points = Object.values(pointLetters).flat();
  if (!pairs.every((pair) => evaluator.has(pair)) || !points.every((s) => evaluator.has([s]))) {
    return rejected('a letter holds on something that is no interval');
  }
  return evaluator.truth(problem.formula, at)
    ? CONFIRMED
    : rejected(`the formula does not hold throughout slots ${at.join(' and ')}`);
}

function isBlock({ kind, slots }: FoldedBlock): boolean {
  if (kind === 'point') return slots === 1;
  return CLUSTER_KINDS.includes(kind) && Number.isInteger(slots) && slots >= 1;
}

/** Classes that contain the order that the blocks describe. */
function ordersOf(blocks: readonly FoldedBlock[]): Order[] {
  const seams = blocks.slice(1).map((block, index) => ({
    last: hasLastPoint(blocks[index]),
    first: hasFirstPoint(block),
  }));
  const hasFirst = hasFirstPoint(blocks[0]);
  const hasLast = hasLastPoint(blocks[blocks.length - 1]);
  const orders: Order[] = ['linear'];
  if (blocks.every(({ kind }) => kind !== 'dense')) {
    if (seams.every(({ last, first }) => last === first)) orders.push('discrete');
    if (seams.every(({ last, first }) => last && first)) {
      if (hasFirst) orders.push(hasLast ? 'finite' : 'naturals');
      else if (!hasLast) orders.push('integers');
    }
  }
  const isDense = blocks.every(({ kind }) => kind === 'dense' || kind === 'point');
  if (isDense && seams.every(({ last, first }) => !last || !first)) {
    orders.push(hasFirst || hasLast ? 'dense' : 'rationals');
    // Two open stretches side by side would leave a gap.
    if (!hasFirst && !hasLast && seams.every(({ last, first }) => last || first)) {
      orders.push('reals');
    }
  }
  return orders;
}

function isFirstInterval({ blocks, at }: FoldedWitness, strict: boolean): boolean {
  const [first, second] = blocks;
  if (at[0] !== 0 || !hasFirstPoint(first)) return false;
  if (!strict) return at.length === 1;
  if (first.kind === 'point') return at[1] === 1 && hasFirstPoint(second);
  return at[1] === 1 % first.slots;
}
