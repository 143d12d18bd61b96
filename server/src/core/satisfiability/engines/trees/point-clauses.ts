// One point in a SAT solver, with an interval to it from each of any number of ancestors. Threads
// are put to it as assumptions, so letters are never enumerated, and a refusal comes with the few
// promises that caused it. The clauses of an ancestor's promise are written when first needed.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, hasBit } from '../../../logic/promise-circuits.js';
import { ALWAYS } from '../../../logic/promises.js';
import { IntervalClauses, preferFalse } from '../../../kit/sat/interval-clauses.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { Obligations, Thread } from './obligations.js';
import { COST_OF_A_LITERAL } from './tuning.js';

export interface Ancestor {
  readonly interval: IntervalClauses;
  /** By bit: its thread has the bit. */
  readonly asks: Literal[];
  /** By eventuality: the interval meets it. */
  readonly met: Literal[];
}

export class PointClauses {
  readonly solver: Solver;
  /** By bit: the point makes the promise. */
  readonly type: readonly Literal[];
  readonly point: IntervalClauses;
  /** True at least when an eventuality stays open, so that the point is no leaf. */
  readonly goesOn: Literal;
  readonly ancestors: Ancestor[] = [];

  constructor(
    private readonly context: Context,
    private readonly obligations: Obligations,
  ) {
    const solver = (this.solver = context.solver({ eliminate: false }));
    this.type = obligations.promises.list.map((_, bit) =>
      bit === ALWAYS ? TRUE : solver.variable(),
    );
    this.point = this.interval();
    this.goesOn = solver.variable();
  }

  /** Adds the rules of a point. Nothing can be asked before it has finished. */
  *load(): Search<void> {
    const { context, obligations, solver, type } = this;
    for (const [bit, { atPoint }] of obligations.promises.list.entries()) {
      yield* this.point.require(context, [type[bit]], atPoint);
    }
    for (const pair of obligations.promises.opposites) solver.add(pair.map((bit) => -type[bit]));
    for (const bit of bitsOf(obligations.eventual)) solver.add([-type[bit], this.goesOn]);
    preferFalse(solver);
  }

  /** The assumptions that give this thread to an ancestor, in the order of its bits. */
  *assume(index: number, thread: Thread): Search<Literal[]> {
    const ancestor = (this.ancestors[index] ??= { interval: this.interval(), asks: [], met: [] });
    const bits = bitsOf(thread);
    for (const bit of bits) if (!ancestor.asks[bit]) yield* this.define(ancestor, bit);
    if (this.context.spend(1 + this.obligations.count / 20)) yield;
    return bits.map((bit) => ancestor.asks[bit]);
  }

  /** A literal that switches clauses on while it is assumed. */
  guard(): Literal {
    const guard = this.solver.variable();
    this.solver.prefer(-guard);
    return guard;
  }

  /** Those of the literals that are true in the last model. */
  trueAmong(literals: readonly Literal[]): Set<Literal> {
    this.context.spend(COST_OF_A_LITERAL * literals.length);
    return new Set(literals.filter((literal) => this.solver.value(literal)));
  }

  /**
   * After a model of the assumptions: wishes that hold together with them, and to which none can be
   * added. An earlier group takes precedence.
   */
  *grant(assumptions: readonly Literal[], groups: readonly Literal[][]): Search<Set<Literal>> {
    const wishes = groups.flat();
    const fixed = new Set(assumptions);
    let granted = this.trueAmong(wishes);
    for (const group of groups) {
      const keep = (): void => group.forEach((wish) => granted.has(wish) && fixed.add(wish));
      keep();
      for (const wish of group) {
        if (granted.has(wish) || !(yield* this.solver.solve([wish, ...fixed]))) continue;
        granted = this.trueAmong(wishes);
        keep();
      }
    }
    return granted;
  }

  private interval(): IntervalClauses {
    return new IntervalClauses(this.solver, (_, bit) => this.type[bit]);
  }

  private *define({ interval, asks, met }: Ancestor, bit: number): Search<void> {
    const { context, obligations, solver, type } = this;
    const { count, promises } = obligations;
    const asked = (asks[bit] = solver.variable());
    if (bit === obligations.start) {
      for (const { guard, body } of obligations.rootRules) {
        yield* this.point.require(context, [asked, type[guard]], body);
      }
    } else if (bit >= count) {
      if (promises.list[bit - count].global) solver.add([-asked, -type[bit - count]]);
    } else if (hasBit(obligations.eventual, bit)) {
      met[bit] = solver.variable();
      solver.add([-asked, met[bit], ...(bit === obligations.immediate ? [] : [this.goesOn])]);
      yield* interval.require(context, [met[bit]], promises.list[bit].body);
    } else {
      if (promises.list[bit].global) solver.add([-asked, type[bit]]);
      yield* interval.require(context, [asked], promises.list[bit].body);
    }
    preferFalse(solver, asked);
  }
}
