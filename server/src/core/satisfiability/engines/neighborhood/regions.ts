// A line as single points with regions between them, and the types that occur in each, as one SAT
// instance. A clash says that no type of one set comes before a type of another, so it cuts a model
// once. With a single point (or a gap) at each cut, every model fits into as many singles as there
// are clashes. It counts intervals only between singles, so it allows more than there are models.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, hasBit, setOf } from '../../../logic/promise-circuits.js';
import type { End } from '../../../logic/promise-circuits.js';
import { ALWAYS, DIRECTIONS } from '../../../logic/promises.js';
import type { Direction } from '../../../logic/promises.js';
import { POSITIVE } from '../../../logic/traverse.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { Cube, Lanes } from './lanes.js';
import { isDense, isEndless, isWellFounded } from './normal-form.js';
import type { Projection } from './projection.js';
import { Singles } from './singles.js';

/** No point in the left cube comes before a point in the right cube. */
export type Clash = Readonly<Record<End, Cube>>;

export const STEP: Readonly<Record<Direction, number>> = { future: 1, past: -1 };

/** Regions have the even positions, and single points the odd ones. */
export function isRegion(position: number): boolean {
  return position % 2 === 0;
}

function singleAt(position: number): number {
  return (position - 1) / 2;
}

export class Regions {
  readonly solver: Solver;
  readonly positions: readonly number[];
  /** By position, then by lane. */
  private readonly occurs: Literal[][];
  private readonly among: Map<Lanes, Literal>[];
  private readonly onwards: Map<number, Map<Lanes, Literal>> = new Map();
  private readonly singles: Singles;

  constructor(
    private readonly context: Context,
    private readonly types: Projection,
    singles: number,
  ) {
    const solver = (this.solver = context.solver({ eliminate: false }));
    const positions = (this.positions = Array.from({ length: 2 * singles + 1 }, (_, at) => at));
    this.among = positions.map(() => new Map());
    this.singles = new Singles(context, solver, types.form, singles);
    const lanes = bitsOf(types.living);
    this.occurs = positions.map(() => {
      const variables: Literal[] = [];
      for (const lane of lanes) variables[lane] = solver.variable();
      return variables;
    });
  }

  *load(): Search<void> {
    yield* this.singles.load();
    for (const lane of bitsOf(this.types.living)) {
      for (const position of this.positions)
        if (!isRegion(position)) this.addSingle(position, lane);
      for (const direction of DIRECTIONS) yield* this.addRequests(lane, direction);
    }
    this.addWanted();
    yield* this.addShape();
  }

  /** The types at each position in the last model. */
  contents(): Lanes[] {
    const lanes = bitsOf(this.types.living);
    this.context.spend((lanes.length * this.positions.length) / 8);
    return this.occurs.map((occurs) =>
      setOf(lanes.filter((lane) => this.solver.value(occurs[lane]))),
    );
  }

  /** Returns the assumption that puts the clash in force. */
  addClash(clash: Clash): Literal {
    const { solver, types } = this;
    const inForce = solver.variable();
    const [left, right] = [clash.left, clash.right].map((cube) =>
      bitsOf(types.living & types.table.within(cube)),
    );
    let seenBefore = FALSE;
    this.occurs.forEach((occurs, position) => {
      const seen = solver.variable();
      solver.add([-seenBefore, seen]);
      for (const lane of left) solver.add([-inForce, -occurs[lane], seen]);
      const blocking = isRegion(position) ? seen : seenBefore;
      for (const lane of right) solver.add([-blocking, -occurs[lane]]);
      seenBefore = seen;
    });
    return inForce;
  }

  /** Whether the points of this position come to an end in that direction. */
  isBounded(position: number, direction: Direction): boolean {
    const { order } = this.types.form;
    if (isWellFounded(order, direction)) return true;
    const isOutermost = this.occurs[position + STEP[direction]] === undefined;
    return (order === 'naturals' || order === 'integers') && !isOutermost;
  }

  /** The outermost point with a type of the cycle has a type among its exits. */
  addCycle(cycle: Lanes, exits: Lanes, direction: Direction): void {
    const unbounded = this.positions.filter((position) => !this.isBounded(position, direction));
    const forEver = unbounded.map((position) => this.at(position, cycle));
    for (const position of this.positions) {
      if (!this.isBounded(position, direction)) continue;
      const ends = orGate(
        this.solver,
        [this.from(position, direction, exits), ...forEver],
        POSITIVE,
      );
      for (const lane of bitsOf(cycle)) this.solver.add([-this.occurs[position][lane], ends]);
    }
  }

  /** Implies that one of the types occurs at the position. */
  private at(position: number, lanes: Lanes): Literal {
    let literal = this.among[position].get(lanes);
    if (!literal) {
      const occurrences = bitsOf(lanes).map((lane) => this.occurs[position][lane]);
      this.context.spend(occurrences.length / 4);
      this.among[position].set(lanes, (literal = orGate(this.solver, occurrences, POSITIVE)));
    }
    return literal;
  }

  /** Implies that one of the types occurs at the position or beyond it, or at every second one. */
  private from(position: number, direction: Direction, lanes: Lanes, stride = 1): Literal {
    if (position < 0 || position >= this.positions.length) return FALSE;
    const step = stride * STEP[direction];
    const key = 5 * position + step;
    const known = this.onwards.get(key) ?? new Map<Lanes, Literal>();
    this.onwards.set(key, known);
    let literal = known.get(lanes);
    if (!literal) {
      const beyond = this.from(position + step, direction, lanes, stride);
      literal = orGate(this.solver, [this.at(position, lanes), beyond], POSITIVE);
      known.set(lanes, literal);
    }
    return literal;
  }

  private *addRequests(lane: number, direction: Direction): Search<void> {
    const { solver, types } = this;
    const requests = types.requestsOf(lane, direction);
    for (const [index, row] of (yield* types.serverRows(lane, direction)).entries()) {
      for (const position of this.positions) {
        const occurs = this.occurs[position][lane];
        const first = isRegion(position) ? position : position + STEP[direction];
        solver.add([-occurs, this.from(first, direction, row)]);
        if (isRegion(position)) continue;
        const bySingle = this.singles.serves(singleAt(position), requests[index]);
        solver.add([-occurs, this.from(first, direction, row, 2), bySingle]);
      }
    }
  }

  /** Two types differ in some promise, so this also gives a single at most one type. */
  private addSingle(position: number, lane: number): void {
    const { solver, types } = this;
    const promises = this.singles.promises[singleAt(position)];
    for (const bit of bitsOf(types.tracked)) {
      const promised = hasBit(types.table.types[lane], bit) ? promises[bit] : -promises[bit];
      solver.add([-this.occurs[position][lane], promised]);
    }
  }

  private addWanted(): void {
    const { solver } = this;
    const { form, table, tracked, living } = this.types;
    for (const { guard, bit } of form.wanted) {
      if (!hasBit(tracked, guard) || !hasBit(tracked, bit)) continue;
      const somewhere = this.from(0, 'future', living & table.promising(bit));
      this.requireWith(this.positions, living & table.promising(guard), somewhere);
    }
    solver.add([this.from(0, 'future', living)]);
  }

  private requireWith(positions: readonly number[], lanes: Lanes, consequence: Literal): void {
    for (const lane of bitsOf(lanes)) {
      for (const position of positions) {
        this.solver.add([-this.occurs[position][lane], consequence]);
      }
    }
  }

  /** Singles that a model does not need are at the right end, and empty like the regions there. */
  private *addShape(): Search<void> {
    const { solver } = this;
    const { form, living } = this.types;
    const { order } = form;
    const singles = this.positions.filter((position) => !isRegion(position));
    const needed = singles.map(() => (isEndless(order, 'future') ? TRUE : solver.variable()));
    for (const [index, position] of singles.entries()) {
      const [before, single, after] = [-1, 0, 1].map((step) => this.at(position + step, living));
      const nextNeeded = needed[index + 1] ?? FALSE;
      solver.add([-this.singles.promises[index][ALWAYS], single]);
      this.requireWith([position, position + 1], living, needed[index]);
      solver.add([-nextNeeded, needed[index]]);
      const mayBeGap = ['discrete', 'dense', 'rationals', 'linear'].includes(order);
      for (const side of [before, after])
        solver.add([-needed[index], single, mayBeGap ? side : FALSE]);
      if (isDense(order)) solver.add([-nextNeeded, after]);
      if (order === 'discrete') yield* this.addNextPoints(position);
      if (this.context.spend(0)) yield;
    }
  }

  /** In a discrete order, a region beside a point has a nearest point, served from outside. */
  private *addNextPoints(single: number): Search<void> {
    const { solver, types } = this;
    const isPoint = this.singles.promises[singleAt(single)][ALWAYS];
    for (const direction of DIRECTIONS) {
      const region = single - STEP[direction];
      const nearest = [-isPoint];
      for (const lane of bitsOf(types.living)) {
        const rows = yield* types.serverRows(lane, direction);
        const served = rows.map((row) => this.from(single, direction, row));
        nearest.push(andGate(solver, [this.occurs[region][lane], ...served], POSITIVE));
      }
      this.requireWith([region], types.living, orGate(solver, nearest, POSITIVE));
    }
  }
}
