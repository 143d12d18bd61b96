// The evaluator of sparse models: the truth definition on zones of intervals. Its cost follows what
// happens in a model and not how long it lasts. It shares no code with the engines.

import type { Valuation } from '../../../contract/problem.js';
import { TooLarge } from '../../../kit/too-large.js';
import { among, BOOLEAN_KINDS, CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Formula, FormulaOf, Regex } from '../../../logic/formula.js';
import type { Term } from '../../../logic/terms.js';
import type { Interval } from '../confirmation.js';
import { Amount } from './amounts.js';
import type { Differences } from './differences.js';
import { Effort } from './effort.js';
import { gapsOf } from './facts.js';
import type { Facts } from './facts.js';
import { Chop, DeltaDiamond, Diamond, OnPoints, plainWaysOf, Star, waysOf } from './modalities.js';
import { Same } from './same.js';
import {
  Complement,
  Conjunction,
  Constant,
  Disjunction,
  Lengths,
  Listed,
  perModel,
  RANK,
  Remembered,
  Within,
} from './truth.js';
import type { Stage, Truth } from './truth.js';
import { ZoneIndex } from './zone-index.js';
import { between, zoneOf } from './zone.js';
import type { Zone } from './zone.js';

export const SPARSE_READER: Reader = {
  reads: [
    ...HS,
    ...CDT,
    'star',
    'A<A>',
    'len',
    'delta',
    'same',
    'pattern',
    'signal',
    'endpoints',
    'dur',
    'count',
    'cover',
  ],
};

/** Sums of a few coordinates must stay exact. */
export const MOST_POINTS = 2 ** 50;

export interface Reading {
  readonly strict: boolean;
  readonly valuation: Valuation;
}

/** Formulas are prepared once, and can then be read in one model after another. */
export class SparseEvaluator implements Stage {
  version = 0;
  /** Every interval of the model. */
  all: Zone;
  protected facts: Facts;
  private readonly whole = (): Zone => this.all;
  private readonly made = [new Map<Formula, Truth>(), new Map<Formula, Truth>()];
  private readonly sums = [new Map<Formula, Amount>(), new Map<Formula, Amount>()];
  private readonly shared = new Map<Truth, Truth>();

  constructor(
    facts: Facts,
    protected readonly reading: Reading,
    readonly effort = new Effort(),
  ) {
    this.facts = facts;
    this.all = this.intervalsOf(facts);
  }

  load(facts: Facts): void {
    this.facts = facts;
    this.all = this.intervalsOf(facts);
    this.version++;
  }

  holds(formula: Formula, [x, y]: Interval): boolean {
    return x >= 0 && y - x >= this.all.d0 && y <= this.all.y1 && this.truthOf(formula).holds(x, y);
  }

  /** The intervals on which the formula holds, in disjoint zones. */
  where(formula: Formula): Zone[] {
    return this.truthOf(formula).list(this.all);
  }

  /** Where the formula has the given value. Negations are pushed inwards, since they are costly. */
  truthOf(formula: Formula, value = true): Truth {
    const made = this.made[Number(value)];
    let truth = made.get(formula);
    if (!truth) made.set(formula, (truth = this.make(formula, value)));
    // Without memory, a subformula that is shared at every level would be read exponentially often.
    else if (formula.depth > 3) return this.remembered(truth);
    return truth;
  }

  /** The sum of an amount, with the opposite sign if it is to be false. */
  amountOf(formula: FormulaOf<'amount'>, value = true): Amount {
    const sums = this.sums[Number(value)];
    let sum = sums.get(formula);
    if (!sum) sums.set(formula, (sum = this.sumOf(formula, value)));
    return sum;
  }

  private sumOf({ terms, atLeast }: FormulaOf<'amount'>, value: boolean): Amount {
    const sign = value ? 1 : -1;
    const read = terms.map(({ factor, measure, of }) => ({
      factor: sign * factor,
      measure,
      of: (sign * factor > 0 ? this : this.opposite()).counted({ factor, measure, of }),
    }));
    return Amount.of(this, read, value ? atLeast : 1 - atLeast, this.whole);
  }

  // The next five differ only in a subclass, for a model whose future is not known.

  /** The evaluator for what stands under a negation. */
  protected opposite(): SparseEvaluator {
    return this;
  }

  /** The intervals that a modality may lead to. */
  protected readonly reach = (): Zone => this.reachable ?? this.all;
  protected reachable?: Zone;

  /** The operand of a diamond whose targets lie in one of these ways. */
  protected target(formula: Formula, ways: readonly Differences[]): Truth {
    return ways.length > 0 ? this.asked(formula) : new Constant(this, () => false);
  }

  protected amount(formula: FormulaOf<'amount'>, value: boolean): Truth {
    return this.amountOf(formula, value);
  }

  protected counted({ measure, of }: Term<Formula>): Truth {
    const truth = this.truthOf(of);
    return measure === 'cover'
      ? new Conjunction(this, [new Within(this, this.reach), truth])
      : truth;
  }

  private intervalsOf({ last }: Facts): Zone {
    if (last > MOST_POINTS) throw new TooLarge('The model has more than 2^50 points.');
    return between(0, last, this.reading.strict ? 1 : 0) as Zone;
  }

  private make(formula: Formula, value: boolean): Truth {
    const negated = (): Truth => new Complement(this, this.opposite().truthOf(formula));
    switch (formula.kind) {
      case 'true':
        return new Constant(this, () => value);
      case 'point':
        return value ? new Lengths(this, 0, 0) : new Lengths(this, 1, Infinity);
      case 'length':
        return value
          ? new Lengths(this, formula.steps, Infinity)
          : new Lengths(this, 0, formula.steps - 1);
      case 'not':
        return this.truthOf(formula.body, !value);
      case 'and': {
        const operands = formula.operands.map((operand) => this.truthOf(operand, value));
        return value ? new Conjunction(this, operands) : new Disjunction(this, operands);
      }
      case 'iff': {
        const both = (left: boolean): Truth =>
          new Conjunction(this, [
            this.truthOf(formula.left, left),
            this.truthOf(formula.right, left === value),
          ]);
        return new Disjunction(this, [both(true), both(false)]);
      }
      case 'amount':
        return this.amount(formula, value);
      case 'signal':
        return this.signal(formula.name, value);
      case 'letter':
        if (this.reading.valuation === 'local') return this.signal(formula.name, value);
        return value ? this.letter(formula.name) : negated();
      case 'same':
        return value ? new Same(this, () => this.facts.classes()) : negated();
      case 'pattern':
        return value ? new OnPoints(this, this.matches(formula.regex)) : negated();
      case 'diamond':
      case 'placed':
      case 'inevitable':
        return value ? this.diamond(formula) : negated();
      case 'chop': {
        if (!value) return negated();
        const operands = [this.asked(formula.left), this.asked(formula.right)] as const;
        return this.remembered(new Chop(this, formula.operator, operands, this.reach));
      }
      case 'star':
        return value ? this.remembered(new Star(this, this.asked(formula.body))) : negated();
      case 'projection':
      case 'exists':
        throw new Error(`The evaluator of sparse models cannot read ${formula.kind}.`);
    }
  }

  private diamond(formula: FormulaOf<'diamond' | 'placed' | 'inevitable'>): Truth {
    // A line is a tree with one maximal path.
    const relation = formula.kind === 'inevitable' ? 'A' : formula.relation;
    const ways =
      formula.kind === 'placed' ? waysOf(relation, formula.conditions) : plainWaysOf(relation);
    if (formula.kind === 'diamond' && relation === 'G' && !formula.delta) {
      const body = this.target(formula.body, ways);
      return new Constant(
        this,
        perModel(this, () => body.some(this.reach())),
      );
    }
    const diamond =
      formula.kind === 'diamond' && formula.delta
        ? new DeltaDiamond(this, relation, formula.delta, this.asked(formula.body), this.reach)
        : new Diamond(this, ways, this.target(formula.body, ways), this.reach);
    return new Remembered(this, diamond, this.whole, true);
  }

  /** The operand of a modality, which is asked about once for each place of the modality. */
  private asked(formula: Formula): Truth {
    return this.remembered(this.truthOf(formula));
  }

  private remembered(truth: Truth): Truth {
    const isCheap = [Listed, Lengths, Constant, Remembered].some((kind) => truth instanceof kind);
    if (isCheap) return truth;
    let kept = this.shared.get(truth);
    if (!kept) this.shared.set(truth, (kept = new Remembered(this, truth, this.whole)));
    return kept;
  }

  private letter(name: string): Truth {
    if (this.reading.valuation === 'free') {
      return new Listed(this, RANK.letter, () => this.facts.occurrences(name, this.effort));
    }
    return new Listed(this, RANK.signal, () =>
      ZoneIndex.of(this.runsOf(name, true).map(([from, to]) => between(from, to - 1, 0) as Zone)),
    );
  }

  /** The runs of the points at which a signal has the value. */
  protected runsOf(name: string, value: boolean): readonly Interval[] {
    const runs = this.facts.runs(name);
    return value ? runs : gapsOf(runs, this.facts.last + 1);
  }

  private signal(name: string, value: boolean): Truth {
    return new Listed(this, RANK.signal, () => {
      const index = new ZoneIndex();
      for (const [from, to] of this.runsOf(name, value)) {
        // A pattern reads the gap after the last point too.
        const zone = zoneOf(from, to - 1, from, this.all.y1 + 1, 0, Infinity);
        if (zone) index.add(zone);
      }
      return index;
    });
  }

  /** Holds on [i,j] if the expression matches the points i .. j - 1. */
  private matches(regex: Regex): Truth {
    const gaps = (): Zone => between(0, this.all.y1 + 1, 0) as Zone;
    const kept = (truth: Truth): Truth => new Remembered(this, truth, gaps);
    const then = (first: Truth, second: Truth): Truth =>
      kept(new Chop(this, 'C', [first, second], gaps));
    switch (regex.kind) {
      case 'empty':
        return new Lengths(this, 0, 0);
      case 'test':
        return new Conjunction(this, [new Lengths(this, 1, 1), this.test(regex.test, true)]);
      case 'choice': {
        const parts = regex.parts.map((part) => this.matches(part));
        return parts.length > 0 ? new Disjunction(this, parts) : new Constant(this, () => false);
      }
      case 'sequence': {
        const parts = regex.parts.map((part) => this.matches(part));
        return parts.length > 0 ? parts.reduce(then) : new Lengths(this, 0, 0);
      }
      case 'repeat': {
        const body = this.matches(regex.body);
        const any = kept(new Star(this, body));
        return regex.atLeastOnce ? then(body, any) : any;
      }
    }
  }

  private test(node: Formula, value: boolean): Truth {
    const test = among(node, BOOLEAN_KINDS);
    switch (test.kind) {
      case 'letter':
        return this.signal(test.name, value);
      case 'not':
        return this.test(test.body, !value);
      case 'and': {
        const operands = test.operands.map((operand) => this.test(operand, value));
        return value ? new Conjunction(this, operands) : new Disjunction(this, operands);
      }
      case 'iff': {
        const both = (left: boolean): Truth =>
          new Conjunction(this, [
            this.test(test.left, left),
            this.test(test.right, left === value),
          ]);
        return new Disjunction(this, [both(true), both(false)]);
      }
      case 'true':
      case 'point':
        return new Constant(this, () => value);
    }
  }
}
