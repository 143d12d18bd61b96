// Endpoint conditions as bounds on the differences of the four ends, for orders with counted steps.

import type { FormulaOf } from './formula.js';
import { RELATIONS } from './relations.js';
import type { Comparison, Endpoint } from './relations.js';
import type { EndpointCondition } from './terms.js';

/** Says that `left - right <= most`. */
export type EndpointBound = readonly [left: Endpoint, right: Endpoint, most: number];

function boundsOfComparison([left, operator, right]: Comparison): EndpointBound[] {
  if (operator !== '=') return [[left, right, operator === '<' ? -1 : 0]];
  return [
    [left, right, 0],
    [right, left, 0],
  ];
}

function boundOfCondition({ left, operator, right, offset }: EndpointCondition): EndpointBound {
  return [left, right, operator === '<' ? offset - 1 : offset];
}

/** The target is within reach iff all bounds of some alternative hold. `delta` is not read. */
export function alternativesOf(diamond: FormulaOf<'diamond' | 'placed'>): EndpointBound[][] {
  const own = diamond.kind === 'placed' ? diamond.conditions.map(boundOfCondition) : [];
  return RELATIONS[diamond.relation].alternatives.map((comparisons) => [
    ...comparisons.flatMap(boundsOfComparison),
    ...own,
  ]);
}
