// The standard translation of formulas into predicates of the endpoints x and y. An operator that
// it cannot spell out becomes an atom, between what implies the operator and what follows from it.
// Reading that atom as the operator's truth makes every predicate exact.

import { among, HS_KINDS } from '../../../logic/features.js';
import type { ChopOperator, Formula, FormulaOf } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Endpoint, Relation } from '../../../logic/relations.js';
import type { EndpointCondition } from '../../../logic/terms.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { isLinear, isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { moved, negated, Predicates } from './predicates.js';
import type { Predicate, Use } from './predicates.js';
import { atMost, differ, either, less } from './ranges.js';
import type { Range, Slot } from './ranges.js';
import { FORMULA_COST } from './tuning.js';

const [X, Y, U, V, Z] = [0, 1, 2, 3, 4];

/** A formula's predicate, read on the interval between two slots. */
function on(use: Use, left: Slot, right: Slot): Use {
  return moved(use, (slot) => (slot === X ? left : right));
}

export class Translation {
  readonly predicates = new Predicates();
  readonly linear: boolean;
  /** Whether a model of the predicates is one of the formula. */
  exact = true;
  same?: Predicate;
  private readonly uses = new Map<Formula, Use>();
  private readonly signals = new Map<string, Use>();
  private readonly lengths = new Map<number, Use>();

  constructor(readonly problem: Problem) {
    this.linear = isLinear(problem.order);
  }

  /** Whether some lengths are left to arithmetic. */
  get hasLengths(): boolean {
    return this.lengths.size > 0 && this.problem.order !== 'partial';
  }

  /** The predicate of each requirement. */
  *requirements(meter: Meter): Search<Use[]> {
    for (const formula of subformulasOf(this.problem.requirements)) {
      this.uses.set(formula, this.translate(formula));
      if (meter.spend(formula.kind === 'not' ? 1 : FORMULA_COST)) yield;
    }
    return this.problem.requirements.map((requirement) => this.of(requirement));
  }

  less(low: Slot, high: Slot): Range {
    return less(low, high, this.linear);
  }

  interval(left: Slot, right: Slot): Range {
    return this.problem.strict ? this.less(left, right) : atMost(left, right);
  }

  /** Some point strictly between x and y makes the parts true. */
  private cut(first: Use, second: Use): Use {
    const range = [...this.less(X, Z), ...this.less(Z, Y)];
    return this.predicates.some(2, range, [on(first, X, Z), on(second, Z, Y)]);
  }

  private of(formula: Formula): Use {
    return this.uses.get(formula) as Use;
  }

  private translate(node: Formula): Use {
    const formula = among(node, [...HS_KINDS, 'signal', 'placed']);
    const { predicates } = this;
    switch (formula.kind) {
      case 'true':
        return predicates.true;
      case 'point':
        return this.point();
      case 'same':
        this.same = predicates.atom([X, Y]).predicate;
        return { predicate: this.same, slots: [X, Y] };
      case 'letter':
        return this.letter(formula.name);
      case 'signal':
        return this.signal(formula.name);
      case 'placed':
        return this.diamond(formula.relation, this.of(formula.body), formula.conditions);
      case 'length':
        return this.length(formula.steps);
      case 'pattern':
        return this.opaque([X, Y]);
      case 'not':
        return negated(this.of(formula.body));
      case 'and':
        return predicates.and(formula.operands.map((operand) => this.of(operand)));
      case 'iff':
        return this.iff(this.of(formula.left), this.of(formula.right));
      case 'star':
        return this.star(this.of(formula.body));
      case 'inevitable':
        return this.inevitable(this.of(formula.body));
      case 'chop':
        return this.chop(formula.operator, this.of(formula.left), this.of(formula.right));
      case 'diamond':
        return this.constrainedDiamond(formula);
    }
  }

  private point(): Use {
    return this.predicates.some(2, atMost(Y, X), []);
  }

  private opaque(slots: readonly Slot[]): Use {
    this.exact = false;
    return this.predicates.atom(slots);
  }

  private letter(name: string): Use {
    const { valuation } = this.problem;
    if (valuation === 'free') return this.predicates.atom([X, Y], name);
    const atPoint = this.signal(name);
    if (valuation === 'local') return atPoint;
    return this.predicates.every(2, [...atMost(X, Z), ...atMost(Z, Y)], [on(atPoint, Z, Z)]);
  }

  /** Where letters belong to points, a signal and a letter of one name are the same thing. */
  private signal(name: string): Use {
    let use = this.signals.get(name);
    if (!use) this.signals.set(name, (use = this.predicates.atom([X], name)));
    return use;
  }

  /** Halving keeps the definition of a large length small. */
  private length(steps: number): Use {
    const { order } = this.problem;
    if (isWithin(order, 'dense')) return negated(this.point());
    let use = this.lengths.get(steps);
    if (use) return use;
    const piece = (size: number): Use => (size > 1 ? this.length(size) : this.predicates.true);
    use = this.cut(piece(Math.floor(steps / 2)), piece(Math.ceil(steps / 2)));
    // Where paths may fork both ways, lengths are not differences of positions.
    if (order !== 'partial') use.predicate.steps = use.predicate.opposite.steps = steps;
    this.lengths.set(steps, use);
    return use;
  }

  private iff(left: Use, right: Use): Use {
    const { predicates } = this;
    const implications = [
      [negated(left), right],
      [left, negated(right)],
    ];
    return predicates.and(implications.map((disjuncts) => predicates.or(disjuncts)));
  }

  private star(body: Use): Use {
    const fails = this.predicates.recursive((self) =>
      [this.point(), body, this.cut(body, negated(self))].map(negated),
    );
    return negated(fails);
  }

  /** It follows from the body on [y,y] or on the step to every child, and implies `<A>`. */
  private inevitable(body: Use): Use {
    const { predicates } = this;
    const possible = this.diamond('A', body);
    if (this.linear) return possible;
    const long = on(this.length(2), Y, Z);
    const onEveryStep = predicates.and([
      predicates.some(2, this.less(Y, Z), []),
      predicates.every(2, this.less(Y, Z), [long, on(body, Y, Z)]),
    ]);
    const atOnce = this.problem.strict ? [] : [on(body, Y, Y)];
    return predicates.or([predicates.and([this.opaque([Y]), possible]), onEveryStep, ...atOnce]);
  }

  private chop(operator: ChopOperator, left: Use, right: Use): Use {
    const pieces = { C: [X, Z, Z, Y], D: [Z, X, Z, Y], T: [Y, Z, X, Z] };
    const [leftStart, leftEnd, rightStart, rightEnd] = pieces[operator];
    // The whole of D and T is an interval because its two pieces are.
    const second = operator === 'C' ? this.interval(rightStart, rightEnd) : [];
    return this.predicates.some(
      2,
      [...this.interval(leftStart, leftEnd), ...second],
      [on(left, leftStart, leftEnd), on(right, rightStart, rightEnd)],
    );
  }

  private constrainedDiamond({ relation, body, delta }: FormulaOf<'diamond'>): Use {
    const plain = this.diamond(relation, this.of(body));
    return delta ? this.predicates.and([this.opaque([X, Y]), plain]) : plain;
  }

  private diamond(relation: Relation, body: Use, more: readonly EndpointCondition[] = []): Use {
    if (relation === 'AO' || relation === 'AOi') {
      const { parts } = RELATIONS[relation];
      return this.predicates.or(parts.map((part) => this.diamond(part, body, more)));
    }
    const slots: Record<Endpoint, Slot> = { x: X, y: Y, u: U, v: V };
    const range = [...this.unionRange(relation)];
    if (range.length === 0) {
      // A shared endpoint comes first in the table, and needs no name of its own.
      for (const [left, operator, right] of RELATIONS[relation].alternatives[0]) {
        if (operator === '=') slots[left] = slots[right];
        else range.push(...this.less(slots[left], slots[right]));
      }
    }
    range.push(...this.interval(slots.u, slots.v));
    const parts = [on(body, slots.u, slots.v)];
    for (const { left, operator, right, offset } of more) {
      const [first, second] = [slots[left], slots[right]];
      // The condition is first - second <= most. A length is false of points in the wrong order.
      const most = operator === '<' ? offset - 1 : offset;
      if (most > 0) parts.push(negated(on(this.length(most + 1), second, first)));
      else if (most < -1) parts.push(on(this.length(-most), first, second));
      else range.push(...(most === 0 ? atMost(first, second) : this.less(first, second)));
    }
    return this.predicates.some(2, range, parts);
  }

  /** The unions of Allen relations that are one condition, so that they need no case split. */
  private unionRange(relation: Relation): Range {
    const within = (start: Slot, end: Slot, outerStart: Slot, outerEnd: Slot): Range => [
      ...atMost(outerStart, start),
      ...atMost(end, outerEnd),
      ...either(less(outerStart, start, true), less(end, outerEnd, true)),
    ];
    if (relation === 'Dp') return within(U, V, X, Y);
    if (relation === 'DBEi') return within(X, Y, U, V);
    if (relation !== 'I') return [];
    const shared = this.linear
      ? [atMost(U, Y), atMost(X, V)]
      : [atMost(X, Z), atMost(Z, Y), atMost(U, Z), atMost(Z, V)];
    return [...shared.flat(), ...either(differ(U, X), differ(V, Y))];
  }
}
