// Counterexamples of systems.

/** What a path shows at one of its states, besides the state's name. */
export interface Step {
  readonly labels: readonly string[];
  /** The action that led here, in a system with variables. */
  readonly action?: string;
  /** The variables that the action changed; at the first state, all of them. */
  readonly changes?: Readonly<Record<string, string>>;
}

interface Counterexample {
  /** One for each state of the path; in a lasso, those of the prefix and then of the loop. */
  readonly steps: readonly Step[];
  /** The positions between which the path breaks a `[G]`, `[E]` or `[D]` rule. */
  readonly focus?: readonly [number, number];
}

/**
 * A shortest finite path from an initial state on which the formula is false. Under `traces`: one
 * that goes on for ever, and makes the formula false however it does.
 */
export interface TrackWitness extends Counterexample {
  readonly kind: 'track';
  readonly states: readonly string[];
  /** Present if the search could not rule out a shorter one, as in a system too large to finish. */
  readonly shortest?: false;
  /**
   * If the broken rule (`[G]`, `[A]` or `[L]`) looks beyond `states`: a path whose `focus` is the
   * offending part. It starts in an initial state, unless none leads to that part.
   */
  readonly explanation?: TrackWitness;
}

/** An infinite path: the prefix, and then the loop for ever. */
export interface LassoWitness extends Counterexample {
  readonly kind: 'lasso';
  readonly prefix: readonly string[];
  readonly loop: readonly string[];
  /** In a system with variables: the step from the last state of the loop back to its first. */
  readonly closing?: Step;
}
