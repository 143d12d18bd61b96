// Predicates applied to names, and their clauses. The invariant behind every `unsat`: given a
// model, read each claim as its truth, and each name as a witness for the one claim that it was
// made for (any point if that claim is false). Then every clause holds.

import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import { MAX_NAMES } from './names.js';
import type { Name, Names } from './names.js';
import type { Predicate, Use } from './predicates.js';
import type { Range, Test } from './ranges.js';
import { roomFor } from './room.js';
import type { Room } from './room.js';
import { LAST_GOAL_GENERATION } from './tuning.js';

/** A predicate's body, with a name in every slot. */
export interface Instance {
  readonly names: readonly Name[];
  readonly parts: readonly GroundClaim[];
}

export class GroundClaim {
  /** The one body of a conjunction or a disjunction, or of an existential that has its witness. */
  body?: Instance;
  /** Of a universal, by their bound names. */
  instances?: Map<Key, Instance>;
  /** What follows from this claim by a principle of the order class. */
  corollaries?: GroundClaim[];
  /** The last round in which a branch held this claim. */
  round = 0;

  constructor(
    readonly predicate: Predicate,
    readonly names: readonly Name[],
    readonly literal: Literal,
    readonly generation: number,
    /** Whether it comes from an instance of a universal, and so may have endless relatives. */
    readonly recurs: boolean,
  ) {}
}

export type Key = number | string;

function keyOf(names: readonly Name[]): Key {
  if (names.length > 2) return names.join();
  return names.length === 2 ? names[0] * MAX_NAMES + names[1] : (names[0] ?? 0);
}

export function argumentsOf({ slots }: Use, tuple: readonly Name[]): Name[] {
  return slots.map((slot) => tuple[slot]);
}

export class Grounding {
  /** The claim that each witness was made for. */
  readonly origins: (GroundClaim | undefined)[] = [];
  private readonly claims = new Map<Predicate, Map<Key, GroundClaim>>();
  private readonly rooms = new Map<Predicate, Room>();

  constructor(
    readonly solver: Solver,
    readonly names: Names,
  ) {}

  find(predicate: Predicate, names: readonly Name[]): GroundClaim | undefined {
    return this.claims.get(predicate)?.get(keyOf(names));
  }

  claim(predicate: Predicate, names: readonly Name[], recurs: boolean): GroundClaim {
    let known = this.claims.get(predicate);
    if (!known) this.claims.set(predicate, (known = new Map()));
    const key = keyOf(names);
    let claim = known.get(key);
    if (claim) return claim;
    const literal = this.literalFor(predicate, this.find(predicate.opposite, names));
    claim = new GroundClaim(predicate, names, literal, this.generationOf(names), recurs);
    known.set(key, claim);
    if (predicate.bound > 0 && predicate.kind === 'some') this.addRoom(claim);
    if (predicate.bound > 0) return claim;
    if (predicate.kind === 'some') claim.body = this.conjoin(claim, names, predicate.parts);
    if (predicate.kind === 'every') claim.body = this.disjoin(claim, names, recurs);
    return claim;
  }

  *allClaims(): Iterable<GroundClaim> {
    for (const known of this.claims.values()) yield* known.values();
  }

  roomFor(existential: Predicate): Room {
    let room = this.rooms.get(existential);
    if (!room) this.rooms.set(existential, (room = roomFor(existential, this.names.linear)));
    return room;
  }

  generationOf(names: readonly Name[]): number {
    let generation = 0;
    for (const name of names) generation = Math.max(generation, this.names.generations[name]);
    return generation;
  }

  /** Names the points of an existential. `parts` are its own, and what else they are chosen for. */
  addWitness(claim: GroundClaim, parts: readonly Use[]): void {
    const tuple = [...claim.names];
    const next = claim.generation + 1;
    const generation = claim.recurs ? next : Math.min(next, LAST_GOAL_GENERATION);
    for (let count = 0; count < claim.predicate.bound; count++) {
      const name = this.names.fresh(generation);
      this.origins[name] = claim;
      tuple.push(name);
    }
    claim.body = this.conjoin(claim, tuple, parts);
  }

  /** Applies a universal to a tuple. Returns nothing if that was done before. */
  addInstance(claim: GroundClaim, tuple: readonly Name[]): Instance | undefined {
    const key = keyOf(tuple.slice(claim.predicate.arity));
    if ((claim.instances ??= new Map()).has(key)) return undefined;
    const instance = this.disjoin(claim, [...tuple], true);
    claim.instances.set(key, instance);
    return instance;
  }

  /** The caller vouches that the claim, with its names in range, implies the corollary. */
  addCorollary(claim: GroundClaim, range: Range, corollary: Use): GroundClaim {
    const implied = this.claim(corollary.predicate, argumentsOf(corollary, claim.names), true);
    this.addUnless(range, claim.names, [-claim.literal, implied.literal]);
    (claim.corollaries ??= []).push(implied);
    return implied;
  }

  /** The same claim about other names, which follows if they denote the same points. */
  addRenaming(claim: GroundClaim, names: readonly Name[]): GroundClaim {
    const renamed = this.claim(claim.predicate, names, claim.recurs);
    if (renamed === claim || claim.corollaries?.includes(renamed)) return renamed;
    const apart = names.flatMap((name, slot) => this.names.apart(name, claim.names[slot]));
    this.solver.add([-claim.literal, renamed.literal, ...apart]);
    (claim.corollaries ??= []).push(renamed);
    return renamed;
  }

  /** Opposite claims cannot be about the same points. */
  addCongruence(one: GroundClaim, other: GroundClaim): void {
    const apart = one.names.flatMap((name, slot) => this.names.apart(name, other.names[slot]));
    this.solver.add([-one.literal, -other.literal, ...apart]);
  }

  /** Requires the names to be in range if the premise is true. */
  addRange(premise: Literal, range: Range, tuple: readonly Name[]): void {
    for (const clause of range) {
      this.solver.add([-premise, ...clause.map((test) => this.literalOf(test, tuple))]);
    }
  }

  /** Opposite atoms share a variable. Other opposites may both be left unclaimed. */
  private literalFor({ kind }: Predicate, opposite: GroundClaim | undefined): Literal {
    const isAtom = kind === 'atom' || kind === 'notAtom';
    if (isAtom && opposite) return -opposite.literal;
    const variable = this.solver.variable();
    this.solver.prefer(-variable);
    if (opposite) this.solver.add([-variable, -opposite.literal]);
    return kind === 'notAtom' ? -variable : variable;
  }

  private addRoom({ predicate, names, literal }: GroundClaim): void {
    const { notFirst, notLast, ordered } = this.roomFor(predicate);
    const { first, last } = this.names;
    const forbid = (low: Name, high: Name): void =>
      this.solver.add([-literal, -this.names.atMost(low, high)]);
    if (first !== undefined) for (const slot of notFirst) forbid(names[slot], first);
    if (last !== undefined) for (const slot of notLast) forbid(last, names[slot]);
    for (const [low, high] of ordered) forbid(names[high], names[low]);
  }

  private conjoin(claim: GroundClaim, names: readonly Name[], uses: readonly Use[]): Instance {
    this.addRange(claim.literal, claim.predicate.range, names);
    const parts = this.claimsOf(uses, names, claim.recurs);
    for (const part of parts) this.solver.add([-claim.literal, part.literal]);
    return { names, parts };
  }

  private disjoin(claim: GroundClaim, names: readonly Name[], recurs: boolean): Instance {
    const parts = this.claimsOf(claim.predicate.parts, names, recurs);
    const clause = [-claim.literal, ...parts.map((part) => part.literal)];
    this.addUnless(claim.predicate.range, names, clause);
    return { names, parts };
  }

  private claimsOf(uses: readonly Use[], tuple: readonly Name[], recurs: boolean): GroundClaim[] {
    return uses.map((use) => this.claim(use.predicate, argumentsOf(use, tuple), recurs));
  }

  /** Adds the clause, or else the tuple is out of range: one clause for each way to be in it. */
  private addUnless(range: Range, tuple: readonly Name[], clause: Literal[], from = 0): void {
    if (from === range.length) return this.solver.add(clause);
    for (const test of range[from]) {
      const literal = this.literalOf(test, tuple);
      if (literal === -TRUE) continue;
      clause.push(-literal);
      this.addUnless(range, tuple, clause, from + 1);
      clause.pop();
    }
  }

  private literalOf({ low, high, value }: Test, tuple: readonly Name[]): Literal {
    const literal = this.names.atMost(tuple[low], tuple[high]);
    return value ? literal : -literal;
  }
}
