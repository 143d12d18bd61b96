// Confirms a block witness. Any two intervals with the same slots at their ends look alike to every
// formula, so the evaluator of periodic models is exact at its first resolution.

import type { Problem } from '../../../contract/problem.js';
import type { Confirmation } from '../confirmation.js';
import { checkPeriodicWitness } from '../periodic/check.js';
import { asPeriodic } from './witness.js';
import type { BlocksWitness } from './witness.js';

export function checkBlocksWitness(witness: BlocksWitness, problem: Problem): Confirmation {
  return checkPeriodicWitness(asPeriodic(witness), problem);
}
