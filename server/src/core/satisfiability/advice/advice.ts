// What helps a user to mend or trim a spec, worked out after its verdict. Every piece of advice is
// itself a verdict of the portfolio; what is not decided on a small budget is left unsaid.

import type { Budget } from '../../contract/budget.js';
import type { Formula } from '../../logic/formula.js';
import { operatorsOf } from '../../logic/operators.js';
import { restore } from '../../logic/table.js';
import type { Witness } from '../../evidence/witnesses/witness.js';
import { openTask } from '../../contract/open-task.js';
import { isLinear, isWithin, problemOf } from '../../contract/problem.js';
import type { Order, Problem } from '../../contract/problem.js';
import type { Advice, Result } from '../../contract/result.js';
import type { Task } from '../../contract/task.js';
import { minimalConflict, subproblem } from './conflict.js';
import { Inquiry } from '../portfolio/inquiry.js';
import { smallest } from '../portfolio/smallest.js';
import { finish } from '../../contract/work.js';
import type { Search } from '../../contract/work.js';

const NO_ADVICE: Advice = { satisfiableOver: [], modelsWithout: [], implied: [], vacuous: [] };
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

export function advise(task: Task, result: Result, budget: Budget): Advice {
  return finish(advising(task, result, budget));
}

/** As `advise`, pausing as `deciding` does. */
export function* advising(task: Task, result: Result, budget: Budget): Search<Advice> {
  if (task.kind !== 'satisfiability') return NO_ADVICE;
  const problem = openTask(task);
  const inquiry = new Inquiry(budget);
  if (result.verdict === 'sat') {
    const occurrences = task.premises ? restore(problem.formulas, task.premises) : [];
    return { ...NO_ADVICE, ...(yield* redundancies(problem, occurrences, inquiry)) };
  }
  if (!result.conflict) return NO_ADVICE;
  const { requirements } = result.conflict;
  const satisfiableOver = yield* otherOrders(problem, inquiry);
  const modelsWithout = [];
  for (const requirement of requirements) {
    const others = requirements.filter((index) => index !== requirement);
    const witness = others.length > 0 && (yield* modelOf(subproblem(problem, others), inquiry));
    if (witness) modelsWithout.push({ requirement, witness });
  }
  return { ...NO_ADVICE, satisfiableOver, modelsWithout };
}

export function* modelOf(problem: Problem, inquiry: Inquiry): Search<Witness | undefined> {
  if (inquiry.stop()) return undefined;
  return yield* inquiry.withPortfolio(problem, function* (portfolio) {
    const decision = yield* portfolio.decide(4 * QUESTION_WORK);
    return decision.verdict === 'sat' ? (yield* smallest(decision, portfolio)).witness : undefined;
  });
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

function* redundancies(
  problem: Problem,
  occurrences: readonly Formula[],
  inquiry: Inquiry,
): Search<Pick<Advice, 'implied' | 'vacuous'>> {
  const { formulas, requirements } = problem;
  const implied: Advice['implied'][number][] = [];
  const vacuous: number[] = [];
  // A requirement found to be implied implies no other, so all hints can be followed together.
  const kept = new Set(requirements.keys());
  for (const [requirement, formula] of [...requirements.entries()].reverse()) {
    if (inquiry.stop()) break;
    const occurs = occurrences.at(requirement) ?? formulas.true;
    const triggered =
      occurs !== formulas.true && problemOf(formulas, [...requirements, occurs], problem);
    if (triggered && (yield* inquiry.decide(triggered, QUESTION_WORK)).verdict === 'unsat') {
      vacuous.unshift(requirement);
      continue;
    }
    const others = [...kept].filter((index) => index !== requirement);
    const premises = others.map((index) => requirements[index]);
    const denial = problemOf(formulas, [...premises, formulas.not(formula)], problem);
    const ruling = others.length > 0 ? yield* inquiry.decide(denial, QUESTION_WORK) : undefined;
    if (ruling?.verdict !== 'unsat') continue;
    const conflict = yield* minimalConflict(denial, ruling.core, 0, inquiry, 1);
    implied.unshift({
      requirement,
      by: conflict.requirements.flatMap((index) => others[index] ?? []),
    });
    kept.delete(requirement);
  }
  return { implied, vacuous };
}
