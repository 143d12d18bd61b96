// Puts formulas between a stronger and a weaker one, given such bounds for some of their parts.

import { mapShape, operandsOf } from '../formula.js';
import type { Formula, Shape } from '../formula.js';
import type { Formulas } from '../formulas.js';
import { fold } from '../traverse.js';

export interface Bracket<T> {
  /** It implies the original. */
  readonly stronger: T;
  /** It follows from the original. */
  readonly weaker: T;
}

export type Side = keyof Bracket<Formula>;

/** `bound` sees each node over the brackets of its operands, and returns nothing to keep it. */
export function bracketsOf(
  formulas: Formulas,
  roots: readonly Formula[],
  bound: (shape: Shape<Bracket<Formula>>) => Bracket<Formula> | undefined,
): (root: Formula) => Bracket<Formula> {
  return fold<Bracket<Formula>>(roots, (shape) => {
    const side = (own: Side, other: Side): Formula => {
      if (shape.kind === 'not') return formulas.not(shape.body[other]);
      const isExact = operandsOf(shape).every(({ stronger, weaker }) => stronger === weaker);
      if (!isExact && shape.kind === 'iff') {
        const neither = formulas.not(formulas.or([shape.left[other], shape.right[other]]));
        return formulas.or([formulas.and([shape.left[own], shape.right[own]]), neither]);
      }
      if (!isExact && (shape.kind === 'amount' || shape.kind === 'pattern')) {
        return own === 'weaker' ? formulas.true : formulas.false;
      }
      return formulas.make(mapShape(shape, (operand) => operand[own]));
    };
    return (
      bound(shape) ?? { stronger: side('stronger', 'weaker'), weaker: side('weaker', 'stronger') }
    );
  });
}
