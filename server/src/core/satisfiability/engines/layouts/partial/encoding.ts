// The truth definition on a given number of points, whose order the solver chooses. Points are
// numbered along the order, so the kinds are the pairs x <= y, each present if it is comparable.

import { Encoding } from '../frames/encoding.js';
import type { KindClaim, Lengths, Modal } from '../frames/encoding.js';
import type { Goal } from '../frames/goal.js';
import type { ChopOperator, Formula } from '../../../../logic/formula.js';
import { POSITIVE } from '../../../../logic/traverse.js';
import type { Interval } from '../../../../evidence/witnesses/confirmation.js';
import { andGate, orGate } from '../../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../../contract/work.js';

/** One way for a modality to hold: if the order is so, these formulas on these intervals. */
interface Way {
  readonly conditions: readonly Literal[];
  readonly operands: readonly (readonly [Formula, number, number])[];
}

export class PartialEncoding extends Encoding {
  /** By kind. */
  readonly pairs: Interval[] = [];
  protected readonly lengths: Lengths[] = [];
  protected readonly lengthLimit: number;
  private readonly kinds: number[][];
  private readonly order: Literal[][];
  private readonly sharing = new Map<number, Literal>();

  constructor(
    goal: Goal,
    readonly points: number,
    solver: Solver,
    meter: Meter,
  ) {
    super(goal, solver, meter);
    this.lengthLimit = points;
    this.kinds = Array.from({ length: points }, () => []);
    this.order = Array.from({ length: points }, () => []);
    for (let x = 0; x < points; x++) {
      for (let y = x; y < points; y++) {
        const isKnown = x === y || (x === 0 && goal.problem.order === 'trees');
        this.order[x][y] = isKnown ? TRUE : solver.variable();
        if (x === y && goal.problem.strict) continue;
        this.kinds[x][y] = this.pairs.push([x, y]) - 1;
        this.lengths.push({ shortest: Number(x < y), longest: y - x });
      }
    }
  }

  /** Whether x <= y in the order. */
  precedes(x: number, y: number): Literal {
    return this.order[x][y] ?? FALSE;
  }

  protected *prepare(): Search<number[]> {
    const { solver, points, order } = this;
    const { problem } = this.goal;
    for (let y = 0; y < points; y++) {
      for (let z = y + 1; z < points; z++) {
        for (let x = 0; x < y; x++) {
          solver.add([-order[x][y], -order[y][z], order[x][z]]);
          // Two points between the same two points are comparable.
          for (let end = z + 1; end < points; end++) {
            solver.add([-order[x][y], -order[x][z], -order[y][end], -order[z][end], order[y][z]]);
          }
        }
        if (this.meter.spend(0)) yield;
      }
    }
    // Any child of the root can be given the number 1.
    return problem.initially ? [this.kinds[0][Number(problem.strict)]] : [...this.pairs.keys()];
  }

  protected presence(kind: number): Literal {
    return this.precedes(...this.pairs[kind]);
  }

  protected defineModal(formula: Modal, { unless, truth, kind }: KindClaim): void {
    const { solver } = this;
    const ways = this.waysOf(formula, kind).flatMap(({ conditions, operands }) => {
      const kinds = operands.map(([, x, y]) => this.kinds[x][y]);
      const isLost = ([operand]: Way['operands'][number], index: number): boolean =>
        kinds[index] === undefined || this.settled(operand, kinds[index]) === false;
      if (conditions.includes(FALSE) || operands.some(isLost)) return [];
      const literals = operands.map(([operand], index) =>
        this.literal(operand, truth, kinds[index]),
      );
      return [[...conditions.map((condition) => (truth ? condition : -condition)), ...literals]];
    });
    if (truth) solver.add([...unless, ...ways.map((way) => andGate(solver, way, POSITIVE))]);
    else for (const way of ways) solver.add([...unless, ...way]);
  }

  private waysOf(formula: Modal, kind: number): Way[] {
    const [x, y] = this.pairs[kind];
    const { formulas } = this;
    if (formula.kind === 'chop')
      return this.cuts(formula.operator, formula.left, formula.right, x, y);
    const { body, relation } = formula;
    const proper = formulas.not(formulas.point);
    if (relation === 'A') return this.cuts('T', body, formulas.true, x, y);
    if (relation === 'Ai') return this.cuts('D', body, formulas.true, x, y);
    if (relation === 'Bi') return this.cuts('T', proper, body, x, y);
    if (relation === 'Ei') return this.cuts('D', proper, body, x, y);
    if (relation === 'B') return this.cuts('C', body, proper, x, y);
    if (relation === 'E') return this.cuts('C', proper, body, x, y);
    if (relation !== 'I') throw new Error(`the relation ${relation} should have been written out`);
    return this.pairs.map(([u, v], target) => ({
      conditions: [target === kind ? FALSE : this.shareAPoint(kind, target)],
      operands: [[body, u, v]],
    }));
  }

  private cuts(operator: ChopOperator, left: Formula, right: Formula, x: number, y: number): Way[] {
    this.meter.spend(this.points / 3);
    return this.order.map((_, z) => {
      const [first, second]: Interval[] = {
        C: [[x, z] as const, [z, y] as const],
        D: [[z, x] as const, [z, y] as const],
        T: [[y, z] as const, [x, z] as const],
      }[operator];
      // The whole of a D or T is an interval if the added piece is.
      const pieces = operator === 'C' ? [first, second] : [first];
      return {
        conditions: pieces.map((piece) => this.precedes(...piece)),
        operands: [
          [left, ...first],
          [right, ...second],
        ],
      };
    });
  }

  private shareAPoint(first: number, second: number): Literal {
    const key = Math.min(first, second) * this.pairs.length + Math.max(first, second);
    let literal = this.sharing.get(key);
    if (literal === undefined) {
      const [[x, y], [u, v]] = [this.pairs[first], this.pairs[second]];
      const shared = this.order.map((_, z) => {
        const inBoth = [x, u].map((start) => this.precedes(start, z));
        return andGate(this.solver, [...inBoth, this.precedes(z, y), this.precedes(z, v)]);
      });
      this.sharing.set(key, (literal = orGate(this.solver, shared)));
    }
    return literal;
  }
}
