// What is worked out after the verdict on a satisfiability task, as plain data. Parts and rules are
// indices into the task's `parts`. Whatever the budget left undecided is left unsaid.

import type { Witness } from '../evidence/witnesses/witness.js';
import type { Order } from './problem.js';

/** Parts that refute something. It has been refuted with exactly these. */
export interface Reason {
  /** Ascending. */
  readonly parts: readonly number[];
  /** Each is needed. False if the budget ended before that was shown. */
  readonly minimal: boolean;
}

/** A rule whose premise occurs in no model of its own part and the `parts` of the reason. */
export interface DeadRule extends Reason {
  readonly rule: number;
  /** Another dead rule whose reason lies within this one's, and so is the one to mend first. */
  readonly root?: number;
}

/** Two rules whose premises cannot start at one point, given their parts and those of the reason. */
export interface Clash extends Reason {
  readonly rules: readonly [number, number];
}

/** Why a check that asked for a refutation got it too cheaply. */
export interface Vacuity extends Reason {
  /**
   * Of `valid A -> B`: A cannot hold; B holds without A; or B is a rule that A never sets off.
   * Of `unsat Spec & f`, `assumption` says that the spec cannot hold.
   */
  readonly kind: 'assumption' | 'conclusion' | 'trigger';
}

/** On a task that is unsatisfiable. */
export interface ConflictAdvice {
  /** Sets of parts that cannot hold together with what is given. */
  readonly conflicts: readonly Reason[];
  /** There is no other minimal one. */
  readonly allConflicts: boolean;
  /** Smallest sets of parts without which there is a confirmed model. */
  readonly repairs: readonly (readonly number[])[];
  /** Other orders over which there is a confirmed model, the nearest first. */
  readonly satisfiableOver: readonly Order[];
  readonly vacuity?: Vacuity;
}

/** On a spec that is satisfiable. */
export interface RuleAdvice {
  /** Roots first. */
  readonly deadRules: readonly DeadRule[];
  /** Rules that were neither seen to fire nor shown to be dead. */
  readonly unexamined: readonly number[];
  readonly clashes: readonly Clash[];
  /** Requirements, that is roots of the task's table, that follow from those listed in `by`. */
  readonly implied: readonly { readonly requirement: number; readonly by: readonly number[] }[];
  readonly scenario?: Scenario;
}

/** A confirmed model, and the rules whose premise occurs in it. */
export interface Scenario {
  readonly witness: Witness;
  readonly fired: readonly number[];
}
