// The automata that show their operand another word than the path: that of the cut points, or one
// with new values for a label.

import type { Colouring } from './alphabet.js';
import { ACCEPT, LazyAutomaton, REJECT, START, widest } from './automaton.js';
import type { Automaton, Workshop } from './automaton.js';
import { jointColouring } from './boolean.js';

/** A state is pairs of states of `piece` and `outer`, followed by whether a word may end here. */
export class Projection extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    private readonly piece: Automaton,
    private readonly outer: Automaton,
  ) {
    super(workshop, jointColouring(workshop, [piece, outer]));
  }

  protected advance(tuple: number[] | undefined, symbol: number): number {
    const { piece, outer } = this;
    const pairs = new Map<string, [number, number]>();
    const keep = (own: number, other: number): void => {
      if (own !== REJECT && other !== REJECT) pairs.set(`${own},${other}`, [own, other]);
    };
    const atCut = tuple ? [] : [START];
    for (let at = 0; tuple && at + 1 < tuple.length; at += 2) {
      const own = piece.step(tuple[at], symbol);
      keep(own, tuple[at + 1]);
      if (piece.accepts(own)) atCut.push(tuple[at + 1]);
    }
    const moved = atCut.map((state) => outer.step(state, symbol));
    for (const other of moved) keep(piece.step(START, symbol), other);
    const accepting = moved.some((state) => outer.accepts(state));
    if (pairs.size === 0 && !accepting) return REJECT;
    const sorted = [...pairs.values()].sort((one, other) => one[0] - other[0] || one[1] - other[1]);
    return this.stateOf([...sorted.flat(), Number(accepting)], accepting);
  }
}

/** The body has an alphabet of its own, with the symbols 2c and 2c + 1 for each colour c. */
export class Hiding extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    colouring: Colouring,
    private readonly body: Automaton,
  ) {
    super(workshop, colouring);
  }

  protected advance(tuple: number[] = [START], symbol: number): number {
    const { body } = this;
    const first = 2 * this.colouring.of(symbol);
    const moved = tuple.flatMap((run) => [body.step(run, first), body.step(run, first + 1)]);
    const runs = widest(body, moved);
    if (runs.length === 0) return REJECT;
    if (runs[0] === ACCEPT) return ACCEPT;
    const accepting = runs.some((run) => body.accepts(run));
    return this.stateOf(runs, accepting);
  }
}
