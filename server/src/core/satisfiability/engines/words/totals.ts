// Adds inequalities up. Two that hold on one interval imply their total there. One of `dur` terms that
// holds on the pieces of a chop or a star implies itself on the whole. The result is weaker than the
// formula, and may need one sum where the formula needs several, so that a longest path refutes it.

import { isMixed } from '../../../logic/amounts.js';
import type { Formula } from '../../../logic/formula.js';
import type { Formulas } from '../../../logic/formulas.js';
import type { Term } from '../../../logic/terms.js';
import { conjunctsOf, subformulasOf } from '../../../logic/traverse.js';

interface Inequality {
  readonly terms: readonly Term<Formula>[];
  readonly atLeast: number;
}

/** The formula implies all of these on its interval. */
interface Consequences {
  readonly rest: Formula;
  readonly inequalities: readonly Inequality[];
}

function divisorOf(first: number, second: number): number {
  return second === 0 ? Math.abs(first) : divisorOf(second, first % second);
}

/** In lowest terms. Amounts are whole numbers, so the bound can be rounded up. */
function inequalityOf(formula: Formula): Inequality | undefined {
  const [sign, sum] = formula.kind === 'not' ? [-1, formula.body] : [1, formula];
  if (!isMixed(sum)) return undefined;
  const divisor = sum.terms.reduce((common, { factor }) => divisorOf(common, factor), 0);
  const terms = sum.terms.map((term) => ({ ...term, factor: (sign * term.factor) / divisor }));
  return { terms, atLeast: Math.ceil((sign > 0 ? sum.atLeast : 1 - sum.atLeast) / divisor) };
}

/** The terms as a text, if they add up over a chop. */
function additiveKeyOf({ terms }: Inequality): string | undefined {
  if (terms.some(({ measure }) => measure !== 'dur')) return undefined;
  return terms.map(({ factor, of }) => `${factor}*${of.id}`).join();
}

export class Totals {
  private readonly known = new Map<Formula, Consequences>();

  constructor(private readonly formulas: Formulas) {}

  /** A formula that holds wherever the given one does. */
  weakened(formula: Formula): Formula {
    const { formulas } = this;
    const { rest, inequalities } = this.consequencesOf(formula);
    if (inequalities.length === 0) return rest;
    const atLeast = inequalities.reduce((sum, one) => sum + one.atLeast, 0);
    return formulas.and([
      rest,
      formulas.amount(
        inequalities.flatMap(({ terms }) => terms),
        atLeast,
      ),
    ]);
  }

  private consequencesOf(formula: Formula): Consequences {
    let found = this.known.get(formula);
    if (!found) this.known.set(formula, (found = this.workOut(formula)));
    return found;
  }

  private workOut(formula: Formula): Consequences {
    const { formulas } = this;
    const plain = (rest: Formula): Consequences => ({ rest, inequalities: [] });
    if (!subformulasOf(formula).some(isMixed)) return plain(formula);
    const inequality = inequalityOf(formula);
    if (inequality) return { rest: formulas.true, inequalities: [inequality] };
    if (formula.kind === 'and') {
      const parts = conjunctsOf(formula).map((part) => this.consequencesOf(part));
      const rest = formulas.and(parts.map((part) => part.rest));
      return { rest, inequalities: parts.flatMap((part) => part.inequalities) };
    }
    if (formula.kind === 'not' && formula.body.kind === 'and') {
      return plain(
        formulas.or(formula.body.operands.map((one) => this.weakened(formulas.not(one)))),
      );
    }
    if (formula.kind === 'diamond') {
      return plain(formulas.diamond(formula.relation, this.weakened(formula.body), formula.delta));
    }
    if (formula.kind === 'star') {
      const piece = this.consequencesOf(formula.body);
      const kept = piece.inequalities.filter((one) => additiveKeyOf(one) && one.atLeast >= 0);
      return {
        rest: formulas.star(piece.rest),
        inequalities: kept.map((one) => ({ ...one, atLeast: 0 })),
      };
    }
    if (formula.kind !== 'chop' || formula.operator !== 'C') return plain(formulas.true);
    const [left, right] = [this.consequencesOf(formula.left), this.consequencesOf(formula.right)];
    const inequalities = left.inequalities.flatMap((one) => {
      const key = additiveKeyOf(one);
      const twin = key && right.inequalities.find((other) => additiveKeyOf(other) === key);
      return twin ? [{ ...one, atLeast: one.atLeast + twin.atLeast }] : [];
    });
    return { rest: formulas.chop('C', left.rest, right.rest), inequalities };
  }
}
