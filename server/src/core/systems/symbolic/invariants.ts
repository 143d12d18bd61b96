// Whether a system reaches a state of some kind, by SAT. Bounded search finds a path there, and IC3
// a path or an invariant that excludes one. Neither needs the set of reachable states.

import type { Context } from '../../contract/engine.js';
import type { Meter, Search } from '../../contract/work.js';
import { deadlockOf } from '../../evidence/witnesses/system/description.js';
import type { Expression, VariableSystem } from '../../evidence/witnesses/system/description.js';
import {
  countOf,
  isTrue,
  leadsTo,
  nthOf,
  offersOf,
} from '../../evidence/witnesses/system/interpret.js';
import type { Valuation } from '../../evidence/witnesses/system/interpret.js';
import { FALSE, TRUE } from '../../kit/sat/solver.js';
import type { Literal } from '../../kit/sat/solver.js';
import { race } from '../../kit/schedule/turns.js';
import { ic3 } from '../../kit/transition/ic3.js';
import type { SolverStep } from '../../kit/transition/ic3.js';
import { TooLarge } from '../../kit/too-large.js';
import { mayGoWrong } from '../explicit/spaces/expressions.js';
import { mishapAt } from '../explicit/spaces/machine.js';
import { bitsFor } from './encoding.js';
import type { StateBits } from './encoding.js';
import { SolverSteps } from './solver-steps.js';
import type { Firing, Round } from './solver-steps.js';
import { MAX_REPLAYED, MAX_ROUNDS } from './tuning.js';

/** The states that meet the condition and, with `faults`, those in which something goes wrong. */
export interface Target {
  readonly condition?: Expression;
  readonly faults?: boolean;
}

/** Bit 0 is the least significant one of the variable's distance from its least value. */
export interface BitValue {
  readonly variable: number;
  readonly bit: number;
  readonly isOn: boolean;
}

/**
 * Clauses, in each of which some bit has its value. Every initial state meets them, and every step
 * from a state that meets them and lies within the ranges keeps them. No such state is a target.
 */
export type Invariant = readonly (readonly BitValue[])[];

export type Reach = { readonly path: readonly Valuation[] } | { readonly invariant: Invariant };

interface Walk {
  readonly start: Valuation;
  readonly firings: readonly Firing[];
}

type Outcome = Walk | { readonly invariant: Invariant } | TooLarge;

/** The first two facts of IC3. Then come two for each bit. */
const [NOT_BEGUN, BEGUN] = [0, 1];

export function* reach(system: VariableSystem, target: Target, context: Context): Search<Reach> {
  const outcome = yield* race<Outcome>(
    [searchBounded, searchInductively].map((search) => ({
      search: orTooLarge(search(system, target, context)),
      debt: (turns) => turns,
      settles: (value) => !(value instanceof TooLarge),
    })),
  );
  if (outcome instanceof TooLarge) throw outcome;
  return 'invariant' in outcome
    ? outcome
    : { path: yield* shortened(system, target, outcome, context) };
}

/** Whether every path from the state goes on for ever, and nothing goes wrong on it. */
export function* neverStops(
  system: VariableSystem,
  from: Valuation,
  context: Context,
): Search<boolean> {
  const variables = system.variables.map((variable, index) => ({
    ...variable,
    initial: [from[index]],
  }));
  const target = { condition: deadlockOf(system), faults: true };
  const outcome = yield* orTooLarge(searchInductively({ ...system, variables }, target, context));
  return 'invariant' in outcome;
}

function* orTooLarge(search: Search<Outcome>): Search<Outcome> {
  try {
    return yield* search;
  } catch (error) {
    if (error instanceof TooLarge) return error;
    throw error;
  }
}

function isTarget(steps: SolverSteps, { condition, faults }: Target, state: StateBits): Literal {
  const { actions, labels } = steps.system;
  const encoding = steps.read(state);
  const risky = labels.map((label) => label.condition).filter(mayGoWrong);
  const mishaps = faults
    ? [
        ...actions.map((one) => encoding.goesWrong(one)),
        ...risky.map((one) => encoding.isUndefined(one)),
      ]
    : [];
  return mishaps.reduce(steps.gates.or, condition ? encoding.holds(condition) : FALSE);
}

function* searchBounded(system: VariableSystem, target: Target, context: Context): Search<Outcome> {
  const solver = context.solver({ eliminate: false });
  try {
    const steps = new SolverSteps(system, solver, context);
    const start = steps.anyState();
    solver.add([steps.isInitial(start)]);
    const rounds: Round[] = [];
    for (let depth = 0; ; depth = Math.ceil(1.3 * depth) + Number(depth === 0)) {
      while (rounds.length < depth) rounds.push(yield* steps.round(rounds.at(-1)?.after ?? start));
      const arrives = isTarget(steps, target, rounds.at(-1)?.after ?? start);
      if (yield* solver.solve([arrives])) {
        return {
          start: steps.valuesOf(start),
          firings: rounds.flatMap((round) => round.firings()),
        };
      }
      if (depth > MAX_ROUNDS) throw new TooLarge('the bounded search went as deep as it may');
    }
  } finally {
    solver.dispose();
  }
}

/** IC3 runs backwards, from a state before the start that leads to every target. */
function* searchInductively(
  system: VariableSystem,
  target: Target,
  context: Context,
): Search<Outcome> {
  function* renewed(): Search<SolverStep<Walk>> {
    const solver = context.solver({ eliminate: false });
    const steps = new SolverSteps(system, solver, context);
    const [earlier, later, hasBegun] = [steps.anyState(), steps.freshState(), solver.variable()];
    const round = yield* steps.round(earlier);
    steps.equate(round.after.flat(), later.flat(), hasBegun);
    solver.add([hasBegun, isTarget(steps, target, earlier)]);
    const afters = [TRUE, ...earlier.flat()];
    const facts = [hasBegun, ...later.flat()].flatMap((before, index) => [
      { before: -before, after: -afters[index] },
      { before, after: afters[index] },
    ]);
    const label = (): Walk => ({ start: steps.valuesOf(earlier), firings: round.firings() });
    return { solver, facts, ends: steps.isInitial(earlier), label, renewed };
  }
  const { run, invariant } = yield* ic3(yield* renewed(), [NOT_BEGUN], context);
  if (run) {
    const firings = run
      .slice(1)
      .reverse()
      .flatMap((walk) => walk.firings);
    return { start: run[run.length - 1].start, firings };
  }
  const names = system.variables.flatMap((one, variable) =>
    Array.from({ length: bitsFor(one) }, (_, bit) => ({ variable, bit })),
  );
  const clauses = invariant
    .filter((cube) => !cube.includes(NOT_BEGUN))
    .map((cube) =>
      cube
        .filter((fact) => fact !== BEGUN)
        .map((fact) => ({ ...names[(fact >> 1) - 1], isOn: fact % 2 === 0 })),
    );
  return { invariant: clauses };
}

/** The states up to the first target, if the steps can be taken and lead to one. */
function replayed(
  system: VariableSystem,
  target: Target,
  { start, firings }: Walk,
): Valuation[] | undefined {
  const isMet = (values: Valuation): boolean =>
    (target.condition !== undefined && isTrue(target.condition, values)) ||
    (target.faults === true && mishapAt(system, values) !== undefined);
  const path = [start];
  for (const { action, values } of firings) {
    const before = path[path.length - 1];
    const offers = offersOf(system, action, before);
    if (!offers) return undefined;
    const [after, chosen] = [[...before], new Map(values)];
    for (const offer of offers) {
      after[offer.variable] =
        countOf(offer) > 1 ? (chosen.get(offer.variable) ?? NaN) : nthOf(offer, 0);
    }
    if (!leadsTo(system, action, before, after)) return undefined;
    path.push(after);
  }
  return isMet(path[path.length - 1]) ? path : undefined;
}

/** Leaves out ever shorter stretches of steps, as long as the rest still leads to a target. */
function* shortened(
  system: VariableSystem,
  target: Target,
  walk: Walk,
  meter: Meter,
): Search<Valuation[]> {
  let { firings } = walk;
  let path = replayed(system, target, walk);
  if (!path) throw new Error('the solver found a path that the system cannot take');
  let left = MAX_REPLAYED;
  for (let width = Math.ceil(firings.length / 2); width >= 1; width = Math.floor(width / 2)) {
    for (let end = firings.length; end >= width && left > 0; end -= Math.ceil(width / 4)) {
      const fewer = firings.toSpliced(end - width, width);
      const shorter = replayed(system, target, { ...walk, firings: fewer });
      if (shorter) [firings, path, end] = [fewer, shorter, Math.min(end, fewer.length + 1)];
      left -= firings.length + system.actions.length;
      if (meter.spend(firings.length + system.actions.length)) yield;
    }
  }
  return path;
}
