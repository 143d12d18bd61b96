// Bounded search: unrolls the system one step at a time on one solver, so the first run that it
// finds is a shortest one. An endless run is a lasso whose loop meets every fairness condition.

import type { Context } from '../../contract/engine.js';
import { andGate, orGate } from '../sat/gates.js';
import { FALSE, TRUE } from '../sat/solver.js';
import type { Literal, Solver } from '../sat/solver.js';
import { POSITIVE } from '../../logic/traverse.js';
import { counted } from '../wording.js';
import type { Search } from '../../contract/work.js';
import { addStep, inputsWhere } from './system.js';
import type { TransitionSystem, Trace } from './system.js';
import { TooLarge } from '../too-large.js';
import { MAX_UNROLLED_CLAUSES } from './tuning.js';

/** A run, or nothing if all get stuck. `excluded` hears of each length that has none. */
export function* searchBounded(
  system: TransitionSystem,
  context: Context,
  excluded: (steps: number) => void,
): Search<Trace | undefined> {
  const solver = context.solver({ eliminate: false });
  const loop = system.more === TRUE ? new Loop(solver, system) : undefined;
  const steps: ((literal: Literal) => Literal)[] = [];
  let state = system.obligations.map(({ initial }) => (initial ? TRUE : FALSE));
  while (solver.clauses < MAX_UNROLLED_CLAUSES) {
    const step = yield* addStep(solver, context, system, state);
    steps.push(step);
    state = system.obligations.map(({ after }) => step(after));
    const ends = loop ? loop.closesAfter(step) : -step(system.more);
    if (yield* solver.solve([ends])) {
      const inputs = steps.map((one) => inputsWhere(system, (input) => solver.value(one(input))));
      return { steps: inputs, loopStart: loop?.start() };
    }
    if (!solver.failed(ends)) return undefined;
    solver.add([-ends]);
    excluded(steps.length);
  }
  throw new TooLarge(`unrolling beyond ${counted(steps.length, 'step')} takes too much memory`);
}

class Loop {
  /** Obligations that the first step of the loop meets. */
  private readonly met: Literal[];
  private readonly starts: Literal[] = [];
  private begun = FALSE;
  private seen: Literal[];

  constructor(
    private readonly solver: Solver,
    private readonly system: TransitionSystem,
  ) {
    this.met = system.obligations.map(() => solver.variable());
    this.seen = system.fair.map(() => FALSE);
  }

  /** Takes in one more step, and returns the literal that makes it the last one of the loop. */
  closesAfter(step: (literal: Literal) => Literal): Literal {
    const { solver, system } = this;
    const [starts, closes] = [solver.variable(), solver.variable()];
    this.starts.push(starts);
    this.begun = orGate(solver, [this.begun, starts], POSITIVE);
    this.seen = system.fair.map((condition, index) => {
      const now = andGate(solver, [this.begun, step(condition)], POSITIVE);
      return orGate(solver, [this.seen[index], now], POSITIVE);
    });
    system.obligations.forEach(({ before, after }, index) => {
      solver.add([-starts, -this.met[index], step(before)]);
      solver.add([-closes, -step(after), this.met[index]]);
    });
    for (const needed of [this.begun, ...this.seen]) solver.add([-closes, needed]);
    return closes;
  }

  start(): number {
    return this.starts.findIndex((starts) => this.solver.value(starts));
  }
}
