// `min`, `max` and `abs` on the constants of a formula. There `min(1, 2)` is a letter as well, so it
// is taken for a number only where a number is needed.

import type { Formula } from '../../core/logic/formula.js';

export function numberSpeltBy(formula: Formula): number | undefined {
  const call =
    formula.kind === 'letter' && /^(?:(min|max)\((-?\d+),|abs\()(-?\d+)\)$/.exec(formula.name);
  if (!call) return undefined;
  const [, name, first, last] = call as (string | undefined)[];
  if (name === undefined) return Math.abs(Number(last));
  return Math[name as 'min' | 'max'](Number(first), Number(last));
}
