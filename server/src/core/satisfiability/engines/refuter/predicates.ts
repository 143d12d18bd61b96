// The refuter's first-order language: predicates of a few points, in negation normal form.
// Subformulas, the axioms of an order class and induction principles are all written in it.
// A predicate is made together with its negation, and the two are exact opposites.

import { renamed } from './ranges.js';
import type { Range, Slot } from './ranges.js';

/** A predicate applied to some slots of another. */
export interface Use {
  readonly predicate: Predicate;
  readonly slots: readonly Slot[];
}

/**
 * Slots 0 .. arity - 1 are the arguments, and the next `bound` ones are quantified.
 * `some`: some bound points are in range and satisfy all parts.
 * `every`: all bound points in range satisfy some part.
 * With no bound points these are conjunction and disjunction.
 */
export class Predicate {
  opposite: Predicate = this;
  range: Range = [];
  parts: readonly Use[] = [];
  /** Of an atom that stands for a letter. */
  letter?: string;
  /** Of `len >= steps` and its negation, where lengths are left to arithmetic. */
  steps?: number;
  /** Says something about the order class, not about the formula. */
  auxiliary = false;
  /** A universal that is instantiated only where its parts are false, not where they are open. */
  passive = false;
  /** An existential that needs a name of its own even if some present point would do. */
  urgent = false;

  constructor(
    /** Even for atoms and `some`; the opposite has the next number. */
    readonly id: number,
    readonly kind: 'atom' | 'notAtom' | 'some' | 'every',
    readonly arity: number,
    readonly bound: number,
  ) {}
}

export function negated({ predicate, slots }: Use): Use {
  return { predicate: predicate.opposite, slots };
}

export function moved({ predicate, slots }: Use, rename: (slot: Slot) => Slot): Use {
  return { predicate, slots: slots.map(rename) };
}

export function firstSlots(count: number): Slot[] {
  const slots = [];
  for (let slot = 0; slot < count; slot++) slots.push(slot);
  return slots;
}

export class Predicates {
  private count = 0;
  readonly true = this.some(0, [], []);

  atom(slots: readonly Slot[], letter?: string): Use {
    const predicate = this.pair('atom', slots.length, 0);
    predicate.letter = letter;
    return { predicate, slots };
  }

  /**
   * Quantifies the slots from `free` on. The result takes only the slots that it mentions, so
   * `<A> f` is a predicate of one point and `<G> f` of none.
   */
  some(free: number, range: Range, uses: readonly Use[]): Use {
    const parts = uses.filter((use) => use.predicate !== this.true.predicate);
    let mentioned = 0;
    for (const clause of range) {
      for (const { low, high } of clause) mentioned |= (1 << low) | (1 << high);
    }
    for (const part of parts) for (const slot of part.slots) mentioned |= 1 << slot;
    const kept = firstSlots(32 - Math.clz32(mentioned)).filter((slot) => (mentioned >> slot) & 1);
    const slots = kept.filter((slot) => slot < free);
    const predicate = this.pair('some', slots.length, kept.length - slots.length);
    const rename = (slot: Slot): Slot => kept.indexOf(slot);
    const renamedParts = parts.map((part) => moved(part, rename));
    this.define(predicate, renamed(range, rename), renamedParts);
    return { predicate, slots };
  }

  every(free: number, range: Range, uses: readonly Use[]): Use {
    return negated(this.some(free, range, uses.map(negated)));
  }

  and(uses: readonly Use[]): Use {
    return this.some(Infinity, [], uses);
  }

  or(uses: readonly Use[]): Use {
    return this.every(Infinity, [], uses);
  }

  /** A conjunction of two points, defined in terms of itself on shorter intervals. */
  recursive(conjuncts: (self: Use) => readonly Use[]): Use {
    const self = { predicate: this.pair('some', 2, 0), slots: [0, 1] };
    this.define(self.predicate, [], conjuncts(self));
    return self;
  }

  private define(predicate: Predicate, range: Range, parts: readonly Use[]): void {
    predicate.range = predicate.opposite.range = range;
    predicate.parts = parts;
    predicate.opposite.parts = parts.map(negated).sort((one, other) => cost(one) - cost(other));
  }

  private pair(kind: 'atom' | 'some', arity: number, bound: number): Predicate {
    const predicate = new Predicate(this.count++, kind, arity, bound);
    const dual = kind === 'atom' ? 'notAtom' : 'every';
    predicate.opposite = new Predicate(this.count++, dual, arity, bound);
    predicate.opposite.opposite = predicate;
    return predicate;
  }
}

/** Disjuncts are tried in this order, so that a branch commits itself to as little as it can. */
function cost({ predicate: { kind, bound, parts } }: Use): number {
  if (kind === 'notAtom' || (bound === 0 && kind !== 'atom' && parts.length === 0)) return 0;
  if (kind === 'atom') return 1;
  if (bound === 0) return 3;
  return kind === 'every' ? 2 : 4;
}
