// The contract between the portfolio and an engine.

import type { Witness } from '../evidence/witnesses/witness.js';
import type { Problem } from './problem.js';
import type { Solver, SolverOptions } from '../kit/sat/solver.js';
import type { Meter, Search } from './work.js';

export interface Context extends Meter {
  /** A SAT solver that charges this meter. It is freed when the run ends, if not disposed before. */
  solver(options?: SolverOptions): Solver;
  /** What is known so far, such as "no model with up to 9 points". Replaces the last such fact. */
  establish(fact: string): void;
}

export type Answer =
  | { readonly verdict: 'sat'; readonly witness: Witness }
  /** `core`, if known, lists the indices of requirements that are unsatisfiable by themselves. */
  | { readonly verdict: 'unsat'; readonly core?: readonly number[] }
  /** The engine has nothing more to try, or has reached a limit on memory. */
  | { readonly verdict: 'unknown'; readonly reason: string };

/** Whether an engine gives an answer never, sometimes, or always when it is the true one. */
export type Reach = 'never' | 'sometimes' | 'always';

/** An engine is complete for a problem if it reaches both answers always, given time and memory. */
export interface Scope {
  readonly sat: Reach;
  readonly unsat: Reach;
}

export function isComplete({ sat, unsat }: Scope): boolean {
  return sat === 'always' && unsat === 'always';
}

export interface Engine {
  /** As the report shows it. */
  readonly name: string;
  /**
   * What the engine can answer for exactly this problem, or nothing if it does not apply. This is
   * asked often and takes at most linear time. The portfolio moves answers between order classes.
   */
  scope(problem: Problem): Scope | undefined;
  run(problem: Problem, context: Context): Search<Answer>;
}
