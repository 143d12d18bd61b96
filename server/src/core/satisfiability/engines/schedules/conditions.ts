// Conditions on named points: bounds on their differences under `and` and `or`. There is no `not`,
// since between whole numbers the opposite of a bound is a bound.

import { TooLarge } from '../../../kit/too-large.js';
import { MOST_CONDITIONS } from './tuning.js';

/** A point of the model. Negative ones are bound by a quantifier, and the innermost is the least. */
export type Point = number;

/** `to - from <= most`: an edge of that weight in the graph of distances. */
export interface Bound {
  readonly kind: 'bound';
  readonly from: Point;
  readonly to: Point;
  readonly most: number;
}

interface Junction {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Condition[];
}

/** Equal conditions of one store are the same object. `innermost` is the least point in it. */
export type Condition = { readonly id: number; readonly innermost: Point } & (Bound | Junction);

export class Conditions {
  /** Requests so far, as a measure of work. */
  steps = 0;
  private readonly byKey = new Map<string, Condition>();
  private readonly opposites = new Map<Condition, Condition>();

  readonly true = this.intern('and', Infinity, { kind: 'and', operands: [] });
  readonly false = this.intern('or', Infinity, { kind: 'or', operands: [] });

  bound(from: Point, to: Point, most: number): Condition {
    if (from === to) return most >= 0 ? this.true : this.false;
    return this.intern(`${from},${to},${most}`, Math.min(from, to), {
      kind: 'bound',
      from,
      to,
      most,
    });
  }

  /** `early + gap <= late` */
  before(early: Point, late: Point, gap = 0): Condition {
    return this.bound(late, early, 0 - gap);
  }

  equal(one: Point, other: Point): Condition {
    return this.and([this.before(one, other), this.before(other, one)]);
  }

  and(operands: readonly Condition[]): Condition {
    return this.join('and', operands);
  }

  or(operands: readonly Condition[]): Condition {
    return this.join('or', operands);
  }

  not(condition: Condition): Condition {
    if (condition.kind === 'bound') {
      return this.bound(condition.to, condition.from, -condition.most - 1);
    }
    let opposite = this.opposites.get(condition);
    if (!opposite) {
      const operands = condition.operands.map((operand) => this.not(operand));
      opposite = this.join(condition.kind === 'and' ? 'or' : 'and', operands);
      this.opposites.set(condition, opposite);
    }
    return opposite;
  }

  /** Rebuilds conditions over other bounds, leaving alone the parts that `isTouched` declines. */
  replacing(
    replace: (bound: Bound & Condition) => Condition,
    isTouched: (part: Condition) => boolean = () => true,
  ): (condition: Condition) => Condition {
    const done = new Map<Condition, Condition>();
    const rebuild = (part: Condition): Condition => {
      if (!isTouched(part)) return part;
      if (part.kind === 'bound') return replace(part);
      let result = done.get(part);
      if (!result) {
        const operands = part.operands.map(rebuild);
        const isSame = operands.every((operand, index) => operand === part.operands[index]);
        done.set(part, (result = isSame ? part : this.join(part.kind, operands)));
      }
      return result;
    };
    return rebuild;
  }

  private join(kind: 'and' | 'or', given: readonly Condition[]): Condition {
    if (given.length === 1) return given[0];
    const absorbing = kind === 'and' ? this.false : this.true;
    const distinct = new Set<Condition>();
    for (const operand of given) {
      if (operand === absorbing) return absorbing;
      if (operand.kind === kind) operand.operands.forEach((part) => distinct.add(part));
      else distinct.add(operand);
    }
    const operands = [...distinct].sort((one, other) => one.id - other.id);
    if (operands.length === 1) return operands[0];
    this.steps += operands.length >> 2;
    let key: string = kind;
    let innermost = Infinity;
    for (const operand of operands) {
      key += ` ${operand.id}`;
      innermost = Math.min(innermost, operand.innermost);
    }
    return this.intern(key, innermost, { kind, operands });
  }

  private intern(key: string, innermost: Point, shape: Bound | Junction): Condition {
    this.steps++;
    let condition = this.byKey.get(key);
    if (!condition) {
      if (this.byKey.size > MOST_CONDITIONS) throw new TooLarge('the schedule has too many rules');
      this.byKey.set(key, (condition = { id: this.byKey.size, innermost, ...shape }));
    }
    return condition;
  }
}

/** The distinct bounds of a condition, in the parts that `isWanted` accepts. */
export function boundsOf(
  condition: Condition,
  isWanted: (part: Condition) => boolean = () => true,
): Bound[] {
  const parts = new Set([condition]);
  const bounds: Bound[] = [];
  for (const part of parts) {
    if (!isWanted(part)) continue;
    if (part.kind === 'bound') bounds.push(part);
    else part.operands.forEach((operand) => parts.add(operand));
  }
  return bounds;
}

export function conjunctsIn(condition: Condition): readonly Condition[] {
  return condition.kind === 'and' ? condition.operands : [condition];
}

/** Whether a bound only compares its points, as `<=` or `<`. */
export function isQualitative({ most }: Bound): boolean {
  return most === 0 || most === -1;
}
