// Diamonds, chops and the star on zones. Each finds the zone in which its operands matter, asks
// them about it, and carries their answers back.

import type { ChopOperator, Delta } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Endpoint, Relation } from '../../../logic/relations.js';
import type { EndpointCondition } from '../../../logic/terms.js';
import { complement, union } from './combine.js';
import { Differences } from './differences.js';
import type { Pair } from './differences.js';
import { Listed, Overlapping, RANK, STOP } from './truth.js';
import type { Stage, Truth } from './truth.js';
import { ZoneIndex } from './zone-index.js';
import { between, cell, halves, isCell, meet, slice, zoneOf } from './zone.js';
import type { Visit, Zone } from './zone.js';

export const [X, Y, U, V] = [1, 2, 3, 4];
const PLACE: Readonly<Record<Endpoint, number>> = { x: X, y: Y, u: U, v: V };
const CURRENT: Pair = [X, Y];
const TARGET: Pair = [U, V];
/** What carrying one zone across costs. */
const CARRY = 3;

/** The ways in which a target can lie, each as bounds on the four endpoints. */
export function waysOf(
  relation: Relation,
  conditions: readonly EndpointCondition[],
): Differences[] {
  return RELATIONS[relation].alternatives.flatMap((comparisons) => {
    const way = Differences.free();
    const compare = (left: Endpoint, operator: string, right: Endpoint, offset = 0): boolean =>
      way.require(PLACE[left], PLACE[right], operator === '<' ? offset - 1 : offset) &&
      (operator !== '=' || way.require(PLACE[right], PLACE[left], 0));
    const possible =
      comparisons.every(([left, operator, right]) => compare(left, operator, right)) &&
      conditions.every((one) => compare(one.left, one.operator, one.right, one.offset));
    return possible ? [way] : [];
  });
}

const PLAIN_WAYS = new Map<Relation, readonly Differences[]>();

/** Without conditions. A schedule has thousands of such diamonds, so they share them. */
export function plainWaysOf(relation: Relation): readonly Differences[] {
  let ways = PLAIN_WAYS.get(relation);
  if (!ways) PLAIN_WAYS.set(relation, (ways = waysOf(relation, [])));
  return ways;
}

/** The targets of [x,y] among the intervals `all`. */
export function targetsOf(way: Differences, x: number, y: number, all: Zone): Zone | undefined {
  if (y - x > way.bound(Y, X) || x - y > way.bound(X, Y)) return undefined;
  return zoneOf(
    Math.max(all.x0, x - way.bound(X, U), y - way.bound(Y, U)),
    Math.min(all.x1, x + way.bound(U, X), y + way.bound(U, Y)),
    Math.max(all.y0, x - way.bound(X, V), y - way.bound(Y, V)),
    Math.min(all.y1, x + way.bound(V, X), y + way.bound(V, Y)),
    Math.max(all.d0, 0 - way.bound(U, V)),
    Math.min(all.d1, way.bound(V, U)),
  );
}

export class Diamond extends Overlapping {
  constructor(
    stage: Stage,
    private readonly ways: readonly Differences[],
    private readonly body: Truth,
    private readonly whole: () => Zone,
  ) {
    super(stage, RANK.modal);
  }

  override holds(x: number, y: number): boolean {
    this.stage.effort.spend(1);
    for (const way of this.ways) {
      const targets = targetsOf(way, x, y, this.whole());
      if (targets && this.body.some(targets)) return true;
    }
    return false;
  }

  protected gather(zone: Zone, visit: Visit): boolean {
    return this.ways.some((way) => {
      this.stage.effort.spend(2 * CARRY);
      const placed = way.with(CURRENT, zone)?.with(TARGET, this.whole());
      if (!placed) return false;
      if (visit === STOP) return this.body.some(placed.zoneAt(TARGET));
      return this.body.scan(placed.zoneAt(TARGET), (targets) => {
        this.stage.effort.spend(CARRY);
        return visit((placed.with(TARGET, targets) as Differences).zoneAt(CURRENT));
      });
    });
  }
}

/**
 * A diamond with bounds on the change in length. That relates four endpoints, which no zone can,
 * unless one endpoint is shared. Otherwise the lengths are halved until the answer is the same for
 * all of them.
 */
export class DeltaDiamond extends Overlapping {
  private readonly ways: readonly Differences[];
  private readonly least: number;
  private readonly most: number;

  constructor(
    stage: Stage,
    relation: Relation,
    delta: Delta,
    private readonly body: Truth,
    private readonly whole: () => Zone,
  ) {
    super(stage, RANK.modal);
    [this.least, this.most] = [delta.min ?? -Infinity, delta.max ?? Infinity];
    this.ways = waysOf(relation, []).filter((way) => {
      const shares = (a: number, b: number): boolean =>
        way.bound(a, b) === 0 && way.bound(b, a) === 0;
      if (shares(X, U)) return way.require(V, Y, this.most) && way.require(Y, V, -this.least);
      if (shares(Y, V)) return way.require(X, U, this.most) && way.require(U, X, -this.least);
      return true;
    });
  }

  protected gather(zone: Zone, visit: Visit): boolean {
    return this.ways.some((way) => {
      const placed = way.with(CURRENT, zone)?.with(TARGET, this.whole());
      const [shortest, longest] = [zone.d0 + this.least, zone.d1 + this.most];
      const targets = placed && slice(placed.zoneAt(TARGET), 'd', shortest, longest);
      if (!targets) return false;
      if (isCell(zone) && visit === STOP) return this.body.some(targets);
      return this.body.scan(targets, (part) => this.carry(placed.with(TARGET, part), visit));
    });
  }

  private carry(placed: Differences | undefined, visit: Visit): boolean {
    this.stage.effort.spend(2 * CARRY);
    if (!placed) return false;
    const [current, targets] = [placed.zoneAt(CURRENT), placed.zoneAt(TARGET)];
    const [shortest, longest] = [targets.d0 - this.most, targets.d1 - this.least];
    const possible = slice(current, 'd', shortest, longest);
    if (!possible) return false;
    // The change in length is (v - u) - (y - x), which is also (v - y) + (x - u).
    const isGiven =
      placed.bound(V, Y) + placed.bound(X, U) <= this.most &&
      placed.bound(Y, V) + placed.bound(U, X) <= -this.least;
    if (isGiven || targets.d0 === targets.d1) return visit(isGiven ? current : possible);
    const fitting = slice(targets, 'd', possible.d1 + this.least, possible.d0 + this.most);
    const sure = fitting && placed.with(CURRENT, possible)?.with(TARGET, fitting)?.zoneAt(CURRENT);
    if (sure && visit(sure)) return true;
    if (possible.d0 === possible.d1) return false;
    const refine = (rest: Zone): boolean => {
      const parts =
        rest.d0 === rest.d1 ? [rest] : halves(rest, 'd', Math.floor((rest.d0 + rest.d1) / 2));
      return parts.some((part) => this.carry(placed.with(CURRENT, part), visit));
    };
    return complement(possible, sure ? [sure] : [], refine, this.stage.effort);
  }
}

/** Where the two operands lie, if U is the third point. */
const OPERANDS: Readonly<Record<ChopOperator, readonly [Pair, Pair]>> = {
  C: [
    [X, U],
    [U, Y],
  ],
  D: [
    [U, X],
    [U, Y],
  ],
  T: [
    [Y, U],
    [X, U],
  ],
};

const FREE = Differences.free();

export class Chop extends Overlapping {
  private readonly sides: readonly { readonly truth: Truth; readonly pair: Pair }[];

  constructor(
    stage: Stage,
    operator: ChopOperator,
    operands: readonly [Truth, Truth],
    private readonly whole: () => Zone,
  ) {
    super(stage, RANK.modal);
    this.sides = operands
      .map((truth, side) => ({ truth, pair: OPERANDS[operator][side] }))
      .sort((one, other) => one.truth.rank - other.truth.rank);
  }

  protected gather(zone: Zone, visit: Visit): boolean {
    const { effort } = this.stage;
    const [first, second] = this.sides;
    const whole = this.whole();
    effort.spend(3 * CARRY);
    const placed = FREE.with(CURRENT, zone)?.with(first.pair, whole)?.with(second.pair, whole);
    if (!placed) return false;
    return first.truth.scan(placed.zoneAt(first.pair), (one) => {
      effort.spend(CARRY);
      const half = placed.with(first.pair, one) as Differences;
      if (visit === STOP) return second.truth.some(half.zoneAt(second.pair));
      return second.truth.scan(half.zoneAt(second.pair), (other) => {
        effort.spend(CARRY);
        return visit((half.with(second.pair, other) as Differences).zoneAt(CURRENT));
      });
    });
  }
}

/** A walk is tried first, for this much work. */
const FIRST_WALK = 2000;
/** Beyond this, both ways have run out of memory or will never end. */
const LAST_TURN = 2 ** 32;

/**
 * From one start, a walk from piece to piece is cheap if the pieces are few. Squaring is cheap if
 * they are alike, however many they are. The two take turns.
 */
export class Star extends Overlapping {
  constructor(
    stage: Stage,
    private readonly body: Truth,
  ) {
    super(stage, RANK.modal);
  }

  protected gather(zone: Zone, visit: Visit): boolean {
    const { effort } = this.stage;
    let chains: readonly Zone[] | undefined;
    for (let turn = FIRST_WALK; zone.x0 === zone.x1 && !chains && turn < LAST_TURN; turn *= 4) {
      chains = effort.attempt(turn, () => this.walk(zone.x0, zone.y1));
      chains ??= effort.attempt(turn, () => this.square(zone.x0, zone.y1));
    }
    return (chains ?? this.square(zone.x0, zone.y1)).some((chain) => {
      const part = meet(chain, zone);
      return part !== undefined && visit(part);
    });
  }

  private walk(start: number, last: number): Zone[] {
    const { effort } = this.stage;
    const reached: Zone[] = [];
    /** Ends that have been reached but not yet left, as disjoint zones, the nearest first. */
    let ahead: readonly Zone[] = [cell(start, start)];
    while (ahead.length > 0) {
      const [{ y0, y1 }, ...further] = ahead;
      effort.hold(reached.push(ahead[0]));
      effort.spend(ahead.length);
      const pieces = zoneOf(y0, y1, y1 + 1, last, 1, Infinity);
      for (const piece of pieces ? this.body.cover(pieces) : []) {
        further.push(zoneOf(start, start, piece.y0, piece.y1, 0, Infinity) as Zone);
      }
      ahead = union(further, effort);
    }
    return reached;
  }

  private square(first: number, last: number): readonly Zone[] {
    const { stage } = this;
    const whole = between(first, last, 0) as Zone;
    const pieces = between(first, last, 1);
    const points = slice(whole, 'd', 0, 0) as Zone;
    let chains = union([points, ...(pieces ? this.body.cover(pieces) : [])], stage.effort);
    for (;;) {
      const index = ZoneIndex.of(chains);
      const known = new Listed(stage, RANK.modal, () => index);
      const longer = new Chop(stage, 'C', [known, known], () => whole).list(whole);
      const isNew = (zone: Zone): boolean => complement(zone, known.list(zone), STOP, stage.effort);
      if (!longer.some(isNew)) return longer;
      chains = longer;
    }
  }
}

/** A set over the gaps between points, read on points: [x,y] is the stretch from gap x to y + 1. */
export class OnPoints extends Overlapping {
  constructor(
    stage: Stage,
    private readonly gaps: Truth,
  ) {
    super(stage, RANK.modal);
  }

  protected gather(zone: Zone, visit: Visit): boolean {
    if (visit === STOP) return this.gaps.some(lengthened(zone, 1));
    return this.gaps.cover(lengthened(zone, 1)).some((part) => visit(lengthened(part, -1)));
  }
}

function lengthened({ x0, x1, y0, y1, d0, d1 }: Zone, by: number): Zone {
  return { x0, x1, y0: y0 + by, y1: y1 + by, d0: d0 + by, d1: d1 + by };
}
