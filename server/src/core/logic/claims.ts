// Negation normal form as a view: what a formula claims of an interval, with negations pushed one
// step inwards. The parts of a claim are formulas again, so procedures built on it are monotone.

import type { Formula, FormulaOf } from './formula.js';
import type { Formulas } from './formulas.js';
import type { Relation } from './relations.js';
import { conjunctsOf } from './traverse.js';

export type Claim =
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Formula[] }
  | ModalClaim
  /** Whatever is neither Boolean nor a diamond. */
  | { readonly kind: 'atom'; readonly atom: Formula; readonly positive: boolean };

export interface ModalClaim {
  readonly kind: 'some' | 'every';
  readonly relation: Relation;
  readonly body: Formula;
}

/** For formulas without `delta`. */
export function claimOf(formulas: Formulas, formula: Formula): Claim {
  const positive = formula.kind !== 'not';
  const node = formula.kind === 'not' ? formula.body : formula;
  const signed = (operand: Formula): Formula => (positive ? operand : formulas.not(operand));
  switch (node.kind) {
    case 'true':
      return { kind: positive ? 'all' : 'any', parts: [] };
    case 'and':
      return { kind: positive ? 'all' : 'any', parts: node.operands.map(signed) };
    case 'iff':
      return { kind: 'any', parts: casesOf(formulas, node, signed(node.right)) };
    case 'diamond':
      return {
        kind: positive ? 'some' : 'every',
        relation: node.relation,
        body: signed(node.body),
      };
    case 'not':
    case 'point':
    case 'same':
    case 'letter':
    case 'length':
    case 'pattern':
    case 'chop':
    case 'star':
    case 'inevitable':
    case 'signal':
    case 'placed':
    case 'amount':
    case 'projection':
    case 'exists':
      return { kind: 'atom', atom: node, positive };
  }
}

function casesOf(formulas: Formulas, { left }: FormulaOf<'iff'>, right: Formula): Formula[] {
  return [formulas.and([left, right]), formulas.and([formulas.not(left), formulas.not(right)])];
}

export function partsOf(claim: Claim): readonly Formula[] {
  if (claim.kind === 'atom') return [];
  return 'parts' in claim ? claim.parts : [claim.body];
}

/** The claims below the roots, parts before wholes, in the order of a depth-first walk. */
export function claimsBelow(formulas: Formulas, roots: readonly Formula[]): Map<Formula, Claim> {
  const claims = new Map<Formula, Claim>();
  const visit = (formula: Formula): void => {
    if (claims.has(formula)) return;
    const claim = claimOf(formulas, formula);
    partsOf(claim).forEach(visit);
    claims.set(formula, claim);
  };
  roots.forEach(visit);
  return claims;
}

/** A formula's conjuncts: bodies of `[G]`, bodies of `<G>`, and the rest, which is the `goal`. */
export interface Outline {
  readonly goal: Formula;
  readonly everywhere: Formula;
  readonly somewhere: readonly Formula[];
}

export function outlineOf(formulas: Formulas, formula: Formula): Outline {
  const parts = { here: [] as Formula[], every: [] as Formula[], some: [] as Formula[] };
  for (const conjunct of conjunctsOf(formula)) {
    const claim = claimOf(formulas, conjunct);
    if ('relation' in claim && claim.relation === 'G') parts[claim.kind].push(claim.body);
    else parts.here.push(conjunct);
  }
  const [goal, everywhere] = [formulas.and(parts.here), formulas.and(parts.every)];
  return { goal, everywhere, somewhere: parts.some };
}
