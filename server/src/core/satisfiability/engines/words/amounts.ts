// Sums of `dur` and `count` as spans. A sum that moves in one direction is a saturating counter. One
// that moves in both is bracketed between two counters with a limited range, or else left to the
// longest-path search.

import { trendOf } from '../../../logic/amounts.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { ANY } from './spans.js';
import type { SpanId, Spans, Sum } from './spans.js';

/** A `sure` span implies its formula, which implies the `possible` one. */
export type Side = 'sure' | 'possible';

export function opposite(side: Side): Side {
  return side === 'sure' ? 'possible' : 'sure';
}

export class Amounts {
  /** `targetOf` gives the admitted intervals on which a formula holds. */
  constructor(
    private readonly spans: Spans,
    private readonly targetOf: (formula: Formula, side: Side) => SpanId,
  ) {}

  /** A mixed sum may stray `reach` times its largest factor beyond 0 and its bound. */
  spanOf(amount: FormulaOf<'amount'>, side: Side, reach: number): SpanId {
    const trend = trendOf(amount);
    const isDenied = trend === 'mixed' ? side === 'possible' : trend === 'falling';
    const sign = isDenied ? -1 : 1;
    const atLeast = isDenied ? 1 - amount.atLeast : amount.atLeast;
    const terms = this.termsOf(amount, side).map(({ factor, span }) => ({
      factor: sign * factor,
      span,
    }));
    if (trend !== 'mixed') return sign * this.rising(terms, atLeast);
    const slack = reach * Math.max(1, ...terms.map(({ factor }) => Math.abs(factor)));
    return sign * this.spans.sum({ terms, atLeast, slack });
  }

  /** Each term counts the intervals of its span. */
  termsOf({ terms }: FormulaOf<'amount'>, side: Side): Sum['terms'] {
    const { spans } = this;
    const step = spans.lengths(1, 1);
    const ofLength = terms.find(({ measure, of }) => measure === 'dur' && of.kind === 'true');
    // `len - dur(p)` is `dur(!p)`, which has one sign.
    const isOffset = (factor: number): boolean =>
      terms.length === 2 && factor === -(ofLength?.factor ?? 0);
    const counted = terms.map(({ factor, measure, of }) => {
      const target = this.targetOf(of, factor > 0 ? side : opposite(side));
      if (measure !== 'dur') return { factor, span: target };
      return isOffset(factor)
        ? { factor: -factor, span: spans.and([step, -target]), isWhole: true }
        : { factor, span: spans.and([step, target]) };
    });
    const whole = counted.filter((term) => term.isWhole);
    return whole.length > 0 ? whole : counted;
  }

  private rising(terms: Sum['terms'], atLeast: number): SpanId {
    const { spans } = this;
    if (atLeast <= 0) return ANY;
    // One occurrence is a chop, to which the laws of `Sweeps` apply.
    if (terms.every(({ factor }) => factor >= atLeast)) {
      return spans.or(terms.map(({ span }) => spans.chop(ANY, spans.chop(span, ANY))));
    }
    return spans.sum({ terms, atLeast });
  }
}
