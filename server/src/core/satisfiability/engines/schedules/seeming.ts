// A glance at which letters a formula keeps from coming again. It steers effort, and proves nothing.

import { operandsOf } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import { conjunctsOf, subformulasOf } from '../../../logic/traverse.js';

const known = new WeakMap<Formula, ReadonlySet<string>>();

/** Those that are counted, and those that a rule about the letter denies somewhere else. */
export function lettersSeemingOnce(formula: Formula): ReadonlySet<string> {
  let letters = known.get(formula);
  if (!letters) known.set(formula, (letters = new Set(conjunctsOf(formula).flatMap(limitedBy))));
  return letters;
}

function limitedBy(conjunct: Formula): string[] {
  const breach = conjunct.kind === 'not' ? conjunct.body : undefined;
  if (breach?.kind !== 'diamond') return [];
  const premises = conjunctsOf(breach.body);
  const denied = deniedIn(premises.filter(({ kind }) => kind !== 'letter'));
  const counted = premises
    .flatMap((premise) => (premise.kind === 'amount' ? premise.terms : []))
    .flatMap(({ measure, of }) => (measure === 'count' ? [of] : []));
  return [...premises.filter((premise) => denied.has(premise)), ...counted].flatMap((part) =>
    part.kind === 'letter' ? [part.name] : [],
  );
}

/** The parts that are asked for in a description of what must not happen. */
function deniedIn(parts: readonly Formula[]): Set<Formula> {
  const [asked, opposed] = [new Set(parts), new Set<Formula>()];
  for (const part of subformulasOf(parts).reverse()) {
    for (const [own, other] of [
      [asked, opposed],
      [opposed, asked],
    ]) {
      if (own.has(part))
        operandsOf(part).forEach((operand) => (part.kind === 'not' ? other : own).add(operand));
    }
  }
  return asked;
}
