// The evaluator of repeating models. If a modality has a target at all, it has one within its reach
// (see `thresholds.ts`). So each is confined to a window, inner ones to wider windows, and the
// evaluator of sparse models reads the result in a finite stretch that holds them all.

import type { Valuation } from '../../../contract/problem.js';
import { TooLarge } from '../../../kit/too-large.js';
import { CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import { mapShape, operandsOf } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import { Formulas } from '../../../logic/formulas.js';
import { fold, subformulasOf } from '../../../logic/traverse.js';
import type { Interval } from '../confirmation.js';
import type { Effort } from '../sparse/effort.js';
import { MOST_POINTS, SparseEvaluator } from '../sparse/evaluate.js';
import { factsOf, joinedRuns } from '../sparse/facts.js';
import type { Region } from '../sparse/witness.js';
import { thresholdsOf } from './thresholds.js';
import { unrolled } from './unroll.js';
import type { RepeatingWitness } from './witness.js';

export const REPEATING_READER: Reader = {
  reads: [...HS, ...CDT, 'len', 'signal', 'endpoints', 'dur', 'count', 'cover'],
};

/**
 * The truth of a formula on the intervals whose ends are at most `extent` from 0. Throws `TooLarge`
 * if no finite stretch that can be read settles it.
 */
export function truthInRepeating(
  witness: RepeatingWitness,
  reading: { readonly strict: boolean; readonly valuation: Valuation },
  root: Formula,
  extent: number,
  effort?: Effort,
): (interval: Interval) => boolean {
  const thresholdOf = thresholdsOf(witness, reading.valuation, root);
  /** For each subformula, how far from 0 it is read. */
  const extents = new Map([[root, extent]]);
  const extentBelow = (formula: Formula): number =>
    (extents.get(formula) ?? 0) + thresholdOf(formula).reach;
  let widest = extent;
  for (const formula of subformulasOf(root).reverse()) {
    widest = Math.max(widest, extentBelow(formula));
    for (const operand of operandsOf(formula)) {
      extents.set(operand, Math.max(extents.get(operand) ?? 0, extentBelow(formula)));
    }
  }
  if (widest > MOST_POINTS / 2) throw new TooLarge('No finite stretch settles the formula.');

  const origin = witness.endlessPast ? widest : 0;
  const store = new Formulas();
  const windows: Record<string, readonly Region[]> = {};
  const window = (size: number): Formula => {
    // No text can spell this name.
    const name = `#within ${size}`;
    const ends = [Math.max(0, origin - size), origin + size] as const;
    windows[name] = [{ start: ends, end: ends, length: [0, 2 * size] }];
    return store.letter(name);
  };
  const confined = fold<Formula>([root], (shape, formula) => {
    if (shape.kind === 'letter' && reading.valuation === 'local') return store.signal(shape.name);
    if (thresholdOf(formula).reach === 0) return store.make(shape);
    const within = window(extentBelow(formula));
    return store.make(mapShape(shape, (operand) => store.and([operand, within])));
  })(root);

  const model = unrolled(witness, [0 - origin, widest]);
  const runs = Object.entries(reading.valuation === 'homogeneous' ? (model.signals ?? {}) : {});
  const homogeneous = Object.fromEntries(runs.map(([name, all]) => [name, insides(all)]));
  const regions = { ...model.regions, ...homogeneous, ...windows };
  const free = { strict: reading.strict, valuation: 'free' } as const;
  const evaluator = new SparseEvaluator(factsOf({ ...model, regions }), free, effort);
  return ([x, y]) => evaluator.holds(confined, [x + origin, y + origin]);
}

/** A homogeneous letter holds on the intervals that lie inside a run. */
function insides(runs: readonly Interval[]): Region[] {
  return joinedRuns(runs).map(([x, y]) => ({ start: [x, y - 1], end: [x, y - 1], length: [0, y] }));
}
