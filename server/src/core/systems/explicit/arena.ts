// The graph that automata run on. It starts as the system's own. Under the tree and trace semantics
// it is refined, so that each of its places knows what a subformula needs of the past or the
// future; its paths (for traces, its fair paths) always project onto exactly those of the system.

import { Alphabet } from './automata/alphabet.js';
import type { Colouring } from './automata/alphabet.js';
import { Workshop } from './automata/automaton.js';
import { ABSENT, IntList, PairMap, sortDistinct, upTo } from './automata/tables.js';
import type { Followers } from './automata/tabulate.js';
import type { Meter, Search } from '../../contract/work.js';
import { BATCH, reachablePart } from './graph.js';
import type { Graph, Structure } from './graph.js';
import { Nodes } from './nodes.js';
import { TooLarge } from '../../kit/too-large.js';
import { MAX_EDGES } from './tuning.js';

/** The note before the first place of a path. */
export const NO_NOTE = 0x7fffffff;

export const [GRANT, REQUEST] = [1, 2];

const BLOCK = 65_536;

/** The notes that a place with this symbol may carry, after a place with the note `before`. */
export type Annotator = (before: number, symbol: number) => readonly number[];

export class Arena {
  readonly workshop: Workshop;
  graph: Graph;
  /** What automata read at each place. */
  symbols: Int32Array;
  /** Each marks some places. On a fair path, endless `REQUEST`s come with endless `GRANT`s. */
  fairness: Uint8Array[] = [];
  private states?: Int32Array;
  /** The index of each symbol's set of labels. */
  readonly labels: Colouring;
  private knownFollowers?: Followers;

  /** With `apart`, every state has a symbol of its own, instead of every set of labels. */
  constructor(
    readonly structure: Structure,
    meter: Meter,
    apart = false,
  ) {
    const { graph, labelling, labelSets } = structure;
    const alphabet = new Alphabet(apart ? graph.size : labelSets.length);
    this.workshop = new Workshop(alphabet, meter);
    this.graph = graph;
    this.symbols = apart ? upTo(graph.size) : labelling.slice();
    this.labels = alphabet.colouring((symbol) => (apart ? labelling[symbol] : symbol));
  }

  /** Once refined, it has only places that are reached from an initial one. */
  get isRefined(): boolean {
    return this.states !== undefined;
  }

  /** The state of the system at a place. */
  stateAt(place: number): number {
    return this.states ? this.states[place] : place;
  }

  /** Gives the colour 1 to the places whose labels pass the test. */
  colouringOf(test: (labels: ReadonlySet<string>) => boolean): Colouring {
    const { workshop, labels } = this;
    const passes = this.structure.labelSets.map(test);
    workshop.charge(0.05 * workshop.alphabet.size, workshop.alphabet.size);
    return workshop.alphabet.colouring((symbol) => Number(passes[labels.of(symbol)]));
  }

  /** An arena without paths. Its symbols 2c and 2c + 1 are label set c without and with the name. */
  varying(name: string): Arena {
    const labelSets = this.structure.labelSets.flatMap((labels) => {
      const others = [...labels].filter((label) => label !== name);
      return [new Set(others), new Set([...others, name])];
    });
    const none = new Int32Array(0);
    const graph = { size: 0, offsets: Int32Array.of(0), targets: none, initial: none };
    return new Arena({ graph, labelling: none, labelSets }, this.workshop);
  }

  /** Splits symbols until each has one value, and returns the values as a colouring. */
  *distinguish(valueAt: (place: number) => number): Search<Colouring> {
    const { symbols, workshop } = this;
    const values = new Array<number>(workshop.alphabet.size).fill(ABSENT);
    const parts = new PairMap();
    for (let place = 0; place < symbols.length; place++) {
      const [symbol, value] = [symbols[place], valueAt(place)];
      if (values[symbol] === ABSENT) values[symbol] = value;
      else if (values[symbol] !== value) {
        if (parts.get(symbol, value) === ABSENT) {
          parts.set(symbol, value, workshop.alphabet.split(symbol));
          values.push(value);
          this.knownFollowers = undefined;
        }
        symbols[place] = parts.get(symbol, value);
      }
      if ((place & BATCH) === BATCH && workshop.spend(25)) yield;
    }
    // No place has a symbol without a value, so its colour only has to be one that exists.
    const spare = symbols.length > 0 ? values[symbols[0]] : 0;
    return workshop.alphabet.colouring((symbol) =>
      values[symbol] === ABSENT ? spare : values[symbol],
    );
  }

  *followers(): Search<Followers> {
    if (this.knownFollowers) return this.knownFollowers;
    const { graph, symbols, workshop } = this;
    const lists = Array.from({ length: workshop.alphabet.size }, (): number[] => []);
    for (let place = 0; place < graph.size; place++) {
      for (let edge = graph.offsets[place]; edge < graph.offsets[place + 1]; edge++) {
        lists[symbols[place]].push(symbols[graph.targets[edge]]);
      }
      if ((place & BATCH) === BATCH && workshop.spend(100)) yield;
    }
    return (this.knownFollowers = lists.map((list) => Int32Array.from(sortDistinct(list))));
  }

  /** Keeps the places that are reached through kept ones. Returns their old numbers. */
  *restrict(keeps: (place: number) => boolean): Search<Int32Array> {
    const { graph, origins } = yield* reachablePart(this.graph, keeps, this.workshop);
    yield* this.moveTo(graph, origins);
    return origins;
  }

  /** Replaces each place by one for each note that it can carry. Returns the note of each. */
  *unfold(annotator: Annotator): Search<Int32Array> {
    const { graph, symbols, workshop } = this;
    const notesAfter = remembered(annotator, workshop);
    const nodes = new Nodes(graph.size);
    const [initial, offsets, targets] = [new IntList(), new IntList(), new IntList()];
    const enter = (before: number, place: number, list: IntList): void => {
      for (const note of notesAfter(before, symbols[place])) list.push(nodes.add(place, note));
    };
    for (const place of graph.initial) enter(NO_NOTE, place, initial);
    offsets.push(0);
    for (let node = 0; node < nodes.size; node++) {
      const place = nodes.placeOf(node);
      for (let edge = graph.offsets[place]; edge < graph.offsets[place + 1]; edge++) {
        enter(nodes.stateOf(node), graph.targets[edge], targets);
      }
      offsets.push(targets.length);
      if (targets.length > MAX_EDGES)
        throw new TooLarge('the system, refined by the formula, outgrew the limit on memory');
      if (((node & BATCH) === BATCH || workshop.owes) && workshop.spend(40)) yield;
    }
    const edges = { offsets: offsets.view(), targets: targets.view() };
    yield* this.moveTo(
      { size: nodes.size, initial: initial.view(), ...edges },
      nodes.places.view(),
    );
    return nodes.states.view();
  }

  private *moveTo(graph: Graph, origins: Int32Array): Search<void> {
    const { workshop } = this;
    function* lifted<Values extends Int32Array | Uint8Array>(
      from: Values,
      to: Values,
    ): Search<Values> {
      for (let start = 0; start < graph.size; start += BLOCK) {
        const end = Math.min(start + BLOCK, graph.size);
        for (let place = start; place < end; place++) to[place] = from[origins[place]];
        if (workshop.spend(0.01 * (end - start))) yield;
      }
      return to;
    }
    this.graph = graph;
    this.symbols = yield* lifted(this.symbols, new Int32Array(graph.size));
    this.states = this.states ? yield* lifted(this.states, new Int32Array(graph.size)) : origins;
    for (const [index, set] of this.fairness.entries()) {
      this.fairness[index] = yield* lifted(set, new Uint8Array(graph.size));
    }
    this.knownFollowers = undefined;
  }
}

function remembered(annotator: Annotator, workshop: Workshop): Annotator {
  const asked = new PairMap();
  const answers: (readonly number[])[] = [];
  return (before, symbol) => {
    const question = asked.idOf(before, symbol);
    if (question === answers.length) {
      answers.push(annotator(before, symbol));
      workshop.charge(2, 16 + 2 * answers[question].length);
    }
    return answers[question];
  };
}
