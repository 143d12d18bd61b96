// What a formula means: a statement about X and Y that is true on just the intervals on which the
// formula is. An operator that first-order logic cannot spell out becomes an atom of its own, which
// stands for its truth, beside what is known to follow from it or to imply it.

import { isLinear, isWithin } from '../../contract/problem.js';
import type { Semantics } from '../../contract/problem.js';
import type { Formula, FormulaOf } from '../../logic/formula.js';
import { RELATIONS } from '../../logic/relations.js';
import type { Comparison, Endpoint, Relation } from '../../logic/relations.js';
import type { EndpointCondition } from '../../logic/terms.js';
import { subformulasOf } from '../../logic/traverse.js';
import type { Range, Slot } from './certificate.js';
import { at, atMost, either, not, notAtMost, Statements, U, V, X, Y, Z } from './statements.js';
import type { Use } from './statements.js';
import { Sums } from './sums.js';

export const SAME = 'same';

const CHOP_PIECES = { C: [X, Z, Z, Y], D: [Z, X, Z, Y], T: [Y, Z, X, Z] } as const;

export class Meaning {
  readonly statements: Statements;
  /** Whether any two points are finitely many steps apart, on a line. */
  readonly countsSteps: boolean;
  readonly uses = new Map<Formula, Use>();

  constructor(readonly semantics: Semantics) {
    this.statements = new Statements(isLinear(semantics.order));
    this.countsSteps = ['finite', 'naturals', 'integers'].includes(semantics.order);
  }

  of(formula: Formula): Use {
    if (!this.uses.has(formula)) this.learn([formula]);
    return this.uses.get(formula) as Use;
  }

  /** Operands come first, so that depth costs no stack. */
  learn(formulas: readonly Formula[]): void {
    for (const node of subformulasOf(formulas)) {
      if (!this.uses.has(node)) this.uses.set(node, this.define(node));
    }
  }

  interval(start: Slot, end: Slot): Range {
    return this.semantics.strict ? this.statements.less(start, end) : atMost(start, end);
  }

  private define(formula: Formula): Use {
    const { statements } = this;
    switch (formula.kind) {
      case 'true':
      case 'point':
        return statements[formula.kind];
      case 'same':
        return statements.atom(SAME, [X, Y]);
      case 'letter':
        return this.letter(formula.name);
      case 'signal':
        return statements.atom(`'${formula.name}`, [X]);
      case 'length':
        if (isWithin(this.semantics.order, 'dense')) return not(statements.point);
        return statements.length(formula.steps);
      case 'not':
        return not(this.of(formula.body));
      case 'and':
        return statements.and(formula.operands.map((operand) => this.of(operand)));
      case 'iff': {
        const [left, right] = [this.of(formula.left), this.of(formula.right)];
        const ways = [statements.or([not(left), right]), statements.or([left, not(right)])];
        return statements.and(ways);
      }
      case 'diamond': {
        const plain = this.diamond(formula.relation, this.of(formula.body));
        return formula.delta ? statements.and([this.opaque(formula, [X, Y]), plain]) : plain;
      }
      case 'placed':
        if (!this.countsSteps && formula.conditions.some(({ offset }) => offset !== 0)) break;
        return this.diamond(formula.relation, this.of(formula.body), formula.conditions);
      case 'chop':
        return this.chop(formula);
      case 'star':
        return statements.star(this.of(formula.body));
      case 'inevitable':
        return this.inevitable(formula);
      case 'amount': {
        if (!this.countsSteps) break;
        const terms = formula.terms.map((term) => ({ ...term, of: this.of(term.of) }));
        const sums = new Sums(statements, (start, end) => this.interval(start, end));
        return sums.atLeast(terms, formula.atLeast, this.opaque(formula, [X, Y]));
      }
      case 'pattern':
      case 'projection':
      case 'exists':
        break;
    }
    return this.opaque(formula, [X, Y]);
  }

  private opaque(formula: Formula, slots: readonly Slot[]): Use {
    return this.statements.atom(`#${formula.id}`, slots);
  }

  private letter(name: string): Use {
    const { valuation } = this.semantics;
    const atom = this.statements.atom(`'${name}`, valuation === 'free' ? [X, Y] : [X]);
    if (valuation !== 'homogeneous') return atom;
    return this.statements.every(2, [...atMost(X, Z), ...atMost(Z, Y)], [at(atom, Z)]);
  }

  private chop({ operator, left, right }: FormulaOf<'chop'>): Use {
    const [leftStart, leftEnd, rightStart, rightEnd] = CHOP_PIECES[operator];
    // The right piece of D and T is an interval because the left one and [X,Y] are.
    const second = operator === 'C' ? this.interval(rightStart, rightEnd) : [];
    return this.statements.some(
      2,
      [...this.interval(leftStart, leftEnd), ...second],
      [at(this.of(left), leftStart, leftEnd), at(this.of(right), rightStart, rightEnd)],
    );
  }

  /** It implies `<A>`, and follows from the body on [Y,Y] or on the step to each child of Y. */
  private inevitable(formula: FormulaOf<'inevitable'>): Use {
    const { statements } = this;
    const body = this.of(formula.body);
    const possible = this.diamond('A', body);
    if (statements.linear) return possible;
    const later = statements.less(Y, Z);
    const onEachStep = statements.and([
      statements.some(2, later, []),
      statements.every(2, later, [at(statements.length(2), Y, Z), at(body, Y, Z)]),
    ]);
    const atOnce = this.semantics.strict ? [] : [at(body, Y, Y)];
    return statements.or([
      statements.and([this.opaque(formula, [Y]), possible]),
      onEachStep,
      ...atOnce,
    ]);
  }

  private diamond(relation: Relation, body: Use, more: readonly EndpointCondition[] = []): Use {
    const ends = endsOf(relation);
    const range = [...this.related(relation, ends), ...this.interval(ends.u, ends.v)];
    const parts = [at(body, ends.u, ends.v)];
    for (const { left, operator, right, offset } of more) {
      const [low, high] = [ends[left], ends[right]];
      // The condition says that `high` lies at least so many steps after `low`.
      const steps = (operator === '<' ? 1 : 0) - offset;
      if (steps === 0) range.push(...atMost(low, high));
      else if (steps === 1) range.push(...this.statements.less(low, high));
      else if (steps > 1) parts.push(at(this.statements.length(steps), low, high));
      else parts.push(not(at(this.statements.length(1 - steps), high, low)));
    }
    return this.statements.some(2, range, parts);
  }

  private related(relation: Relation, ends: Readonly<Record<Endpoint, Slot>>): Range {
    if (relation === 'Dp') return properPart(U, V, X, Y);
    if (relation === 'DBEi') return properPart(X, Y, U, V);
    if (relation === 'I') {
      const shared = this.statements.linear
        ? [atMost(U, Y), atMost(X, V)]
        : [atMost(X, Z), atMost(Z, Y), atMost(U, Z), atMost(Z, V)];
      const differ = [notAtMost(X, U), notAtMost(U, X), notAtMost(Y, V), notAtMost(V, Y)];
      return [...shared.flat(), ...differ.reduce(either)];
    }
    const compare = ([left, operator, right]: Comparison): Range => {
      const [low, high] = [ends[left], ends[right]];
      if (operator === '<') return this.statements.less(low, high);
      if (operator === '<=') return atMost(low, high);
      return low === high ? [] : [...atMost(low, high), ...atMost(high, low)];
    };
    return RELATIONS[relation].alternatives
      .map((all): Range => all.flatMap(compare))
      .reduce(either);
  }
}

/** An end that the target always shares with the current interval needs no slot of its own. */
export function endsOf(relation: Relation): Record<Endpoint, Slot> {
  const ends = { x: X, y: Y, u: U, v: V };
  const { alternatives } = RELATIONS[relation];
  for (const [left, operator, right] of alternatives.length === 1 ? alternatives[0] : []) {
    if (operator === '=') ends[left] = ends[right];
  }
  return ends;
}

function properPart(start: Slot, end: Slot, outerStart: Slot, outerEnd: Slot): Range {
  const isShorter = either(notAtMost(start, outerStart), notAtMost(outerEnd, end));
  return [...atMost(outerStart, start), ...atMost(end, outerEnd), ...isShorter];
}
