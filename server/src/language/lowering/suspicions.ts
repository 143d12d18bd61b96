// What would make the refutation that a check asks for say less than it seems to.

import type { Suspicions, VacuityKind } from '../../core/contract/advice.js';
import type { Parts } from '../../core/contract/parts.js';
import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import { tabulate } from '../../core/logic/table.js';
import type { Term } from './expander.js';
import { somePremiseOccurs } from './outline.js';

type Suspicion = readonly [VacuityKind, readonly number[], Formula];

function opened(start: Term): Term {
  let term = start;
  while (term.operator === 'name') [term] = term.operands;
  return term;
}

/** `term` is the check's formula. */
export function suspicionsOf(
  claim: string,
  term: Term,
  whole: Parts,
  formulas: Formulas,
): Suspicions | undefined {
  const all = [...whole.parts.keys()];
  const namesSpec = whole.parts.some(({ isDeclared }) => !isDeclared);
  let found: Suspicion[] = [];
  if (claim === 'valid') found = ofImplication(term, whole, formulas);
  else if (claim === 'unsat' && namesSpec && whole.given !== formulas.true) {
    found = [['assumption', all, formulas.true]];
  }
  if (found.length === 0) return undefined;
  return {
    kinds: found.map(([kind, parts]) => ({ kind, parts })),
    table: tabulate(found.map(([, , formula]) => formula)),
  };
}

function ofImplication(term: Term, { parts }: Parts, formulas: Formulas): Suspicion[] {
  const assumptions: Term[] = [];
  let conclusion = opened(term);
  while (conclusion.operator === 'implies') {
    assumptions.push(...conclusion.operands.slice(0, -1));
    conclusion = opened(conclusion.operands[conclusion.operands.length - 1]);
  }
  // `A -> false` is a way to say that A cannot hold.
  const isDenial = conclusion.operator === 'atom' && conclusion.formula === formulas.false;
  if (assumptions.length === 0 || isDenial) return [];
  const all = [...parts.keys()];
  const declared = all.filter((part) => parts[part].isDeclared);
  const assumed = formulas.and(assumptions.flatMap(besideSpecs));
  const found: Suspicion[] = [['assumption', all, assumed]];
  if (declared.length === all.length) return found;
  found.push(['conclusion', declared, formulas.not(conclusion.formula)]);
  const triggered = somePremiseOccurs(conclusion, formulas);
  if (triggered !== formulas.true) found.push(['trigger', all, formulas.and([assumed, triggered])]);
  return found;
}

/** The conjuncts of a term but for the specs that it names, which are there as parts. */
function besideSpecs(start: Term): Formula[] {
  const conjuncts: Formula[] = [];
  const terms = new Set([start]);
  for (const term of terms) {
    if (term.requirements) continue;
    if (term.operator !== 'name' && term.operator !== 'and') conjuncts.push(term.formula);
    else term.operands.forEach((operand) => terms.add(operand));
  }
  return conjuncts;
}
