// First-order logic can say "at least k of these" for a small k, but cannot add. So a sum with
// positive factors becomes a choice among bounds on its single terms.

import type { Formula, FormulaOf } from '../logic/formula.js';
import type { Formulas } from '../logic/formulas.js';
import { transform } from '../logic/traverse.js';
import { Inexpressible } from './exported.js';

/** Each thing that is counted takes two variables. */
export const MOST_COUNTED = 64;

type Amount = Pick<FormulaOf<'amount'>, 'terms' | 'atLeast'>;

export function isOfDurations({ terms }: Amount): boolean {
  return terms.every(({ measure }) => measure === 'dur');
}

/** Leaves only amounts of one term with the factor 1, and those that the format `adds` itself. */
export function withSingleTerms(
  formulas: Formulas,
  root: Formula,
  adds: (amount: Amount) => boolean,
): Formula {
  return transform(formulas, root, (shape) => {
    if (shape.kind !== 'amount') return undefined;
    const amount = withoutLength(formulas, shape);
    if (adds(amount) && amount.atLeast > 1) return undefined;
    if (amount.terms.every(({ factor }) => factor > 0)) return choice(formulas, amount);
    if (adds(amount)) return undefined;
    throw new Inexpressible(
      'A comparison of two amounts can be written only in dimacs, or for durations in smtlib.',
    );
  });
}

/** `len - dur(S)` is `dur(!S)`. */
function withoutLength(formulas: Formulas, amount: Amount): Amount {
  const [first, second, third] = amount.terms;
  if (!isOfDurations(amount) || third || first.of !== formulas.true) return amount;
  if (!second || first.factor !== -second.factor) return amount;
  return { terms: [{ ...first, of: formulas.not(second.of) }], atLeast: amount.atLeast };
}

function choice(formulas: Formulas, { terms, atLeast }: Amount): Formula {
  if (terms.some(({ factor }) => atLeast / factor > MOST_COUNTED)) {
    throw new Inexpressible(
      `This format can count only up to ${MOST_COUNTED}; try dimacs, or for durations smtlib.`,
    );
  }
  const known = terms.map(() => new Map<number, Formula>());
  const from = (index: number, wanted: number): Formula => {
    if (wanted <= 0 || index === terms.length) return wanted <= 0 ? formulas.true : formulas.false;
    const { factor } = terms[index];
    const share = (_: unknown, count: number): Formula =>
      formulas.and([
        formulas.amount([{ ...terms[index], factor: 1 }], count),
        from(index + 1, wanted - count * factor),
      ]);
    const formula =
      known[index].get(wanted) ??
      formulas.or(Array.from({ length: Math.ceil(wanted / factor) + 1 }, share));
    known[index].set(wanted, formula);
    return formula;
  };
  return from(0, atLeast);
}
