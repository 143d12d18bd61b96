// Automata read symbols, and a symbol stands for a set of system states that nothing has told apart
// so far. A symbol can be split later: its new part inherits every colour that it had, so an
// automaton built before the split stays right, and none has to look at the system again.

import { IntList, PairMap } from './tables.js';

export class Alphabet {
  private readonly origins = new IntList();
  /** The colouring that tells no symbols apart. */
  readonly plain: Colouring;

  constructor(size: number) {
    for (let symbol = 0; symbol < size; symbol++) this.origins.push(symbol);
    this.plain = this.colouring(() => 0);
  }

  get size(): number {
    return this.origins.length;
  }

  /** A new symbol for a part of an old one. */
  split(symbol: number): number {
    this.origins.push(symbol);
    return this.size - 1;
  }

  originOf(symbol: number): number {
    return this.origins.items[symbol];
  }

  colouring(colourOf: (symbol: number) => number): Colouring {
    const colours: number[] = [];
    for (let symbol = 0; symbol < this.size; symbol++) colours.push(colourOf(symbol));
    return new Colouring(this, colours);
  }

  /** The coarsest colouring that tells apart whatever one of the given ones does. */
  joint(colourings: readonly Colouring[]): Colouring {
    let joint = this.plain;
    for (const next of new Set(colourings)) {
      if (next === this.plain) continue;
      const [before, pairs] = [joint, new PairMap()];
      if (before === this.plain) joint = next;
      else joint = this.colouring((symbol) => pairs.idOf(before.of(symbol), next.of(symbol)));
    }
    return joint;
  }
}

/** All that one automaton needs to know of a symbol, as a non-negative integer. */
export class Colouring {
  constructor(
    private readonly alphabet: Alphabet,
    private readonly colours: number[],
  ) {}

  of(symbol: number): number {
    const { colours } = this;
    while (symbol >= colours.length) colours.push(colours[this.alphabet.originOf(colours.length)]);
    return colours[symbol];
  }

  /** One symbol for each colour that occurs. */
  samples(): Map<number, number> {
    const samples = new Map<number, number>();
    this.colours.forEach((colour, symbol) => samples.set(colour, symbol));
    return samples;
  }
}
