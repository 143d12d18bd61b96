// The few operators that the automata are built for: C, D, T, star, <G>, A<A>, sums, projection and
// quantifiers, with points admitted. This file makes such formulas, and folds whatever only measures
// length into one window.

import type { ChopOperator, Formula } from '../../logic/formula.js';
import { Formulas } from '../../logic/formulas.js';
import { conjunctsOf } from '../../logic/traverse.js';
import { among, BOOLEAN_KINDS } from '../../logic/features.js';

/** Numbers of steps, both included. It is empty if `min` is the greater. */
export interface LengthRange {
  readonly min: number;
  readonly max: number;
}

export const ANY_LENGTH: LengthRange = { min: 0, max: Infinity };

export function overlap(first: LengthRange, second: LengthRange): LengthRange {
  return { min: Math.max(first.min, second.min), max: Math.min(first.max, second.max) };
}

/** A window that holds every length on which a formula is true; if `exact`, no other. */
export interface TruthLengths extends LengthRange {
  readonly exact: boolean;
}

const KINDS = [
  ...BOOLEAN_KINDS,
  'length',
  'pattern',
  'star',
  'chop',
  'diamond',
  'inevitable',
  'signal',
  'amount',
  'projection',
  'exists',
] as const;

const UNKNOWN: TruthLengths = { ...ANY_LENGTH, exact: false };

export class Basis {
  readonly formulas = new Formulas();
  private readonly spans = new Map<Formula, TruthLengths>();

  window({ min, max }: LengthRange): Formula {
    const { formulas } = this;
    if (min > max || max < 0) return formulas.false;
    const atMost = max === Infinity ? formulas.true : formulas.length('<=', max);
    return formulas.and([formulas.length('>=', min), atMost]);
  }

  atLeast(min: number): Formula {
    return this.window({ min, max: Infinity });
  }

  /** The formula, on the lengths of a window only. */
  within(window: LengthRange, formula: Formula): Formula {
    const span = this.spanOf(formula);
    const both = overlap(window, span);
    if (span.exact || both.min > both.max) return this.window(both);
    if (both.min === span.min && both.max === span.max) return formula;
    return this.formulas.and([this.window(window), formula]);
  }

  chop(operator: ChopOperator, left: Formula, right: Formula): Formula {
    const [first, second] = [this.spanOf(left), this.spanOf(right)];
    if (first.min > first.max || second.min > second.max) return this.formulas.false;
    if (left === this.formulas.point) return right;
    if (operator === 'C') {
      if (right === this.formulas.point) return left;
      if (first.exact && second.exact) return this.window(sum(first, second));
    }
    return this.formulas.chop(operator, left, right);
  }

  /** The disjuncts of a formula, also of one that stands beside mere bounds on the length. */
  alternativesOf(formula: Formula): Formula[] | undefined {
    const { formulas } = this;
    const conjuncts = conjunctsOf(formula);
    const others = conjuncts.filter((conjunct) => !this.spanOf(conjunct).exact);
    const [only] = others;
    if (others.length !== 1 || only.kind !== 'not' || only.body.kind !== 'and') return undefined;
    const bounds = this.spanOf(formulas.and(conjuncts.filter((conjunct) => conjunct !== only)));
    return conjunctsOf(only.body).map((negated) => this.within(bounds, formulas.not(negated)));
  }

  spanOf(formula: Formula): TruthLengths {
    let span = this.spans.get(formula);
    if (!span) this.spans.set(formula, (span = this.measure(formula)));
    return span;
  }

  private measure(node: Formula): TruthLengths {
    const formula = among(node, KINDS);
    switch (formula.kind) {
      case 'true':
        return { ...ANY_LENGTH, exact: true };
      case 'point':
        return { min: 0, max: 0, exact: true };
      case 'length':
        return { min: formula.steps, max: Infinity, exact: true };
      case 'not':
        return formula.body.kind === 'and' && !this.spanOf(formula.body).exact
          ? this.spanOfDisjunction(formula.body.operands)
          : complement(this.spanOf(formula.body));
      case 'and': {
        const spans = formula.operands.map((operand) => this.spanOf(operand));
        const common = spans.reduce<LengthRange>(overlap, ANY_LENGTH);
        return { ...common, exact: common.min > common.max || spans.every((span) => span.exact) };
      }
      case 'chop': {
        const [left, right] = [this.spanOf(formula.left), this.spanOf(formula.right)];
        if (formula.operator === 'C') return { ...sum(left, right), exact: false };
        return { min: 0, max: right.max, exact: false };
      }
      case 'letter':
      case 'iff':
      case 'pattern':
      case 'star':
      case 'diamond':
      case 'inevitable':
      case 'signal':
      case 'amount':
      case 'projection':
      case 'exists':
        return UNKNOWN;
    }
  }

  private spanOfDisjunction(negated: readonly Formula[]): TruthLengths {
    let [min, max] = [Infinity, 0];
    for (const operand of negated) {
      const span = this.spanOf(this.formulas.not(operand));
      [min, max] = [Math.min(min, span.min), Math.max(max, span.max)];
    }
    return { min, max, exact: false };
  }
}

function sum(first: LengthRange, second: LengthRange): LengthRange {
  return { min: first.min + second.min, max: first.max + second.max };
}

function complement({ min, max, exact }: TruthLengths): TruthLengths {
  if (!exact) return UNKNOWN;
  if (min > max) return { ...ANY_LENGTH, exact };
  if (max === Infinity)
    return min === 0 ? { min: 1, max: 0, exact } : { min: 0, max: min - 1, exact };
  return min === 0 ? { min: max + 1, max: Infinity, exact } : UNKNOWN;
}
