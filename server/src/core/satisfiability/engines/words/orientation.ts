// Which way a problem looks. A promise about the future prunes a word at once, and a claim about
// the past only when it is used, so a finite problem that mostly looks back is solved in reverse.

import type { Formula } from '../../../logic/formula.js';
import { mirror } from '../../../logic/mirror.js';
import { RELATIONS } from '../../../logic/relations.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Endpoint } from './spans.js';

const RELATIONS_BEYOND = {
  start: new Set(['Ai', 'Li', 'Ei', 'Di', 'Oi']),
  end: new Set(['A', 'L', 'Bi', 'Di', 'O']),
};

const ONE_WAY = ['inevitable', 'signal', 'amount', 'projection', 'exists'];

const known = new WeakMap<Problem, Problem>();

/** Whether a target of this operator, which is not G, may lie beyond that endpoint. */
export function reachesBeyond(side: Endpoint, formula: Formula): boolean {
  if (formula.kind === 'inevitable') return side === 'end';
  if (formula.kind === 'chop') return formula.operator === (side === 'start' ? 'D' : 'T');
  if (formula.kind !== 'diamond' || formula.relation === 'G') return false;
  return RELATIONS[formula.relation].parts.some((part) => RELATIONS_BEYOND[side].has(part));
}

/** The problem itself, or its mirror image; the same object every time. */
export function facingForwards(problem: Problem): Problem {
  let facing = known.get(problem);
  if (facing) return facing;
  const { formulas, formula } = problem;
  facing = isBetterMirrored(problem)
    ? problemOf(formulas, [mirror(formulas, formula)], problem)
    : problem;
  known.set(problem, facing);
  return facing;
}

function isBetterMirrored({ order, initially, valuation, formula }: Problem): boolean {
  if (order !== 'finite' || initially || valuation === 'local') return false;
  const parts = subformulasOf(formula);
  if (parts.some((part) => ONE_WAY.includes(part.kind))) return false;
  const count = (side: Endpoint): number =>
    parts.filter((part) => reachesBeyond(side, part)).length;
  return count('start') > count('end');
}
