// The tableau branch inside one assignment: the claims that justify the requirements, and the
// points that they mention. Whatever else the solver happened to make true is ignored, so the
// witnesses of abandoned branches cost nothing.

import type { Assignment } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import type { Arrangement } from './arrangement.js';
import type { GroundClaim, Grounding, Instance, Key } from './grounding.js';
import { MAX_NAMES } from './names.js';
import type { Name } from './names.js';
import type { Predicate } from './predicates.js';
import { AUXILIARY_SENIORITY, CLAIMS_PER_UNIT } from './tuning.js';

function isBetter(claim: GroundClaim, than: GroundClaim): boolean {
  if (claim.generation !== than.generation) return claim.generation < than.generation;
  return claim.body !== undefined && !than.body;
}

export class Branch {
  /** One name for each point, oldest first. */
  readonly points: Name[] = [];
  /** One claim for each predicate and tuple of points; the oldest, with a witness if it can. */
  readonly facts = new Map<Key, GroundClaim>();
  readonly clashes: (readonly [GroundClaim, GroundClaim])[] = [];
  /** The quantified claims among the facts. */
  readonly universals: GroundClaim[] = [];
  readonly existentials: GroundClaim[] = [];
  /** Where each atom is true. */
  readonly atoms = new Map<Predicate, GroundClaim[]>();
  /** The claims about lengths. */
  readonly lengths: GroundClaim[] = [];
  private readonly nameAt: Int32Array;
  private readonly queue: GroundClaim[] = [];
  /** Instances that wait for a point to join the branch. */
  private readonly parked: (readonly [GroundClaim, Instance])[][] = [];

  constructor(
    private readonly grounding: Grounding,
    readonly arrangement: Arrangement,
    private readonly isTrue: Assignment,
    private readonly round: number,
  ) {
    this.nameAt = new Int32Array(arrangement.points).fill(-1);
  }

  *grow(names: readonly Name[], roots: readonly GroundClaim[], meter: Meter): Search<void> {
    for (const name of names) this.join(name);
    for (const root of roots) this.hold(root);
    for (const claim of this.queue) {
      this.record(claim);
      this.justify(claim);
      if (meter.spend((1 + (claim.instances?.size ?? 0) / 4) / CLAIMS_PER_UNIT)) yield;
    }
    for (const claims of [this.existentials, this.universals]) {
      claims.forEach((claim, index) => {
        claims[index] = this.factAbout(claim.predicate, claim.names) ?? claim;
      });
    }
    const { generations } = this.grounding.names;
    for (const name of this.nameAt) if (name >= 0) this.points.push(name);
    this.points.sort((one, other) => generations[one] - generations[other] || one - other);
  }

  /** The same for a predicate and its opposite, and for all names of the same points. */
  keyOf({ id, arity }: Predicate, names: readonly Name[]): Key {
    const { places, points } = this.arrangement;
    if (arity > 2) return `${id >> 1}:${names.map((name) => places[name]).join()}`;
    return (id >> 1) * points * points + this.placeOf(arity, names);
  }

  signedKeyOf(predicate: Predicate, names: readonly Name[]): Key {
    const key = this.keyOf(predicate, names);
    return typeof key === 'number' ? 2 * key + (predicate.id & 1) : `${predicate.id}/${key}`;
  }

  /** A number for a tuple of at most two points. */
  placeOf(arity: number, names: readonly Name[]): number {
    const { places, points } = this.arrangement;
    if (arity === 0) return 0;
    return places[names[0]] * points + places[names[arity - 1]];
  }

  factAbout(predicate: Predicate, names: readonly Name[]): GroundClaim | undefined {
    return this.facts.get(this.keyOf(predicate, names));
  }

  /** One name for each point, along the order. */
  row(): Name[] {
    return [...this.nameAt].filter((name) => name >= 0);
  }

  /** The oldest name that the branch has for the same point. */
  oldestName(name: Name): Name {
    return this.nameAt[this.arrangement.places[name]];
  }

  private hold(claim: GroundClaim): void {
    if (claim.round === this.round) return;
    claim.round = this.round;
    this.queue.push(claim);
  }

  private record(claim: GroundClaim): void {
    const { predicate } = claim;
    const key = this.keyOf(predicate, claim.names);
    const known = this.facts.get(key);
    if (known) {
      if (known.predicate !== predicate) this.clashes.push([known, claim]);
      else if (isBetter(claim, known)) this.facts.set(key, claim);
      return;
    }
    this.facts.set(key, claim);
    if (predicate.steps) this.lengths.push(claim);
    if (predicate.kind === 'atom') {
      const claims = this.atoms.get(predicate);
      if (claims) claims.push(claim);
      else this.atoms.set(predicate, [claim]);
    } else if (predicate.bound > 0) {
      (predicate.kind === 'some' ? this.existentials : this.universals).push(claim);
    }
  }

  private justify(claim: GroundClaim): void {
    const { body, instances, corollaries } = claim;
    if (body && claim.predicate.kind === 'some') {
      for (const name of body.names) this.join(name);
      for (const part of body.parts) this.hold(part);
    } else if (body) this.choose(claim, body);
    if (instances) for (const instance of instances.values()) this.choose(claim, instance);
    if (corollaries) for (const one of corollaries) if (this.isTrue(one.literal)) this.hold(one);
  }

  /** Holds one true part of a disjunction, once all its points are on the branch. */
  private choose(claim: GroundClaim, instance: Instance): void {
    if (!this.arrangement.isInRange(claim.predicate.range, instance.names)) return;
    for (const name of instance.names) {
      const place = this.arrangement.places[name];
      if (this.nameAt[place] >= 0) continue;
      (this.parked[place] ??= []).push([claim, instance]);
      return;
    }
    let chosen: GroundClaim | undefined;
    for (const part of instance.parts) {
      if (part.round === this.round) return;
      if (!chosen && this.isTrue(part.literal)) chosen = part;
    }
    if (chosen) this.hold(chosen);
  }

  private join(name: Name): void {
    const { generations } = this.grounding.names;
    const { origins } = this.grounding;
    const place = this.arrangement.places[name];
    const present = this.nameAt[place];
    const seniority = (one: Name): number =>
      generations[one] -
      (origins[one]?.predicate.auxiliary ? AUXILIARY_SENIORITY : 0) +
      one / MAX_NAMES / 4;
    if (present < 0 || seniority(name) < seniority(present)) this.nameAt[place] = name;
    if (present >= 0) return;
    for (const [claim, instance] of this.parked[place] ?? []) this.choose(claim, instance);
  }
}
