// Says with the neighbourhood modalities what a problem says with flags and with coarser relations.

import type { Problem } from '../contract/problem.js';
import type { Formula } from './formula.js';
import { transform } from './traverse.js';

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
