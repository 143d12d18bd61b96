// Conditions on the order of points, in conjunctive normal form over one relation, `<=`.
// They are written over slots: the places of a predicate's arguments and bound points.

export type Slot = number;

/** `low <= high` has this truth value. */
export interface Test {
  readonly low: Slot;
  readonly high: Slot;
  readonly value: boolean;
}

/** Holds if each of its clauses has a test that does. */
export type Range = readonly (readonly Test[])[];

export function atMost(low: Slot, high: Slot): Range {
  return [[{ low, high, value: true }]];
}

/** On a line one test is enough, since any two points are comparable. */
export function less(low: Slot, high: Slot, linear: boolean): Range {
  const notBack = [{ low: high, high: low, value: false }];
  return linear ? [notBack] : [...atMost(low, high), notBack];
}

export function differ(first: Slot, second: Slot): Range {
  return either(less(first, second, true), less(second, first, true));
}

export function either(first: Range, second: Range): Range {
  return first.flatMap((clause) => second.map((other) => [...clause, ...other]));
}

export function renamed(range: Range, rename: (slot: Slot) => Slot): Range {
  return range.map((clause) =>
    clause.map(({ low, high, value }) => ({ low: rename(low), high: rename(high), value })),
  );
}

/** Towards later points, or towards earlier ones. */
export type Direction = 1 | -1;

/** Whether the range keeps the slot from passing some fixed slot in this direction. */
export function isBounded(
  range: Range,
  slot: Slot,
  direction: Direction,
  isFixed: (slot: Slot) => boolean,
  linear: boolean,
): boolean {
  const steps = range
    .filter((clause) => clause.length === 1 && (clause[0].value || linear))
    .map(([{ low, high, value }]) => (value === direction > 0 ? [low, high] : [high, low]));
  const reached = new Set([slot]);
  for (const from of reached) {
    if (isFixed(from)) return true;
    for (const [start, end] of steps) if (start === from) reached.add(end);
  }
  return false;
}
