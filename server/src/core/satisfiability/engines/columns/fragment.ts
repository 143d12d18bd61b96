// Which formulas the column procedure reads, and their translation to A, Ai, B, Bi and G.

import type { Formula } from '../../../logic/formula.js';
import { mirror } from '../../../logic/mirror.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Operator } from '../../../logic/operators.js';
import { anchoredFormula, withNeighbors } from '../../../logic/neighbors.js';
import type { Problem } from '../../../contract/problem.js';

const EITHER_SIDE: readonly Operator[] = ['A', 'Ai', 'L', 'Li', 'I', 'G', 'len', 'same'];

/** `E` if the formula has to be mirrored, and nothing if it is outside the fragment. */
export function sideOf({ order, valuation, formula }: Problem): 'B' | 'E' | undefined {
  if (order !== 'finite' || valuation !== 'free') return undefined;
  const sided = operatorsOf(formula).filter((operator) => !EITHER_SIDE.includes(operator));
  if (sided.every((operator) => operator === 'B' || operator === 'Bi')) return 'B';
  return sided.every((operator) => operator === 'E' || operator === 'Ei') ? 'E' : undefined;
}

export function columnFormula(problem: Problem): Formula {
  const anchored = anchoredFormula(problem);
  const sided = sideOf(problem) === 'E' ? mirror(problem.formulas, anchored) : anchored;
  return withNeighbors(problem, sided);
}
