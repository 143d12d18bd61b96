// Sums that only say "somewhere" or "throughout" need no counting: they are endpoint conditions.

import type { Formula, FormulaOf } from './formula.js';
import type { Formulas } from './formulas.js';
import { hasOwnWord } from './inward.js';
import type { Endpoint } from './relations.js';
import type { EndpointCondition, Measure } from './terms.js';
import { fold } from './traverse.js';

export function atMost(left: Endpoint, right: Endpoint, offset = 0): EndpointCondition {
  return { left, operator: '<=', right, offset };
}

/** Where the intervals lie that each measure counts. */
export const COUNTED: Readonly<Record<Measure, readonly EndpointCondition[]>> = {
  dur: [atMost('x', 'u'), atMost('v', 'y')],
  count: [atMost('x', 'u'), atMost('v', 'y')],
  cover: [atMost('u', 'x'), atMost('y', 'v')],
};

/** The measure of the formula is at least 1. */
export function someCounted(formulas: Formulas, measure: Measure, of: Formula): Formula {
  const body = measure === 'dur' ? formulas.and([formulas.length('=', 1), of]) : of;
  return formulas.placed('G', COUNTED[measure], body);
}

/** An equivalent of each of the roots. */
export function withoutTrivialSums(
  formulas: Formulas,
  roots: readonly Formula[],
): (root: Formula) => Formula {
  return fold<Formula>(roots, (shape, original) => {
    if (hasOwnWord(original)) return original;
    const formula = formulas.make(shape);
    return shape.kind === 'amount' ? simplerSum(formulas, formula) : formula;
  });
}

/** For whatever `Formulas.amount` returns. */
export function simplerSum(formulas: Formulas, formula: Formula): Formula {
  if (formula.kind === 'not') return formulas.not(simplerSum(formulas, formula.body));
  if (formula.kind !== 'amount') return formula;
  const { terms, atLeast } = formula;
  if (terms.every(({ factor }) => factor > 0 && factor >= atLeast)) {
    return formulas.or(terms.map(({ measure, of }) => someCounted(formulas, measure, of)));
  }
  const rest = asRest(formulas, formula);
  return rest ? simplerSum(formulas, rest) : formula;
}

/** `len - dur(S)` is `dur(!S)`. */
function asRest(formulas: Formulas, { terms, atLeast }: FormulaOf<'amount'>): Formula | undefined {
  if (terms.length !== 2 || terms.some(({ measure }) => measure !== 'dur')) return undefined;
  const [whole, part] = terms;
  if (whole.of !== formulas.true || whole.factor !== -part.factor) return undefined;
  return formulas.amount([{ ...whole, of: formulas.not(part.of) }], atLeast);
}
