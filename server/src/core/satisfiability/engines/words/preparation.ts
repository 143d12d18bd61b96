// What the searches over words have in common: whether a problem is theirs, and its transition
// system, which is built once, by whichever of them has the turn.

import { bindsMixedSum, isMixed } from '../../../logic/amounts.js';
import { escapesItsWord } from '../../../logic/inward.js';
import { weighingOf } from './weighing.js';
import type { Weighing } from './weighing.js';
import type { Formula } from '../../../logic/formula.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { encode } from './encoding.js';
import type { Encoding, Treatment } from './encoding.js';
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

export const EXACTLY: Treatment = { side: 'sure' };

export class Preparation {
  private static readonly known = new WeakMap<Problem, Preparation>();
  readonly lengths: Lengths;
  /** False for operators on the points of free letters, and for those that need unbounded counting. */
  readonly isRegular: boolean;
  /** Whether words are all the models that matter. */
  readonly isExact: boolean;
  /** Its mixed sums: there are none, each is read on bounded lengths only, or some is not. */
  readonly mixed: 'none' | 'bounded' | 'unbounded';
  /** Set if the problem is a longest-path question. */
  readonly weighing?: Weighing;
  private readonly endpoints: ReadonlyMap<Formula, Endpoint>;
  private readonly builds = new Map<string, SharedBuild>();

  static of(problem: Problem): Preparation {
    let preparation = Preparation.known.get(problem);
    if (!preparation) Preparation.known.set(problem, (preparation = new Preparation(problem)));
    return preparation;
  }

  private constructor(private readonly problem: Problem) {
    const lengths = (this.lengths = new Lengths(problem));
    const isFree = problem.valuation === 'free';
    this.isRegular = lengths.subformulas.every((formula) => {
      if (isFree && ['pattern', 'projection', 'exists'].includes(formula.kind)) return false;
      if (escapesItsWord(formula)) return false;
      if (problem.order !== 'finite' && bindsMixedSum(formula)) return false;
      if (formula.kind !== 'diamond' || !formula.delta || isNested(formula.relation)) return true;
      return Math.min(lengths.matters(formula).max, lengths.holds(formula.body).max) < Infinity;
    });
    const sums = lengths.subformulas.filter(isMixed);
    const isBounded = sums.every((sum) => lengths.matters(sum).max < Infinity);
    this.mixed = sums.length === 0 ? 'none' : isBounded ? 'bounded' : 'unbounded';
    this.weighing = weighingOf(problem.formula, lengths);
    this.endpoints = isFree ? decidingEndpoints(problem, lengths) : new Map();
    this.isExact =
      !isFree ||
      lengths.subformulas.every((part) => part.kind !== 'letter' || this.endpoints.has(part));
  }

  isDecidedByOneEnd(letter: Formula): boolean {
    return this.endpoints.has(letter);
  }

  /** The points of an interval at which the letter must hold. */
  placeOf(letter: Formula): Endpoint | 'all' {
    return this.problem.valuation === 'homogeneous'
      ? 'all'
      : (this.endpoints.get(letter) ?? 'start');
  }

  prepared(meter: Meter, treatment = EXACTLY): Search<Prepared> {
    const { side, reach, sums, weighed, monitors } = treatment;
    const key = [side, reach, monitors, sums?.size, weighed?.amount.id, weighed?.value].join();
    const build = this.builds.get(key) ?? new SharedBuild((payer) => this.build(treatment, payer));
    this.builds.set(key, build);
    return build.result(meter);
  }

  private *build(treatment: Treatment, meter: Meter): Search<Prepared> {
    const placeOf = (letter: Formula): Endpoint | 'all' => this.placeOf(letter);
    const encoding = yield* encode(this.problem, this.lengths, placeOf, treatment, meter);
    return { encoding, system: yield* systemOf(encoding.circuit, encoding.root, meter) };
  }
}

/** Whoever asks for the result takes the work further, and pays for that part. */
class SharedBuild implements Meter {
  private payer?: Meter;
  private building?: Search<Prepared>;
  private outcome?: Prepared | TooLarge;

  constructor(private readonly build: (meter: Meter) => Search<Prepared>) {}

  spend(units: number): boolean {
    return this.payer?.spend(units) ?? false;
  }

  *result(meter: Meter): Search<Prepared> {
    while (!this.outcome) {
      this.payer = meter;
      try {
        const step = (this.building ??= this.build(this)).next();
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
}
