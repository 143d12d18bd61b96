// On which lengths of interval the value of each subformula can matter. The bounds hold whatever
// the letters are, so they stay true when a letter is changed outside its lengths.

import { operandsOf } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import { isInward } from '../../../logic/inward.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Relation } from '../../../logic/relations.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import type { LengthRange } from './spans.js';
import { among, BOOLEAN_KINDS } from '../../../logic/features.js';

/** The kinds of formula that have a meaning on a word. */
export const KINDS = [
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

const ALL: LengthRange = { min: 0, max: Infinity };
const EMPTY: LengthRange = { min: Infinity, max: -Infinity };
const POINT: LengthRange = { min: 0, max: 0 };
const STEP: LengthRange = { min: 1, max: 1 };

export class Lengths {
  /** Operands before their parents. */
  readonly subformulas: readonly Formula[];
  private readonly holding = new Map<Formula, LengthRange>();
  private readonly failing = new Map<Formula, LengthRange>();
  private readonly reading = new Map<Formula, LengthRange>();

  constructor({ formula, strict, initially }: Problem) {
    const shortest = strict ? 1 : 0;
    this.subformulas = subformulasOf(formula);
    for (const part of this.subformulas) this.bound(part, shortest);
    this.reading.set(formula, { min: shortest, max: initially ? shortest : Infinity });
    for (const part of this.subformulas.toReversed()) {
      const window = this.readBelow(part, shortest);
      operandsOf(part).forEach((operand, index) => {
        const isStep = part.kind === 'amount' && part.terms[index].measure === 'dur';
        this.reading.set(operand, hull(this.reading.get(operand) ?? EMPTY, isStep ? STEP : window));
      });
    }
  }

  /** The formula holds on no other lengths. */
  holds(formula: Formula): LengthRange {
    return this.holding.get(formula) ?? ALL;
  }

  /** Its value on other lengths changes nothing. */
  matters(formula: Formula): LengthRange {
    const window = this.reading.get(formula) ?? ALL;
    return window.min > window.max ? POINT : window;
  }

  private fails(formula: Formula): LengthRange {
    return this.failing.get(formula) ?? ALL;
  }

  private bound(node: Formula, shortest: number): void {
    const formula = among(node, KINDS);
    const set = (holding: LengthRange, failing: LengthRange): void => {
      this.holding.set(formula, holding);
      this.failing.set(formula, failing);
    };
    switch (formula.kind) {
      case 'true':
        return set(ALL, EMPTY);
      case 'diamond': {
        if (formula.delta || !isInward(formula.relation)) return;
        // This is how `[B] false` and its like say "one step".
        const margin = formula.relation === 'D' ? 2 : 1;
        const failing = this.fails(formula.body);
        const certain = failing.min > shortest ? shortest : Math.max(failing.max + 1, shortest);
        const least = Math.max(this.holds(formula.body).min, shortest) + margin;
        return set(least < Infinity ? { min: least, max: Infinity } : EMPTY, {
          min: 0,
          max: certain + margin - 1,
        });
      }
      case 'point':
        return set(POINT, { min: 1, max: Infinity });
      case 'length':
        return set({ min: formula.steps, max: Infinity }, { min: 0, max: formula.steps - 1 });
      case 'not':
        return set(this.fails(formula.body), this.holds(formula.body));
      case 'and':
        return set(
          formula.operands.reduce((window, operand) => meet(window, this.holds(operand)), ALL),
          formula.operands.reduce((window, operand) => hull(window, this.fails(operand)), EMPTY),
        );
      case 'letter':
      case 'iff':
      case 'pattern':
      case 'star':
      case 'chop':
      case 'inevitable':
      case 'signal':
      case 'amount':
      case 'projection':
      case 'exists':
        return;
    }
  }

  private readBelow(node: Formula, shortest: number): LengthRange {
    const formula = among(node, KINDS);
    const own = this.reading.get(formula) ?? ALL;
    const inside = { min: shortest, max: own.max };
    const anywhere = { min: shortest, max: Infinity };
    switch (formula.kind) {
      case 'and':
        return meet(own, this.holds(formula));
      case 'pattern':
        return POINT;
      case 'star':
      case 'amount':
      case 'projection':
        return inside;
      case 'chop':
        return formula.operator === 'C' ? inside : anywhere;
      case 'diamond':
        return isInward(formula.relation) ? meet(inside, { min: 0, max: own.max - 1 }) : anywhere;
      case 'inevitable':
        return anywhere;
      case 'true':
      case 'point':
      case 'letter':
      case 'length':
      case 'not':
      case 'iff':
      case 'signal':
      case 'exists':
        return own;
    }
  }
}

/** Whether one of the two intervals always contains the other. */
export function isNested(relation: Relation): boolean {
  return isInward(relation) || isInward(RELATIONS[relation].inverse);
}

function meet(first: LengthRange, second: LengthRange): LengthRange {
  const window = { min: Math.max(first.min, second.min), max: Math.min(first.max, second.max) };
  return window.min > window.max ? EMPTY : window;
}

function hull(first: LengthRange, second: LengthRange): LengthRange {
  if (first === EMPTY) return second;
  return { min: Math.min(first.min, second.min), max: Math.max(first.max, second.max) };
}
