// The evaluator of periodic models. It refines the resolution until every subformula has a table.
// Some resolution always does: a chop at most adds up the thresholds of its operands and a period,
// and a star is a unary automaton, which repeats in the end.

import { canRead, CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import type { ShownTruth } from '../confirmation.js';
import { hasShortcut, NeighborhoodEvaluator } from './neighborhood.js';
import { kindBetween } from './samples.js';
import type { Sample } from './samples.js';
import { belongsTo, hasOnlyPoints } from './shape.js';
import { Tables, TooCoarse } from './tables.js';
import { SampleWindow, windowSize } from './window.js';
import type { Resolution } from './window.js';
import type { PeriodicWitness } from './witness.js';

export const PERIODIC_READER: Reader = { reads: [...HS, ...CDT, 'star', 'A<A>', 'len', 'same'] };

const LARGEST_WINDOW = 4_000;
/** Subformulas times pairs of samples; this keeps a check within a second or two. */
const MOST_STEPS = 1e9;

/** Whether intervals of one kind can have ever greater finite lengths. */
export function hasUnboundedLengths({ parts }: PeriodicWitness): boolean {
  return parts.some((part) => part.repeat !== 'once' && hasOnlyPoints(part));
}

export class PeriodicEvaluator {
  private tables?: Tables;

  /** `len >= k` is read as "infinitely long" if k exceeds `longestLength`. */
  constructor(
    private readonly witness: PeriodicWitness,
    private readonly strict: boolean,
    private readonly longestLength = Infinity,
  ) {}

  holds(formula: Formula, from: Sample, to: Sample): boolean | undefined {
    const tables = this.tablesFor(formula);
    return tables && tables.of(formula)[tables.window.classOf(from, to)] === 1;
  }

  /** Tables that have the formula, or nothing if it cannot be read or needs too large a window. */
  tablesFor(formula: Formula): Tables | undefined {
    if (!canRead(PERIODIC_READER, formula)) return undefined;
    const { witness, strict, longestLength } = this;
    const subformulas = subformulasOf(formula);
    const hasStar = subformulas.some((part) => part.kind === 'star');
    if (hasStar && !belongsTo(witness.parts, 'naturals')) return undefined;
    let resolution = this.tables?.window.resolution ?? { settling: 0, stride: 1, far: witness.far };
    const far = this.leastFar(subformulas);
    if (far > resolution.far) resolution = { ...resolution, far };
    const loops = witness.parts.some((part) => part.repeat !== 'once');
    const affordable = loops ? Math.sqrt(MOST_STEPS / subformulas.length) : Infinity;
    while (windowSize(witness.parts, resolution) <= Math.min(LARGEST_WINDOW, affordable)) {
      if (this.tables?.window.resolution !== resolution) {
        const window = new SampleWindow(witness.parts, resolution);
        this.tables = new Tables(witness, window, strict, longestLength);
      }
      try {
        this.tables.of(formula);
        return this.tables;
      } catch (error) {
        if (!(error instanceof TooCoarse)) throw error;
        resolution = refined(resolution, error.factor);
      }
    }
    return undefined;
  }

  /** A window cannot see that a length bound beyond it splits a class. */
  private leastFar(subformulas: readonly Formula[]): number {
    if (!hasUnboundedLengths(this.witness)) return 0;
    return subformulas
      .map((part) => (part.kind === 'length' && part.steps <= this.longestLength ? part.steps : 0))
      .reduce((most, steps) => Math.max(most, steps));
  }
}

function refined({ settling, stride, far }: Resolution, factor: number): Resolution {
  const growth = Math.max(2, settling, Math.ceil(far / 8));
  return { settling: settling + growth, stride: stride * factor, far: far + growth };
}

export function truthInPeriodic(
  witness: PeriodicWitness,
  { strict }: Problem,
  samples: readonly Sample[],
): ShownTruth {
  const evaluator = new PeriodicEvaluator(witness, strict);
  const shortcut = new NeighborhoodEvaluator(witness, strict);
  return (formula, [x, y]) => {
    if (x > y || !samples[x] || !samples[y]) return false;
    const kind = kindBetween(samples[x], samples[y], witness.far);
    const quick = hasShortcut(witness, formula) ? shortcut.truth(formula, kind) : undefined;
    return quick ?? evaluator.holds(formula, samples[x], samples[y]);
  };
}
