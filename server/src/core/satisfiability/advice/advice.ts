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
import { smallest } from '../decide.js';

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
  if (task.kind !== 'satisfiability') return NO_ADVICE;
  const problem = openTask(task);
  const inquiry = new Inquiry(budget);
  if (result.verdict === 'sat') {
    const occurrences = task.premises ? restore(problem.formulas, task.premises) : [];
    return { ...NO_ADVICE, ...redundancies(problem, occurrences, inquiry) };
  }
  if (!result.conflict) return NO_ADVICE;
  const { requirements } = result.conflict;
  const satisfiableOver = otherOrders(problem, inquiry);
  const modelsWithout = requirements.flatMap((requirement) => {
    const others = requirements.filter((index) => index !== requirement);
    const witness = others.length > 0 && modelOf(subproblem(problem, others), inquiry);
    return witness ? [{ requirement, witness }] : [];
  });
  return { ...NO_ADVICE, satisfiableOver, modelsWithout };
}

export function modelOf(problem: Problem, inquiry: Inquiry): Witness | undefined {
  if (inquiry.stop()) return undefined;
  return inquiry.withPortfolio(problem, (portfolio) => {
    const decision = portfolio.decide(4 * QUESTION_WORK);
    return decision?.verdict === 'sat' ? smallest(decision, portfolio).witness : undefined;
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

function otherOrders(problem: Problem, inquiry: Inquiry): Order[] {
  const found: Order[] = [];
  const refuted = [problem.order];
  const ask = (order: Order): void => {
    if (!suits(problem, order) || inquiry.stop()) return;
    if (refuted.some((wide) => isWithin(order, wide))) return;
    if (found.some((narrow) => isWithin(narrow, order))) return;
    const decision = inquiry.decide({ ...problem, order }, QUESTION_WORK);
    if (typeof decision === 'object') (decision.verdict === 'sat' ? found : refuted).push(order);
  };
  // Most conflicts do not depend on the order, and one refutation over a wide class settles many.
  for (const wide of ['partial', 'linear'] as const) {
    if (!suits(problem, wide) || refuted.some((order) => isWithin(wide, order))) continue;
    const decision = inquiry.decide({ ...problem, order: wide }, QUESTION_WORK / 6);
    if (typeof decision === 'object' && decision.verdict === 'unsat') refuted.push(wide);
  }
  ORDERS_BY_FAMILIARITY.forEach(ask);
  return found;
}

function redundancies(
  problem: Problem,
  occurrences: readonly Formula[],
  inquiry: Inquiry,
): Pick<Advice, 'implied' | 'vacuous'> {
  const { formulas, requirements } = problem;
  const implied: Advice['implied'][number][] = [];
  const vacuous: number[] = [];
  // A requirement found to be implied implies no other, so all hints can be followed together.
  const kept = new Set(requirements.keys());
  for (const [requirement, formula] of [...requirements.entries()].reverse()) {
    if (inquiry.stop()) break;
    const occurs = occurrences.at(requirement) ?? formulas.true;
    if (
      occurs !== formulas.true &&
      refutes(problemOf(formulas, [...requirements, occurs], problem), inquiry)
    ) {
      vacuous.unshift(requirement);
      continue;
    }
    const others = [...kept].filter((index) => index !== requirement);
    const premises = others.map((index) => requirements[index]);
    const denial = problemOf(formulas, [...premises, formulas.not(formula)], problem);
    const refutation = others.length > 0 && refutes(denial, inquiry);
    if (!refutation) continue;
    const conflict = minimalConflict(denial, refutation.core, 0, inquiry, 1);
    implied.unshift({
      requirement,
      by: conflict.requirements.flatMap((index) => others[index] ?? []),
    });
    kept.delete(requirement);
  }
  return { implied, vacuous };
}

function refutes(problem: Problem, inquiry: Inquiry): { core?: readonly number[] } | undefined {
  const decision = inquiry.decide(problem, QUESTION_WORK);
  return typeof decision === 'object' && decision.verdict === 'unsat' ? decision : undefined;
}
