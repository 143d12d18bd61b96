// Certificates, as plain data and as they are stored. A refutation is a list of clauses, each an
// instance of a rule or a consequence of earlier ones, and the last is empty. An invariant is a set
// of states that a system cannot leave. docs/certificates.md states the rules.

/** The place of an argument or a bound point in a statement. */
export type Slot = number;

/** `low <= high` has this truth value. */
export type Test = readonly [low: Slot, high: Slot, value: boolean];

/** Holds if each of its clauses has a test that does. */
export type Range = readonly (readonly Test[])[];

/** A statement, by its number from 1 and negative for its negation, and then its arguments. */
export type Mention = readonly [statement: number, ...slots: Slot[]];

/** Each mentions only earlier ones. */
export type Definition =
  | { readonly kind: 'atom'; readonly name: string; readonly arity: number }
  | { readonly kind: 'length'; readonly steps: number }
  | { readonly kind: 'star'; readonly body: Mention }
  /** The slots from `arity` on can be given points that are in range and satisfy all parts. */
  | {
      readonly kind: 'some';
      readonly arity: number;
      readonly range: Range;
      readonly parts: readonly Mention[];
    };

export type Point = number;

/** The ends of the interval on which the formula is read, and those of the order if it has them. */
export const [START, END, FIRST, LAST] = [0, 1, 2, 3];
export const FIXED_POINTS = 4;

/** Further points are numbered in the order of their origins, and depend only on earlier points. */
export type Origin =
  /** A point for each bound slot of the fact's statement. They bear it out if it is true. */
  | { readonly kind: 'witness'; readonly fact: number }
  /** The point so many steps after another, if the order has one there. */
  | { readonly kind: 'shift'; readonly from: Point; readonly steps: number };

export type Fact =
  | { readonly kind: 'claim'; readonly statement: number; readonly points: readonly Point[] }
  /** `to` lies at least so many steps after `from`. Off a line the number is 0. */
  | { readonly kind: 'order'; readonly from: Point; readonly to: Point; readonly steps: number };

/** A fact, by its number from 1, and negative for its negation. */
export type Literal = number;

/** A bound slot is to lie as late (1) or as early (-1) as it can. */
export type Aim = readonly [slot: Slot, direction: 1 | -1];

export type Reason =
  | { readonly rule: 'given' | 'class' | 'order' | 'equal' | 'same' }
  | { readonly rule: 'shift'; readonly point: Point }
  | { readonly rule: 'length'; readonly fact: number }
  /** `points` fill the bound slots of the fact's statement. */
  | { readonly rule: 'some' | 'every'; readonly fact: number; readonly points: readonly Point[] }
  | { readonly rule: 'induction'; readonly fact: number; readonly aims: readonly Aim[] }
  /** By unit propagation through these earlier steps, which are numbered from 1. */
  | { readonly rule: 'resolve'; readonly from: readonly number[] };

export type Step = Reason & { readonly clause: readonly Literal[] };

export interface Refutation {
  readonly kind: 'refutation';
  readonly statements: readonly Definition[];
  readonly origins: readonly Origin[];
  readonly facts: readonly Fact[];
  readonly steps: readonly Step[];
}

/** A set of states, as an ordered decision diagram over their bits. */
export interface Invariant {
  readonly kind: 'invariant';
  /** For each level, a variable and a bit of its distance from its least value. Bit 0 is the least. */
  readonly bits: readonly (readonly [variable: string, bit: number])[];
  /** Node 0 is false and node 1 is true. These are numbered from 2, and follow their branches. */
  readonly nodes: readonly (readonly [level: number, low: number, high: number])[];
  readonly root: number;
}

/** What can be left of a formula after any word, none of which satisfies it. */
export interface WordInvariant {
  readonly kind: 'words';
  /** The roots of the task that it is about. */
  readonly requirements: readonly number[];
  /** Numbered from 1: what is left after an earlier one, or after nothing (0), and one more point. */
  readonly remainders: readonly (readonly [before: number, point: number])[];
}

export type Certificate = Refutation | Invariant | WordInvariant;

/** Says what is wrong with a certificate. */
export class Flaw extends Error {}

export function demand(condition: unknown, flaw: string): asserts condition {
  if (!condition) throw new Flaw(flaw);
}

/** What a check throws as a `Flaw`, or nothing if it passes. */
export function flawIn(check: () => void): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof Flaw) return error.message;
    throw error;
  }
}
