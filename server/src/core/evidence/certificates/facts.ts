// Facts about named points, numbered so that equal facts have one number and opposite facts
// opposite numbers.
//
// On a line, the distance from a to b is an integer or infinite, and is minus that from b to a. So
// "at least k" fails just if the distance back is at least 1 - k, on every linear order.

import { demand, END, FIRST, START } from './certificate.js';
import type { Literal, Point, Test } from './certificate.js';
import type { Meaning } from './meaning.js';
import { hasFirst } from './principles.js';
import type { Statement, Use } from './statements.js';

export interface Claim {
  readonly kind: 'claim';
  readonly statement: Statement;
  readonly points: readonly Point[];
}

/** `to` lies at least so many steps after `from`. */
export interface Distance {
  readonly kind: 'order';
  readonly from: Point;
  readonly to: Point;
  readonly steps: number;
}

export const TRUE: Literal = 1;

export class Facts {
  /** The interval on which the formula is read. */
  readonly goal: readonly [Point, Point];
  readonly linear: boolean;
  private readonly list: (Claim | Distance)[] = [{ kind: 'order', from: 0, to: 0, steps: 0 }];
  private readonly numbers = new Map<string, Literal>();

  constructor(readonly meaning: Meaning) {
    const { order, strict, initially } = meaning.semantics;
    this.linear = meaning.statements.linear;
    this.goal = initially && hasFirst(order) ? [FIRST, strict ? END : FIRST] : [START, END];
  }

  get count(): number {
    return this.list.length;
  }

  /** What the literal affirms or denies. */
  about(literal: Literal): Claim | Distance {
    return this.list[Math.abs(literal) - 1];
  }

  /** The use, with `tuple[i]` in slot i. */
  claim({ statement, slots, positive }: Use, tuple: readonly Point[]): Literal {
    const points = slots.map((slot) => tuple[slot]);
    const fact = this.intern(`${statement.id}:${points.join()}`, {
      kind: 'claim',
      statement,
      points,
    });
    return positive ? fact : -fact;
  }

  atLeast(from: Point, to: Point, steps = 0): Literal {
    demand(this.linear || steps === 0, 'steps are counted on an order that is no line');
    if (from === to) return steps <= 0 ? TRUE : -TRUE;
    if (from > to && this.linear) return -this.atLeast(to, from, 1 - steps);
    return this.intern(`${from} ${to} ${steps}`, { kind: 'order', from, to, steps });
  }

  test([low, high, value]: Test, tuple: readonly Point[]): Literal {
    return (value ? 1 : -1) * this.atLeast(tuple[low], tuple[high]);
  }

  /** On a line: what a literal says of a distance, whatever its sign. */
  distance(literal: Literal): Distance | undefined {
    const fact = this.about(literal);
    if (fact.kind !== 'order') return undefined;
    return literal > 0 ? fact : { ...fact, from: fact.to, to: fact.from, steps: 1 - fact.steps };
  }

  private intern(key: string, fact: Claim | Distance): Literal {
    let number = this.numbers.get(key);
    if (!number) this.numbers.set(key, (number = this.list.push(fact)));
    return number;
  }
}
