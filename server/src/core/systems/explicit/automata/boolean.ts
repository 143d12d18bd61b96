// The automata of lengths, of letters and of the Boolean connectives.

import type { Colouring } from './alphabet.js';
import { ACCEPT, covers, FIRST_FREE, LazyAutomaton, REJECT, START } from './automaton.js';
import type { Automaton, Workshop } from './automaton.js';

/** Accepts the words of `min` to `max` steps. Its state is the count, so it needs no table. */
export class Counter implements Automaton {
  readonly lazy = false;
  readonly colouring: Colouring;

  constructor(
    workshop: Workshop,
    private readonly min: number,
    private readonly max: number,
  ) {
    this.colouring = workshop.alphabet.plain;
  }

  step(state: number): number {
    if (state < START) return state;
    const steps = state - START;
    if (steps > this.max || this.min > this.max) return REJECT;
    return steps >= this.min && this.max === Infinity ? ACCEPT : FIRST_FREE + steps;
  }

  accepts(state: number): boolean {
    return state === ACCEPT || state - FIRST_FREE >= this.min;
  }

  subsumes(wide: number, narrow: number): boolean {
    return this.max === Infinity ? wide > narrow : wide < narrow && this.accepts(wide);
  }
}

/** Accepts the words all of whose symbols have the colour 1. */
export class Throughout implements Automaton {
  readonly lazy = false;

  constructor(readonly colouring: Colouring) {}

  step(state: number, symbol: number): number {
    if (state < START) return state;
    return this.colouring.of(symbol) === 1 ? FIRST_FREE : REJECT;
  }

  accepts(state: number): boolean {
    return state === ACCEPT || state === FIRST_FREE;
  }

  subsumes(): boolean {
    return false;
  }
}

/** Accepts the words whose first symbol has the colour 1. */
export class AtFirst implements Automaton {
  readonly lazy = false;

  constructor(readonly colouring: Colouring) {}

  step(state: number, symbol: number): number {
    if (state < START) return state;
    return this.colouring.of(symbol) === 1 ? ACCEPT : REJECT;
  }

  accepts(state: number): boolean {
    return state === ACCEPT;
  }

  subsumes(): boolean {
    return false;
  }
}

const swapSinks = (state: number): number => (state < START ? 1 - state : state);

export class Complement implements Automaton {
  readonly lazy: boolean;
  readonly colouring: Colouring;

  constructor(private readonly body: Automaton) {
    this.lazy = body.lazy;
    this.colouring = body.colouring;
  }

  step(state: number, symbol: number): number {
    return state < START ? state : swapSinks(this.body.step(state, symbol));
  }

  accepts(state: number): boolean {
    return state !== START && !this.body.accepts(swapSinks(state));
  }

  subsumes(wide: number, narrow: number): boolean {
    return this.body.subsumes(narrow, wide);
  }
}

export function jointColouring(workshop: Workshop, parts: readonly Automaton[]): Colouring {
  workshop.charge(2 + 0.03 * parts.length * workshop.alphabet.size, workshop.alphabet.size);
  return workshop.alphabet.joint(parts.map((part) => part.colouring));
}

export class Intersection extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    private readonly parts: readonly Automaton[],
  ) {
    super(workshop, jointColouring(workshop, parts));
  }

  /** The state in which the parts are in the given states. */
  combine(states: readonly number[]): number {
    if (states.includes(REJECT)) return REJECT;
    if (states.every((state) => state === ACCEPT)) return ACCEPT;
    const accepting = states.every((state, index) => this.parts[index].accepts(state));
    return this.stateOf(states, accepting);
  }

  /** The inverse of `combine`, for any state but `REJECT`. */
  separate(state: number): number[] {
    return state === ACCEPT ? this.parts.map(() => ACCEPT) : this.tupleOf(state);
  }

  protected advance(tuple: number[] | undefined, symbol: number): number {
    const states = tuple ?? this.parts.map(() => START);
    for (let index = 0; index < states.length; index++) {
      states[index] = this.parts[index].step(states[index], symbol);
      if (states[index] === REJECT) return REJECT;
    }
    return this.combine(states);
  }

  protected override tupleSubsumes(wide: number[], narrow: number[]): boolean {
    return this.parts.every((part, index) => covers(part, wide[index], narrow[index]));
  }
}

export class Equivalence extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    private readonly left: Automaton,
    private readonly right: Automaton,
  ) {
    super(workshop, jointColouring(workshop, [left, right]));
  }

  protected advance(tuple: number[] | undefined, symbol: number): number {
    const left = this.left.step(tuple?.[0] ?? START, symbol);
    const right = this.right.step(tuple?.[1] ?? START, symbol);
    if (left < START && right < START) return left === right ? ACCEPT : REJECT;
    return this.stateOf([left, right], this.left.accepts(left) === this.right.accepts(right));
  }
}
