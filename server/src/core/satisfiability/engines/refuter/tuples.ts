// Lists the tuples of a branch's points on which a universal might fail. Where it can fail only if
// some letter is true, these are the few places of that letter, however many points there are.

import type { Branch } from './branch.js';
import type { GroundClaim } from './grounding.js';
import type { Name } from './names.js';
import type { Predicate, Use } from './predicates.js';

export type Tuple = readonly Name[];
/** Sees a tuple in range, and returns true to end the search. It must copy what it keeps. */
export type Visitor = (tuple: Tuple) => boolean;

const UNBOUND = -1;
const NOWHERE: readonly GroundClaim[] = [];

function blankFor({ bound }: Predicate, names: Tuple): Name[] {
  const blank = [...names];
  for (let count = 0; count < bound; count++) blank.push(UNBOUND);
  return blank;
}

export class Tuples {
  /** Steps taken on this branch, as a measure of work. */
  steps = 0;
  private readonly suspected = new Map<Predicate, readonly GroundClaim[] | undefined>();
  private labelled?: GroundClaim[];

  constructor(
    private readonly branch: Branch,
    private readonly same: Predicate | undefined,
  ) {}

  /**
   * Returns whether the visitor ended the search. Pairs of points are tried among the oldest
   * `window` only, and on the intervals about which the branch has a claim.
   */
  search(universal: Predicate, names: Tuple, window: number, visit: Visitor): boolean {
    const { points } = this.branch;
    let guard = universal.parts.find((part) => part.slots.length === 2);
    let suspects: readonly GroundClaim[] | undefined;
    for (const part of universal.parts) {
      const claims = this.suspects(part.predicate);
      if (claims && claims.length <= (suspects?.length ?? points.length ** universal.bound)) {
        [guard, suspects] = [part, claims];
      }
    }
    if (suspects?.length === 0) return false;
    const blank = blankFor(universal, names);
    const reach = universal.bound === 1 || suspects ? window ** 2 / 4 : window;
    if (!suspects) {
      if (this.complete(universal, blank, reach, visit)) return true;
      if (points.length <= reach) return false;
    }
    if (!guard) return false;
    for (const claim of suspects ?? this.labelledIntervals()) {
      const tuple = this.bind(blank, guard, claim.names);
      if (tuple && this.complete(universal, tuple, reach, visit)) return true;
    }
    return false;
  }

  /** As `search`, but on every tuple of the oldest `reach` points, whatever the letters say. */
  searchAll(predicate: Predicate, names: Tuple, reach: number, visit: Visitor): boolean {
    return this.complete(predicate, blankFor(predicate, names), reach, visit);
  }

  private bind(blank: Tuple, { slots }: Use, names: Tuple): Name[] | undefined {
    const { places } = this.branch.arrangement;
    this.steps++;
    for (let index = 0; index < slots.length; index++) {
      const given = blank[slots[index]];
      if (given !== UNBOUND && places[given] !== places[names[index]]) return undefined;
    }
    const tuple = [...blank];
    slots.forEach((slot, index) => {
      if (tuple[slot] === UNBOUND) tuple[slot] = names[index];
    });
    return tuple;
  }

  /** Fills the unbound slots with the oldest `reach` points in every way. */
  private complete(universal: Predicate, tuple: Name[], reach: number, visit: Visitor): boolean {
    const { points, arrangement } = this.branch;
    const slot = tuple.indexOf(UNBOUND);
    this.steps++;
    if (slot < 0) return arrangement.isInRange(universal.range, tuple) && visit(tuple);
    for (let index = 0; index < points.length && index < reach; index++) {
      tuple[slot] = points[index];
      if (this.complete(universal, tuple, reach, visit)) return true;
    }
    tuple[slot] = UNBOUND;
    return false;
  }

  /** Claims of atoms, away from whose points the predicate is sure to hold; nothing if unknown. */
  private suspects(predicate: Predicate): readonly GroundClaim[] | undefined {
    if (predicate.kind === 'atom' || predicate.steps) return undefined;
    if (predicate.kind === 'notAtom') {
      if (predicate.opposite === this.same) return undefined;
      return this.branch.atoms.get(predicate.opposite) ?? NOWHERE;
    }
    if (this.suspected.has(predicate)) return this.suspected.get(predicate);
    this.steps += 4;
    // A recursive predicate must not vouch for itself.
    this.suspected.set(predicate, undefined);
    const claims = this.suspectsOfParts(predicate);
    this.suspected.set(predicate, claims);
    return claims;
  }

  private suspectsOfParts(predicate: Predicate): readonly GroundClaim[] | undefined {
    const { kind, arity, bound, range, parts } = predicate;
    if (kind === 'some' && (bound > 0 || range.length > 0)) return undefined;
    let found = kind === 'some' ? NOWHERE : undefined;
    for (const { predicate: part, slots } of parts) {
      let claims = this.suspects(part);
      const isAligned = slots.length === arity && slots.every((slot, index) => slot === index);
      if (claims?.length && !isAligned) claims = undefined;
      if (kind === 'some')
        found = found && claims && (claims.length ? found.concat(claims) : found);
      else if (claims && claims.length < (found?.length ?? Infinity)) found = claims;
      if (kind === 'some' ? !found : found?.length === 0) break;
    }
    return found;
  }

  /** One claim for each interval that has any. */
  private labelledIntervals(): readonly GroundClaim[] {
    if (this.labelled) return this.labelled;
    const byPlace = new Map<number, GroundClaim>();
    for (const claim of this.branch.facts.values()) {
      if (claim.predicate.arity !== 2 || claim.predicate.auxiliary) continue;
      const place = this.branch.placeOf(2, claim.names);
      if (!byPlace.has(place)) byPlace.set(place, claim);
    }
    this.steps += this.branch.facts.size;
    return (this.labelled = [...byPlace.values()]);
  }
}
