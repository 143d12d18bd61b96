// Says what the amounts in a comparison come to on an interval. Each is found by asking the
// witness's evaluator whether it reaches a bound, so every kind of witness can tell.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { listed } from '../../core/kit/wording.js';
import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import type { Term } from '../../core/logic/terms.js';
import { lengthText } from '../../picture/clock.js';
import type { Clock } from '../../picture/clock.js';
import type { IntervalSearch } from './search.js';

const MOST_TERMS = 6;
const GREATEST_AMOUNT = 2 ** 45;

/** The terms of the sums that a comparison is made of; none for any other formula. */
export function termsIn(formula: Formula): Term<Formula>[] {
  if (formula.kind === 'amount') return [...formula.terms];
  if (formula.kind === 'not') return termsIn(formula.body);
  return formula.kind === 'and' ? formula.operands.flatMap(termsIn) : [];
}

export function amountsSentence(
  formula: Formula,
  interval: Interval,
  { store, search, clock }: { store: Formulas; search: IntervalSearch; clock: Clock },
): string {
  const distinct = new Map(termsIn(formula).map((term) => [term.measure + term.of.id, term]));
  const facts = [...distinct.values()].slice(0, MOST_TERMS).flatMap((term) => {
    const amount = amountOf((least) =>
      search.truth(store.amount([{ ...term, factor: 1 }], least), interval),
    );
    if (amount === undefined) return [];
    const value = term.measure === 'dur' ? lengthText(amount, clock) : String(amount);
    return `${nameOf(term)} is ${value}`;
  });
  return facts.length > 0 ? `Here ${listed(facts)}.` : 'This picture cannot tell.';
}

function amountOf(reaches: (least: number) => boolean | undefined): number | undefined {
  let [low, high] = [0, Infinity];
  while (low + 1 < high) {
    const middle = high === Infinity ? 2 * low + 1 : Math.floor((low + high) / 2);
    const isReached = middle < GREATEST_AMOUNT ? reaches(middle) : undefined;
    if (isReached === undefined) return undefined;
    if (isReached) low = middle;
    else high = middle;
  }
  return low;
}

function nameOf({ measure, of }: Term<Formula>): string {
  if (measure === 'dur' && of.kind === 'true') return 'len';
  const inner = of.kind === 'not' ? of.body : of;
  const isNamed = inner.kind === 'letter' || inner.kind === 'signal';
  const name = isNamed ? `${inner === of ? '' : '!'}${inner.name}` : '…';
  return measure === 'cover' ? `the number of ${name} in progress` : `${measure}(${name})`;
}
