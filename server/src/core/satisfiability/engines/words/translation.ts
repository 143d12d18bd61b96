// Formulas as spans. Each relation is a chop with a piece of any length; A, L, G and their inverses
// leave only a signal at one endpoint. A difference constraint bounds the length of that piece, as
// in Bozzelli and Peron, "A quantitative extension of interval temporal logic over infinite words".

import { operandsOf } from '../../../logic/formula.js';
import { isInward } from '../../../logic/inward.js';
import { NEGATIVE, polaritiesOf, POSITIVE } from '../../../logic/traverse.js';
import { Amounts, opposite } from './amounts.js';
import type { Side } from './amounts.js';
import type { Delta, Formula, FormulaOf, Regex } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { AllenRelation, Relation } from '../../../logic/relations.js';
import type { Meter, Search } from '../../../contract/work.js';
import { ON } from './circuit.js';
import type { Signal } from './circuit.js';
import { Heredity } from './heredity.js';
import { isNested, KINDS } from './lengths.js';
import type { Lengths } from './lengths.js';
import { ANY, NONE } from './spans.js';
import type { Endpoint, SpanId, Spans, LengthRange } from './spans.js';
import type { Sweeps } from './sweeps.js';
import { TooLarge } from '../../../kit/too-large.js';
import { among } from '../../../logic/features.js';
import { MAX_CASES, NODE_COST } from './tuning.js';

export interface Reading {
  readonly strict: boolean;
  /** The points of an interval at which a letter must hold. */
  readonly placeOf: (letter: Formula) => Endpoint | 'all';
  /** Which way the whole formula errs, if some of its sums are estimated. */
  readonly side: Side;
  readonly isEstimated: (formula: Formula) => boolean;
  readonly estimate: (amount: FormulaOf<'amount'>, side: Side) => SpanId;
}

const SOME_STEPS: LengthRange = { min: 1, max: Infinity };

export class Translation {
  /** The input of each letter. */
  readonly inputs = new Map<string, Signal>();
  /** The intervals that the semantics admits. */
  readonly admitted: SpanId;
  readonly amounts: Amounts;
  private readonly known = {
    sure: new Map<Formula, SpanId>(),
    possible: new Map<Formula, SpanId>(),
  };
  /** The formulas above an estimated sum. Only these have two sides. */
  private readonly inexact = new Set<Formula>();
  /** That of the formula being translated. */
  private side: Side = 'sure';
  private readonly spans: Spans;
  private readonly heredity: Heredity;

  constructor(
    private readonly sweeps: Sweeps,
    private readonly lengths: Lengths,
    private readonly reading: Reading,
    private readonly meter: Meter,
  ) {
    this.spans = sweeps.spans;
    this.heredity = new Heredity(this.spans);
    this.amounts = new Amounts(this.spans, (formula, side) => this.targetOf(formula, side));
    this.admitted = this.spans.atLeast(reading.strict ? 1 : 0);
  }

  *translateAll(root: Formula): Search<void> {
    const { inexact, reading } = this;
    let polarities: Map<Formula, number> | undefined;
    for (const formula of this.lengths.subformulas) {
      const isAbove = inexact.size > 0 && operandsOf(formula).some((one) => inexact.has(one));
      if (isAbove || reading.isEstimated(formula)) {
        inexact.add(formula);
        const polarity = (polarities ??= polaritiesOf(root)).get(formula) ?? 0;
        if (polarity & POSITIVE) yield* this.translate(formula, reading.side);
        if (polarity & NEGATIVE) yield* this.translate(formula, opposite(reading.side));
      } else yield* this.translate(formula, 'sure');
      if (this.meter.spend(formula.kind === 'not' ? 0.3 : NODE_COST)) yield;
    }
  }

  spanOf(formula: Formula, side = this.side): SpanId {
    return this.known[this.inexact.has(formula) ? side : 'sure'].get(formula) as SpanId;
  }

  /** The admitted intervals on which the formula holds. */
  targetOf(formula: Formula, side = this.side): SpanId {
    const span = this.spanOf(formula, side);
    return this.admitted === ANY ? span : this.spans.and([span, this.admitted]);
  }

  private *translate(formula: Formula, side: Side): Search<void> {
    this.side = side;
    const span = this.connective(formula) ?? (yield* this.compound(formula));
    this.known[side].set(formula, formula.kind === 'and' ? yield* this.atPoint(span) : span);
  }

  /** A span that allows only points is a signal, which later chops can move about for free. */
  private *atPoint(span: SpanId): Search<SpanId> {
    const { spans } = this;
    const { max, rest } = spans.partsOf(span);
    if (max > 0 || rest.length === 0) return span;
    return spans.and([spans.lengths(0, 0), spans.at('end', yield* this.sweeps.exactly(span, 0))]);
  }

  private connective(node: Formula): SpanId | undefined {
    const formula = among(node, KINDS);
    const { spans } = this;
    switch (formula.kind) {
      case 'true':
        return ANY;
      case 'point':
        return -spans.atLeast(1);
      case 'length':
        return spans.atLeast(formula.steps);
      case 'letter':
        return this.letter(formula);
      case 'pattern':
        return this.matches(formula.regex).span;
      case 'not':
        return -this.spanOf(formula.body, opposite(this.side));
      case 'and':
        return spans.and(formula.operands.map((operand) => this.spanOf(operand)));
      case 'iff':
        return this.iff(formula);
      case 'signal':
        return spans.at('start', this.inputOf(formula.name));
      case 'amount':
        return this.reading.isEstimated(formula)
          ? this.reading.estimate(formula, this.side)
          : this.amounts.spanOf(formula, this.side, 0);
      case 'projection':
        return spans.projection(this.spanOf(formula.left), this.spanOf(formula.right));
      case 'exists':
        return spans.exists(this.inputOf(formula.name), this.spanOf(formula.body));
      case 'star':
        return spans.star(this.heredity.pieces(this.spanOf(formula.body)));
      case 'chop':
      case 'diamond':
      case 'inevitable':
        return undefined;
    }
  }

  private *compound(formula: Formula): Search<SpanId> {
    if (formula.kind === 'inevitable') return yield* this.allen('A', this.targetOf(formula.body));
    if (formula.kind === 'diamond') {
      const { relation, body, delta } = formula;
      if (delta) return yield* this.constrained(formula, delta);
      return yield* this.diamond(relation, this.heredity.shortest(relation, this.targetOf(body)));
    }
    if (formula.kind !== 'chop') throw new Error(`${formula.kind} has no meaning on a word`);
    const [left, right] = [this.targetOf(formula.left), this.targetOf(formula.right)];
    if (formula.operator === 'C') return this.spans.chop(left, right);
    return yield* this.extend(formula.operator, left, right);
  }

  private iff(formula: FormulaOf<'iff'>): SpanId {
    const { spans, side } = this;
    const { left, right } = formula;
    if (!this.inexact.has(formula)) return spans.iff(this.spanOf(left), this.spanOf(right));
    const both = spans.and([left, right].map((one) => this.spanOf(one)));
    return spans.or([
      both,
      spans.and([left, right].map((one) => -this.spanOf(one, opposite(side)))),
    ]);
  }

  private inputOf(name: string): Signal {
    const input = this.inputs.get(name) ?? this.sweeps.circuit.input();
    this.inputs.set(name, input);
    return input;
  }

  private letter(formula: FormulaOf<'letter'>): SpanId {
    const { spans } = this;
    const input = this.inputOf(formula.name);
    const where = this.lengths.matters(formula).max === 0 ? 'end' : this.reading.placeOf(formula);
    return where === 'all' ? -spans.chop(spans.at('end', -input), ANY) : spans.at(where, input);
  }

  /** The non-empty words of an expression, and whether it has the empty one. */
  private matches(regex: Regex): { readonly span: SpanId; readonly empty: boolean } {
    const { spans } = this;
    const afterStep = (span: SpanId): SpanId => spans.chop(spans.lengths(1, 1), span);
    if (regex.kind === 'empty') return { span: NONE, empty: true };
    if (regex.kind === 'test') {
      return { span: spans.and([spans.lengths(0, 0), this.spanOf(regex.test)]), empty: false };
    }
    if (regex.kind === 'repeat') {
      const { span, empty } = this.matches(regex.body);
      const repeated = spans.chop(span, spans.star(afterStep(span)));
      return { span: repeated, empty: empty || !regex.atLeastOnce };
    }
    const parts = regex.parts.map((part) => this.matches(part));
    if (regex.kind === 'choice') {
      return { span: spans.or(parts.map(({ span }) => span)), empty: parts.some((p) => p.empty) };
    }
    return parts.reduce(
      (before, after) => ({
        span: spans.or([
          spans.chop(before.span, afterStep(after.span)),
          before.empty ? after.span : NONE,
          after.empty ? before.span : NONE,
        ]),
        empty: before.empty && after.empty,
      }),
      { span: NONE, empty: true },
    );
  }

  private *diamond(relation: Relation, target: SpanId, change = SOME_STEPS): Search<SpanId> {
    const { spans, sweeps } = this;
    if (relation === 'G') {
      const later = sweeps.circuit.eventually(yield* sweeps.sweep('next', target));
      return spans.at('end', sweeps.circuit.once(later));
    }
    // One chop does for B, E and D together what three would do apart.
    if (relation === 'Dp' && change === SOME_STEPS) {
      const toEnd = spans.chop(ANY, target);
      const fromLater = spans.chop(spans.atLeast(1), target);
      return spans.or([spans.chop(toEnd, spans.atLeast(1)), fromLater]);
    }
    const cases: SpanId[] = [];
    for (const part of RELATIONS[relation].parts) {
      const span = yield* this.allen(part, target, change);
      // I excludes the current interval, but a point is its own neighbour under A and Ai.
      const skipsPoints = relation === 'I' && (part === 'A' || part === 'Ai');
      cases.push(skipsPoints ? spans.and([span, spans.atLeast(1)]) : span);
    }
    return cases.length === 1 ? cases[0] : spans.or(cases);
  }

  /** For B, E, D and their inverses, the two lengths differ by a number of steps in `change`. */
  private *allen(relation: AllenRelation, target: SpanId, change = SOME_STEPS): Search<SpanId> {
    const { spans, sweeps } = this;
    const { circuit } = sweeps;
    if (relation === 'A' || relation === 'L') {
      const starts = yield* sweeps.sweep('next', target);
      const later = (): Signal => circuit.shift('next', circuit.eventually(starts));
      return spans.at('end', relation === 'A' ? starts : later());
    }
    if (relation === 'Ai' || relation === 'Li') {
      const ends = yield* sweeps.sweep('previous', target);
      const earlier = (): Signal => circuit.shift('previous', circuit.once(ends));
      return spans.at('start', relation === 'Ai' ? ends : earlier());
    }
    const piece = spans.lengths(Math.max(change.min, 1), change.max);
    switch (relation) {
      case 'B':
        return spans.chop(target, piece);
      case 'E':
        return spans.chop(piece, target);
      case 'Bi':
        return yield* this.extend('T', piece, target);
      case 'Ei':
        return yield* this.extend('D', piece, target);
      case 'O':
        return spans.chop(piece, spans.and([piece, yield* this.extend('T', piece, target)]));
      case 'Oi':
        return spans.chop(spans.and([piece, yield* this.extend('D', piece, target)]), piece);
      case 'D':
      case 'Di':
        return yield* this.bothSides(relation === 'D' ? ['E', 'B'] : ['Ei', 'Bi'], target, change);
    }
  }

  /** D and Di, as a step on each side. A constraint is shared out between the two in every way. */
  private *bothSides(
    [left, right]: readonly AllenRelation[],
    target: SpanId,
    { min, max }: LengthRange,
  ): Search<SpanId> {
    const cases: SpanId[] = [];
    const last = max === Infinity ? Math.max(min - 1, 1) : max - 1;
    for (const steps of this.casesOf({ min: 1, max: last })) {
      const inner = yield* this.allen(right, target, { min: min - steps, max: max - steps });
      cases.push(
        yield* this.allen(left, inner, { min: steps, max: max === Infinity ? max : steps }),
      );
    }
    return this.spans.or(cases);
  }

  private *constrained(formula: FormulaOf<'diamond'>, delta: Delta): Search<SpanId> {
    const { spans, lengths } = this;
    const { relation, body } = formula;
    const { min = -Infinity, max = Infinity } = delta;
    const target = this.targetOf(body);
    if (isNested(relation)) {
      const change = isInward(relation) ? { min: -max, max: -min } : { min, max };
      return yield* this.diamond(relation, target, change);
    }
    // The other relations are decidable because one of the two lengths has few values.
    const own = lengths.matters(formula);
    const splitsOwn = own.max <= lengths.holds(body).max;
    const cases: SpanId[] = [];
    for (const steps of this.casesOf(splitsOwn ? own : lengths.holds(body))) {
      const exact = spans.lengths(steps, steps);
      const [current, wanted] = splitsOwn
        ? [exact, spans.lengths(steps + min, steps + max)]
        : [spans.lengths(steps - max, steps - min), exact];
      cases.push(spans.and([current, yield* this.diamond(relation, spans.and([wanted, target]))]));
    }
    return spans.or(cases);
  }

  /** D or T. The whole shares one endpoint with the interval, the other with the added piece. */
  private *extend(kind: 'D' | 'T', added: SpanId, whole: SpanId): Search<SpanId> {
    const { spans } = this;
    const [kept, moved] = kind === 'T' ? (['start', 'end'] as const) : (['end', 'start'] as const);
    const parts = spans.partsOf(whole);
    const piece = spans.and([added, spans.at(moved, parts[moved])]);
    const min = parts.min <= spans.minLength(piece) ? 0 : parts.min;
    const inner = spans.join({ ...parts, start: ON, end: ON, min });
    const extended =
      inner === ANY
        ? spans.at(moved, yield* this.sweeps.sweep(kind === 'T' ? 'next' : 'previous', piece))
        : spans.extension(kind, piece, inner);
    return spans.and([spans.at(kept, parts[kept]), extended]);
  }

  private casesOf({ min, max }: LengthRange): number[] {
    const count = Math.max(0, max - min + 1);
    if (count > MAX_CASES)
      throw new TooLarge(`a difference constraint has over ${MAX_CASES} cases`);
    this.meter.spend(count * NODE_COST);
    return Array.from({ length: count }, (_, index) => min + index);
  }
}
