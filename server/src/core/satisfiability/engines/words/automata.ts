// Deterministic automata that read the positions x .. y of an interval. A state is a decision
// diagram over the signals of the position read, so no set of letters is ever listed. Its leaves
// are moves: the next state, and whether the interval may end at this position.

import type { Diagrams } from '../../../kit/bdd/diagrams.js';
import { leaf } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Meter, Search } from '../../../contract/work.js';
import { TooLarge } from '../../../kit/too-large.js';
import { MAX_STATES } from './tuning.js';

/** One row for each state. State 0 is the first. */
export type Automaton = readonly Diagram[];

/** Where automata are built, and who pays for it. */
export interface Workshop {
  readonly diagrams: Diagrams;
  readonly meter: Meter;
}

export function move(target: number, accepts: boolean): number {
  return 2 * target + Number(accepts);
}

export function targetOf(someMove: number): number {
  return someMove >> 1;
}

export function accepts(someMove: number): boolean {
  return (someMove & 1) === 1;
}

/** The state of a minimal automaton that always, or never, accepts; -1 if it has none. */
export function sinkOf(automaton: Automaton, accepting: boolean): number {
  return automaton.findIndex((row, state) => row === leaf(move(state, accepting)));
}

/** Numbers the states of an automaton under construction in the order in which they are met. */
export class States {
  readonly keys: number[] = [];
  private readonly byKey = new Map<number, number>();

  of(key: number): number {
    let state = this.byKey.get(key);
    if (state !== undefined) return state;
    checkSize(this.keys.length);
    this.byKey.set(key, (state = this.keys.push(key) - 1));
    return state;
  }

  /** The row of every state, including those that `rowOf` meets on the way. */
  *rows({ diagrams, meter }: Workshop, rowOf: (key: number) => Diagram): Search<Diagram[]> {
    const rows: Diagram[] = [];
    for (const key of this.keys) rows.push(yield* diagrams.metered(meter, () => rowOf(key)));
    return rows;
  }
}

function checkSize(states: number): void {
  if (states >= MAX_STATES) throw new TooLarge(`an automaton outgrew ${MAX_STATES} states`);
}

/** Accepts the intervals of at least this many steps. */
export function counter(steps: number): Automaton {
  checkSize(steps);
  return Array.from({ length: steps + 1 }, (_, state) =>
    leaf(move(Math.min(state + 1, steps), state === steps)),
  );
}

export function* complement(shop: Workshop, automaton: Automaton): Search<Automaton> {
  const flip = shop.diagrams.mapper((someMove) => leaf(someMove ^ 1));
  const rows: Diagram[] = [];
  for (const row of automaton) rows.push(yield* shop.diagrams.metered(shop.meter, () => flip(row)));
  return rows;
}

/** Two automata side by side. Its states are the pairs asked for and those that they reach. */
export class Product {
  private readonly states = new States();
  private readonly dead: readonly [number, number];

  constructor(
    private readonly left: Automaton,
    private readonly right: Automaton,
    private readonly operator: 'and' | 'iff',
  ) {
    this.dead = operator === 'and' ? [sinkOf(left, false), sinkOf(right, false)] : [-1, -1];
  }

  state(left: number, right: number): number {
    const width = this.right.length;
    if (left === this.dead[0]) return this.states.of(left * width);
    return this.states.of(right === this.dead[1] ? right : left * width + right);
  }

  pairOf(state: number): readonly [number, number] {
    const key = this.states.keys[state];
    return [Math.floor(key / this.right.length), key % this.right.length];
  }

  *rows(shop: Workshop): Search<Automaton> {
    const { left, right, operator } = this;
    const combine = shop.diagrams.combiner((one, other) =>
      move(
        this.state(targetOf(one), targetOf(other)),
        operator === 'and' ? accepts(one) && accepts(other) : accepts(one) === accepts(other),
      ),
    );
    return yield* this.states.rows(shop, (key) =>
      combine(left[Math.floor(key / right.length)], right[key % right.length]),
    );
  }
}
