// The set of intervals on which a formula holds, worked out on demand: each question names the zone
// that it is about. So a conclusion is read only where its premise holds.

import { complement, union } from './combine.js';
import type { Effort } from './effort.js';
import { ZoneIndex } from './zone-index.js';
import { cell, includes, isCell, meet, slice } from './zone.js';
import type { Visit, Zone } from './zone.js';

/** What the truth sets of one evaluator share. */
export interface Stage {
  readonly effort: Effort;
  /** Changes when another model is put in. */
  readonly version: number;
}

/** A value that is worked out once for each model, when it is first needed. */
export function perModel<T>(stage: Stage, make: () => T): () => T {
  let version = -1;
  let value: T;
  return () => {
    if (version !== stage.version) {
      value = make();
      version = stage.version;
    }
    return value;
  };
}

/** A conjunction reads its operands in this order: first what is cheap and leaves little. */
export const RANK = { constant: 0, length: 1, letter: 2, signal: 3, modal: 4, rest: 5, sum: 6 };

export const STOP: Visit = () => true;

/** A zone that it is asked about lies in the model. */
export abstract class Truth {
  constructor(
    protected readonly stage: Stage,
    readonly rank: number,
  ) {}

  /** Visits disjoint zones that make up its part of `zone`. True if the visit stopped it. */
  abstract scan(zone: Zone, visit: Visit): boolean;

  holds(x: number, y: number): boolean {
    return this.scan(cell(x, y), STOP);
  }

  /** Whether it holds anywhere in the zone. */
  some(zone: Zone): boolean {
    return isCell(zone) ? this.holds(zone.x0, zone.y0) : this.scan(zone, STOP);
  }

  /** Its part of the zone, in disjoint zones. */
  list(zone: Zone): Zone[] {
    const zones: Zone[] = [];
    this.scan(zone, (part) => {
      this.stage.effort.hold(zones.push(part));
      return false;
    });
    return zones;
  }

  /** Its part of the zone, in zones that may overlap. */
  cover(zone: Zone): Zone[] {
    return this.list(zone);
  }
}

/** A set that is found as zones that may overlap. */
export abstract class Overlapping extends Truth {
  /** As `scan`, but the zones may overlap. */
  protected abstract gather(zone: Zone, visit: Visit): boolean;

  scan(zone: Zone, visit: Visit): boolean {
    if (isCell(zone)) return this.holds(zone.x0, zone.y0) && visit(zone);
    return union(this.cover(zone), this.stage.effort).some((part) => visit(part));
  }

  override holds(x: number, y: number): boolean {
    return this.gather(cell(x, y), STOP);
  }

  override some(zone: Zone): boolean {
    return isCell(zone) ? this.holds(zone.x0, zone.y0) : this.gather(zone, STOP);
  }

  override cover(zone: Zone): Zone[] {
    const zones: Zone[] = [];
    const isFull = this.gather(zone, (part) => {
      this.stage.effort.hold(zones.push(part));
      return includes(part, zone);
    });
    return isFull ? [zone] : zones;
  }
}

/** True everywhere or nowhere. */
export class Constant extends Truth {
  constructor(
    stage: Stage,
    private readonly value: () => boolean,
  ) {
    super(stage, RANK.constant);
  }

  scan(zone: Zone, visit: Visit): boolean {
    return this.value() && visit(zone);
  }

  override holds(): boolean {
    return this.value();
  }
}

export class Lengths extends Truth {
  constructor(
    stage: Stage,
    private readonly shortest: number,
    private readonly longest: number,
  ) {
    super(stage, RANK.length);
  }

  scan(zone: Zone, visit: Visit): boolean {
    const part = slice(zone, 'd', this.shortest, this.longest);
    return part !== undefined && visit(part);
  }

  override holds(x: number, y: number): boolean {
    return this.shortest <= y - x && y - x <= this.longest;
  }
}

/** The intervals of one zone. */
export class Within extends Truth {
  constructor(
    stage: Stage,
    private readonly zone: () => Zone,
  ) {
    super(stage, RANK.length);
  }

  scan(zone: Zone, visit: Visit): boolean {
    const part = meet(zone, this.zone());
    return part !== undefined && visit(part);
  }
}

/** What the model lists, in disjoint zones. */
export class Listed extends Truth {
  private readonly index: () => ZoneIndex;

  constructor(stage: Stage, rank: number, index: () => ZoneIndex) {
    super(stage, rank);
    this.index = perModel(stage, index);
  }

  scan(zone: Zone, visit: Visit): boolean {
    return this.index().scan(zone, visit, this.stage.effort);
  }
}

export class Complement extends Truth {
  constructor(
    stage: Stage,
    private readonly body: Truth,
  ) {
    super(stage, body.rank === RANK.constant ? RANK.constant : RANK.rest);
  }

  scan(zone: Zone, visit: Visit): boolean {
    if (isCell(zone)) return this.holds(zone.x0, zone.y0) && visit(zone);
    return complement(zone, this.body.cover(zone), visit, this.stage.effort);
  }

  override holds(x: number, y: number): boolean {
    return !this.body.holds(x, y);
  }

  override some(zone: Zone): boolean {
    return this.holds(zone.x0, zone.y0) || (!isCell(zone) && this.scan(zone, STOP));
  }
}

/** So many operands of a conjunction pass zones on one by one. More would fill the stack. */
const STREAMED = 4;

export class Conjunction extends Truth {
  private readonly operands: readonly Truth[];

  constructor(stage: Stage, operands: readonly Truth[]) {
    const sorted = operands.toSorted((one, other) => one.rank - other.rank);
    const narrowing = sorted.find(({ rank }) => rank > RANK.length) ?? sorted[sorted.length - 1];
    super(stage, narrowing.rank);
    this.operands = sorted;
  }

  scan(zone: Zone, visit: Visit): boolean {
    return this.narrow(zone, visit);
  }

  override some(zone: Zone): boolean {
    return this.narrow(zone, undefined);
  }

  override holds(x: number, y: number): boolean {
    return this.holdsFrom(0, x, y);
  }

  private holdsFrom(first: number, x: number, y: number): boolean {
    const { operands } = this;
    this.stage.effort.spend(1);
    for (let index = first; index < operands.length; index++) {
      if (!operands[index].holds(x, y)) return false;
    }
    return true;
  }

  private narrow(zone: Zone, visit: Visit | undefined): boolean {
    const listed = this.operands.length - STREAMED;
    if (listed <= 0 || isCell(zone)) return this.stream(0, zone, visit);
    let zones = [zone];
    for (const operand of this.operands.slice(0, listed)) {
      this.stage.effort.spend(zones.length);
      zones = zones.flatMap((part) => operand.list(part));
      this.stage.effort.hold(zones.length);
    }
    return zones.some((part) => this.stream(listed, part, visit));
  }

  private stream(index: number, zone: Zone, visit: Visit | undefined): boolean {
    if (isCell(zone)) return this.holdsFrom(index, zone.x0, zone.y0) && (!visit || visit(zone));
    this.stage.effort.spend(1);
    const operand = this.operands[index];
    if (index < this.operands.length - 1) {
      return operand.scan(zone, (part) => this.stream(index + 1, part, visit));
    }
    return visit ? operand.scan(zone, visit) : operand.some(zone);
  }
}

export class Disjunction extends Overlapping {
  private readonly operands: readonly Truth[];

  constructor(stage: Stage, operands: readonly Truth[]) {
    const sorted = operands.toSorted((one, other) => one.rank - other.rank);
    super(stage, sorted[sorted.length - 1].rank);
    this.operands = sorted;
  }

  protected gather(zone: Zone, visit: Visit): boolean {
    this.stage.effort.spend(1);
    return this.operands.some((operand) => operand.cover(zone).some((part) => visit(part)));
  }

  override holds(x: number, y: number): boolean {
    this.stage.effort.spend(1);
    for (const operand of this.operands) if (operand.holds(x, y)) return true;
    return false;
  }

  override some(zone: Zone): boolean {
    this.stage.effort.spend(1);
    return this.operands.some((operand) => operand.some(zone));
  }
}

/** No set is listed before this much work has gone into questions about it. */
const FIRST_ATTEMPT = 200;

/**
 * A set that is asked about again and again. Listing it whole may save work, or may cost the square
 * of the occurrences. So that is tried whenever the work on single questions has doubled, and for
 * no longer than they took.
 */
export class Remembered extends Truth {
  private readonly state: () => { work: number; nextAttempt: number; index?: ZoneIndex };

  /** With `direct`, a question about one interval is known to be cheap. */
  constructor(
    stage: Stage,
    private readonly body: Truth,
    private readonly whole: () => Zone,
    private readonly direct = false,
  ) {
    super(stage, body.rank);
    this.state = perModel(stage, () => ({ work: 0, nextAttempt: FIRST_ATTEMPT }));
  }

  scan(zone: Zone, visit: Visit): boolean {
    if (isCell(zone)) return this.holds(zone.x0, zone.y0) && visit(zone);
    const { effort } = this.stage;
    const index = this.index();
    if (index) return index.scan(zone, visit, effort);
    let since = effort.spent;
    const stopped = this.body.scan(zone, (part) => {
      this.charge(since);
      const stop = visit(part);
      since = effort.spent;
      return stop;
    });
    this.charge(since);
    return stopped;
  }

  override holds(x: number, y: number): boolean {
    return this.direct ? this.body.holds(x, y) : this.some(cell(x, y));
  }

  override some(zone: Zone): boolean {
    const index = this.index();
    if (index) return index.scan(zone, STOP, this.stage.effort);
    const since = this.stage.effort.spent;
    const found = this.body.some(zone);
    this.charge(since);
    return found;
  }

  override cover(zone: Zone): Zone[] {
    if (this.index()) return this.list(zone);
    const since = this.stage.effort.spent;
    const zones = this.body.cover(zone);
    this.charge(since);
    return zones;
  }

  private charge(since: number): void {
    this.state().work += this.stage.effort.spent - since;
  }

  private index(): ZoneIndex | undefined {
    const state = this.state();
    if (state.index || state.work < state.nextAttempt) return state.index;
    state.nextAttempt = 2 * state.work;
    const zones = this.stage.effort.attempt(state.work, () => this.body.list(this.whole()));
    return (state.index = zones && ZoneIndex.of(zones));
  }
}
