// The fragment CDT_BS (Bresolin, Della Monica, Montanari and Sciavicco, "The light side of interval
// temporal logic"): with negations pushed inwards, no existential modality lies below a universal one.

import { canRead, CDT, HS } from '../features.js';
import { operandsOf } from '../formula.js';
import type { Formula } from '../formula.js';
import { NEGATIVE, polaritiesOf, POSITIVE, subformulasOf } from '../traverse.js';

export function isBernaysSchoenfinkel(root: Formula): boolean {
  if (!canRead({ reads: [...HS, ...CDT] }, root)) return false;
  const isModal = (formula: Formula): boolean =>
    formula.kind === 'diamond' || formula.kind === 'chop';
  const polarities = polaritiesOf(root);
  // For each subformula, the polarities in which it occurs below a universal modality.
  const belowUniversal = new Map<Formula, number>();
  for (const formula of subformulasOf(root).reverse()) {
    let inherited = belowUniversal.get(formula) ?? 0;
    if (isModal(formula)) {
      if (inherited & POSITIVE) return false;
      inherited = (polarities.get(formula) ?? 0) & NEGATIVE;
    } else if (inherited !== 0 && formula.kind === 'iff') inherited = POSITIVE | NEGATIVE;
    else if (formula.kind === 'not') inherited = ((inherited & POSITIVE) << 1) | (inherited >> 1);
    for (const operand of operandsOf(formula)) {
      belowUniversal.set(operand, (belowUniversal.get(operand) ?? 0) | inherited);
    }
  }
  return true;
}
