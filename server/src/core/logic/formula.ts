// Formulas are nodes of one shared DAG, made by a `Formulas` store. There are few kinds: `or`,
// `->`, boxes and `len` comparisons are written with `not`, so an engine meets each idea once.

import type { Relation } from './relations.js';
import type { EndpointCondition, Term } from './terms.js';

/** Bounds on len(target) - len(current), both inclusive; an absent one is no bound. */
export interface Delta {
  readonly min?: number;
  readonly max?: number;
}

/** A regular expression over points. `test` is a Boolean formula over letters, read on one point. */
export type Regex<Test = Formula> =
  | { readonly kind: 'empty' }
  | { readonly kind: 'test'; readonly test: Test }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Regex<Test>[] }
  | { readonly kind: 'repeat'; readonly body: Regex<Test>; readonly atLeastOnce: boolean };

export type ChopOperator = 'C' | 'D' | 'T';

type Atom =
  | { readonly kind: 'true' }
  | { readonly kind: 'point' }
  | { readonly kind: 'same' }
  | { readonly kind: 'letter'; readonly name: string }
  /**
   * The value of `name` at the point where the interval starts. Under `homogeneous` and `local`
   * these are the points' letters; elsewhere no name is both a signal and a letter.
   */
  | { readonly kind: 'signal'; readonly name: string }
  /** `len >= steps`, with steps >= 2; smaller bounds are `true` and `!point`. */
  | { readonly kind: 'length'; readonly steps: number };

interface Pattern<F> {
  readonly kind: 'pattern';
  readonly name: string;
  readonly regex: Regex<F>;
}

interface Unary<Kind, F> {
  readonly kind: Kind;
  readonly body: F;
}

interface And<F> {
  readonly kind: 'and';
  readonly operands: readonly F[];
}

interface Iff<F> {
  readonly kind: 'iff';
  readonly left: F;
  readonly right: F;
}

interface Diamond<F> extends Unary<'diamond', F> {
  readonly relation: Relation;
  readonly delta?: Delta;
}

/** A diamond whose target also meets conditions on the endpoints. */
interface Placed<F> extends Unary<'placed', F> {
  readonly relation: Relation;
  readonly conditions: readonly EndpointCondition[];
}

/** The sum of the terms is at least `atLeast`. */
interface Amount<F> {
  readonly kind: 'amount';
  readonly terms: readonly Term<F>[];
  readonly atLeast: number;
  readonly estimate?: Estimate;
}

/**
 * Only the model checker's own formulas have one. It lets a sum that can rise and fall be misjudged,
 * in one direction, once it strays further than `slack` beyond 0 and its bound.
 */
export interface Estimate {
  readonly side: 'sure' | 'possible';
  readonly slack: number;
}

/** `proj(left, right)`: pieces on which `left` holds, and `right` on the word of their ends. */
interface Projection<F> {
  readonly kind: 'projection';
  readonly left: F;
  readonly right: F;
}

/** The body holds for some new values, at the points, of the letter or signal `name`. */
interface Exists<F> extends Unary<'exists', F> {
  readonly name: string;
}

interface Chop<F> {
  readonly kind: 'chop';
  readonly operator: ChopOperator;
  readonly left: F;
  readonly right: F;
}

/**
 * A node with operands of type `F`. `inevitable` is `A<A>`, and `E[A]` is its dual; `E<A>` and
 * `A[A]` are plain `<A>` and `[A]`.
 */
export type Shape<F> =
  | Atom
  | Pattern<F>
  | Unary<'not', F>
  | Unary<'star', F>
  | Unary<'inevitable', F>
  | And<F>
  | Iff<F>
  | Diamond<F>
  | Placed<F>
  | Amount<F>
  | Projection<F>
  | Exists<F>
  | Chop<F>;

/**
 * Equal formulas of one store are the same object, and operands have smaller ids than their parent.
 * This is `Shape<Formula>`, spelt out because a type alias cannot be its own argument.
 */
export type Formula = { readonly id: number; readonly depth: number } & (
  | Atom
  | Pattern<Formula>
  | Unary<'not', Formula>
  | Unary<'star', Formula>
  | Unary<'inevitable', Formula>
  | And<Formula>
  | Iff<Formula>
  | Diamond<Formula>
  | Placed<Formula>
  | Amount<Formula>
  | Projection<Formula>
  | Exists<Formula>
  | Chop<Formula>
);

export type FormulaOf<Kind extends Formula['kind']> = Extract<Formula, { kind: Kind }>;

export function mapRegex<From, To>(regex: Regex<From>, map: (test: From) => To): Regex<To> {
  switch (regex.kind) {
    case 'empty':
      return regex;
    case 'test':
      return { kind: 'test', test: map(regex.test) };
    case 'repeat':
      return { ...regex, body: mapRegex(regex.body, map) };
    case 'sequence':
    case 'choice':
      return { kind: regex.kind, parts: regex.parts.map((part) => mapRegex(part, map)) };
  }
}

/** The same node over other operands. */
export function mapShape<From, To>(shape: Shape<From>, map: (operand: From) => To): Shape<To> {
  switch (shape.kind) {
    case 'true':
    case 'point':
    case 'same':
      return { kind: shape.kind };
    case 'letter':
    case 'signal':
      return { kind: shape.kind, name: shape.name };
    case 'length':
      return { kind: 'length', steps: shape.steps };
    case 'pattern':
      return { kind: 'pattern', name: shape.name, regex: mapRegex(shape.regex, map) };
    case 'not':
    case 'star':
    case 'inevitable':
      return { kind: shape.kind, body: map(shape.body) };
    case 'and':
      return { kind: 'and', operands: shape.operands.map((operand) => map(operand)) };
    case 'iff':
    case 'projection':
      return { kind: shape.kind, left: map(shape.left), right: map(shape.right) };
    case 'exists':
      return { kind: 'exists', name: shape.name, body: map(shape.body) };
    case 'placed': {
      const { relation, conditions } = shape;
      return { kind: 'placed', relation, conditions, body: map(shape.body) };
    }
    case 'amount': {
      const terms = shape.terms.map((term) => ({ ...term, of: map(term.of) }));
      const amount = { kind: 'amount', terms, atLeast: shape.atLeast } as const;
      return shape.estimate ? { ...amount, estimate: shape.estimate } : amount;
    }
    case 'chop': {
      const { operator } = shape;
      return { kind: 'chop', operator, left: map(shape.left), right: map(shape.right) };
    }
    case 'diamond': {
      const diamond = { kind: 'diamond', relation: shape.relation, body: map(shape.body) } as const;
      return shape.delta ? { ...diamond, delta: shape.delta } : diamond;
    }
  }
}

/** The direct operands of a node; those of a pattern are its tests. */
export function operandsOf<F>(shape: Shape<F>): readonly F[] {
  switch (shape.kind) {
    case 'and':
      return shape.operands;
    case 'iff':
    case 'chop':
    case 'projection':
      return [shape.left, shape.right];
    case 'amount':
      return shape.terms.map((term) => term.of);
    case 'not':
    case 'diamond':
    case 'star':
    case 'inevitable':
    case 'placed':
    case 'exists':
      return [shape.body];
    case 'pattern': {
      const tests: F[] = [];
      mapRegex(shape.regex, (test) => tests.push(test));
      return tests;
    }
    case 'true':
    case 'point':
    case 'same':
    case 'letter':
    case 'length':
    case 'signal':
      return [];
  }
}
