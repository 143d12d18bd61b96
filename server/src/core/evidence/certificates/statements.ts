// The first-order language of certificates. A statement speaks of a few points, and is an atom or
// says that further points exist. Equal statements are one object: that is how a definition in a
// certificate is recognised as the meaning of a formula, as an axiom or as a principle.

import type { Range, Slot } from './certificate.js';

export interface Statement {
  readonly id: number;
  readonly arity: number;
  /** So many slots after the arguments are quantified. With none, this is a conjunction. */
  readonly bound: number;
  readonly range: Range;
  parts: readonly Use[];
  /** Of an atom, whose truth only the model knows. */
  readonly name?: string;
  /** It says that its second argument lies at least so many steps after its first. */
  steps?: number;
  /** It says that `star` of this fails. */
  readonly starOf?: Use;
}

/** A statement, or its negation, about some slots. */
export interface Use {
  readonly statement: Statement;
  readonly slots: readonly Slot[];
  readonly positive: boolean;
}

/** The current interval, a target, and one more point. */
export const [X, Y, U, V, Z] = [0, 1, 2, 3, 4];

export function not(use: Use): Use {
  return { ...use, positive: !use.positive };
}

/** The use with `slots[i]` in the place of slot i. */
export function at(use: Use, ...slots: Slot[]): Use {
  return { ...use, slots: use.slots.map((slot) => slots[slot]) };
}

export function rangeAt(range: Range, slots: readonly Slot[]): Range {
  return range.map((tests) => tests.map(([low, high, value]) => [slots[low], slots[high], value]));
}

export function atMost(low: Slot, high: Slot): Range {
  return [[[low, high, true]]];
}

export function notAtMost(low: Slot, high: Slot): Range {
  return [[[low, high, false]]];
}

export function either(first: Range, second: Range): Range {
  return first.flatMap((tests) => second.map((others) => [...tests, ...others]));
}

function keyOf({ statement, slots, positive }: Use): string {
  return `${positive ? '' : '!'}${statement.id}(${slots.join()})`;
}

export class Statements {
  private readonly byKey = new Map<string, Statement>();
  private readonly lengths = new Map<number, Use>();
  readonly true = this.some(0, [], []);
  readonly point = this.some(2, atMost(Y, X), []);

  constructor(readonly linear: boolean) {}

  less(low: Slot, high: Slot): Range {
    return [...(this.linear ? [] : atMost(low, high)), ...notAtMost(high, low)];
  }

  atom(name: string, slots: readonly Slot[]): Use {
    const arity = slots.length;
    const statement = this.intern(`atom ${arity} ${name}`, { arity, name });
    return { statement, slots, positive: true };
  }

  /** Quantifies the slots from `free` on. The statement has only the slots that it mentions. */
  some(free: number, range: Range, uses: readonly Use[]): Use {
    const needed = uses.filter((use) => !use.positive || use.statement !== this.true.statement);
    const mentioned = new Set<Slot>();
    for (const tests of range) for (const [low, high] of tests) mentioned.add(low).add(high);
    for (const use of needed) for (const slot of use.slots) mentioned.add(slot);
    const kept = [...mentioned].sort((one, other) => one - other);
    const places: Slot[] = [];
    kept.forEach((slot, place) => (places[slot] = place));
    const slots = kept.filter((slot) => slot < free);
    const [arity, bound] = [slots.length, kept.length - slots.length];
    const body = { range: rangeAt(range, places), parts: needed.map((use) => at(use, ...places)) };
    const clauses = body.range.map((tests) => `[${tests.join()}]`);
    const key = [arity, ...clauses.sort(), ...body.parts.map(keyOf).sort()];
    const statement = this.intern(key.join(' '), { arity, bound, ...body });
    return { statement, slots, positive: true };
  }

  every(free: number, range: Range, uses: readonly Use[]): Use {
    return not(this.some(free, range, uses.map(not)));
  }

  and(uses: readonly Use[]): Use {
    return this.some(Infinity, [], uses);
  }

  or(uses: readonly Use[]): Use {
    return this.every(Infinity, [], uses);
  }

  /** Y lies at least so many steps after X, for 2 or more. Halving keeps the definition small. */
  length(steps: number): Use {
    let use = this.lengths.get(steps);
    if (use) return use;
    const piece = (size: number): Use => (size > 1 ? this.length(size) : this.true);
    use = this.cut(piece(Math.floor(steps / 2)), piece(Math.ceil(steps / 2)));
    use.statement.steps = steps;
    this.lengths.set(steps, use);
    return use;
  }

  /** A point, or one piece, or a piece and then the star again on a shorter interval. */
  star(body: Use): Use {
    const statement = this.intern(`star ${keyOf(body)}`, { arity: 2, starOf: body });
    const star = { statement, slots: [X, Y], positive: false };
    statement.parts = [this.point, body, this.cut(body, star)].map(not);
    return star;
  }

  private cut(first: Use, second: Use): Use {
    const inside = [...this.less(X, Z), ...this.less(Z, Y)];
    return this.some(2, inside, [at(first, X, Z), at(second, Z, Y)]);
  }

  private intern(key: string, content: Partial<Statement> & { arity: number }): Statement {
    let statement = this.byKey.get(key);
    if (statement) return statement;
    statement = { id: this.byKey.size, bound: 0, range: [], parts: [], ...content };
    this.byKey.set(key, statement);
    return statement;
  }
}
