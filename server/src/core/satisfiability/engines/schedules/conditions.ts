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

/** More than any point's distance from 0, so that a pair of points is one small integer. */
const POINT_RANGE = 1 << 14;

export class Conditions {
  /** Requests so far, as a measure of work. */
  steps = 0;
  readonly true: Condition = { id: 0, innermost: POINT_RANGE, kind: 'and', operands: [] };
  readonly false: Condition = { id: 1, innermost: POINT_RANGE, kind: 'or', operands: [] };
  /** By id; it has an entry for every condition. */
  private readonly opposites: (Condition | undefined)[] = [this.false, this.true];
  private readonly boundsByPair = new Map<number, (Bound & Condition)[]>();
  private readonly junctionsByHash = new Map<number, (Junction & Condition)[]>();

  bound(from: Point, to: Point, most: number): Condition {
    if (from === to) return most >= 0 ? this.true : this.false;
    this.steps++;
    const known = bucketOf(this.boundsByPair, 2 * POINT_RANGE * from + to);
    for (const bound of known) if (bound.most === most) return bound;
    const innermost = Math.min(from, to);
    known.push({ id: this.nextId(), innermost, kind: 'bound', from, to, most });
    return known[known.length - 1];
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
    let opposite = this.opposites[condition.id];
    if (opposite) return opposite;
    if (condition.kind === 'bound') {
      opposite = this.bound(condition.to, condition.from, -condition.most - 1);
    } else {
      const operands = condition.operands.map((operand) => this.not(operand));
      opposite = this.join(condition.kind === 'and' ? 'or' : 'and', operands);
    }
    this.opposites[opposite.id] = condition;
    return (this.opposites[condition.id] = opposite);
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
    const flat: Condition[] = [];
    for (const operand of given) {
      if (operand === absorbing) return absorbing;
      if (operand.kind !== kind) flat.push(operand);
      else for (const part of operand.operands) flat.push(part);
    }
    if (flat.length <= 1) return flat[0] ?? this.not(absorbing);
    this.steps += 1 + (flat.length >> 2);
    const operands = flat
      .sort(byId)
      .filter((operand, index) => index === 0 || operand !== flat[index - 1]);
    return operands.length === 1 ? operands[0] : this.junction(kind, operands);
  }

  private junction(kind: 'and' | 'or', operands: readonly Condition[]): Condition {
    let hash = 0;
    let innermost = POINT_RANGE;
    for (const operand of operands) {
      hash = (Math.imul(hash, 92_821) + operand.id) & 0x3fffffff;
      innermost = Math.min(innermost, operand.innermost);
    }
    const known = bucketOf(this.junctionsByHash, hash);
    for (const other of known) {
      const isAlike = other.kind === kind && other.operands.length === operands.length;
      if (isAlike && other.operands.every((part, index) => part === operands[index])) return other;
    }
    known.push({ id: this.nextId(), innermost, kind, operands });
    return known[known.length - 1];
  }

  private nextId(): number {
    if (this.opposites.length > MOST_CONDITIONS)
      throw new TooLarge('the schedule has too many rules');
    return this.opposites.push(undefined) - 1;
  }
}

function byId(one: Condition, other: Condition): number {
  return one.id - other.id;
}

function bucketOf<T>(buckets: Map<number, T[]>, key: number): T[] {
  let bucket = buckets.get(key);
  if (!bucket) buckets.set(key, (bucket = []));
  return bucket;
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
