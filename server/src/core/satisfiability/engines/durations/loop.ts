// A guess at how a model repeats. The candidate is then a few turns of it. Near its end the future
// is missing, so a formula is trusted only as far as its modalities can still look ahead.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { TooLarge } from '../../../kit/too-large.js';
import { operandsOf } from '../../../logic/formula.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { constantsAt } from '../../../logic/constants.js';
import { MOST_COPIES } from './tuning.js';

const NEVER_AHEAD = ['B', 'E', 'D', 'Dp', 'Ai', 'Li', 'Ei', 'Oi', 'AOi'];

function looksAhead(formula: Formula): boolean {
  if (formula.kind === 'chop') return formula.operator === 'T';
  if (formula.kind === 'amount') return formula.terms.some(({ measure }) => measure === 'cover');
  return 'relation' in formula && !NEVER_AHEAD.includes(formula.relation);
}

/** What starts at `start` or later comes again after `period` steps. */
export interface Period {
  readonly start: number;
  readonly period: number;
}

export class Loop implements Period {
  /** How many modalities that look ahead are nested in a formula. */
  private readonly depths = new Map<Formula, number>();
  private readonly longestConstant: number;

  constructor(
    readonly start: number,
    readonly period: number,
    private readonly root: Formula,
  ) {
    const constants = subformulasOf(root).flatMap(constantsAt);
    this.longestConstant = constants.reduce((most, steps) => Math.max(most, steps), 1);
  }

  /** A stretch in which every formula is trusted on the given intervals. */
  windowFor(intervals: readonly Interval[]): {
    readonly last: number;
    readonly trustedUpTo: (formula: Formula) => number;
  } {
    let [furthest, longest] = [this.start + 2 * this.period, 0];
    for (const [x, y] of intervals) {
      furthest = Math.max(furthest, x, y);
      if (x >= this.start) longest = Math.max(longest, y - x);
    }
    const stride = this.period + Math.max(longest, this.longestConstant) + 2;
    const last = furthest + (this.depthOf(this.root) + 1) * stride;
    return { last, trustedUpTo: (formula) => last - this.depthOf(formula) * stride };
  }

  affordCopies(originals: number, last: number): void {
    if ((originals * last) / this.period > MOST_COPIES)
      throw new TooLarge('the period is too short');
  }

  /** The steps from an interval to each of its copies that ends by `last`. */
  shiftsOf([x, y]: Interval, last: number): number[] {
    const { start, period } = this;
    const shifts: number[] = [];
    if (x < start) return shifts;
    for (
      let shift = -Math.floor((x - start) / period) * period;
      y + shift <= last;
      shift += period
    ) {
      if (shift !== 0) shifts.push(shift);
    }
    return shifts;
  }

  private depthOf(root: Formula): number {
    const { depths } = this;
    for (const formula of depths.has(root) ? [] : subformulasOf(root)) {
      const below = operandsOf(formula).reduce(
        (most, one) => Math.max(most, depths.get(one) ?? 0),
        0,
      );
      depths.set(formula, below + Number(looksAhead(formula)));
    }
    return depths.get(root) ?? 0;
  }
}
