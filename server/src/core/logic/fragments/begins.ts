// Recognises B Bi L Li and its mirror image, with `G` and `len`, and counts what their bounds on the
// size of a model depend on.

import { canRead } from '../features.js';
import type { Reader } from '../features.js';
import { subformulasOf } from '../traverse.js';
import { isWithin } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';

export interface Census {
  /** The diamonds that move along a row, `len` written out with them. */
  readonly along: number;
  /** Those that reach other rows. */
  readonly across: number;
  readonly isMirrored: boolean;
}

const BEGINS_OR_ENDS: Reader = { reads: ['B', 'Bi', 'E', 'Ei', 'L', 'Li', 'G', 'len'] };

/** Nothing if the formula has another modality. */
export function censusOf({ formula, order }: Problem): Census | undefined {
  if (!canRead(BEGINS_OR_ENDS, formula)) return undefined;
  const counts = { begins: 0, ends: 0, across: 0, steps: 0 };
  for (const part of subformulasOf(formula)) {
    if (part.kind === 'length' && !isWithin(order, 'dense')) {
      counts.steps = Math.max(counts.steps, part.steps - 1);
    }
    if (part.kind !== 'diamond') continue;
    if (part.relation === 'B' || part.relation === 'Bi') counts.begins++;
    else if (part.relation === 'E' || part.relation === 'Ei') counts.ends++;
    else counts.across++;
  }
  const { begins, ends, across, steps } = counts;
  if (begins > 0 && ends > 0) return undefined;
  return { along: begins + ends + steps, across, isMirrored: ends > 0 };
}
