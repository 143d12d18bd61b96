// Which formulas the column procedure reads, and their translation to A, Ai, B, Bi and G.

import type { Formula } from '../../../logic/formula.js';
import { mirror } from '../../../logic/mirror.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Operator } from '../../../logic/operators.js';
import { transform } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';

const EITHER_SIDE: readonly Operator[] = ['A', 'Ai', 'L', 'Li', 'I', 'G', 'len', 'same'];

/** `E` if the formula has to be mirrored, and nothing if it is outside the fragment. */
export function sideOf({ order, valuation, formula }: Problem): 'B' | 'E' | undefined {
  if (order !== 'finite' || valuation !== 'free') return undefined;
  const sided = operatorsOf(formula).filter((operator) => !EITHER_SIDE.includes(operator));
  if (sided.every((operator) => operator === 'B' || operator === 'Bi')) return 'B';
  return sided.every((operator) => operator === 'E' || operator === 'Ei') ? 'E' : undefined;
}

/** The problem's formula, with `initially` spelt out in it. */
export function anchoredFormula({ formulas, formula, strict, initially }: Problem): Formula {
  if (!initially) return formula;
  const startsFirst = formulas.box('Ai', strict ? formulas.false : formulas.point);
  return formulas.and([formula, startsFirst, formulas.length('<=', strict ? 1 : 0)]);
}

/** A formula without L, Li and I that holds on the same intervals of every linear order. */
export function withNeighbors({ formulas, strict }: Problem, formula: Formula): Formula {
  const proper = (body: Formula): Formula =>
    strict ? body : formulas.and([formulas.not(formulas.point), body]);
  return transform(formulas, formula, (shape) => {
    if (shape.kind !== 'diamond') return undefined;
    const { relation, body } = shape;
    if (relation === 'L' || relation === 'Li') {
      const step = relation === 'L' ? 'A' : 'Ai';
      return formulas.diamond(step, proper(formulas.diamond(step, body)));
    }
    if (relation !== 'I') return undefined;
    const startsAtEnd = proper(formulas.diamond('A', body));
    const longer = formulas.diamond('Bi', body);
    return formulas.or([
      startsAtEnd,
      longer,
      formulas.diamond('B', formulas.or([body, startsAtEnd])),
      formulas.diamond('Ai', proper(formulas.or([body, longer]))),
    ]);
  });
}

export function columnFormula(problem: Problem): Formula {
  const anchored = anchoredFormula(problem);
  const sided = sideOf(problem) === 'E' ? mirror(problem.formulas, anchored) : anchored;
  return withNeighbors(problem, sided);
}
