// The contract between the portfolio and an engine.

import type { Witness } from '../evidence/witnesses/witness.js';
import type { Problem } from './problem.js';
import type { Solver, SolverOptions } from '../kit/sat/solver.js';
import type { Meter, Search } from './work.js';
import { canRead } from '../logic/features.js';
import type { Reader } from '../logic/features.js';
import type { Share } from './share.js';

export interface Context extends Meter {
  /** A SAT solver that charges this meter. It is freed when the run ends, if not disposed before. */
  solver(options?: SolverOptions): Solver;
  /** What is known so far, such as "no model with up to 9 points". Replaces the last such fact. */
  establish(fact: string): void;
  /** Multiplies the weight of its share from now on, once it knows more about its prospects. */
  scaleShare?(factor: number): void;
}

export type Answer =
  | { readonly verdict: 'sat'; readonly witness: Witness }
  /** `core`, if known, lists the indices of requirements that are unsatisfiable by themselves. */
  | { readonly verdict: 'unsat'; readonly core?: readonly number[] }
  /**
   * The engine has nothing more to try, or has reached a limit on memory. With `hasRemedy` the
   * reason says what the user can change, so it is shown even if other engines go on.
   */
  | { readonly verdict: 'unknown'; readonly reason: string; readonly hasRemedy?: boolean };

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

/** An engine's folder, and after a slash its method, if the folder has several. */
export type EngineId =
  | 'begins-later'
  | 'chase'
  | 'columns'
  | 'columns/endless'
  | 'columns/same-as-letter'
  | 'durations'
  | 'durations/loops'
  | 'equivalence'
  | 'finite'
  | 'finite/leaping'
  | 'hs3'
  | 'layouts/begins'
  | 'layouts/blocks'
  | 'layouts/light-chop'
  | 'layouts/partial'
  | 'layouts/periodic'
  | 'neighborhood/elimination'
  | 'neighborhood/folded'
  | 'neighborhood/spans'
  | 'portfolio/slices'
  | 'refuter'
  | 'refuter/least-interval'
  | 'rewriting'
  | 'schedules'
  | 'subinterval'
  | 'trees'
  | 'words/bounded'
  | 'words/graph'
  | 'words/induction'
  | 'words/reachability';

/** What an engine knows when it asks for its share. */
export interface Contest {
  readonly problem: Problem;
  /** All engines that apply to the problem. */
  readonly rivals: readonly EngineId[];
}

export interface Engine extends Reader {
  readonly id: EngineId;
  /** As the report shows it. */
  readonly name: string;
  readonly share: Share | ((contest: Contest) => Share);
  /**
   * What the engine can answer for exactly this problem, or nothing if it does not apply. This is
   * asked often and takes at most linear time. The portfolio moves answers between order classes.
   * Call it through `scopeOf`, so that it sees only the operators in `reads`.
   */
  scope(problem: Problem): Scope | undefined;
  run(problem: Problem, context: Context): Search<Answer>;
}

export function scopeOf(engine: Engine, problem: Problem): Scope | undefined {
  return canRead(engine, problem.formula) ? engine.scope(problem) : undefined;
}
