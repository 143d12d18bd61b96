// The evaluator's own reading of the modalities, as C, D, T and <G> with points admitted. It is
// exact, except that a difference constraint between intervals that are not nested is exact only
// on intervals up to a horizon: beyond it, `low` may be falsely false and `high` falsely true.

import type { Delta, Formula, Shape } from '../../../logic/formula.js';
import { mapShape } from '../../../logic/formula.js';
import type { Formulas } from '../../../logic/formulas.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { AllenRelation, Relation } from '../../../logic/relations.js';
import type { Term } from '../../../logic/terms.js';
import { fold } from '../../../logic/traverse.js';

export interface Reading {
  readonly low: Formula;
  readonly high: Formula;
}

type Part = AllenRelation | 'G';

class Speller {
  constructor(
    private readonly formulas: Formulas,
    private readonly strict: boolean,
    private readonly horizon: number,
  ) {}

  read(shape: Shape<Reading>): Reading {
    const { formulas } = this;
    const negated = ({ low, high }: Reading): Reading => ({
      low: formulas.not(high),
      high: formulas.not(low),
    });
    if (shape.kind === 'not') return negated(shape.body);
    if (shape.kind === 'iff' && [shape.left, shape.right].some(({ low, high }) => low !== high)) {
      const both = (...operands: Reading[]): Reading => this.read({ kind: 'and', operands });
      const { left, right } = shape;
      return both(negated(both(left, negated(right))), negated(both(negated(left), right)));
    }
    if (shape.kind === 'amount') return this.amount(shape.terms, shape.atLeast);
    const [low, high] = (['low', 'high'] as const).map((side) =>
      this.monotone(
        mapShape(shape, (operand) => operand[side]),
        side,
      ),
    );
    return { low, high };
  }

  private amount(terms: readonly Term<Reading>[], atLeast: number): Reading {
    const sum = (isLow: boolean): Formula => {
      const summands = terms.map(({ factor, measure, of }) => {
        const body = factor > 0 === isLow ? of.low : of.high;
        return { factor, measure, of: this.strict && measure === 'count' ? this.long(body) : body };
      });
      return this.formulas.amount(summands, atLeast);
    };
    return { low: sum(true), high: sum(false) };
  }

  private monotone(shape: Shape<Formula>, side: keyof Reading): Formula {
    const { formulas } = this;
    const interval = (body: Formula): Formula => (this.strict ? this.long(body) : body);
    if (shape.kind === 'chop') {
      return formulas.chop(shape.operator, interval(shape.left), interval(shape.right));
    }
    if (shape.kind === 'inevitable') return formulas.inevitable(interval(shape.body));
    if (shape.kind !== 'diamond') return formulas.make(shape);
    return this.union(shape.relation, interval(shape.body), shape.delta, side);
  }

  private union(
    name: Relation,
    body: Formula,
    delta: Delta | undefined,
    side: keyof Reading,
  ): Formula {
    const parts: readonly Part[] = name === 'G' ? ['G'] : RELATIONS[name].parts;
    const { min = -Infinity, max = Infinity } = delta ?? {};
    const cases = parts.map((part) => {
      const reached =
        this.nested(part, body, min, max) ??
        (delta ? this.measured(part, body, min, max, side) : this.apart(part, body));
      return name === 'I' && (part === 'A' || part === 'Ai') ? this.long(reached) : reached;
    });
    return this.formulas.or(cases);
  }

  /** The target lies inside or around the interval, so the difference is the sum of the margins. */
  private nested(part: Part, body: Formula, min: number, max: number): Formula | undefined {
    const { formulas } = this;
    const [least, most] = part.endsWith('i') ? [min, max] : [-max, -min];
    const margin = this.lengths(Math.max(least, 1), most);
    if (part === 'B') return formulas.chop('C', body, margin);
    if (part === 'E') return formulas.chop('C', margin, body);
    if (part === 'Bi') return formulas.chop('T', margin, body);
    if (part === 'Ei') return formulas.chop('D', margin, body);
    if (part !== 'D' && part !== 'Di') return undefined;
    const last = most === Infinity ? Math.max(least - 1, 1) : most - 1;
    const cases: Formula[] = [];
    for (let steps = 1; steps <= last; steps++) {
      const right = this.lengths(steps, most === Infinity ? Infinity : steps);
      const left = this.lengths(Math.max(least - steps, 1), most - steps);
      cases.push(
        part === 'D'
          ? formulas.chop('C', formulas.chop('C', left, body), right)
          : formulas.chop('T', right, formulas.chop('D', left, body)),
      );
    }
    return formulas.or(cases);
  }

  private apart(part: Part, body: Formula): Formula {
    const { formulas } = this;
    const step = this.lengths(1, Infinity);
    const after = (next: Formula): Formula => formulas.chop('T', next, formulas.true);
    const before = (last: Formula): Formula => formulas.chop('D', last, formulas.true);
    if (part === 'A') return after(body);
    if (part === 'Ai') return before(body);
    if (part === 'L') return after(this.long(after(body)));
    if (part === 'Li') return before(formulas.chop('C', body, step));
    if (part === 'O') return formulas.chop('C', step, this.long(formulas.chop('T', step, body)));
    if (part === 'Oi') return formulas.chop('C', this.long(formulas.chop('D', step, body)), step);
    return formulas.diamond('G', body);
  }

  private measured(
    part: Part,
    body: Formula,
    min: number,
    max: number,
    side: keyof Reading,
  ): Formula {
    const { formulas, horizon } = this;
    const target = (least: number, most: number): Formula =>
      this.apart(part, formulas.and([this.lengths(least, most), body]));
    const cases = Array.from({ length: horizon }, (_, steps) =>
      formulas.and([this.lengths(steps, steps), target(steps + min, steps + max)]),
    );
    // Targets that suit every longer interval, or some longer interval.
    const beyond =
      side === 'low'
        ? target(min === -Infinity ? 0 : Infinity, horizon + max)
        : target(horizon + min, Infinity);
    return formulas.or([...cases, formulas.and([this.lengths(horizon, Infinity), beyond])]);
  }

  private lengths(least: number, most: number): Formula {
    const { formulas } = this;
    if (least > most || least === Infinity) return formulas.false;
    const bounded = most === Infinity ? formulas.true : formulas.length('<=', most);
    return formulas.and([formulas.length('>=', least), bounded]);
  }

  private long(body: Formula): Formula {
    return this.formulas.and([this.lengths(1, Infinity), body]);
  }
}

/** The readings are made in `formulas`, which need not be the store of `formula`. */
export function spellOut(
  formulas: Formulas,
  formula: Formula,
  strict: boolean,
  horizon: number,
): Reading {
  const speller = new Speller(formulas, strict, horizon);
  return fold<Reading>([formula], (shape) => speller.read(shape))(formula);
}
