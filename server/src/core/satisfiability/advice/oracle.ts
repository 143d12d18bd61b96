// Answers the many small questions of advice: do these items of a spec hold together with those
// formulas? Each is cut down to its cone, and no cone is decided twice.

import { problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import { confirm } from '../../evidence/witnesses/confirm.js';
import type { Witness } from '../../evidence/witnesses/witness.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf } from '../../logic/traverse.js';
import type { Ruling } from '../portfolio/attempts.js';
import type { Inquiry } from '../portfolio/inquiry.js';
import { smallest } from '../portfolio/smallest.js';
import { Cones, focused, piecesOf } from './cones.js';
import type { Cone, Piece } from './cones.js';
import { Favourites } from './favourites.js';
import { BATCH_ROOM, FOCUS_ABOVE, GROWTH, OPENING_COST, PATIENCE, RETRY_SHARE } from './tuning.js';

export interface Question {
  /** All, unless given. */
  readonly items?: Iterable<number>;
  /** What has to hold beside them. */
  readonly wishes?: readonly Formula[];
  /** A conjunct of one item that is left out. */
  readonly without?: { readonly part: number; readonly formula: Formula };
  /** Only a refutation is of use, so a model may be one of less than was asked. */
  readonly toRefute?: boolean;
  /** The model will be shown, so some work goes into making it small. */
  readonly toShow?: boolean;
}

export type Reply =
  | { readonly verdict: 'sat'; readonly witness: Witness }
  /** The items, and the indices of the wishes, that were used; both ascending. */
  | { readonly verdict: 'unsat'; readonly items: number[]; readonly wishes: number[] }
  | { readonly verdict: 'open' | 'hopeless' };

/** Work in a millisecond, roughly. */
const PACE = 1_000;

export class Oracle {
  readonly all: readonly number[];
  private readonly cones: Cones;
  private readonly known = new Map<string, { readonly ruling: Ruling; readonly round: number }>();
  private end = Infinity;
  private readonly favourites = new Favourites();

  /** The items are made of the problem's letters and operators. */
  constructor(
    readonly problem: Problem,
    readonly items: readonly Formula[],
    readonly inquiry: Inquiry,
  ) {
    this.all = [...items.keys()];
    this.cones = new Cones(problem, items);
  }

  /** The budget, or the allowance of the search under way, has ended. */
  get isSpent(): boolean {
    return this.inquiry.spent >= this.end || this.inquiry.stop();
  }

  /** Whether open questions are worth another round. */
  get mayRetry(): boolean {
    const { work, milliseconds } = this.inquiry.budget;
    return !this.isSpent && this.inquiry.spent < RETRY_SHARE * (work ?? PACE * milliseconds);
  }

  /** Once the search has spent its allowance, all its new questions stay open. */
  *within<T>(allowance: number, search: Search<T>): Search<T> {
    const outer = this.end;
    this.end = Math.min(outer, this.inquiry.spent + allowance);
    try {
      return yield* search;
    } finally {
      this.end = outer;
    }
  }

  /**
   * The most conjuncts that a batch of questions should wake. The engines' work grows with the
   * cone, so asking many things at once only saves what all questions have in common.
   */
  get batchSize(): number {
    const common = this.coneOf({}).pieces.length;
    return common + Math.max(common, BATCH_ROOM);
  }

  coneOf({ items, wishes = [], without }: Question, withGoals = true): Cone {
    const present = items && new Set(items);
    const dropped = without ? conjunctsOf(without.formula) : [];
    const isPresent = ({ item, formula }: Piece): boolean =>
      (present?.has(item) ?? true) && !(item === without?.part && dropped.includes(formula));
    const own = wishes.flatMap((wish, index) => piecesOf(wish, -1 - index));
    return this.cones.of(own, isPresent, withGoals);
  }

  /** A later round has more patience. */
  *ask(question: Question, round = 0): Search<Reply> {
    if (this.isSpent) return { verdict: 'open' };
    let cone = this.coneOf(question);
    if (question.toRefute && this.items.length > FOCUS_ABOVE) {
      // What sets off rules by itself is refuted by those, and hardly ever by the spec's goals.
      const own = this.coneOf(question, false);
      cone = focused(own.letters?.size ? own : cone);
    }
    const ruling = yield* this.decide(cone, round, question.toShow ?? false);
    if (ruling.verdict !== 'unsat') return ruling;
    const used = ruling.core?.length ? ruling.core.map((index) => cone.pieces[index]) : cone.pieces;
    const items = [...new Set(used.map(({ item }) => item))].sort((one, other) => one - other);
    return {
      verdict: 'unsat',
      items: items.filter((item) => item >= 0),
      wishes: items.flatMap((item) => (item < 0 ? -1 - item : [])).reverse(),
    };
  }

  /** Asks again with more patience for as long as the budget allows. */
  *insist(question: Question): Search<Reply> {
    for (let round = 0; ; round++) {
      const reply = yield* this.ask(question, round);
      if (reply.verdict !== 'open' || !this.mayRetry) return reply;
    }
  }

  /** Whether the witness is confirmed as a model of the formula. */
  holds(formula: Formula, witness: Witness): boolean {
    const { problem } = this;
    return confirm(witness, problemOf(problem.formulas, [formula], problem)).status === 'confirmed';
  }

  private *decide(cone: Cone, round: number, toShow: boolean): Search<Ruling> {
    const { inquiry } = this;
    const requirements = this.cones.formulasOf(cone);
    const size = cone.pieces.reduce((sum, { parts }) => sum + parts.length, 0);
    inquiry.charge(OPENING_COST.least + OPENING_COST.perFormula * size);
    const key = `${toShow}${requirements.map(({ id }) => id).join()}`;
    const known = this.known.get(key);
    if (known && (known.ruling.verdict !== 'open' || known.round >= round)) return known.ruling;
    const patience =
      (PATIENCE.least + PATIENCE.perConjunct * requirements.length) * GROWTH ** round;
    const left = this.end - inquiry.spent;
    const problem = problemOf(this.problem.formulas, requirements, this.problem);
    const { favourites } = this;
    const ruling = yield* inquiry.withPortfolio(problem, function* (portfolio) {
      const found = yield* favourites.decide(portfolio, Math.min(patience, left));
      return toShow && found.verdict === 'sat' ? yield* smallest(found, portfolio) : found;
    });
    if (ruling.verdict !== 'open' || patience <= left) this.known.set(key, { ruling, round });
    return ruling;
  }
}
