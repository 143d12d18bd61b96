// Which formulas the column procedure reads, and their translation to A, Ai, B, Bi and G.

import type { Formula } from '../../../logic/formula.js';
import { mirror } from '../../../logic/mirror.js';
import { operatorsOf } from '../../../logic/operators.js';
import { anchoredFormula, withNeighbors } from '../../../logic/neighbors.js';
import type { Problem } from '../../../contract/problem.js';

/** `E` if the formula has to be mirrored, and nothing if it uses both sides. */
export function sideOf({ order, valuation, formula }: Problem): 'B' | 'E' | undefined {
  if (order !== 'finite' || valuation !== 'free') return undefined;
  const operators = operatorsOf(formula);
  if (!operators.includes('E') && !operators.includes('Ei')) return 'B';
  return operators.includes('B') || operators.includes('Bi') ? undefined : 'E';
}

export function columnFormula(problem: Problem): Formula {
  const anchored = anchoredFormula(problem);
  const sided = sideOf(problem) === 'E' ? mirror(problem.formulas, anchored) : anchored;
  return withNeighbors(problem, sided);
}
