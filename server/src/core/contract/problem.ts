// What an engine is asked: formulas of one store, and the class of models they are read in.

import type { Formula } from '../logic/formula.js';
import type { Formulas } from '../logic/formulas.js';
import type { SystemDescription } from '../evidence/witnesses/system/description.js';

export const ORDERS = [
  'finite',
  'naturals',
  'integers',
  'discrete',
  'dense',
  'rationals',
  'reals',
  'linear',
  'trees',
  'partial',
] as const;
export type Order = (typeof ORDERS)[number];

/** How letters get their truth: freely on each interval, from all its points, or from its first. */
export type Valuation = 'free' | 'homogeneous' | 'local';

export interface Semantics {
  readonly order: Order;
  readonly strict: boolean;
  /** The formula is read on the first interval only, instead of on some interval. */
  readonly initially: boolean;
  readonly valuation: Valuation;
}

/** Do the requirements hold together on some interval of some model? */
export interface Problem extends Semantics {
  readonly formulas: Formulas;
  readonly requirements: readonly Formula[];
  /** The conjunction of the requirements. */
  readonly formula: Formula;
}

export function problemOf(
  formulas: Formulas,
  requirements: readonly Formula[],
  { order, strict, initially, valuation }: Semantics,
): Problem {
  const formula = formulas.and(requirements);
  return { formulas, requirements, formula, order, strict, initially, valuation };
}

export interface SystemSemantics {
  readonly paths: 'states' | 'tree' | 'traces';
  readonly strict: boolean;
  /** With `traces` only. */
  readonly initially: boolean;
}

/** Does the formula hold on every path from an initial state? */
export interface SystemProblem extends SystemSemantics {
  readonly formulas: Formulas;
  readonly formula: Formula;
  readonly system: SystemDescription;
}

const DIRECTLY_WITHIN: Readonly<Record<Order, readonly Order[]>> = {
  finite: ['discrete', 'trees'],
  naturals: ['discrete', 'trees'],
  integers: ['discrete'],
  discrete: ['linear'],
  // A model on the reals has a countable elementary submodel, whose order is that of the rationals.
  reals: ['rationals'],
  rationals: ['dense'],
  dense: ['linear'],
  linear: ['partial'],
  trees: ['partial'],
  partial: [],
};

function classesAround(order: Order): Order[] {
  return [order, ...DIRECTLY_WITHIN[order].flatMap(classesAround)];
}

const WITHIN = new Map(ORDERS.map((order) => [order, new Set(classesAround(order))]));

/** Whether whatever is satisfiable over `narrow` is satisfiable over `wide`. */
export function isWithin(narrow: Order, wide: Order): boolean {
  return WITHIN.get(narrow)?.has(wide) ?? false;
}

export function isLinear(order: Order): boolean {
  return isWithin(order, 'linear');
}
