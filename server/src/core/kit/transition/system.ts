// A transition system in clauses and gates. A state is a set of obligations on the rest of the run,
// and fewer are never harder to meet: a step mentions those before it only negatively, and those
// after it only positively. An ordinary bit is two opposite obligations, one for each value.

import { TRUE } from '../sat/solver.js';
import type { Literal, Solver } from '../sat/solver.js';
import type { Meter, Search } from '../../contract/work.js';

/** Gates occur only positively. */
export interface Gate {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Literal[];
}

export interface Obligation {
  readonly before: Literal;
  readonly after: Literal;
  readonly initial: boolean;
  /** An earlier obligation that asks the contrary. Exactly one of the two can be met. */
  readonly opposite?: number;
}

/** One step, over the variables 1 .. `variables`, of which 1 is TRUE. */
export interface TransitionSystem {
  readonly variables: number;
  readonly gates: ReadonlyMap<Literal, Gate>;
  /** Each begins with the obligation that it serves. */
  readonly clauses: readonly (readonly Literal[])[];
  readonly obligations: readonly Obligation[];
  /** The variable of each input, by the caller's number for it. */
  readonly inputs: ReadonlyMap<number, Literal>;
  /** Another step follows. A finite run ends at the first step without it; TRUE if endless. */
  readonly more: Literal;
  /** An endless run has each of these at infinitely many steps. */
  readonly fair: readonly Literal[];
}

/** A further demand on a run: the weights of the inputs that are on add up to a bound. */
export interface Load {
  readonly weights: ReadonlyMap<number, number>;
  readonly atLeast: number;
  /** In an endless system: an input that every run has at some step. No later step gains or loses. */
  readonly done?: number;
}

/** The inputs that are on at one step. */
export type Inputs = readonly number[];

/** A run. With `loopStart`, the rest repeats from there. */
export interface Trace {
  readonly steps: readonly Inputs[];
  readonly loopStart?: number;
}

export function inputsWhere(
  system: TransitionSystem,
  isOn: (variable: Literal) => boolean,
): Inputs {
  return [...system.inputs].flatMap(([input, variable]) => (isOn(variable) ? [input] : []));
}

/** Adds a copy of the step to a solver, from the given state, and returns its renaming. */
export function* addStep(
  solver: Solver,
  meter: Meter,
  system: TransitionSystem,
  state: readonly Literal[],
): Search<(literal: Literal) => Literal> {
  const copies = new Int32Array(system.variables + 1);
  copies[TRUE] = TRUE;
  system.obligations.forEach(({ before }, index) => (copies[before] = state[index]));
  const pending: Literal[] = [];
  const copyOf = (literal: Literal): Literal => {
    const variable = Math.abs(literal);
    if (copies[variable] === 0) {
      copies[variable] = solver.variable();
      if (system.gates.has(variable)) pending.push(variable);
    }
    return literal > 0 ? copies[variable] : -copies[variable];
  };
  for (const clause of system.clauses) {
    if (copyOf(clause[0]) !== TRUE) solver.add(clause.map(copyOf));
    if (meter.spend(0.2)) yield;
  }
  system.fair.forEach(copyOf);
  for (const gate of pending) {
    const { kind, operands } = system.gates.get(gate) as Gate;
    if (kind === 'or') solver.add([-copies[gate], ...operands.map(copyOf)]);
    else for (const operand of operands) solver.add([-copies[gate], copyOf(operand)]);
    if (meter.spend(0.2)) yield;
  }
  const more = copyOf(system.more);
  for (const { after, opposite } of system.obligations) {
    if (opposite === undefined) copyOf(after);
    else solver.add([-more, -copyOf(after), -copyOf(system.obligations[opposite].after)]);
  }
  return (literal) => Math.sign(literal) * (copies[Math.abs(literal)] || -TRUE);
}

/**
 * The finite beginnings of an endless system's runs, in which all fairness conditions come round
 * `rounds` times. If there is none, the system has no run; and a system with no run has none
 * for some number of rounds, as it has finitely many states.
 */
export function withRounds(system: TransitionSystem, rounds: number): TransitionSystem {
  let { variables } = system;
  const obligation = (initial: boolean): Obligation => ({
    before: ++variables,
    after: ++variables,
    initial,
  });
  const [more, restart] = [++variables, ++variables];
  const waiting = system.fair.map(() => obligation(true));
  const left = Array.from({ length: rounds }, (_, round) => obligation(round === 0));
  const clauses = [...system.clauses];
  waiting.forEach(({ before, after }, index) => {
    const met = system.fair[index];
    clauses.push([-before, met, after], [-before, met, -restart], [after, -restart]);
  });
  left.forEach(({ before, after }, round) => {
    clauses.push([-before, after, restart], [-before, after, left.at(round + 1)?.after ?? TRUE]);
    clauses.push([-after, more]);
  });
  const obligations = [...system.obligations, ...waiting, ...left];
  return { ...system, variables, clauses, obligations, more, fair: [] };
}
