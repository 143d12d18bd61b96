// The part of an encoding that is the same on every frame.

import { basicDiamond } from '../../../../logic/basic-relations.js';
import type { Formula, Shape } from '../../../../logic/formula.js';
import type { Formulas } from '../../../../logic/formulas.js';
import type { Relation } from '../../../../logic/relations.js';
import { conjunctsOf, subformulasOf, transform } from '../../../../logic/traverse.js';
import type { Problem } from '../../../../contract/problem.js';

export interface Goal {
  readonly problem: Problem;
  /** The conjuncts that are the same on every interval, such as `[G]` rules. */
  readonly rules: readonly Formula[];
  /** The conjunction of the others. */
  readonly local: Formula;
  readonly subformulas: readonly Formula[];
  /** The Boolean formulas that the length of an interval may settle. */
  readonly measured: ReadonlySet<Formula>;
  /** For each star: a point, or one piece, or a piece and then the star again. */
  readonly unfoldings: ReadonlyMap<Formula, Formula>;
}

/** `<relation> body` in terms of A, B, E, their inverses and G. */
export function stepwiseDiamond(formulas: Formulas, relation: Relation, body: Formula): Formula {
  if (relation !== 'L' && relation !== 'Li') return basicDiamond(formulas, relation, body);
  const neighbor = relation === 'L' ? 'A' : 'Ai';
  const gap = formulas.and([formulas.not(formulas.point), formulas.diamond(neighbor, body)]);
  return formulas.diamond(neighbor, gap);
}

export function linearGoal(problem: Problem): Goal {
  const { formulas } = problem;
  return goalOf(problem, (shape) => {
    if (shape.kind === 'inevitable') return formulas.diamond('A', shape.body);
    if (shape.kind !== 'diamond') return undefined;
    return stepwiseDiamond(formulas, shape.relation, shape.body);
  });
}

/** `simplify` replaces the operators that the frame does not define. */
export function goalOf(
  problem: Problem,
  simplify: (shape: Shape<Formula>) => Formula | undefined,
): Goal {
  const { formulas } = problem;
  const conjuncts = conjunctsOf(transform(formulas, problem.formula, simplify));
  const local = formulas.and(conjuncts.filter((conjunct) => !isGlobal(conjunct)));
  const rules = conjuncts.filter(isGlobal);
  if (subformulasOf(problem.formula).includes(formulas.same)) rules.push(transitivity(formulas));
  const unfoldings = new Map<Formula, Formula>();
  for (const star of subformulasOf(local, rules)) {
    if (star.kind !== 'star') continue;
    const proper = (piece: Formula): Formula => formulas.and([formulas.not(formulas.point), piece]);
    const several = formulas.chop('C', proper(star.body), proper(star));
    unfoldings.set(star, formulas.or([formulas.point, star.body, several]));
  }
  const subformulas = subformulasOf(local, rules, [...unfoldings.values()]);
  return { problem, rules, local, subformulas, measured: measuredAmong(subformulas), unfoldings };
}

function isGlobal(conjunct: Formula): boolean {
  const formula = conjunct.kind === 'not' ? conjunct.body : conjunct;
  return formula.kind === 'diamond' && formula.relation === 'G';
}

/** With this rule, `same` is a letter like any other. */
function transitivity(formulas: Formulas): Formula {
  const [same, other] = [formulas.same, formulas.not(formulas.same)];
  const mixed = formulas.or([formulas.chop('C', same, other), formulas.chop('C', other, same)]);
  const breaches = [
    formulas.and([same, mixed]),
    formulas.and([other, formulas.chop('C', same, same)]),
  ];
  return formulas.not(formulas.diamond('G', formulas.or(breaches)));
}

function measuredAmong(subformulas: readonly Formula[]): Set<Formula> {
  const measured = new Set<Formula>();
  for (const formula of subformulas) {
    const isMeasured =
      formula.kind === 'point' ||
      formula.kind === 'length' ||
      (formula.kind === 'not' && measured.has(formula.body)) ||
      (formula.kind === 'and' && formula.operands.some((operand) => measured.has(operand)));
    if (isMeasured) measured.add(formula);
  }
  return measured;
}
