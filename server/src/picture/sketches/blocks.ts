// Shows a block model as the periodic model without loops that it is.

import type { Formula } from '../../core/logic/formula.js';
import { asPeriodic } from '../../core/evidence/witnesses/blocks/witness.js';
import type { BlocksWitness } from '../../core/evidence/witnesses/blocks/witness.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { Problem } from '../../core/contract/problem.js';
import type { LineSketch } from '../sketch.js';
import { sketchPeriodic, truthInPeriodic } from './periodic.js';

export function sketchBlocks(witness: BlocksWitness): LineSketch {
  return sketchPeriodic(asPeriodic(witness));
}

/** The truth of a formula on an interval of the sketch's points, if it can be evaluated. */
export function truthInBlocks(
  witness: BlocksWitness,
  problem: Problem,
): (formula: Formula, interval: Interval) => boolean | undefined {
  return truthInPeriodic(asPeriodic(witness), problem);
}
