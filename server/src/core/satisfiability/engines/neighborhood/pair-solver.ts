// One SAT solver that holds two points and the interval between them. Every question about types
// is put to it as assumptions, so letters are never enumerated, and a refusal comes with the few
// promises that caused it.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, maskOf } from '../../../logic/promise-circuits.js';
import type { End, Label, PointType, Rule } from '../../../logic/promise-circuits.js';
import { ALWAYS, FAR } from '../../../logic/promises.js';
import type { Direction } from '../../../logic/promises.js';
import { IntervalClauses, preferFalse } from '../../../kit/sat/interval-clauses.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { Cube } from './lanes.js';
import type { NormalForm, Request } from './normal-form.js';
import { COST_OF_A_LITERAL } from './tuning.js';

export interface Pair extends Readonly<Record<End, PointType>> {
  readonly label: Label;
}

export const ENDS: readonly End[] = ['left', 'right'];

export class PairSolver {
  readonly solver: Solver;
  readonly promises: Readonly<Record<End, readonly Literal[]>>;
  /** Assumed when the two points are the ends of an interval; otherwise they are unrelated. */
  private readonly related: Literal;
  private readonly interval: IntervalClauses;
  private readonly points: Readonly<Record<End, IntervalClauses>>;
  private readonly serving: Literal[] = [];

  constructor(
    private readonly context: Context,
    private readonly form: NormalForm,
    bits = form.promises.list.length,
  ) {
    const solver = (this.solver = context.solver({ eliminate: false }));
    const point = (): Literal[] =>
      Array.from({ length: bits }, (_, bit) => (bit === ALWAYS ? TRUE : solver.variable()));
    const promises = (this.promises = { left: point(), right: point() });
    this.related = solver.variable();
    this.interval = new IntervalClauses(solver, (end, bit) => promises[end][bit]);
    this.points = {
      left: new IntervalClauses(solver, (_, bit) => promises.left[bit]),
      right: new IntervalClauses(solver, (_, bit) => promises.right[bit]),
    };
  }

  /** Adds the rules. Nothing can be asked before it has finished. */
  *load(pairRules: readonly Rule[] = this.form.pairRules): Search<void> {
    const { context, form, promises, solver } = this;
    for (const end of ENDS) {
      for (const { bit, body } of form.pointRules) {
        yield* this.points[end].require(context, [promises[end][bit]], body);
      }
      for (const pair of form.promises.opposites)
        solver.add(pair.map((bit) => -promises[end][bit]));
    }
    for (const { bit, end, body } of pairRules) {
      yield* this.interval.require(context, [this.related, promises[end][bit]], body);
    }
    for (const { id, body } of form.requests) {
      this.serving[id] = solver.variable();
      yield* this.interval.require(context, [this.serving[id]], body);
    }
    preferFalse(solver);
  }

  /** A further interval to one of the two points, from a point that may promise anything. */
  arriving(end: End, direction: Direction): IntervalClauses {
    const { list } = this.form.promises;
    return new IntervalClauses(this.solver, (side, bit) =>
      side === FAR[direction] || list[bit].global ? this.promises[end][bit] : TRUE,
    );
  }

  /** Assumed when the interval has the body of the request. */
  serves(request: Request): Literal {
    return this.serving[request.id];
  }

  literalsOf(end: End, { ones, zeros }: Cube): Literal[] {
    const promises = this.promises[end];
    return [
      ...bitsOf(ones).map((bit) => promises[bit]),
      ...bitsOf(zeros).map((bit) => -promises[bit]),
    ];
  }

  /** An interval that meets the assumptions. */
  *pair(assumptions: readonly Literal[]): Search<Pair | undefined> {
    if (!(yield* this.solve([this.related, ...assumptions]))) return undefined;
    const label = this.labelOf(this.interval);
    return { left: this.typeAt('left'), right: this.typeAt('right'), label };
  }

  /** A left point that meets the assumptions, with the label of its point interval. */
  *point(assumptions: readonly Literal[]): Search<{ type: PointType; label: Label } | undefined> {
    if (!(yield* this.solve(assumptions))) return undefined;
    return { type: this.typeAt('left'), label: this.labelOf(this.points.left) };
  }

  /** After a refusal, the part of an assumed cube that it rests on. */
  core(end: End, { ones, zeros }: Cube): Cube {
    const failing = (bits: PointType, sign: number): PointType => {
      let core = 0n;
      for (const bit of bitsOf(bits)) {
        if (this.solver.failed(sign * this.promises[end][bit])) core |= maskOf(bit);
      }
      return core;
    };
    return { ones: failing(ones, 1), zeros: failing(zeros, -1) };
  }

  /** Keeps one point out of the cube while the guard is assumed. */
  exclude(end: End, cube: Cube, guard: Literal = TRUE): void {
    this.solver.add([-guard, ...this.literalsOf(end, cube).map((literal) => -literal)]);
  }

  /** Records that no point of any model lies in the cube. */
  eliminate(cube: Cube): void {
    for (const end of ENDS) this.exclude(end, cube);
  }

  /** A literal that switches clauses on while it is assumed. */
  guard(): Literal {
    const guard = this.solver.variable();
    this.solver.prefer(-guard);
    return guard;
  }

  private *solve(assumptions: readonly Literal[]): Search<boolean> {
    this.context.spend(COST_OF_A_LITERAL * assumptions.length);
    return yield* this.solver.solve(assumptions);
  }

  private labelOf(clauses: IntervalClauses): Label {
    this.context.spend(COST_OF_A_LITERAL * clauses.letters.size);
    return clauses.label((literal) => this.solver.value(literal));
  }

  private typeAt(end: End): PointType {
    let type = 0n;
    this.promises[end].forEach((literal, bit) => {
      if (this.solver.value(literal)) type |= maskOf(bit);
    });
    this.context.spend(COST_OF_A_LITERAL * this.promises[end].length);
    return type;
  }
}
