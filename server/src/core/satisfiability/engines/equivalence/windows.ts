// The graph of a window that slides over a model. A state has the types of the last few points, which of
// them share a class, and the goals met so far. Intervals inside the window are exact; a longer witness
// only has to be consistent by itself. So every model is a path from the start to the finish.

import type { Context } from '../../../contract/engine.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import { FALSE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { Stretch } from './stretch.js';
import type { DiamondFormula, Signature, IntervalLiterals, LiteralOf } from './stretch.js';
import { MOST_GATES, MOST_WINDOW_ARCS } from './tuning.js';

/** The truth of each diamond, as a string of 0 and 1. */
export type DiamondBits = string;

/** A step from one state to another, which adds a point of the given type, or none. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly type?: DiamondBits;
}

export const START = 0;
export const FINISH = 1;

/** The arcs that lie on a path from the start to the finish, or nothing if there are too many. */
export function* windowGraph(
  signature: Signature,
  width: number,
  context: Context,
): Search<Arc[] | undefined> {
  if (signature.diamonds.length * signature.subformulas.length > MOST_GATES) return undefined;
  const solver = context.solver({ eliminate: false });
  const window = new SlidingWindow(signature, solver, width);
  yield* window.write(context);
  const arcs = yield* window.explore(context);
  solver.dispose();
  return arcs && leadingToFinish(arcs);
}

export function leadingToFinish<T extends Arc>(arcs: readonly T[]): T[] {
  const entering = new Map<number, T[]>();
  for (const arc of arcs) {
    if (!entering.has(arc.to)) entering.set(arc.to, []);
    entering.get(arc.to)?.push(arc);
  }
  const alive = new Set([FINISH]);
  for (const state of alive) entering.get(state)?.forEach((arc) => alive.add(arc.from));
  return arcs.filter((arc) => alive.has(arc.to));
}

class SlidingWindow {
  private readonly stretch: Stretch;
  private readonly points: LiteralOf[];
  /** Before the first point and after the last, the window is padded with absent points. */
  private readonly present: Literal[];
  private spans: (IntervalLiterals | undefined)[][] = [];
  /** For each goal, that it had been met before the newest point, and that it has been now. */
  private readonly met: { before: Literal; after: Literal }[] = [];

  constructor(
    private readonly signature: Signature,
    private readonly solver: Solver,
    private readonly width: number,
  ) {
    this.stretch = new Stretch(signature, solver);
    this.points = Array.from({ length: this.width + 1 }, () => this.stretch.addPoint());
    this.present = this.points.map(() => solver.variable());
  }

  *write(context: Context): Search<void> {
    const { signature, solver, points, present, width } = this;
    this.spans = yield* this.stretch.addSpans(points, present, context);
    for (let slot = 0; slot < width; slot++) {
      solver.add([-points[slot](signature.hasNext), present[slot + 1]]);
      solver.add([-points[slot + 1](signature.hasPrevious), present[slot]]);
    }
    for (const diamond of signature.diamonds) {
      const { relation, body } = diamond;
      const candidates = relation === 'A' ? this.leavingOldest() : this.enteringNewest();
      const witnesses = this.stretch.witnesses(candidates, body);
      const bit = points[relation === 'A' ? 0 : width](diamond);
      if (relation === 'G') this.addGoal([-bit, ...witnesses]);
      else {
        solver.add([-bit, ...witnesses]);
        points.forEach((point, slot) => solver.add([-point(diamond), present[slot]]));
      }
      if (signature.looksAtFarEnd(diamond)) this.handOn(diamond);
      if (context.spend(signature.subformulas.length / 4)) yield;
    }
    for (const goal of signature.goals) {
      this.addGoal(this.stretch.witnesses(this.enteringNewest(), goal));
      if (context.spend(signature.subformulas.length / 4)) yield;
    }
    const newest = points[width];
    const opensClass = [newest(signature.hasPrevious), -newest(signature.hasEarlierMate)];
    this.addGoal([-newest(signature.hasTwoClasses), andGate(solver, opensClass)]);
  }

  *explore(context: Context): Search<Arc[] | undefined> {
    const { solver, present, width, met } = this;
    const [before, after] = [this.shapeBits(0), this.shapeBits(1)];
    const empty = present.slice(0, width).map((one) => -one);
    const states: Literal[][] = [[...empty, present[width], ...met.map((one) => -one.before)], []];
    const numbers = new Map<string, number>();
    const arcs: Arc[] = [];
    for (const [from, assumptions] of states.entries()) {
      const guard = solver.variable();
      while (from !== FINISH && (yield* solver.solve([guard, ...assumptions]))) {
        const shape = after.map((bit) => solver.value(bit));
        const goals = met.map((goal) => solver.value(goal.after));
        const isOver = present.slice(1).every((one) => !solver.value(one));
        const key = `${shape.map(Number).join('')} ${goals.map(Number).join('')}`;
        if (!isOver && !numbers.has(key)) {
          numbers.set(key, states.length);
          const values = [...shape, ...goals];
          const bits = [...before, ...met.map((goal) => goal.before)];
          states.push(bits.map((bit, index) => (values[index] ? bit : -bit)));
        }
        const to = isOver ? FINISH : (numbers.get(key) as number);
        if (!isOver || !goals.includes(false)) arcs.push({ from, to, type: this.newestType() });
        if (arcs.length > MOST_WINDOW_ARCS) return undefined;
        // Meeting fewer goals with the same points leads nowhere new.
        const others = after.map((bit, index) => (shape[index] ? -bit : bit));
        solver.add([
          -guard,
          ...others,
          ...met.map((one, index) => (goals[index] ? FALSE : one.after)),
        ]);
        context.spend(after.length / 2);
      }
      solver.add([-guard]);
    }
    return arcs;
  }

  private newestType(): DiamondBits | undefined {
    const { solver, width } = this;
    if (!solver.value(this.present[width])) return undefined;
    return this.signature.diamonds
      .map((one) => Number(solver.value(this.points[width](one))))
      .join('');
  }

  /** The bits of the points from the given slot on that make a state. */
  private shapeBits(first: number): Literal[] {
    const { diamonds, problem } = this.signature;
    const slots = Array.from({ length: this.width }, (_, index) => first + index);
    return slots.flatMap((x) => [
      this.present[x],
      ...diamonds.map(this.points[x]),
      ...slots.flatMap((y) =>
        y > x ? (this.spans[x][y]?.truth(problem.formulas.same) ?? []) : [],
      ),
    ]);
  }

  /** Such a diamond holds at a point just if its neighbour is a witness, or has the diamond too. */
  private handOn(diamond: DiamondFormula): void {
    const { solver, points, present, width } = this;
    const step = this.spans[width - 1][width] as IntervalLiterals;
    const [own, neighbour] = diamond.relation === 'A' ? [width - 1, width] : [width, width - 1];
    const [here, there] = [points[own](diamond), points[neighbour](diamond)];
    solver.add([-here, present[neighbour]]);
    solver.add([-here, step.truth(diamond.body), there]);
    solver.add([-step.exists, -there, here]);
  }

  private addGoal(reasons: readonly Literal[]): void {
    const before = this.solver.variable();
    this.met.push({ before, after: orGate(this.solver, [before, ...reasons]) });
  }

  private leavingOldest(): (IntervalLiterals | undefined)[] {
    const beyond = this.points[this.width](this.signature.hasNext);
    return [...this.spans[0], this.longSpan(this.points[0], this.stretch.addPoint(), 0, beyond)];
  }

  private enteringNewest(): (IntervalLiterals | undefined)[] {
    const { points, width } = this;
    const beyond = points[0](this.signature.hasPrevious);
    const long = this.longSpan(this.stretch.addPoint(), points[width], width, beyond);
    return [...this.spans.map((column) => column[width]), long];
  }

  /** An interval from a slot to a point outside the window, which may exist if there is one. */
  private longSpan(
    start: LiteralOf,
    end: LiteralOf,
    slot: number,
    beyond: Literal,
  ): IntervalLiterals {
    const { solver } = this;
    const exists = andGate(solver, [solver.variable(), this.present[slot], beyond]);
    const shape = { exists, same: solver.variable(), length: this.width + 1, isExact: false };
    return this.stretch.addSpan(start, end, shape);
  }
}
