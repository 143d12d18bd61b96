// The numbers of steps that a formula mentions.

import type { Formula } from './formula.js';

/** The numbers of steps at which a subformula's own truth changes. */
export function constantsAt(formula: Formula): number[] {
  if (formula.kind === 'length') return [formula.steps];
  if (formula.kind === 'amount') {
    return formula.terms.flatMap(({ measure, factor }) =>
      measure === 'dur' ? [Math.ceil(Math.abs(formula.atLeast / factor))] : [],
    );
  }
  if (formula.kind !== 'placed') return [];
  return formula.conditions
    .map(({ operator, offset }) => (operator === '<' ? offset - 1 : offset))
    .map((most) => (most < 0 ? -most : most + 1))
    .filter((steps) => steps > 1);
}
