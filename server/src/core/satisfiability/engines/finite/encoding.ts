// The truth definition on a given number of points, as clauses. It is exact for that number.
// A diamond steps to the next interval, so HS takes quadratically many clauses, and chop cubically.

import { alternativesOf } from '../../../logic/endpoints.js';
import { among } from '../../../logic/features.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { related } from '../../../logic/relations.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { ClauseSink, Literal, Solver } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import { CellLiterals } from './cells.js';
import type { CellClaim } from './cells.js';
import { PatternRuns } from './patterns.js';
import type { Plan } from './plan.js';
import { Sums } from './sums.js';
import { CLAIM_COST, GLANCE_COST, MOST_CLAUSES } from './tuning.js';

type Cell = readonly [Formula, number, number];
/** The ways in which a formula can hold: each is one cell, or two that must hold together. */
type Ways = readonly (readonly [Cell] | readonly [Cell, Cell])[];

/** Cells of the other kinds are constants or free variables. */
const DEFINED_KINDS = [
  'and',
  'iff',
  'letter',
  'pattern',
  'diamond',
  'chop',
  'star',
  'placed',
  'amount',
] as const;
const BASIC_RELATIONS = ['B', 'Bi', 'E', 'Ei', 'A', 'Ai', 'L', 'Li', 'G'] as const;

export class Encoding<Sink extends ClauseSink = Solver> {
  readonly cells: CellLiterals;
  /** The intervals on which the formula may be read, each with a literal that puts it there. */
  readonly places: { readonly x: number; readonly y: number; readonly literal: Literal }[] = [];
  private readonly shortest: number;
  private readonly patterns: PatternRuns;
  private readonly sums: Sums;
  /** Targets of endpoint conditions that were looked at since the last charge. */
  private glances = 0;

  constructor(
    readonly plan: Plan,
    readonly points: number,
    readonly solver: Sink,
  ) {
    this.cells = new CellLiterals(plan, points, solver);
    this.shortest = plan.problem.strict ? 1 : 0;
    this.patterns = new PatternRuns(this.cells, points, solver);
    this.sums = new Sums(this.cells, points, this.shortest, solver);
  }

  /** Writes the clauses. Returns false if there would be too many. */
  *write(meter: Meter): Search<boolean> {
    if (!(yield* this.placeRoot(meter))) return false;
    if (this.plan.usesSame && !(yield* this.makeSameTransitive(meter))) return false;
    const { cells, sums } = this;
    for (;;) {
      const claim = sums.pending.pop() ?? cells.pending.pop();
      if (!claim) return true;
      if ('row' in claim) sums.define(claim);
      else this.define(claim);
      if (this.solver.clauses > MOST_CLAUSES) return false;
      const work = CLAIM_COST + (this.glances + sums.effort) * GLANCE_COST;
      this.glances = sums.effort = 0;
      if (meter.spend(work)) yield;
    }
  }

  /** Conjuncts that are the same on every interval, such as `[G]` rules, are stated just once. */
  private *placeRoot(meter: Meter): Search<boolean> {
    const { root, extents, problem } = this.plan;
    const lastStart = problem.initially ? 0 : this.points - 1;
    const conjuncts = root.kind === 'and' ? root.operands : [root];
    const local = conjuncts.filter((conjunct) => extents[conjunct.id].endpoints !== 0);
    for (const conjunct of conjuncts) {
      if (extents[conjunct.id].endpoints === 0)
        this.require(TRUE, conjunct, true, 0, this.shortest);
    }
    for (let x = 0; x <= lastStart; x++) {
      const lastEnd = problem.initially ? this.shortest : this.points - 1;
      for (let y = x + this.shortest; y <= lastEnd; y++) {
        if (this.cells.settled(root, x, y) === false) continue;
        const literal = this.solver.variable();
        this.places.push({ x, y, literal });
        for (const formula of local) {
          this.solver.add([-literal, this.cells.literal(formula, true, x, y)]);
        }
        if (this.solver.clauses > MOST_CLAUSES) return false;
        if (meter.spend(0)) yield;
      }
    }
    this.solver.add(this.places.map((place) => place.literal));
    return true;
  }

  private *makeSameTransitive(meter: Meter): Search<boolean> {
    if (this.points ** 3 / 2 > MOST_CLAUSES) return false;
    const { same } = this.plan.problem.formulas;
    const pair = (x: number, y: number): Literal => this.cells.literal(same, true, x, y);
    for (let z = 2; z < this.points; z++) {
      for (let y = 1; y < z; y++) {
        for (let x = 0; x < y; x++) {
          const [first, second, whole] = [pair(x, y), pair(y, z), pair(x, z)];
          this.solver.add([-first, -second, whole]);
          this.solver.add([-first, second, -whole]);
          this.solver.add([first, -second, -whole]);
        }
        if (meter.spend(0)) yield;
      }
    }
    return true;
  }

  /** What holds unconditionally is written straight as clauses, with no variable of its own. */
  private require(guard: Literal, formula: Formula, truth: boolean, x: number, y: number): void {
    if (formula.kind === 'not') return this.require(guard, formula.body, !truth, x, y);
    const isClause = formula.kind === 'and' && !truth;
    const isRule = formula.kind === 'diamond' && formula.relation === 'G' && !formula.delta;
    if (guard === TRUE && (isClause || isRule)) {
      if (this.cells.settled(formula, x, y) !== truth) {
        this.cells.pending.push({ guard, formula, truth, x, y });
      }
    } else this.solver.add([-guard, this.cells.literal(formula, truth, x, y)]);
  }

  private define(claim: CellClaim): void {
    const { guard, truth, x, y } = claim;
    const formula = among(claim.formula, DEFINED_KINDS);
    const literal = (operand: Formula, value: boolean): Literal =>
      this.cells.literal(operand, value, x, y);
    switch (formula.kind) {
      case 'and':
        if (truth) formula.operands.forEach((operand) => this.require(guard, operand, true, x, y));
        else if (!formula.operands.some((operand) => this.cells.settled(operand, x, y) === false)) {
          this.solver.add([-guard, ...formula.operands.map((operand) => literal(operand, false))]);
        }
        return;
      case 'iff':
        this.solver.add([-guard, literal(formula.left, false), literal(formula.right, truth)]);
        this.solver.add([-guard, literal(formula.left, true), literal(formula.right, !truth)]);
        return;
      case 'letter':
        return this.defineByWays(claim, [
          [
            [formula, x, y - 1],
            [formula, y, y],
          ],
        ]);
      case 'pattern': {
        const matches = this.patterns.matches(formula, x, y);
        return this.solver.add([-guard, truth ? matches : -matches]);
      }
      case 'diamond':
        return this.defineByWays(claim, this.diamondWays(formula, claim));
      case 'placed':
        return this.defineByWays(claim, this.placedWays(formula, x, y));
      case 'amount':
        return this.solver.add([-guard, this.sums.literal(formula, truth, x, y)]);
      case 'chop':
        return this.defineByWays(claim, this.chopWays(formula, x, y));
      case 'star':
        if (x === y) return this.solver.add([-guard, truth ? TRUE : FALSE]);
        return this.defineByWays(claim, this.starWays(formula, x, y));
    }
  }

  private defineByWays({ guard, truth }: CellClaim, ways: Ways): void {
    const literal = ([formula, x, y]: Cell): Literal => this.cells.literal(formula, truth, x, y);
    const options: Literal[] = [];
    for (const way of ways) {
      if (way.some((cell) => this.cells.settled(...cell) === false)) continue;
      if (way.length === 1) {
        if (truth) options.push(literal(way[0]));
        else this.require(guard, way[0][0], false, way[0][1], way[0][2]);
      } else if (truth) {
        const both = ways.length === 1 ? guard : this.solver.variable();
        for (const cell of way) this.solver.add([-both, literal(cell)]);
        options.push(both);
      } else this.solver.add([-guard, literal(way[0]), literal(way[1])]);
    }
    if (truth && !options.includes(guard)) this.solver.add([-guard, ...options]);
  }

  private isInterval(x: number, y: number): boolean {
    return x >= 0 && y < this.points && y - x >= this.shortest;
  }

  private diamondWays(diamond: FormulaOf<'diamond'>, { x, y, guard, truth }: CellClaim): Ways {
    if (diamond.delta) return this.constrainedWays(diamond, x, y);
    const { body } = diamond;
    const neighbor = this.plan.neighbors.get(diamond) ?? diamond;
    const step = (u: number, v: number): Ways =>
      this.isInterval(u, v) ? [[[body, u, v]], [[diamond, u, v]]] : [];
    const from = (u: number): Ways => this.range(u + this.shortest).map((v) => [[body, u, v]]);
    switch (BASIC_RELATIONS.find((basic) => basic === diamond.relation)) {
      case 'B':
        return step(x, y - 1);
      case 'Bi':
        return step(x, y + 1);
      case 'E':
        return step(x + 1, y);
      case 'Ei':
        return step(x - 1, y);
      case 'A':
        return from(y);
      case 'Ai':
        return this.range(0, x - this.shortest).map((u) => [[body, u, x]]);
      // The cells below depend on one endpoint only, so a point stands for all their intervals.
      case 'L':
        return y + 1 < this.points ? [[[neighbor, y + 1, y + 1]], [[diamond, y + 1, y + 1]]] : [];
      case 'Li':
        return x > 0 ? [[[neighbor, x - 1, x - 1]], [[diamond, x - 1, x - 1]]] : [];
      case 'G':
        if (guard === TRUE && !truth) return this.range(0).flatMap(from);
        return this.range(0).map((u) => [[neighbor, u, u]]);
      case undefined:
        throw new Error(`the plan has left a diamond of ${diamond.relation}`);
    }
  }

  private constrainedWays(diamond: FormulaOf<'diamond'>, x: number, y: number): Ways {
    const { relation, body, delta } = diamond;
    const shortest = Math.max(this.shortest, y - x + (delta?.min ?? -Infinity));
    const longest = y - x + (delta?.max ?? Infinity);
    const starts = relation === 'B' || relation === 'Bi' ? [x] : this.range(0);
    return starts.flatMap((u): Ways => {
      const ends = this.range(u + shortest, u + longest);
      return ends.filter((v) => related(relation, { x, y, u, v })).map((v) => [[body, u, v]]);
    });
  }

  private placedWays(placed: FormulaOf<'placed'>, x: number, y: number): Ways {
    const alternatives = alternativesOf(placed);
    const neighbor = this.plan.neighbors.get(placed) as Formula;
    return this.range(0).flatMap((u): Ways => {
      const all = this.range(u + this.shortest);
      const ends = all.filter((v) => {
        const at = { x, y, u, v };
        return alternatives.some((bounds) =>
          bounds.every(([left, right, most]) => at[left] - at[right] <= most),
        );
      });
      this.glances += all.length;
      if (ends.length > 1 && ends.length === all.length) return [[[neighbor, u, u]]];
      return ends.map((v) => [[placed.body, u, v]]);
    });
  }

  private chopWays({ operator, left, right }: FormulaOf<'chop'>, x: number, y: number): Ways {
    const { shortest } = this;
    if (operator === 'C') {
      return this.range(x + shortest, y - shortest).map((z) => [
        [left, x, z],
        [right, z, y],
      ]);
    }
    if (operator === 'D')
      return this.range(0, x - shortest).map((z) => [
        [left, z, x],
        [right, z, y],
      ]);
    return this.range(y + shortest).map((z) => [
      [left, y, z],
      [right, x, z],
    ]);
  }

  private starWays(star: FormulaOf<'star'>, x: number, y: number): Ways {
    const cuts: Ways = this.range(x + 1, y - 1).map((z) => [
      [star.body, x, z],
      [star, z, y],
    ]);
    return [[[star.body, x, y]], ...cuts];
  }

  /** The points from `first` to `last`. */
  private range(first: number, last = Infinity): number[] {
    const points: number[] = [];
    for (let point = first; point <= last && point < this.points; point++) points.push(point);
    return points;
  }
}
