// Endpoint conditions on the paths of a system. A trace is a line, so they mean there what they mean
// in any model. Where time branches, they have a meaning only for targets inside the interval.

import { problemOf } from '../contract/problem.js';
import type { SystemProblem } from '../contract/problem.js';
import type { Formula } from './formula.js';
import { withMargins } from './margins.js';
import { operatorsOf } from './operators.js';
import { plainFormulas } from './plain-endpoints.js';

/** The formula with the relations, chop and `len`. A condition that has no such form is left. */
export function plainOnPaths(
  { formulas, strict, paths }: SystemProblem,
  formula: Formula,
): Formula {
  const inside = withMargins(formulas, formula);
  if (paths !== 'traces' || !operatorsOf(inside).includes('endpoints')) return inside;
  const semantics = { order: 'naturals', strict, initially: false, valuation: 'free' } as const;
  return plainFormulas(problemOf(formulas, [inside], semantics), [inside])(inside);
}
