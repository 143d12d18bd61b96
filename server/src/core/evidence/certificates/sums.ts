// The meaning of a sum of amounts. A small bound is met by so many intervals, which can be listed.
// Of a long duration only two things are said: it needs room, and one unbroken stretch provides it.

import type { Measure } from '../../logic/terms.js';
import type { Range } from './certificate.js';
import { at, atMost, either, not, notAtMost, U, V, X, Y, Z } from './statements.js';
import type { Statements, Use } from './statements.js';

export interface Summand {
  readonly factor: number;
  readonly measure: Measure;
  readonly of: Use;
}

const GREATEST_LISTED = 8;
const MOST_SUMMANDS = 40;
const W = Z + 1;

export class Sums {
  constructor(
    private readonly statements: Statements,
    private readonly interval: (start: number, end: number) => Range,
  ) {}

  /** `truth` is an atom that stands for the truth of the comparison. */
  atLeast(summands: readonly Summand[], bound: number, truth: Use): Use {
    const { statements } = this;
    const terms = this.withoutRest(summands);
    if (bound < 1 || terms.some(({ factor }) => factor < 0)) return truth;
    if (bound <= GREATEST_LISTED && terms.length <= MOST_SUMMANDS) return this.listed(terms, bound);
    const [{ factor, measure, of }] = terms;
    const steps = Math.ceil(bound / factor);
    if (terms.length > 1 || measure !== 'dur' || steps < 2) return truth;
    const long = statements.length(steps);
    const unbroken = not(this.many({ factor, measure, of: not(of) }, 1));
    const stretch = statements.some(2, inside(U, V), [at(long, U, V), at(unbroken, U, V)]);
    return statements.or([statements.and([truth, long]), stretch]);
  }

  /** `len - dur(S)` is `dur(!S)`. */
  private withoutRest(terms: readonly Summand[]): readonly Summand[] {
    const [whole, part] = terms;
    if (terms.length !== 2 || terms.some(({ measure }) => measure !== 'dur')) return terms;
    const isLength = whole.of.positive && whole.of.statement === this.statements.true.statement;
    return isLength && whole.factor === -part.factor ? [{ ...whole, of: not(part.of) }] : terms;
  }

  private listed(terms: readonly Summand[], bound: number): Use {
    const { statements } = this;
    /** At index n: the terms so far add up to n or more. */
    let reached: (Use | undefined)[] = [statements.true];
    for (const term of terms) {
      const before = reached;
      reached = Array.from({ length: bound + 1 }, (_, sum) => {
        const ways = before[sum] ? [before[sum]] : [];
        for (let count = 1; (count - 1) * term.factor < sum; count++) {
          const rest = before[Math.max(0, sum - count * term.factor)];
          const own = this.many(term, count);
          if (rest) ways.push(rest === statements.true ? own : statements.and([own, rest]));
        }
        return ways.length === 1 ? ways[0] : statements.or(ways);
      });
    }
    return reached[bound] as Use;
  }

  /** So many of the intervals that the term counts, in the order of their starts and then ends. */
  private many({ measure, of }: Summand, count: number): Use {
    const { statements } = this;
    const body =
      measure === 'dur'
        ? statements.and([of, not(statements.point), not(statements.length(2))])
        : of;
    const counted = (start: number, end: number): Range => [
      ...(measure === 'cover' ? [...atMost(start, X), ...atMost(Y, end)] : inside(start, end)),
      ...this.interval(start, end),
    ];
    const isNext = [...atMost(U, Z), ...either(notAtMost(Z, U), notAtMost(W, V))];
    /** After [U,V] come so many more. */
    let more = statements.true;
    for (let later = 1; later < count; later++) {
      more = statements.some(
        Z,
        [...counted(Z, W), ...isNext],
        [at(body, Z, W), at(more, X, Y, Z, W)],
      );
    }
    return statements.some(2, counted(U, V), [at(body, U, V), more]);
  }
}

function inside(start: number, end: number): Range {
  return [...atMost(X, start), ...atMost(end, Y)];
}
