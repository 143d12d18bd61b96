// What is true of an order class: its first-order axioms, and its principles of induction.

import { isWithin } from '../../contract/problem.js';
import type { Order } from '../../contract/problem.js';
import type { Aim, Range, Slot } from './certificate.js';
import { at, atMost, either, not, notAtMost, rangeAt, X, Y, Z } from './statements.js';
import type { Statement, Statements, Use } from './statements.js';

export function hasFirst(order: Order): boolean {
  return order === 'finite' || order === 'naturals' || order === 'trees';
}

export function hasLast(order: Order): boolean {
  return order === 'finite';
}

export function axiomsOf(order: Order, statements: Statements): Use[] {
  const axioms: Use[] = [];
  const always = (range: Range, promise: Use): number =>
    axioms.push(statements.every(0, range, [promise]));
  const less = statements.less.bind(statements);
  const between = statements.length(2);
  if (isWithin(order, 'dense')) always(less(X, Y), between);
  if (isWithin(order, 'rationals')) {
    always([], statements.some(2, less(X, Z), []));
    always([], statements.some(2, less(Z, X), []));
  }
  if (isWithin(order, 'discrete') || order === 'trees') {
    // A point of a tree has a next point towards each later one.
    const towards = order === 'trees' ? atMost(Z, Y) : [];
    const next = statements.some(2, [...less(X, Z), ...towards], [not(at(between, X, Z))]);
    const previous = statements.some(2, less(Z, Y), [not(at(between, Z, Y))]);
    always(less(X, Y), next);
    always(less(X, Y), previous);
    if (order === 'naturals' || order === 'integers') always([], next);
    if (order === 'integers') always([], previous);
  }
  return axioms;
}

/**
 * What follows from a statement that has witnesses, or nothing if the class has no such principle.
 * Where points are finitely far apart, some witness is best by the aims, of which the first counts
 * most. On the reals the witnesses have a limit. If nothing stops them in the direction of the
 * first aim, they may instead pass every point.
 */
export function principleOf(
  order: Order,
  statements: Statements,
  statement: Statement,
  aims: readonly Aim[],
): Use | undefined {
  const { arity, bound } = statement;
  if (aims.length === 0 || aims.some(([slot]) => slot < arity || slot >= arity + bound)) return;
  const isReal = order === 'reals';
  if (!isReal && !hasFirst(order) && order !== 'integers') return;
  const stops = aims.map(([slot, direction], index) => {
    if (direction > 0 ? hasLast(order) : hasFirst(order)) return true;
    const settled = aims.slice(0, index).map(([earlier]) => earlier);
    return isBounded(statement, [slot, direction], settled, statements.linear);
  });
  if (stops.includes(false, statements.linear ? 1 : 0)) return;
  const witnesses = new Witnesses(statements, statement);
  const best = isReal ? witnesses.limit(aims[0]) : witnesses.extreme(aims);
  if (stops[0]) return best;
  return statements.or([best, statements.every(arity, [], [witnesses.beyond(aims[0])])]);
}

/** Whether the range keeps the slot from passing an argument, or a slot that is settled. */
function isBounded(
  { range, arity }: Statement,
  [slot, direction]: Aim,
  settled: readonly Slot[],
  linear: boolean,
): boolean {
  const reached = new Set([slot]);
  for (const from of reached) {
    if (from < arity || settled.includes(from)) return true;
    for (const [low, high, value] of range.filter((tests) => tests.length === 1).flat()) {
      if (!value && !linear) continue;
      const [earlier, later] = value ? [low, high] : [high, low];
      if ((direction > 0 ? earlier : later) === from) reached.add(direction > 0 ? later : earlier);
    }
  }
  return false;
}

class Witnesses {
  constructor(
    private readonly statements: Statements,
    private readonly statement: Statement,
  ) {}

  /** Some witness has no better one. */
  extreme(aims: readonly Aim[]): Use {
    const { arity, bound, range, parts } = this.statement;
    let better: Range | undefined;
    for (const [slot, direction] of aims.toReversed()) {
      const [low, high] = direction > 0 ? [slot, slot + bound] : [slot + bound, slot];
      better = better
        ? [...atMost(low, high), ...either(notAtMost(high, low), better)]
        : this.statements.less(low, high);
    }
    const rival = this.another(arity + bound, better ?? []);
    return this.statements.some(arity, range, [...parts, not(rival)]);
  }

  /** No witness is beyond some point, and one is beyond each point before that. */
  limit(aim: Aim): Use {
    const { statements } = this;
    const mark = this.statement.arity;
    const beyond = this.beyond(aim);
    const beyondOther = { ...beyond, slots: beyond.slots.map((s) => (s === mark ? mark + 1 : s)) };
    const approached = statements.every(mark + 1, this.towards(aim, mark + 1, mark), [beyondOther]);
    return statements.some(mark, [], [not(beyond), approached]);
  }

  /** Some witness lies beyond the point in the slot after the arguments. */
  beyond(aim: Aim): Use {
    const mark = this.statement.arity;
    return this.another(mark + 1, this.towards(aim, mark, aim[0] + 1));
  }

  /** Some witness, in the slots from `free` on, meets a further condition. */
  private another(free: number, condition: Range): Use {
    const { arity, bound, range, parts } = this.statement;
    const slots = Array.from({ length: arity + bound }, (_, slot) =>
      slot < arity ? slot : slot - arity + free,
    );
    const moved = parts.map((part) => at(part, ...slots));
    return this.statements.some(free, [...rangeAt(range, slots), ...condition], moved);
  }

  private towards([, direction]: Aim, from: Slot, to: Slot): Range {
    return direction > 0 ? this.statements.less(from, to) : this.statements.less(to, from);
  }
}
