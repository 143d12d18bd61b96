// The automata of sums of amounts. A state holds the sum so far, and how many runs of each counted
// automaton are in each of its states.

import { ACCEPT, LazyAutomaton, REJECT, START } from './automaton.js';
import type { Automaton, Workshop } from './automaton.js';
import { jointColouring } from './boolean.js';

/** The factor is added for each stretch that the automaton accepts. */
export interface Summand {
  readonly factor: number;
  readonly counted: Automaton;
}

type Run = readonly [summand: number, state: number, copies: number];

abstract class Adder extends LazyAutomaton {
  /** A sum need not fit into a tuple, so the tuple starts with its index here. */
  private readonly totals: number[] = [];
  private readonly indices = new Map<number, number>();

  constructor(
    workshop: Workshop,
    protected readonly summands: readonly Summand[],
  ) {
    super(
      workshop,
      jointColouring(
        workshop,
        summands.map(({ counted }) => counted),
      ),
    );
  }

  /** Starts a run of each summand, moves all runs on, and adds up those that accept. */
  protected moved(tuple: readonly number[], symbol: number): { gain: number; runs: Run[] } {
    const before = this.summands.map((_, summand): Run => [summand, START, 1]);
    for (let at = 1; at < tuple.length; at += 3) {
      before.push([tuple[at], tuple[at + 1], tuple[at + 2]]);
    }
    const after = new Map<number, Run>();
    let gain = 0;
    for (const [summand, state, copies] of before) {
      const { factor, counted } = this.summands[summand];
      const next = counted.step(state, symbol);
      if (counted.accepts(next)) gain += factor * copies;
      const key = next * this.summands.length + summand;
      if (next !== REJECT) after.set(key, [summand, next, copies + (after.get(key)?.[2] ?? 0)]);
    }
    const runs = [...after].sort((one, other) => one[0] - other[0]).map(([, run]) => run);
    return { gain, runs };
  }

  protected totalIn(tuple: readonly number[]): number {
    return tuple.length === 0 ? 0 : this.totals[tuple[0]];
  }

  protected stateWith(total: number, runs: readonly Run[], accepting: boolean): number {
    const index = this.indices.get(total) ?? this.totals.push(total) - 1;
    this.indices.set(total, index);
    return this.stateOf([index, ...runs.flat()], accepting);
  }
}

/**
 * Accepts where the sum is at least `atLeast`. Without `slack` the sum must never fall. With it, the
 * sum is followed only so far beyond 0 and `atLeast`, and is underestimated where it strays further.
 */
export class Sum extends Adder {
  constructor(
    workshop: Workshop,
    summands: readonly Summand[],
    private readonly atLeast: number,
    private readonly slack?: number,
  ) {
    super(workshop, summands);
  }

  protected advance(tuple: number[] = [], symbol: number): number {
    const { summands, atLeast, slack } = this;
    const { gain, runs } = this.moved(tuple, symbol);
    const total = this.totalIn(tuple) + gain;
    if (total >= atLeast && slack === undefined) return ACCEPT;
    const floor = Math.min(atLeast, 0) - (slack ?? 0);
    const ceiling = Math.max(atLeast, 0) + (slack ?? 0);
    const most = (summand: number): number =>
      Math.ceil((ceiling - floor) / Math.abs(summands[summand].factor));
    const isLost = runs.some(([one, , copies]) => summands[one].factor < 0 && copies > most(one));
    if (isLost || total < floor) return REJECT;
    const kept = runs.map(([one, state, copies]): Run => [one, state, Math.min(copies, most(one))]);
    return this.stateWith(Math.min(total, ceiling), kept, total >= atLeast);
  }

  protected override tupleSubsumes(wide: number[], narrow: number[]): boolean {
    const haveSameRuns =
      wide.length === narrow.length && wide.every((entry, at) => at === 0 || entry === narrow[at]);
    return haveSameRuns && this.totalIn(wide) >= this.totalIn(narrow);
  }
}

/** Keeps only what the last symbol added. It is finite if the counted stretches are bounded. */
export class Gains extends Adder {
  gainAt(state: number): number {
    return this.totalIn(this.tupleOf(state));
  }

  protected advance(tuple: number[] = [], symbol: number): number {
    const { gain, runs } = this.moved(tuple, symbol);
    return this.stateWith(gain, runs, true);
  }
}
