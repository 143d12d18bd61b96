// A problem on the integers that never looks back. Cut a model off to the left of one target of
// each true `<G>`: what is left is a model on the naturals. So a refutation there carries over.

import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { reachesBeyond } from './orientation.js';

const known = new WeakMap<Problem, Problem | undefined>();

function looksBack(formula: Formula): boolean {
  const isMeasuredAnywhere =
    formula.kind === 'diamond' && formula.relation === 'G' && !!formula.delta;
  return isMeasuredAnywhere || reachesBeyond('start', formula);
}

/** The same problem on the naturals, and the same object every time; nothing if it looks back. */
export function withoutPast(problem: Problem): Problem | undefined {
  if (!known.has(problem)) {
    const { formulas, formula, requirements } = problem;
    const cut = problemOf(formulas, requirements, { ...problem, order: 'naturals' });
    known.set(problem, subformulasOf(formula).some(looksBack) ? undefined : cut);
  }
  return known.get(problem);
}
