// The orders over which a spec that was refuted has a model after all.

import { isLinear, isWithin } from '../../contract/problem.js';
import type { Order, Problem } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import { operatorsOf } from '../../logic/operators.js';
import type { Inquiry } from '../portfolio/inquiry.js';
import { subproblem } from './conflict.js';

const QUESTION_WORK = 60_000;
const ORDERS_BY_FAMILIARITY: readonly Order[] = [
  'finite',
  'naturals',
  'integers',
  'reals',
  'rationals',
  'dense',
  'discrete',
  'linear',
  'trees',
  'partial',
];

/** The nearest first. `conflict` lists requirements that cannot hold together. */
export function* otherOrdersFor(
  problem: Problem,
  conflict: readonly number[],
  inquiry: Inquiry,
): Search<Order[]> {
  // Most conflicts are there on every order, which the conflict alone shows much sooner.
  const orders = yield* otherOrders(subproblem(problem, conflict), inquiry);
  const isWhole = conflict.length === problem.requirements.length;
  return orders.length === 0 || isWhole ? orders : yield* otherOrders(problem, inquiry);
}

/** Whether the problem's flags and operators mean anything over the order. */
function suits(problem: Problem, order: Order): boolean {
  const operators = operatorsOf(problem.formula);
  const isWord = order === 'finite' || order === 'naturals';
  if (operators.includes('A<A>')) return false;
  if (problem.valuation !== 'free' || operators.includes('star')) return isWord;
  if (operators.includes('delta')) return isWord;
  if (operators.includes('same') && !isLinear(order)) return false;
  return !problem.initially || isWord || order === 'trees';
}

function* otherOrders(problem: Problem, inquiry: Inquiry): Search<Order[]> {
  const found: Order[] = [];
  const refuted = [problem.order];
  // Most conflicts do not depend on the order, and one refutation over a wide class settles many.
  for (const wide of ['partial', 'linear'] as const) {
    if (!suits(problem, wide) || refuted.some((order) => isWithin(wide, order))) continue;
    const { verdict } = yield* inquiry.decide({ ...problem, order: wide }, QUESTION_WORK / 6);
    if (verdict === 'unsat') refuted.push(wide);
  }
  for (const order of ORDERS_BY_FAMILIARITY) {
    if (!suits(problem, order) || inquiry.stop()) continue;
    if (refuted.some((wide) => isWithin(order, wide))) continue;
    if (found.some((narrow) => isWithin(narrow, order))) continue;
    const { verdict } = yield* inquiry.decide({ ...problem, order }, QUESTION_WORK);
    if (verdict === 'sat') found.push(order);
    if (verdict === 'unsat') refuted.push(order);
  }
  return found;
}
