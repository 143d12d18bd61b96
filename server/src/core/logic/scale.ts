// Measures of a formula by which engines judge their chances.

import type { Formula } from './formula.js';
import { subformulasOf } from './traverse.js';

/** Up to here, a model that lists every point is not made long by the constants. */
const SMALL_CONSTANT = 16;

/** Whether every length, distance and amount that it names is small. */
export function hasSmallConstants(formula: Formula): boolean {
  return subformulasOf(formula).every((part) => {
    if (part.kind === 'length') return part.steps <= SMALL_CONSTANT;
    if (part.kind === 'amount') return Math.abs(part.atLeast) <= SMALL_CONSTANT;
    if (part.kind !== 'placed') return true;
    return part.conditions.every(({ offset }) => Math.abs(offset) <= SMALL_CONSTANT);
  });
}
