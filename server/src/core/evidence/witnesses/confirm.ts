// Hands a witness to the evaluator of its kind.

import type { Problem } from '../../contract/problem.js';
import type { Confirmation } from './confirmation.js';
import { checkBlocksWitness } from './blocks/check.js';
import { checkFiniteWitness } from './finite/check.js';
import { checkFoldedWitness } from './folded/check.js';
import { checkPartialWitness } from './partial/check.js';
import { checkPeriodicWitness } from './periodic/check.js';
import { checkRowsWitness } from './rows/check.js';
import { checkShuffledWitness } from './shuffled/check.js';
import { checkSubintervalWitness } from './subinterval/check.js';
import { checkTreeWitness } from './tree/check.js';
import { checkWordWitness } from './word/check.js';
import type { Witness } from './witness.js';

/** Confirms that the witness is a model of the problem's class, and satisfies its formula. */
export function confirm(witness: Witness, problem: Problem): Confirmation {
  switch (witness.kind) {
    case 'blocks':
      return checkBlocksWitness(witness, problem);
    case 'finite':
      return checkFiniteWitness(witness, problem);
    case 'folded':
      return checkFoldedWitness(witness, problem);
    case 'partial':
      return checkPartialWitness(witness, problem);
    case 'periodic':
      return checkPeriodicWitness(witness, problem);
    case 'rows':
      return checkRowsWitness(witness, problem);
    case 'shuffled':
      return checkShuffledWitness(witness, problem);
    case 'subinterval':
      return checkSubintervalWitness(witness, problem);
    case 'tree':
      return checkTreeWitness(witness, problem);
    case 'word':
      return checkWordWitness(witness, problem);
  }
}
