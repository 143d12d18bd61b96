// How a sum of amounts changes as its interval grows. One that moves in one direction only can be
// counted with finitely many values, since it is settled for good once it passes its bound.

import type { Formula, FormulaOf } from './formula.js';
import { hasOwnWord } from './inward.js';
import type { Term } from './terms.js';
import { subformulasOf } from './traverse.js';

export type Trend = 'rising' | 'falling' | 'mixed';

/** The conditions of `dur` are compared by a truth table over at most this many atoms. */
const MAX_ATOMS = 8;

const known = new WeakMap<Formula, Trend>();

export function trendOf(amount: FormulaOf<'amount'>): Trend {
  let trend = known.get(amount);
  if (trend) return trend;
  const changes = [
    ...weightsOfStep(amount.terms.filter(({ measure }) => measure === 'dur')),
    ...amount.terms.filter(({ measure }) => measure !== 'dur').map(({ factor }) => factor),
  ];
  if (changes.every((change) => change >= 0)) trend = 'rising';
  else trend = changes.every((change) => change <= 0) ? 'falling' : 'mixed';
  known.set(amount, trend);
  return trend;
}

export function isMixed(formula: Formula): formula is FormulaOf<'amount'> {
  return formula.kind === 'amount' && trendOf(formula) === 'mixed';
}

/** Whether a projection or a quantifier has a mixed sum inside, and so need not repeat on a lasso. */
export function bindsMixedSum(formula: Formula): boolean {
  return hasOwnWord(formula) && subformulasOf(formula).some(isMixed);
}

/** Numbers between which lies what one step adds. So `len - dur(p)` never falls. */
function weightsOfStep(terms: readonly Term<Formula>[]): number[] {
  const parts = new Set(terms.map(({ of }) => of));
  const atoms: Formula[] = [];
  for (const part of parts) {
    if (part.kind === 'not') parts.add(part.body);
    else if (part.kind === 'and') part.operands.forEach((operand) => parts.add(operand));
    else if (part.kind !== 'true') atoms.push(part);
  }
  const sumWhere = (isCounted: (term: Term<Formula>) => boolean): number =>
    terms.reduce((sum, term) => sum + (isCounted(term) ? term.factor : 0), 0);
  if (atoms.length > MAX_ATOMS) {
    return [-1, 1].map((sign) =>
      sumWhere(({ factor, of }) => of.kind === 'true' || Math.sign(factor) === sign),
    );
  }
  const ordered = [...parts].sort((one, other) => one.id - other.id);
  return Array.from({ length: 2 ** atoms.length }, (_, row) => {
    const holding = new Set(atoms.filter((_, index) => (row >> index) & 1));
    for (const part of ordered) {
      const holds =
        part.kind === 'true' ||
        (part.kind === 'not' && !holding.has(part.body)) ||
        (part.kind === 'and' && part.operands.every((operand) => holding.has(operand)));
      if (holds) holding.add(part);
    }
    return sumWhere(({ of }) => holding.has(of));
  });
}
