// What the range of an existential demands of its arguments alone. A claim that lacks this room,
// such as `<Bi> p` at the last point, is false whatever its parts say, and needs no names to show
// it.

import { firstSlots } from './predicates.js';
import type { Predicate } from './predicates.js';
import type { Slot } from './ranges.js';

type Pair = readonly [Slot, Slot];

export interface Room {
  /** Arguments that must have a point before them, and those that must have one after them. */
  readonly notFirst: readonly Slot[];
  readonly notLast: readonly Slot[];
  /** Pairs of arguments that must be in strict order, and those that must have a point between. */
  readonly ordered: readonly Pair[];
  readonly parted: readonly Pair[];
}

export function roomFor(existential: Predicate, linear: boolean): Room {
  const slots = firstSlots(existential.arity + existential.bound);
  const isBefore = strictOrderOf(existential, slots, linear);
  const own = firstSlots(existential.arity);
  const pairs = own.flatMap((low) => own.map((high): Pair => [low, high]));
  return {
    notFirst: own.filter((slot) => slots.some((other) => isBefore(other, slot))),
    notLast: own.filter((slot) => slots.some((other) => isBefore(slot, other))),
    ordered: pairs.filter(([low, high]) => isBefore(low, high)),
    parted: pairs.filter(([low, high]) =>
      slots.some((middle) => isBefore(low, middle) && isBefore(middle, high)),
    ),
  };
}

const [UNKNOWN, AT_MOST, BEFORE] = [0, 1, 2];

/** The strict order that follows by transitivity from the range's unconditional tests. */
function strictOrderOf(
  { range }: Predicate,
  slots: readonly Slot[],
  linear: boolean,
): (low: Slot, high: Slot) => boolean {
  const tests = range.filter((clause) => clause.length === 1).flat();
  const known = slots.map(() => slots.map(() => UNKNOWN));
  for (const { low, high, value } of tests) if (value) known[low][high] = AT_MOST;
  for (const { low, high, value } of tests) {
    if (!value && (linear || known[high][low] !== UNKNOWN)) known[high][low] = BEFORE;
  }
  for (const middle of slots) {
    for (const low of slots) {
      for (const high of slots) {
        if (known[low][middle] === UNKNOWN || known[middle][high] === UNKNOWN) continue;
        known[low][high] = Math.max(known[low][high], known[low][middle], known[middle][high]);
      }
    }
  }
  return (low, high) => known[low][high] === BEFORE;
}
