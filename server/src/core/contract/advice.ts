// What is worked out after the verdict on a satisfiability task, as plain data. Parts and rules are
// indices into the task's `parts`. Whatever the budget left undecided is left unsaid.

import type { Witness } from '../evidence/witnesses/witness.js';
import type { FormulaTable } from '../logic/table.js';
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

/**
 * Of `valid A -> B`: A cannot hold; B holds without A; or B is a rule that A never sets off. Of
 * `unsat Spec & f`, `assumption` says that the spec cannot hold.
 */
export type VacuityKind = 'assumption' | 'conclusion' | 'trigger';

/** For each kind, a root of the table that is unsatisfiable with `parts` if the kind applies. */
export interface Suspicions {
  readonly kinds: readonly { readonly kind: VacuityKind; readonly parts: readonly number[] }[];
  readonly table: FormulaTable;
}

/** Why a check that asked for a refutation got it too cheaply. */
export interface Vacuity extends Reason {
  readonly kind: VacuityKind;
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
  /** For a part of one of the conflicts, a model of the others. */
  readonly modelsWithout: readonly ModelWithout[];
  readonly vacuity?: Vacuity;
}

export interface ModelWithout {
  readonly conflict: number;
  readonly part: number;
  readonly witness: Witness;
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

/** Finite models of a spec, and of all its requirements but one. */
export interface Scenarios {
  readonly covering: readonly Scenario[];
  /** Rules that no finite model sets off. */
  readonly dead: readonly number[];
  /** For each requirement: a model of the others in which it holds nowhere, or that there is none. */
  readonly breaking: readonly { readonly witness?: Witness; readonly isImpossible: boolean }[];
}

export type Advice = ConflictAdvice & RuleAdvice;

export const NO_ADVICE: Advice = {
  conflicts: [],
  allConflicts: false,
  repairs: [],
  satisfiableOver: [],
  modelsWithout: [],
  deadRules: [],
  unexamined: [],
  clashes: [],
  implied: [],
};

/**
 * How much to say of a refutation. `conflict`: one, in parts. `needs`: all, and whether it came too
 * cheaply, for a check that wanted it. `repairs`: all, and the ways out, for one that did not.
 * `models`: those, and `modelsWithout`.
 */
export type Depth = 'conflict' | 'needs' | 'repairs' | 'models';
