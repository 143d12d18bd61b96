// The reader of a model on a time axis. Besides the moments at which something happens, a user can
// pick those that lie a step, or one of the formula's constants, from such a moment.

import type { Problem } from '../../core/contract/problem.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { FiniteEvaluator } from '../../core/evidence/witnesses/finite/evaluate.js';
import {
  REPEATING_READER,
  truthInRepeating,
} from '../../core/evidence/witnesses/repeating/evaluate.js';
import type { RepeatingWitness } from '../../core/evidence/witnesses/repeating/witness.js';
import { SPARSE_READER, SparseEvaluator } from '../../core/evidence/witnesses/sparse/evaluate.js';
import { factsOf } from '../../core/evidence/witnesses/sparse/facts.js';
import type { Witness } from '../../core/evidence/witnesses/witness.js';
import { TooLarge } from '../../core/kit/too-large.js';
import { constantsAt } from '../../core/logic/constants.js';
import { canRead } from '../../core/logic/features.js';
import type { Formula } from '../../core/logic/formula.js';
import { subformulasOf } from '../../core/logic/traverse.js';
import type { Clock } from '../../picture/clock.js';
import { sketchOf } from '../../picture/sketch-of.js';
import type { LineSketch } from '../../picture/sketch.js';
import type { Reader } from './reader-contract.js';

/** No more points are added beyond so many, since a search looks at each pair. */
const MOST_POINTS = 250;

/** Nothing if the witness is not drawn on a time axis. */
export function timedReader(witness: Witness, problem: Problem, clock: Clock): Reader | undefined {
  const { kind } = witness;
  if (kind !== 'finite' && kind !== 'sparse' && kind !== 'repeating') return undefined;
  const { times: moments } = sketchOf(witness, clock) as LineSketch;
  if (!moments) return undefined;
  const sketch = sketchOf(witness, clock, landmarksOf(moments, problem.formula)) as LineSketch;
  const { points, at, times = [] } = sketch;
  const last = times[times.length - 1];
  const truth = truthIn(witness, problem, last);
  return {
    points,
    times,
    at: () => at,
    truth(formula, [x, y]) {
      try {
        return truth(formula, [times[x], times[y]]);
      } catch (error) {
        if (error instanceof TooLarge) return undefined;
        throw error;
      }
    },
    isWhole: kind !== 'repeating' && times.length === last + 1,
    lengthOf: ([x, y]) => times[y] - times[x],
  };
}

function landmarksOf(moments: readonly number[], formula: Formula): number[] {
  const last = moments[moments.length - 1];
  if (last < MOST_POINTS / 4) return Array.from({ length: last + 1 }, (_, point) => point);
  const constants = [...new Set(subformulasOf(formula).flatMap(constantsAt))];
  const landmarks = new Set(moments);
  // A constant c stands for `len >= c`, whose truth changes between c - 1 and c.
  for (const distance of [1, ...constants.flatMap((steps) => [steps - 1, steps])]) {
    for (const time of moments.flatMap((moment) => [moment + distance, moment - distance])) {
      if (landmarks.size < MOST_POINTS && time >= 0 && time <= last) landmarks.add(time);
    }
  }
  return [...landmarks];
}

/** Between points of the model. */
function truthIn(
  witness: Extract<Witness, { kind: 'finite' | 'sparse' | 'repeating' }>,
  problem: Problem,
  last: number,
): Reader['truth'] {
  switch (witness.kind) {
    case 'finite': {
      const evaluator = new FiniteEvaluator(witness, problem.strict, problem.valuation);
      return (formula, interval) => evaluator.holds(formula, interval);
    }
    case 'sparse': {
      const evaluator = new SparseEvaluator(factsOf(witness), problem);
      return (formula, interval) =>
        canRead(SPARSE_READER, formula) ? evaluator.holds(formula, interval) : undefined;
    }
    case 'repeating':
      return repeatingTruth(witness, problem, last);
  }
}

function repeatingTruth(
  witness: RepeatingWitness,
  problem: Problem,
  last: number,
): Reader['truth'] {
  const known = new Map<Formula, ((interval: Interval) => boolean) | undefined>();
  return (formula, interval) => {
    if (!known.has(formula) && canRead(REPEATING_READER, formula)) {
      // A formula that is too large to read is tried only once.
      known.set(formula, undefined);
      known.set(formula, truthInRepeating(witness, problem, formula, last));
    }
    return known.get(formula)?.(interval);
  };
}
