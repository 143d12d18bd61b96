// IC3 for the two forms in which a machine is given: a transition system, or bits on a solver.

import type { Context } from '../../contract/engine.js';
import type { Meter, Search } from '../../contract/work.js';
import { andGate } from '../sat/gates.js';
import type { Literal, Solver } from '../sat/solver.js';
import { TooLarge } from '../too-large.js';
import { counted } from '../wording.js';
import { ic3 } from './ic3.js';
import type { FactCube, Reachability, SolverStep } from './ic3.js';
import { addStep, inputsWhere, withRounds } from './system.js';
import type { Inputs, TransitionSystem } from './system.js';
import { MAX_ROUNDS } from './tuning.js';

/** A finite run of the system, or an invariant over the indices of its obligations. */
export function* searchInductively(
  system: TransitionSystem,
  context: Context,
): Search<Reachability<Inputs>> {
  const { obligations, inputs } = system;
  function* renewed(): Search<SolverStep<Inputs>> {
    const solver = context.solver({ eliminate: false });
    const state = obligations.map(() => solver.variable());
    const copy = yield* addStep(solver, context, system, state);
    const facts = obligations.map(({ after }, at) => ({ before: state[at], after: copy(after) }));
    for (const { after } of facts) solver.prefer(-after);
    for (const input of inputs.values()) if (Math.abs(copy(input)) > 1) solver.prefer(-copy(input));
    const label = (): Inputs => {
      context.spend(inputs.size / 8);
      return inputsWhere(system, (input) => solver.value(copy(input)));
    };
    return { solver, facts, ends: -copy(system.more), label, renewed };
  }
  const start = obligations.flatMap(({ initial }, index) => (initial ? [index] : []));
  return yield* ic3(yield* renewed(), start, context);
}

/** Ends only if an endless system has no fair run. The invariant is that of `withRounds`. */
export function* refuteEndless(
  system: TransitionSystem,
  context: Context,
): Search<{ readonly rounds: number; readonly invariant: readonly FactCube[] }> {
  for (let rounds = 2; ; rounds *= 2) {
    const { invariant } = yield* searchInductively(withRounds(system, rounds), context);
    if (invariant) return { rounds, invariant };
    if (rounds > MAX_ROUNDS) throw new TooLarge(`every promise is kept ${counted(rounds, 'time')}`);
  }
}

/** One bit of the state, before and after a step, and its value in the source and the target. */
export interface StateBit {
  readonly before: Literal;
  readonly after: Literal;
  readonly source?: boolean;
  readonly target?: boolean;
}

/**
 * Whether one or more of the solver's steps lead from source to target. In the invariant, fact 2i
 * says that bit i is false, and fact 2i + 1 that it is true. Disposes of the solver.
 */
export function searchBits(
  solver: Solver,
  bits: readonly StateBit[],
  meter: Meter,
): Search<Reachability<undefined>> {
  const facts = bits.flatMap(({ before, after }) => [
    { before: -before, after: -after },
    { before, after },
  ]);
  const cubeOf = (end: 'source' | 'target'): FactCube =>
    bits.flatMap((bit, index) => (bit[end] === undefined ? [] : [2 * index + Number(bit[end])]));
  const ends = andGate(
    solver,
    cubeOf('target').map((fact) => facts[fact].after),
  );
  return ic3({ solver, facts, ends, label: () => undefined }, cubeOf('source'), meter);
}
