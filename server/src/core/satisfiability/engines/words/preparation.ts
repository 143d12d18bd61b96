// What the searches over words have in common: whether a problem is theirs, and its transition
// system, which is built once, by whichever of them has the turn.

import type { Formula } from '../../../logic/formula.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { encode } from './encoding.js';
import type { Encoding } from './encoding.js';
import { decidingEndpoints } from './free-letters.js';
import { isNested, Lengths } from './lengths.js';
import { systemOf } from './obligations.js';
import type { Endpoint } from './spans.js';
import type { TransitionSystem } from '../../../kit/transition/system.js';
import { TooLarge } from '../../../kit/too-large.js';

export interface Prepared {
  readonly encoding: Encoding;
  readonly system: TransitionSystem;
}

export class Preparation implements Meter {
  private static readonly known = new WeakMap<Problem, Preparation>();
  readonly lengths: Lengths;
  /** False for patterns on free letters, and for difference constraints that need unbounded counting. */
  readonly isRegular: boolean;
  /** Whether words are all the models that matter. */
  readonly isExact: boolean;
  private readonly endpoints: ReadonlyMap<Formula, Endpoint>;
  private payer?: Meter;
  private building?: Search<Prepared>;
  private outcome?: Prepared | TooLarge;

  static of(problem: Problem): Preparation {
    let preparation = Preparation.known.get(problem);
    if (!preparation) Preparation.known.set(problem, (preparation = new Preparation(problem)));
    return preparation;
  }

  private constructor(private readonly problem: Problem) {
    const lengths = (this.lengths = new Lengths(problem));
    const isFree = problem.valuation === 'free';
    this.isRegular = lengths.subformulas.every((formula) => {
      if (formula.kind === 'pattern' && isFree) return false;
      if (formula.kind !== 'diamond' || !formula.delta || isNested(formula.relation)) return true;
      return Math.min(lengths.matters(formula).max, lengths.holds(formula.body).max) < Infinity;
    });
    this.endpoints = isFree ? decidingEndpoints(problem, lengths) : new Map();
    this.isExact =
      !isFree ||
      lengths.subformulas.every((part) => part.kind !== 'letter' || this.endpoints.has(part));
  }

  /** The points of an interval at which the letter must hold. */
  placeOf(letter: Formula): Endpoint | 'all' {
    return this.problem.valuation === 'homogeneous'
      ? 'all'
      : (this.endpoints.get(letter) ?? 'start');
  }

  spend(units: number): boolean {
    return this.payer?.spend(units) ?? false;
  }

  *prepared(meter: Meter): Search<Prepared> {
    while (!this.outcome) {
      this.payer = meter;
      try {
        const step = (this.building ??= this.build()).next();
        if (step.done) this.outcome = step.value;
      } catch (error) {
        this.building = undefined;
        if (!(error instanceof TooLarge)) throw error;
        this.outcome = error;
      }
      this.payer = undefined;
      if (!this.outcome) yield;
    }
    if (this.outcome instanceof TooLarge) throw this.outcome;
    return this.outcome;
  }

  private *build(): Search<Prepared> {
    const { problem, lengths } = this;
    const encoding = yield* encode(problem, lengths, (letter) => this.placeOf(letter), this);
    return { encoding, system: yield* systemOf(encoding.circuit, encoding.root, this) };
  }
}
