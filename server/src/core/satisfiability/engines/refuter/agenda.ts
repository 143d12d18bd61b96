// Chooses what gets new names: existentials without a witness, points that the order class
// promises, and induction principles. The choice decides the refuter's strength, never its
// soundness. At regular turns the oldest item is served whatever its merit, which makes it fair.

import type { Branch } from './branch.js';
import type { CandidateModel } from './candidate.js';
import type { Closures } from './closures.js';
import type { OrderAxioms, Gap } from './axioms.js';
import { argumentsOf } from './grounding.js';
import type { GroundClaim, Grounding } from './grounding.js';
import type { Aim, Induction } from './induction.js';
import type { Predicate, Use } from './predicates.js';
import type { Direction, Range } from './ranges.js';
import type { Pricing } from './tuning.js';
import {
  GAP_PRICE,
  GOALS_PER_PREDICATE,
  GOALS_PER_ROUND,
  POINTS_PER_SERVED_ITEM,
  PRICE,
  TURNS_PER_OLDEST_ITEM,
} from './tuning.js';

interface Item {
  /** Items of one kind compete: each that is served makes the next dearer. */
  readonly kind: Predicate | 'principle';
  readonly generation: number;
  price: number;
  isMet(): boolean;
  serve(): void;
}

export class Agenda {
  private turns = 0;

  constructor(
    private readonly grounding: Grounding,
    private readonly frame: OrderAxioms,
    private readonly induction: Induction,
    private readonly strategy: Pricing,
  ) {}

  /**
   * Serves the existentials that come straight from the requirements, and those whose witness will
   * close the branch. Returns their number.
   */
  serveGoals(branch: Branch): number {
    const counts = new Map<Predicate, number>();
    let served = 0;
    for (const claim of branch.existentials) {
      const { predicate } = claim;
      const isGoal = predicate.urgent || !(claim.recurs || predicate.steps);
      if (!isGoal && (claim.body || !this.frame.isCramped(claim, branch))) continue;
      const count = (counts.get(predicate) ?? 0) + 1;
      counts.set(predicate, count);
      if (count > GOALS_PER_PREDICATE || claim.body || served >= GOALS_PER_ROUND) continue;
      this.addWitness(claim);
      served++;
    }
    return served;
  }

  /** Whether the points of the branch satisfy all its existentials and the order class. */
  isSettled(branch: Branch, candidate: CandidateModel): boolean {
    const isOpen = (claim: GroundClaim): boolean => !claim.body && !candidate.isMet(claim);
    return (
      !this.frame.gaps(branch).some((gap) => gap.need === 'defect') &&
      !branch.existentials.some(isOpen)
    );
  }

  /**
   * Serves the most promising items; more of them as the branch grows. Returns by how many points
   * the window should widen instead, where that is cheaper.
   */
  serve(branch: Branch, candidate: CandidateModel, closures: Closures, window: number): number {
    const items = this.priced(branch, candidate, closures);
    if (++this.turns % TURNS_PER_OLDEST_ITEM === 0 && items.length > 0) {
      items.reduce((one, other) => (other.generation < one.generation ? other : one)).serve();
    }
    const wanted = Math.ceil(branch.points.length / POINTS_PER_SERVED_ITEM);
    const chosen: Item[] = [];
    for (const item of items) {
      if (chosen.length >= wanted && item.price >= chosen[wanted - 1].price) break;
      if (item.isMet()) item.price += PRICE.met;
      chosen.splice(chosen.findLastIndex(({ price }) => price <= item.price) + 1, 0, item);
    }
    const outside = branch.points.at(window);
    const widening =
      outside === undefined
        ? Infinity
        : this.strategy.generation * this.grounding.generationOf([outside]) + window;
    const served = chosen.slice(0, wanted).filter((item) => item.price <= widening);
    for (const item of served) item.serve();
    return outside === undefined ? 0 : wanted - served.length;
  }

  /** Cheapest first. Old items are cheap, and so are those of a kind that has few witnesses. */
  private priced(branch: Branch, candidate: CandidateModel, closures: Closures): Item[] {
    const kinds = new Map<Item['kind'], number>();
    const count = (kind: Item['kind']): number => {
      const rivals = kinds.get(kind) ?? 0;
      kinds.set(kind, rivals + 1);
      return rivals;
    };
    const items: Item[] = [];
    const offered = new Set<Predicate>();
    for (const claim of branch.existentials) {
      const { predicate, names } = claim;
      // The claim is also offered under the oldest names of its points. Otherwise the solver could
      // keep giving an old point a new name, and its claim would never become the oldest item.
      const oldest = names.map((name) => branch.oldestName(name));
      const generation = this.grounding.generationOf(oldest);
      const isYounger = generation < claim.generation;
      if (claim.body) count(predicate.urgent ? 'principle' : predicate);
      else {
        const bonus = closures.isHopeless(claim) ? PRICE.hopeless : 0;
        const price = this.strategy.generation * claim.generation + bonus;
        const serve = (): void => this.addWitness(claim);
        const isMet = (): boolean => candidate.isMet(claim);
        items.push({ kind: predicate, generation: claim.generation, price, isMet, serve });
      }
      if (isYounger) {
        const serve = (): void => this.addWitness(this.grounding.addRenaming(claim, oldest));
        const price = this.strategy.generation * generation + PRICE.lastResort;
        items.push({ kind: predicate, generation, price, isMet: () => false, serve });
      }
      if (this.induction.applies) items.push(...this.principles(claim, branch, offered));
    }
    for (const gap of this.frame.gaps(branch)) items.push(...this.gapItem(gap, branch));
    items.sort(byPrice);
    for (const item of items) item.price += this.strategy.rival * count(item.kind);
    return items.sort(byPrice);
  }

  private addWitness(claim: GroundClaim): void {
    if (claim.body) return;
    this.grounding.addWitness(claim, this.induction.partsOfWitness(claim.predicate));
  }

  private gapItem({ axiom, names, need }: Gap, branch: Branch): Item[] {
    const [promise] = axiom.predicate.parts;
    const about = argumentsOf(promise, names);
    const generation = this.grounding.generationOf(about);
    const fact = branch.factAbout(promise.predicate, about);
    if (fact && fact.generation <= generation) return [];
    const usual = need === 'step' ? this.strategy.step : GAP_PRICE[need];
    // The branch may have the promised point already, but for a younger name of the same point. It is
    // offered again, or the solver could identify the old name with ever newer ones and never serve it.
    const price = this.strategy.generation * generation + (fact ? PRICE.borrowed : usual);
    const serve = (): void => {
      const instance = this.grounding.addInstance(axiom, names);
      if (instance) this.addWitness(instance.parts[0]);
    };
    return [{ kind: promise.predicate, generation, price, isMet: () => false, serve }];
  }

  /**
   * An existential that recurs among its own descendants may be the start of an endless chain.
   * The direction in which it has moved tells which extreme witness would end that chain.
   */
  private principles(claim: GroundClaim, branch: Branch, offered: Set<Predicate>): Item[] {
    const { predicate } = claim;
    const ancestor = predicate.auxiliary || predicate.steps ? undefined : this.ancestorOf(claim);
    if (!ancestor?.body) return [];
    const { places } = branch.arrangement;
    const movesOf = (from: readonly number[], to: readonly number[], start: number): Aim[] =>
      to.flatMap((name, slot) => {
        const direction = Math.sign(places[name] - places[from[slot]]) as Direction | 0;
        return slot < start || direction === 0 ? [] : [{ slot, direction }];
      });
    const items: Item[] = [];
    const offer = (of: Predicate, range: Range, moves: Aim[], price: number): void => {
      for (const aims of moves.length === 2 ? [moves.toReversed(), moves] : [moves]) {
        const principle = aims.length > 0 && this.induction.principle(of, aims);
        if (!principle || offered.has(principle.predicate)) continue;
        if (branch.factAbout(principle.predicate, argumentsOf(principle, ancestor.names))) continue;
        offered.add(principle.predicate);
        items.push(this.principleItem(ancestor, range, principle, price++));
      }
    };
    const price = this.strategy.generation * ancestor.generation;
    const moves = movesOf(ancestor.names, claim.names, 0);
    offer(this.induction.anywhere(predicate), this.induction.domainOf(predicate), moves, price);
    if (claim.body && claim.body.names.every((name) => name < places.length)) {
      const witnessMoves = movesOf(ancestor.body.names, claim.body.names, predicate.arity);
      offer(predicate, [], witnessMoves.slice(0, 2), price + PRICE.localPrinciple);
    }
    return items;
  }

  private principleItem(claim: GroundClaim, range: Range, principle: Use, price: number): Item {
    const serve = (): void => {
      const corollary = this.grounding.addCorollary(claim, range, principle);
      if (corollary.predicate.urgent) this.addWitness(corollary);
    };
    const generation = claim.generation + 1;
    return { kind: 'principle', generation, price, isMet: () => false, serve };
  }

  /** The nearest claim of the same predicate to which the claim owes its newest name. */
  private ancestorOf(claim: GroundClaim): GroundClaim | undefined {
    let ancestor: GroundClaim | undefined = claim;
    do ancestor = this.grounding.origins[Math.max(0, ...ancestor.names)];
    while (ancestor && ancestor.predicate !== claim.predicate);
    return ancestor;
  }
}

function byPrice(one: Item, other: Item): number {
  return one.price - other.price;
}
