// Rewrites a problem into the smallest fragment that the equations between the operators allow.
// Each requirement stays equivalent on the problem's class. (The equations are those of Goranko and
// Montanari, "Interval temporal logics", read from right to left.)

import { isLinear, isWithin, problemOf } from '../contract/problem.js';
import type { Problem } from '../contract/problem.js';
import type { Formula, FormulaOf, Shape } from './formula.js';
import { withMargins } from './margins.js';
import type { Relation } from './relations.js';
import { fold } from './traverse.js';

export function rewrite(problem: Problem): Problem {
  const rules = new Rules(problem);
  const rewritten = fold<Formula>(problem.requirements, (shape) => rules.simplest(shape));
  return problemOf(problem.formulas, problem.requirements.map(rewritten), problem);
}

/** The body of `<relation> body`. */
function under(relation: Relation, formula: Formula | undefined): Formula | undefined {
  const matches = formula?.kind === 'diamond' && formula.relation === relation && !formula.delta;
  return matches ? formula.body : undefined;
}

/** Two steps that make one, on any order whose intervals are chains. */
const COMPOSITIONS: readonly (readonly [Relation, Relation, Relation])[] = [
  ['B', 'E', 'D'],
  ['E', 'B', 'D'],
  ['Bi', 'Ei', 'Di'],
  ['Ei', 'Bi', 'Di'],
];

/** The same, provided that the interval in the middle is no point. */
const PROPER_COMPOSITIONS: readonly (readonly [Relation, Relation, Relation])[] = [
  ['A', 'A', 'L'],
  ['Ai', 'Ai', 'Li'],
  ['E', 'Bi', 'O'],
  ['B', 'Ei', 'Oi'],
];

/** For each chop: the relation of the left operand if the right is empty, and conversely. */
const CHOP_RELATIONS = { C: ['B', 'E'], D: ['Ai', 'Ei'], T: ['A', 'Bi'] } as const;

class Rules {
  private readonly proper: Formula;
  private readonly dense: boolean;

  constructor(private readonly problem: Problem) {
    const { formulas, strict, order } = problem;
    this.proper = strict ? formulas.true : formulas.not(formulas.point);
    this.dense = isWithin(order, 'dense');
  }

  simplest(shape: Shape<Formula>): Formula {
    const { formulas, order } = this.problem;
    const formula = formulas.make(shape);
    if (formula.kind !== shape.kind) return formula;
    switch (formula.kind) {
      case 'point':
        return formulas.not(this.proper);
      case 'length':
        return this.dense ? this.proper : formula;
      case 'signal':
        return this.problem.valuation === 'local' ? formulas.letter(formula.name) : formula;
      case 'inevitable':
        return isLinear(order) ? this.diamond('A', formula.body) : formula;
      case 'diamond':
        return formula.delta ? formula : this.diamond(formula.relation, formula.body);
      case 'chop':
        return this.chop(formula) ?? formula;
      case 'and':
        return this.properParts(formula) ?? formula;
      case 'true':
      case 'same':
      case 'letter':
      case 'pattern':
      case 'not':
      case 'iff':
      case 'star':
      case 'placed':
      case 'amount':
        return formula;
      case 'projection':
      case 'exists':
        return withMargins(formulas, formula);
    }
  }

  private diamond(relation: Relation, body: Formula): Formula {
    const { formulas } = this.problem;
    if (body === formulas.true) return this.anyTarget(relation) ?? formulas.diamond(relation, body);
    if (relation === 'G' && under('G', body.kind === 'not' ? body.body : body)) return body;
    for (const [outer, inner, both] of COMPOSITIONS) {
      const target = outer === relation && under(inner, body);
      if (target) return this.diamond(both, target);
    }
    for (const [outer, inner, both] of PROPER_COMPOSITIONS) {
      const target = outer === relation && under(inner, this.onProper(body));
      if (target) return this.diamond(both, target);
    }
    return this.laterByExtension(relation, body) ?? formulas.diamond(relation, body);
  }

  /** The f of `!point & f`. */
  private onProper(formula: Formula): Formula | undefined {
    if (this.problem.strict) return formula;
    if (formula.kind !== 'and' || !formula.operands.includes(this.proper)) return undefined;
    return this.problem.formulas.and(formula.operands.filter((part) => part !== this.proper));
  }

  /** What `<relation> true` comes to, where the class alone decides it. */
  private anyTarget(relation: Relation): Formula | undefined {
    const { formulas, order, strict } = this.problem;
    const endless = order === 'integers' || isWithin(order, 'rationals');
    const isOneOf = (...relations: Relation[]): boolean => relations.includes(relation);
    if (relation === 'G' || (!strict && isOneOf('A', 'Ai', 'AO', 'AOi'))) return formulas.true;
    if (isOneOf('B', 'E', 'Dp') && (this.dense || !strict)) return this.proper;
    if (relation === 'D' && this.dense) return this.proper;
    if (isOneOf('A', 'L', 'Bi', 'I') && (endless || order === 'naturals')) return formulas.true;
    if (isOneOf('Ai', 'Li', 'Ei', 'Di') && endless) return formulas.true;
    return undefined;
  }

  /** Strictly, `<Bi>[E]<Bi><E>f` is `<L>f`; on dense orders so is `<Bi>[D]<Bi><D><Bi>f`. */
  private laterByExtension(relation: Relation, body: Formula): Formula | undefined {
    const { formulas, order, strict } = this.problem;
    if (!strict || !isLinear(order) || body.kind !== 'not') return undefined;
    if (relation !== 'Bi' && relation !== 'Ei') return undefined;
    const afterBox = (box: Relation): Formula | undefined => {
      const negated = under(box, body.body);
      return under(box, under(relation, negated && formulas.not(negated)));
    };
    const target =
      afterBox(relation === 'Bi' ? 'E' : 'B') ??
      (this.dense ? under(relation, afterBox('D')) : undefined);
    return target && this.diamond(relation === 'Bi' ? 'L' : 'Li', target);
  }

  private chop({ operator, left, right }: FormulaOf<'chop'>): Formula | undefined {
    const { formulas } = this.problem;
    const [ofLeft, ofRight] = CHOP_RELATIONS[operator];
    const orHere = (relation: Relation, body: Formula): Formula =>
      formulas.or([body, this.diamond(relation, body)]);
    if (left === formulas.point) return right;
    if (right === formulas.point) return operator === 'C' ? left : formulas.and([left, right]);
    if (left === this.proper) return this.diamond(ofRight, right);
    if (right === (operator === 'C' ? this.proper : formulas.true))
      return this.diamond(ofLeft, left);
    if (left === formulas.true) return orHere(ofRight, right);
    return right === formulas.true ? orHere(ofLeft, left) : undefined;
  }

  /** `[B]f & [E]f & [D]f` is `[Dp]f`. */
  private properParts(conjunction: FormulaOf<'and'>): Formula | undefined {
    const { formulas } = this.problem;
    const boxes = conjunction.operands.flatMap((part) => (part.kind === 'not' ? [part.body] : []));
    if (boxes.length < 3) return undefined;
    const bodiesUnder = (relation: Relation): Set<Formula | undefined> =>
      new Set(boxes.map((box) => under(relation, box)));
    const [prefixes, suffixes] = [bodiesUnder('B'), bodiesUnder('E')];
    const operands = new Set(conjunction.operands);
    for (const body of bodiesUnder('D')) {
      if (!body || !prefixes.has(body) || !suffixes.has(body)) continue;
      for (const part of ['B', 'E', 'D'] as const) {
        operands.delete(formulas.not(formulas.diamond(part, body)));
      }
      operands.add(formulas.not(this.diamond('Dp', body)));
    }
    return operands.size < conjunction.operands.length ? formulas.and(operands) : undefined;
  }
}
