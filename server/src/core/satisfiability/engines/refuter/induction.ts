// What first-order axioms cannot say about finite orders, the naturals, the integers, trees and the
// reals: a set of witnesses that cannot go on for ever in some direction has an extreme member, or
// on the reals a limit. Each principle is a predicate that an existential implies in the class, and
// that gets names of its own, so principles never constrain each other's choices.

import type { Order } from '../../../contract/problem.js';
import { firstSlots, moved, negated } from './predicates.js';
import type { Predicate, Use } from './predicates.js';
import { atMost, either, isBounded, less, renamed } from './ranges.js';
import type { Direction, Range, Slot } from './ranges.js';
import type { Translation } from './translation.js';

/** A bound point is to lie as far as it can in a direction. */
export interface Aim {
  readonly slot: Slot;
  readonly direction: Direction;
}

/** The classes in which any two comparable points are finitely far apart, and where they end. */
const ENDS: Partial<Record<Order, readonly Direction[]>> = {
  finite: [-1, 1],
  naturals: [-1],
  trees: [-1],
  integers: [],
};

export function auxiliary(use: Use): Use {
  use.predicate.auxiliary = use.predicate.opposite.auxiliary = true;
  return use;
}

function urgent(use: Use): Use {
  use.predicate.urgent = true;
  return auxiliary(use);
}

export class Induction {
  /** For a certificate: the aims of each existential's witnesses, and the source of each principle. */
  readonly witnessAims = new Map<Predicate, readonly Aim[]>();
  readonly sources = new Map<Predicate, { existential: Predicate; aims: readonly Aim[] }>();
  private readonly order: Order;
  private readonly witnessParts = new Map<Predicate, readonly Use[]>();
  private readonly principles = new Map<string, Use | undefined>();
  private readonly closures = new Map<Predicate, Predicate>();

  constructor(private readonly translation: Translation) {
    this.order = translation.problem.order;
  }

  get applies(): boolean {
    return this.order in ENDS || this.order === 'reals';
  }

  /** What a witness satisfies: the existential's parts, and being extreme where that is free. */
  partsOfWitness(existential: Predicate): readonly Use[] {
    if (!(this.order in ENDS) || existential.auxiliary || existential.steps) {
      return existential.parts;
    }
    let parts = this.witnessParts.get(existential);
    if (!parts) {
      const aims = this.attainable(existential, this.usualAims(existential));
      parts = existential.parts;
      if (aims.length > 0) parts = [...parts, this.unrivalled(existential, aims)];
      this.witnessParts.set(existential, parts);
      this.witnessAims.set(existential, aims);
    }
    return parts;
  }

  /** The existential which says that a predicate holds on some interval, or at some point. */
  anywhere(predicate: Predicate): Predicate {
    let closure = this.closures.get(predicate);
    if (!closure) {
      const use = { predicate, slots: firstSlots(predicate.arity) };
      closure = this.translation.predicates.some(0, this.domainOf(predicate), [use]).predicate;
      this.closures.set(predicate, closure);
    }
    return closure;
  }

  domainOf(predicate: Predicate): Range {
    return predicate.arity === 2 ? this.translation.interval(0, 1) : [];
  }

  /** What the existential implies about its witnesses that lie farthest, by the aims in turn. */
  principle(existential: Predicate, aims: readonly Aim[]): Use | undefined {
    const key = `${existential.id} ${aims.map(({ slot, direction }) => [slot, direction])}`;
    if (!this.principles.has(key)) this.principles.set(key, this.derive(existential, aims));
    return this.principles.get(key);
  }

  /** Inside the current interval a witness is shortest; outside, it is farthest if it can be. */
  private usualAims(existential: Predicate): Aim[] {
    const { arity, bound, parts } = existential;
    const start = parts.find((part) => part.slots.length === 2)?.slots[0];
    return firstSlots(Math.min(bound, 2)).flatMap((index): Aim[] => {
      const slot = arity + index;
      const [hasFloor, hasCeiling] = ([-1, 1] as const).map((direction) =>
        this.isBounded(existential, { slot, direction }, []),
      );
      if (hasFloor && hasCeiling) return [{ slot, direction: slot === start ? 1 : -1 }];
      if (!hasFloor && !hasCeiling) return [];
      const away = hasFloor ? 1 : -1;
      const ends = ENDS[this.order]?.includes(away);
      return [{ slot, direction: ends ? away : (-away as Direction) }];
    });
  }

  private derive(existential: Predicate, aims: readonly Aim[]): Use | undefined {
    const [first, ...rest] = aims;
    const { predicates, linear } = this.translation;
    const isReal = this.order === 'reals';
    const isSure = isReal
      ? this.isBounded(existential, first, [])
      : this.ends(existential, first, []);
    if (!isSure && !linear) return undefined;
    const taken = isReal ? [first] : this.attainable(existential, rest, [first]);
    let principle = isReal ? this.limit(existential, first) : this.extreme(existential, taken);
    if (!isSure) {
      const endless = predicates.every(existential.arity, [], [this.beyond(existential, first)]);
      principle = auxiliary(predicates.or([principle, auxiliary(endless)]));
    }
    this.sources.set(principle.predicate, { existential, aims: taken });
    return principle;
  }

  /** Extends the aims that are taken by those that cannot be pursued for ever. */
  private attainable(existential: Predicate, aims: readonly Aim[], taken: Aim[] = []): Aim[] {
    for (const aim of aims) if (this.ends(existential, aim, taken)) taken.push(aim);
    return taken;
  }

  private ends(existential: Predicate, aim: Aim, taken: readonly Aim[]): boolean {
    return ENDS[this.order]?.includes(aim.direction) || this.isBounded(existential, aim, taken);
  }

  private isBounded({ range, arity }: Predicate, aim: Aim, taken: readonly Aim[]): boolean {
    const isFixed = (slot: Slot): boolean => slot < arity || taken.some((one) => one.slot === slot);
    return isBounded(range, aim.slot, aim.direction, isFixed, this.translation.linear);
  }

  private extreme(existential: Predicate, aims: readonly Aim[]): Use {
    const { arity, range, parts } = existential;
    const best = this.unrivalled(existential, aims);
    return urgent(this.translation.predicates.some(arity, range, [...parts, best]));
  }

  /** No other witness is better by the aims, the first of which counts most. */
  private unrivalled(existential: Predicate, aims: readonly Aim[]): Use {
    const { arity, bound } = existential;
    const better = aims.reduceRight((ifTied: Range | undefined, { slot, direction }): Range => {
      const [low, high] = direction > 0 ? [slot, slot + bound] : [slot + bound, slot];
      if (!ifTied) return this.translation.less(low, high);
      return [...atMost(low, high), ...either(less(low, high, true), ifTied)];
    }, undefined);
    const use = negated(this.another(existential, arity + bound, better ?? []));
    use.predicate.passive = true;
    return use;
  }

  /** Some witness, in the slots from `free` on, meets a further condition. */
  private another(existential: Predicate, free: number, condition: Range): Use {
    const { arity, range, parts } = existential;
    const shift = (slot: Slot): Slot => (slot < arity ? slot : slot - arity + free);
    const shifted = parts.map((part) => moved(part, shift));
    const { predicates } = this.translation;
    return auxiliary(predicates.some(free, [...renamed(range, shift), ...condition], shifted));
  }

  /** Some witness lies beyond the point in the slot after the arguments. */
  private beyond(existential: Predicate, { slot, direction }: Aim): Use {
    const mark = existential.arity;
    return this.another(existential, mark + 1, this.towards(direction, mark, slot + 1));
  }

  /** A supremum or an infimum: no witness is beyond it, and some is beyond each point before it. */
  private limit(existential: Predicate, aim: Aim): Use {
    const { predicates } = this.translation;
    const mark = existential.arity;
    const beyond = this.beyond(existential, aim);
    const beyondNext = moved(beyond, (slot) => (slot === mark ? mark + 1 : slot));
    const before = this.towards(aim.direction, mark + 1, mark);
    const approached = auxiliary(predicates.every(mark + 1, before, [beyondNext]));
    return urgent(predicates.some(mark, [], [negated(beyond), approached]));
  }

  private towards(direction: Direction, from: Slot, to: Slot): Range {
    return direction > 0 ? this.translation.less(from, to) : this.translation.less(to, from);
  }
}
