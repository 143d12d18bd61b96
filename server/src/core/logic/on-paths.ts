// Endpoint conditions on the paths of a system. A trace is a line, so they mean there what they mean
// in any model. Where time branches, they have a meaning only for targets inside the interval.

import { problemOf } from '../contract/problem.js';
import type { SystemProblem } from '../contract/problem.js';
import type { Formula } from './formula.js';
import { looksOnlyInside } from './inward.js';
import { plainFormulas } from './plain-endpoints.js';
import { subformulasOf } from './traverse.js';

/** The formula in plain HS with `len`. It is left as it is if some condition has no such form. */
export function plainOnPaths(problem: SystemProblem, formula: Formula): Formula {
  const { formulas, strict, paths } = problem;
  const placed = subformulasOf(formula).filter((part) => part.kind === 'placed');
  if (placed.length === 0) return formula;
  const semantics = { order: 'naturals', strict, initially: false, valuation: 'free' } as const;
  const plain = (root: Formula): Formula =>
    plainFormulas(problemOf(formulas, [root], semantics), [root])(root);
  const staysInside = placed.every(({ relation, conditions }) =>
    looksOnlyInside(plain(formulas.placed(relation, conditions, formulas.letter('#target')))),
  );
  return paths === 'traces' || staysInside ? plain(formula) : formula;
}
