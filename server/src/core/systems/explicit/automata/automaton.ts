// Deterministic automata over non-empty words, whose states are made only when a run meets them.
// All of them share three states, so that a verdict that is settled for ever passes up through
// every construction and prunes every search.

import type { Meter } from '../../../contract/work.js';
import type { Alphabet, Colouring } from './alphabet.js';
import { ABSENT, PairMap, sortDistinct, TupleTable } from './tables.js';
import { TooLarge } from '../../../kit/too-large.js';
import { MAX_AUTOMATON_CELLS, MAX_COMPARED } from '../tuning.js';

/** Rejects the word so far and all its continuations. */
export const REJECT = 0;
/** Accepts the word so far and all its continuations. */
export const ACCEPT = 1;
/** Has read nothing. No step leads here. */
export const START = 2;
export const FIRST_FREE = 3;

export interface Automaton {
  /** Symbols of one colour have the same steps. */
  readonly colouring: Colouring;
  /** Its size is not known, because it was not worth building in full. */
  readonly lazy: boolean;
  step(state: number, symbol: number): number;
  accepts(state: number): boolean;
  /**
   * True only if `wide` accepts whatever `narrow` does, now and after any continuation. Both are
   * states from `FIRST_FREE` on, and differ; `covers` deals with the other cases.
   */
  subsumes(wide: number, narrow: number): boolean;
}

/**
 * What the automata of one attempt share: their alphabet and their account. A step cannot yield, so
 * it runs up a debt, which the loop that drives it pays with its next `spend`.
 */
export class Workshop implements Meter {
  /** The work that went into building automata, as opposed to running them. */
  built = 0;
  private debt = 0;
  private cells = 0;

  constructor(
    readonly alphabet: Alphabet,
    private readonly meter: Meter,
  ) {}

  charge(units: number, cells = 0): void {
    this.debt += units;
    this.cells += cells;
    if (this.cells > MAX_AUTOMATON_CELLS)
      throw new TooLarge('the automaton of the formula outgrew the limit on memory');
  }

  /** Whether the debt is worth a call of `spend`. */
  get owes(): boolean {
    return this.debt > 200;
  }

  spend(units: number): boolean {
    const { debt } = this;
    this.built += debt;
    this.debt = 0;
    return this.meter.spend(units + debt);
  }
}

/** An automaton whose states are tuples of integers, and which computes each step once. */
export abstract class LazyAutomaton implements Automaton {
  readonly lazy = true;
  private readonly tuples = new TupleTable();
  private readonly accepting = [false, true, false];
  private readonly steps = new PairMap();
  private subsumptions?: PairMap;

  constructor(
    protected readonly workshop: Workshop,
    readonly colouring: Colouring,
  ) {}

  /** The state after one more symbol. Before the first symbol there is no tuple. */
  protected abstract advance(tuple: number[] | undefined, symbol: number): number;

  /** `subsumes` on tuples, for the constructions that can tell. */
  protected tupleSubsumes?(wide: number[], narrow: number[]): boolean;

  step(state: number, symbol: number): number {
    if (state < START) return state;
    const colour = this.colouring.of(symbol);
    let next = this.steps.get(state, colour);
    if (next === ABSENT) {
      const tuple = state === START ? undefined : this.tupleOf(state);
      this.workshop.charge(0.4 + 0.08 * (tuple?.length ?? 0), 6);
      next = this.advance(tuple, symbol);
      this.steps.set(state, colour, next);
    }
    return next;
  }

  accepts(state: number): boolean {
    return this.accepting[state];
  }

  subsumes(wide: number, narrow: number): boolean {
    if (!this.tupleSubsumes || (this.accepting[narrow] && !this.accepting[wide])) return false;
    this.subsumptions ??= new PairMap();
    let known = this.subsumptions.get(wide, narrow);
    if (known === ABSENT) {
      this.workshop.charge(0.4, 6);
      known = Number(this.tupleSubsumes(this.tupleOf(wide), this.tupleOf(narrow)));
      this.subsumptions.set(wide, narrow, known);
    }
    return known === 1;
  }

  protected tupleOf(state: number): number[] {
    return this.tuples.get(state - FIRST_FREE);
  }

  protected stateOf(tuple: readonly number[], accepting: boolean): number {
    const state = this.tuples.idOf(tuple) + FIRST_FREE;
    if (state === this.accepting.length) {
      this.accepting.push(accepting);
      this.workshop.charge(0.1, tuple.length + 8);
    }
    return state;
  }
}

/** True only if `wide` accepts whatever `narrow` does, now and after any continuation. */
export function covers(automaton: Automaton, wide: number, narrow: number): boolean {
  if (wide === narrow || wide === ACCEPT || narrow === REJECT) return true;
  return wide >= FIRST_FREE && narrow >= FIRST_FREE && automaton.subsumes(wide, narrow);
}

/** Drops each state that another makes needless. The list is reused, and comes back ascending. */
function thinned(states: number[], outdoes: (kept: number, dropped: number) => boolean): number[] {
  sortDistinct(states);
  if (states.length < 2 || states.length > MAX_COMPARED) return states;
  let kept: number[] = [];
  for (const state of states) {
    if (kept.some((other) => outdoes(other, state))) continue;
    kept = kept.filter((other) => !outdoes(state, other));
    kept.push(state);
  }
  return kept;
}

/** As few of the states as are known to have the same union of languages. */
export function widest(automaton: Automaton, states: readonly number[]): number[] {
  if (states.includes(ACCEPT)) return [ACCEPT];
  const alive = states.filter((state) => state !== REJECT);
  return thinned(alive, (kept, dropped) => covers(automaton, kept, dropped));
}

/** Some of the states, such that each of the others covers one of them. */
export function narrowest(automaton: Automaton, states: readonly number[]): number[] {
  return thinned([...states], (kept, dropped) => covers(automaton, dropped, kept));
}
