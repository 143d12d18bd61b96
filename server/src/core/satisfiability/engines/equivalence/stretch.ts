// Points and intervals of neighbourhood logic as clauses. A point's type is the truth of each A, Ai and
// G diamond at it; the truth of a formula on an interval depends only on its letters, its length, `same`
// and the types of its ends. Every interval sets the bits that it is a witness for.

import { anchoredFormula, withNeighbors } from '../../../logic/neighbors.js';
import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import { outlineOf } from '../../../logic/claims.js';
import { operandsOf } from '../../../logic/formula.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { conjunctsOf, fold, subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import { andGate, iffGate } from '../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import { WIDEST } from './tuning.js';

export type DiamondFormula = FormulaOf<'diamond'>;

/** The formula taken apart, with some diamonds added that say where a point stands. */
export class Signature {
  readonly everywhere: Formula;
  /** Each holds on some interval. The first is the formula's own goal. */
  readonly goals: readonly Formula[];
  readonly subformulas: readonly Formula[];
  readonly diamonds: readonly DiamondFormula[];
  readonly hasNext: Formula;
  readonly hasPrevious: Formula;
  readonly hasEarlierMate: Formula;
  readonly hasTwoClasses: Formula;
  readonly shortest: number;
  /** No length beyond this is told from a greater one, or can be. */
  readonly longest: number;

  constructor(readonly problem: Problem) {
    const { formulas, strict } = problem;
    const outline = outlineOf(formulas, withNeighbors(problem, anchoredFormula(problem)));
    const proper = formulas.not(formulas.point);
    const withMate = formulas.and([proper, formulas.same]);
    this.everywhere = outline.everywhere;
    this.goals = [outline.goal, ...outline.somewhere];
    this.hasNext = formulas.diamond('A', proper);
    this.hasPrevious = formulas.diamond('Ai', proper);
    this.hasEarlierMate = formulas.diamond('Ai', withMate);
    this.hasTwoClasses = formulas.diamond('G', formulas.not(formulas.same));
    const added = [this.hasNext, this.hasPrevious, this.hasEarlierMate, this.hasTwoClasses];
    this.subformulas = subformulasOf(this.everywhere, this.goals, added);
    this.diamonds = this.subformulas.filter((part) => part.kind === 'diamond');
    this.shortest = strict ? 1 : 0;
    const steps = this.subformulas.map((part) => (part.kind === 'length' ? part.steps - 1 : 1));
    this.longest = Math.min(
      WIDEST,
      steps.reduce((most, one) => Math.max(most, one)),
    );
  }

  /** Whether it asks only for a point of some type, anywhere on its side, as `L` and `Li` do. */
  looksAtFarEnd({ relation, body }: DiamondFormula): boolean {
    const { formulas, strict } = this.problem;
    const isOfFarEnd = fold<boolean>([body], (shape) => {
      if (shape.kind === 'diamond') return shape.relation === relation || shape.relation === 'G';
      return ['true', 'not', 'and', 'iff'].includes(shape.kind) && operandsOf(shape).every(Boolean);
    });
    const parts = conjunctsOf(body);
    const others = parts.filter((part) => part !== formulas.not(formulas.point));
    return relation !== 'G' && (strict || others.length < parts.length) && others.every(isOfFarEnd);
  }
}

/** A literal for each diamond, or for each subformula. */
export type LiteralOf = (formula: Formula) => Literal;

export interface IntervalLiterals {
  readonly exists: Literal;
  readonly truth: LiteralOf;
}

export interface IntervalShape {
  readonly exists: Literal;
  readonly same: Literal;
  /** Its length, or the least that it can be. */
  readonly length: number;
  readonly isExact: boolean;
}

export class Stretch {
  private readonly global = new Map<Formula, Literal>();

  constructor(
    readonly signature: Signature,
    readonly solver: Solver,
  ) {
    for (const diamond of signature.diamonds) {
      if (diamond.relation === 'G') this.global.set(diamond, solver.variable());
    }
  }

  addPoint(): LiteralOf {
    const bits = new Map<Formula, Literal>();
    for (const diamond of this.signature.diamonds) {
      bits.set(diamond, this.global.get(diamond) ?? this.solver.variable());
    }
    return (diamond) => bits.get(diamond) as Literal;
  }

  addSpan(start: LiteralOf, end: LiteralOf, shape: IntervalShape): IntervalLiterals {
    const { solver, signature } = this;
    const literals = new Map<Formula, Literal>();
    const truth: LiteralOf = (formula) => literals.get(formula) as Literal;
    for (const formula of signature.subformulas) {
      const isDiamond = formula.kind === 'diamond';
      const bit = isDiamond ? (formula.relation === 'A' ? end : start)(formula) : undefined;
      literals.set(formula, bit ?? this.gateOf(formula, truth, shape));
    }
    const lengths = signature.subformulas.filter((part) => part.kind === 'length');
    lengths.sort((one, other) => one.steps - other.steps);
    lengths
      .slice(1)
      .forEach((longer, index) => solver.add([-truth(longer), truth(lengths[index])]));
    solver.add([-shape.exists, truth(signature.everywhere)]);
    for (const diamond of signature.diamonds) {
      const bit = (diamond.relation === 'A' ? start : end)(diamond);
      solver.add([-shape.exists, -truth(diamond.body), bit]);
    }
    return { exists: shape.exists, truth };
  }

  /** The intervals between consecutive points, as `spans[x][y]`; `same` is an equivalence on them. */
  *addSpans(
    points: readonly LiteralOf[],
    present: readonly Literal[],
    meter: Meter,
  ): Search<(IntervalLiterals | undefined)[][]> {
    const { solver, signature } = this;
    const same = points.map((_, x) => points.map((_, y) => (y > x ? solver.variable() : TRUE)));
    const spans: (IntervalLiterals | undefined)[][] = points.map(() => []);
    for (let y = 0; y < points.length; y++) {
      for (let x = 0; x + signature.shortest <= y; x++) {
        const exists = andGate(solver, [present[x], present[y]]);
        const shape = { exists, same: same[x][y], length: y - x, isExact: true };
        spans[x][y] = this.addSpan(points[x], points[y], shape);
        if (x < y) solver.add([exists, -same[x][y]]);
        for (let z = x + 1; z < y; z++) {
          const sides = [same[x][z], same[z][y], same[x][y]];
          for (const third of sides)
            solver.add(sides.map((side) => (side === third ? side : -side)));
        }
        if (meter.spend(signature.subformulas.length / 4)) yield;
      }
    }
    return spans;
  }

  /** For each interval, that it exists and satisfies the formula. */
  witnesses(spans: readonly (IntervalLiterals | undefined)[], formula: Formula): Literal[] {
    return spans.flatMap((span) =>
      span ? [andGate(this.solver, [span.exists, span.truth(formula)])] : [],
    );
  }

  private gateOf(part: Formula, truth: LiteralOf, shape: IntervalShape): Literal {
    const formula = among(part, [...BOOLEAN_KINDS, 'same', 'length']);
    switch (formula.kind) {
      case 'true':
        return TRUE;
      case 'point':
        return shape.length === 0 ? TRUE : FALSE;
      case 'same':
        return shape.same;
      case 'length':
        if (shape.length >= formula.steps) return TRUE;
        return shape.isExact ? FALSE : this.solver.variable();
      case 'not':
        return -truth(formula.body);
      case 'and':
        return andGate(this.solver, formula.operands.map(truth));
      case 'iff':
        return iffGate(this.solver, truth(formula.left), truth(formula.right));
      case 'letter':
        return this.solver.variable();
    }
  }
}
