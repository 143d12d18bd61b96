// The formulas that advice asks about, and for each piece of advice the problem that was refuted.

import type { Clash, DeadRule, Reason } from '../../contract/advice.js';
import type { Parts } from '../../contract/parts.js';
import { isLinear, problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf } from '../../logic/traverse.js';

export function occurs({ formulas }: Problem, premise: Formula): Formula {
  return formulas.diamond('G', premise);
}

/** Somewhere there are intervals with one start, and each premise holds on one of them. */
export function startTogether(problem: Problem, premises: readonly Formula[]): Formula {
  const { formulas, strict, order } = problem;
  if (!strict) {
    const isPoint = (premise: Formula): boolean => conjunctsOf(premise).includes(formulas.point);
    const starts = premises.map((one) => (isPoint(one) ? one : formulas.diamond('A', one)));
    return occurs(problem, formulas.and([formulas.point, ...starts]));
  }
  // No strict interval ends at the first point, so `<A>` would miss what starts there.
  const [first, ...others] = premises;
  const alongside = (one: Formula): Formula =>
    formulas.or([one, formulas.diamond('B', one), formulas.diamond('Bi', one)]);
  const starts = others.map((one) => {
    if (isLinear(order)) return alongside(one);
    const shared = formulas.diamond('B', formulas.diamond('Bi', one));
    return formulas.or([
      alongside(one),
      shared,
      formulas.diamond('Ai', formulas.diamond('A', one)),
    ]);
  });
  return occurs(problem, formulas.and([first, ...starts]));
}

/** Its requirements are the listed parts, in that order, and then the formula. */
function withParts(problem: Problem, all: Parts, parts: readonly number[], last: Formula): Problem {
  const listed = parts.map((index) => all.parts[index].formula);
  return problemOf(problem.formulas, [...listed, last], problem);
}

export function conflictProblem(problem: Problem, all: Parts, { parts }: Reason): Problem {
  return withParts(problem, all, parts, all.given);
}

export function deadRuleProblem(problem: Problem, all: Parts, dead: DeadRule): Problem {
  const { part, premise } = all.rules[dead.rule];
  return withParts(problem, all, [part, ...dead.parts], occurs(problem, premise));
}

export function clashProblem(problem: Problem, all: Parts, clash: Clash): Problem {
  const rules = clash.rules.map((index) => all.rules[index]);
  const own = new Set(rules.map(({ part }) => part));
  const premises = rules.map(({ premise }) => premise);
  return withParts(problem, all, [...own, ...clash.parts], startTogether(problem, premises));
}
