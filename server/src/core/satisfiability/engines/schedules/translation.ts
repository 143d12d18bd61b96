// From a formula to a condition on the ends of its letters' occurrences. A modality whose body
// needs a letter ranges over that letter's occurrences; any other one is a quantifier to eliminate.

import type { Order, Semantics } from '../../../contract/problem.js';
import { TooLarge } from '../../../kit/too-large.js';
import { among } from '../../../logic/features.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Endpoint } from '../../../logic/relations.js';
import type { Term } from '../../../logic/terms.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { Conditions } from './conditions.js';
import type { Condition, Point } from './conditions.js';
import { Elimination } from './elimination.js';
import { sumAtLeast } from './sums.js';
import type { Summand } from './sums.js';
import { MOST_STEPS } from './tuning.js';

export type Span = readonly [start: Point, end: Point];

/** The first and last points, where the order has them, and the interval of evaluation. */
export const FIRST: Point = 0;
export const LAST: Point = 1;
export const HERE: Span = [2, 3];
export const FIXED_POINTS = 4;

/**
 * A span that is no interval of the model stands for an occurrence that does not happen. A signal
 * is true from the start of a span until just before its end.
 */
export interface Occurrences {
  readonly spans: readonly Span[];
  /** The letter holds nowhere else. */
  readonly areAll: boolean;
}

/** What cannot be said exactly is said by a condition that is implied, or by one that implies it. */
export type Side = 'weaker' | 'stronger';

const KINDS = [
  ...['true', 'point', 'letter', 'signal', 'length', 'not', 'and', 'iff'],
  ...['diamond', 'placed', 'chop', 'amount'],
] as const;
const ORDERS_WITH_STEPS: readonly Order[] = ['finite', 'naturals', 'integers'];

function opposite(side: Side): Side {
  return side === 'weaker' ? 'stronger' : 'weaker';
}

export class Translation {
  /** No part has had to be made weaker or stronger. */
  isExact = true;
  readonly conditions = new Conditions();
  private readonly hasSteps: boolean;
  private readonly elimination: Elimination;
  private readonly done = new Map<string, Condition>();
  private readonly anchors = new Map<string, readonly Span[] | undefined>();
  private stepLimit = Infinity;

  constructor(
    private readonly semantics: Semantics,
    readonly occurrencesOf: (letter: string) => Occurrences,
    /** Spans that are intervals in every model. Only `frame` says so, which keeps the rest small. */
    private readonly sureSpans: ReadonlySet<Span> = new Set(),
  ) {
    this.hasSteps = ORDERS_WITH_STEPS.includes(semantics.order);
    this.elimination = new Elimination(this.conditions, this.hasSteps, () => this.checkSize());
  }

  /** The condition for one conjunct, read on the interval of evaluation. */
  conjunct(formula: Formula, side: Side): Condition {
    const { perConjunct, perSubformula } = MOST_STEPS;
    this.stepLimit =
      this.conditions.steps + perConjunct + perSubformula * subformulasOf(formula).length;
    try {
      return this.at(formula, HERE, side);
    } catch (error) {
      if (!(error instanceof TooLarge) || this.conditions.steps <= this.stepLimit) throw error;
      return this.approximate(side);
    }
  }

  /** That the interval of evaluation and the sure spans are intervals. */
  frame(): Condition {
    const { conditions } = this;
    const { initially, strict, order } = this.semantics;
    const isPinned = initially && (order === 'finite' || order === 'naturals');
    const parts = [HERE, ...this.sureSpans].map((span) => this.liesInModel(span));
    if (isPinned) parts.push(conditions.bound(FIRST, HERE[1], strict ? 1 : 0));
    return conditions.and(parts);
  }

  isInterval(span: Span): Condition {
    return this.sureSpans.has(span) ? this.conditions.true : this.liesInModel(span);
  }

  private liesInModel([start, end]: Span): Condition {
    const { conditions } = this;
    const { order, strict } = this.semantics;
    const parts = [conditions.before(start, end, strict ? 1 : 0)];
    if (order === 'finite' || order === 'naturals') parts.push(conditions.before(FIRST, start));
    if (order === 'finite') parts.push(conditions.before(end, LAST));
    return conditions.and(parts);
  }

  private coincide(one: Span, other: Span): Condition {
    const { conditions } = this;
    if (one[0] === other[0] && one[1] === other[1]) return conditions.true;
    return conditions.and([conditions.equal(one[0], other[0]), conditions.equal(one[1], other[1])]);
  }

  private at(formula: Formula, span: Span, side: Side): Condition {
    if (formula.kind === 'not') {
      return this.conditions.not(this.at(formula.body, span, opposite(side)));
    }
    if (formula.kind === 'letter') return this.translate(formula, span, side);
    const isClosed = formula.kind === 'diamond' && formula.relation === 'G' && !formula.delta;
    const where = isClosed ? HERE : span;
    const key = `${formula.id},${where[0]},${where[1]}${side}`;
    let condition = this.done.get(key);
    if (!condition) {
      this.checkSize();
      this.done.set(key, (condition = this.translate(formula, where, side)));
    }
    return condition;
  }

  private translate(given: Formula, span: Span, side: Side): Condition {
    const { conditions } = this;
    const formula = among(given, KINDS);
    switch (formula.kind) {
      case 'true':
        return conditions.true;
      case 'not':
        return this.at(formula, span, side);
      case 'point':
        return conditions.before(span[1], span[0]);
      case 'length':
        if (!this.hasSteps) return this.approximate(side);
        return conditions.before(span[0], span[1], formula.steps);
      case 'signal':
      case 'letter': {
        const { spans, areAll } = this.occurrencesOf(formula.name);
        const known = spans.map(([start, end]) =>
          formula.kind === 'letter'
            ? this.coincide(span, [start, end])
            : conditions.and([
                conditions.before(start, span[0]),
                conditions.before(span[0], end, 1),
              ]),
        );
        return conditions.or(areAll ? known : [...known, this.approximate(side)]);
      }
      case 'and':
        return conditions.and(formula.operands.map((operand) => this.at(operand, span, side)));
      case 'iff': {
        const sides = [formula.left, formula.right];
        const holds = sides.map((part) => this.at(part, span, side));
        const fails = sides.map((part) => conditions.not(this.at(part, span, opposite(side))));
        return conditions.or([conditions.and(holds), conditions.and(fails)]);
      }
      case 'diamond':
      case 'placed':
        return this.modality(formula, span, side);
      case 'chop':
        return this.chop(formula, span, side);
      case 'amount':
        return this.amount(formula, span, side);
    }
  }

  private modality(formula: FormulaOf<'diamond' | 'placed'>, span: Span, side: Side): Condition {
    const { conditions } = this;
    const extras = formula.kind === 'placed' ? formula.conditions : [];
    if (!this.hasSteps && extras.some(({ offset }) => offset !== 0)) return this.approximate(side);
    const reaches = (target: Span): Condition => {
      const ends: Record<Endpoint, Point> = { x: span[0], y: span[1], u: target[0], v: target[1] };
      const compare = (left: Endpoint, operator: string, right: Endpoint, offset = 0): Condition =>
        operator === '='
          ? conditions.equal(ends[left], ends[right])
          : conditions.before(ends[left], ends[right], (operator === '<' ? 1 : 0) - offset);
      const alternatives = RELATIONS[formula.relation].alternatives.map((comparisons) =>
        conditions.and(comparisons.map((comparison) => compare(...comparison))),
      );
      return conditions.and([
        conditions.or(alternatives),
        ...extras.map(({ left, operator, right, offset }) =>
          compare(left, operator, right, offset),
        ),
        this.isInterval(target),
        this.at(formula.body, target, side),
      ]);
    };
    const anchors = this.anchorsOf(formula.body, side);
    return anchors ? conditions.or(anchors.map(reaches)) : this.someSpan(span, reaches, side);
  }

  private chop({ operator, left, right }: FormulaOf<'chop'>, [x, y]: Span, side: Side): Condition {
    const z = Math.min(x, y, 0) - 1;
    const layouts = { C: [x, z, z, y], D: [z, x, z, y], T: [y, z, x, z] };
    const ends = layouts[operator];
    const parts = [left, right].flatMap((operand, index) => {
      const piece: Span = [ends[2 * index], ends[2 * index + 1]];
      return [this.isInterval(piece), this.at(operand, piece, side)];
    });
    return this.exists(z, this.conditions.and(parts), side);
  }

  private amount({ terms, atLeast }: FormulaOf<'amount'>, span: Span, side: Side): Condition {
    if (terms.some(({ measure }) => measure === 'dur')) {
      return this.someStep(terms, atLeast, span, side) ?? this.approximate(side);
    }
    const summands: Summand[] = [];
    for (const term of terms) {
      const termSide = term.factor > 0 ? side : opposite(side);
      const anchors = this.anchorsOf(term.of, termSide);
      if (!anchors) return this.approximate(side);
      anchors.forEach((anchor, index) => {
        const [inner, outer] = term.measure === 'count' ? [anchor, span] : [span, anchor];
        const { conditions } = this;
        const counts = conditions.and([
          this.isInterval(anchor),
          conditions.before(outer[0], inner[0]),
          conditions.before(inner[1], outer[1]),
          this.at(term.of, anchor, termSide),
          ...anchors.slice(0, index).map((other) => conditions.not(this.coincide(anchor, other))),
        ]);
        summands.push({ factor: term.factor, counts });
      });
    }
    return sumAtLeast(this.conditions, summands, atLeast, () => this.checkSize());
  }

  /** `dur(S) >= 1` and `len - dur(S) >= 1` ask for one step. No other sum of steps is a bound. */
  private someStep(
    terms: readonly Term<Formula>[],
    atLeast: number,
    span: Span,
    side: Side,
  ): Condition | undefined {
    const { conditions } = this;
    const [first, second] = terms;
    if (!this.hasSteps || atLeast < 1 || atLeast > first.factor) return undefined;
    if (terms.some(({ measure }) => measure !== 'dur')) return undefined;
    const isGap = terms.length === 2 && first.of.kind === 'true' && second.factor === -first.factor;
    if (terms.length > 1 && !isGap) return undefined;
    const shows = (step: Span): Condition =>
      conditions.and([
        conditions.before(span[0], step[0]),
        conditions.before(step[1], span[1]),
        conditions.before(step[0], step[1], 1),
        conditions.bound(step[0], step[1], 1),
        isGap
          ? conditions.not(this.at(second.of, step, opposite(side)))
          : this.at(first.of, step, side),
      ]);
    return this.someSpan(span, shows, side);
  }

  private someSpan(from: Span, holds: (target: Span) => Condition, side: Side): Condition {
    const start = Math.min(...from, 0) - 1;
    const end = start - 1;
    return this.exists(start, this.exists(end, holds([start, end]), side), side);
  }

  private exists(point: Point, condition: Condition, side: Side): Condition {
    return this.elimination.exists(point, condition, () => this.approximate(side));
  }

  /** Spans outside which the translation of the formula is false, if there are such. */
  private anchorsOf(formula: Formula, side: Side): readonly Span[] | undefined {
    if (formula.kind === 'letter') return this.findAnchors(formula, side, true);
    const key = `${formula.id}${side}`;
    if (!this.anchors.has(key)) this.anchors.set(key, this.findAnchors(formula, side, true));
    return this.anchors.get(key);
  }

  private findAnchors(formula: Formula, side: Side, holds: boolean): readonly Span[] | undefined {
    this.conditions.steps++;
    this.checkSize();
    if (formula.kind === 'not') return this.findAnchors(formula.body, side, !holds);
    if (formula.kind === 'letter' && holds) {
      const { spans, areAll } = this.occurrencesOf(formula.name);
      if (!areAll && side === 'weaker') return undefined;
      this.isExact &&= areAll;
      return spans;
    }
    if (formula.kind !== 'and') return undefined;
    const each = formula.operands.map((operand) => this.findAnchors(operand, side, holds));
    const found = each.filter((spans) => spans !== undefined);
    if (holds) return found.sort((one, other) => one.length - other.length).at(0);
    return found.length === each.length ? [...new Set(found.flat())] : undefined;
  }

  private approximate(side: Side): Condition {
    this.isExact = false;
    return side === 'weaker' ? this.conditions.true : this.conditions.false;
  }

  private checkSize(): void {
    if (this.conditions.steps > this.stepLimit) throw new TooLarge('a rule is nested too deeply');
  }
}
