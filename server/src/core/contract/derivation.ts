// Why something is impossible, as plain data from which sentences and pictures are made.
// Points go by names such as "a". Steps are numbered from 1, in reading order, through all cases.

/** `to` lies at least so many steps after `from`. So 0 is `<=`, 1 is `<`, and -5 is an upper bound. */
export interface Gap {
  readonly from: string;
  readonly to: string;
  readonly steps: number;
}

export type Assertion =
  | ({ readonly kind: 'gap' } & Gap)
  /** Off a line: `from <= to` is false. */
  | { readonly kind: 'unordered'; readonly from: string; readonly to: string }
  /** On an interval, at a point, or of the whole model. Only a letter or a signal is denied. */
  | {
      readonly kind: 'formula';
      readonly text: string;
      readonly points: readonly string[];
      readonly isAtom: boolean;
      readonly isDenied: boolean;
    }
  /** What no formula of the user's says. */
  | { readonly kind: 'words'; readonly text: string };

export type Ground =
  /** An index into the task's parts. */
  | { readonly kind: 'part'; readonly part: number }
  /** What an earlier step gave. */
  | { readonly kind: 'formula'; readonly formula: Assertion; readonly step: number }
  /** That the witness of this step was chosen to be extreme. */
  | { readonly kind: 'choice'; readonly step: number }
  /** What is asked beside the parts; a case; an axiom; a name for a point; earlier steps alone. */
  | { readonly kind: 'supposition' | 'case' | 'order' | 'naming' | 'steps' };

export interface Contradiction {
  readonly cites: readonly number[];
  /** What stands against the step. It is left out if it is just the opposite of what that gives. */
  readonly against: readonly Assertion[];
  /** Gaps that lead back to where they began, and add up to more than nothing. */
  readonly cycle?: readonly Gap[];
  /** The points that it is about. */
  readonly points: readonly string[];
}

export interface DerivationStep {
  readonly number: number;
  readonly ground: Ground;
  /** What the ground is applied to, and the steps that gave this. */
  readonly since: readonly Assertion[];
  readonly cites: readonly number[];
  /** The points that the step names. */
  readonly fresh: readonly string[];
  readonly gives: readonly Assertion[];
  /** By induction, these points are as late or as early as they can be. The first counts most. */
  readonly extreme?: readonly { readonly point: string; readonly isLate: boolean }[];
  readonly contradiction?: Contradiction;
  /** Each starts with its assumption, and ends in a contradiction or in further cases. */
  readonly cases?: readonly (readonly DerivationStep[])[];
}

/** The tuples of points that one part, or else the supposition, names and is applied to. */
export interface Instances {
  readonly part?: number;
  readonly names: readonly (readonly string[])[];
  readonly appliedTo: readonly (readonly string[])[];
}

export type Derivation =
  | { readonly kind: 'steps'; readonly steps: readonly DerivationStep[] }
  /** Of a proof that is too long to read. `rest` counts its other inferences. */
  | { readonly kind: 'summary'; readonly instances: readonly Instances[]; readonly rest: number };

/** The names of the ends of the order. */
export const [FIRST_POINT, LAST_POINT] = ['first', 'last'];
