// All runs of an automaton along the arena, as one product graph. What can follow a path depends
// only on its last place, so the outward modalities are reachability questions in this graph.

import type { Colouring } from './automata/alphabet.js';
import { REJECT, START } from './automata/automaton.js';
import type { Automaton } from './automata/automaton.js';
import { ABSENT, IntList, sortDistinct, TupleTable } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import type { Arena } from './arena.js';
import { BATCH, degreeOf } from './graph.js';
import { Nodes, PRODUCT_TOO_LARGE } from './nodes.js';
import { TooLarge } from '../../kit/too-large.js';
import { MAX_EDGES } from './tuning.js';

/** A set of automaton states for each place: its colour is its number in `sets`. */
export interface StateSets {
  readonly colouring: Colouring;
  readonly sets: TupleTable;
}

/** Whether some path from a node accepts, or every maximal path does. */
export type Quantifier = 'some' | 'every';

export class Runs {
  readonly nodes: Nodes;
  /** The edges into each node, as linked lists; links count from 1. */
  private readonly lastArrival = new IntList();
  private readonly earlierArrival = new IntList();
  private readonly sources = new IntList();

  /** `withEdges` is needed for `acceptingLater`. */
  constructor(
    private readonly arena: Arena,
    readonly automaton: Automaton,
    private readonly withEdges: boolean,
  ) {
    this.nodes = new Nodes(arena.graph.size);
  }

  /** Adds a run to be followed, unless it is lost already. Returns its node. */
  add(place: number, state: number): number {
    if (state === REJECT) return ABSENT;
    const node = this.nodes.add(place, state);
    if (this.withEdges && node === this.lastArrival.length) this.lastArrival.push(0);
    return node;
  }

  /** Starts a run at every place, and follows them all. */
  *fromEverywhere(): Search<this> {
    const { symbols, workshop } = this.arena;
    for (let place = 0; place < symbols.length; place++) {
      this.add(place, this.automaton.step(START, symbols[place]));
      if ((place & BATCH) === BATCH && workshop.spend(10)) yield;
    }
    return yield* this.follow();
  }

  *follow(): Search<this> {
    const { workshop } = this.arena;
    for (let node = 0, edges = 0; node < this.nodes.size; node++) {
      edges += 1 + this.expand(node);
      if (edges < 1000 && !workshop.owes) continue;
      if (workshop.spend(0.04 * edges)) yield;
      edges = 0;
    }
    return this;
  }

  private expand(node: number): number {
    const { graph, symbols } = this.arena;
    const [place, state] = [this.nodes.placeOf(node), this.nodes.stateOf(node)];
    for (let edge = graph.offsets[place]; edge < graph.offsets[place + 1]; edge++) {
      const next = graph.targets[edge];
      const target = this.add(next, this.automaton.step(state, symbols[next]));
      if (target === ABSENT || !this.withEdges) continue;
      this.earlierArrival.push(this.lastArrival.items[target]);
      this.sources.push(node);
      this.lastArrival.items[target] = this.sources.length;
    }
    if (this.sources.length > MAX_EDGES) throw new TooLarge(PRODUCT_TOO_LARGE);
    return degreeOf(graph, place);
  }

  /** Marks the nodes from which acceptance comes after one step or more: a least fixed point. */
  *acceptingLater(quantifier: Quantifier): Search<Uint8Array> {
    const { nodes, automaton } = this;
    const { graph, workshop } = this.arena;
    const later = new Uint8Array(nodes.size);
    const goodSuccessors = new Int32Array(quantifier === 'every' ? nodes.size : 0);
    const good = new IntList();
    for (let node = 0; node < nodes.size; node++) {
      if (automaton.accepts(nodes.stateOf(node))) good.push(node);
      if ((node & BATCH) === BATCH && workshop.spend(3)) yield;
    }
    for (let next = 0; next < good.length; next++) {
      let link = this.lastArrival.items[good.items[next]];
      for (; link !== 0; link = this.earlierArrival.items[link - 1]) {
        const source = this.sources.items[link - 1];
        if (later[source] === 1) continue;
        const needed = quantifier === 'every' ? degreeOf(graph, nodes.placeOf(source)) : 0;
        if (needed > 0 && ++goodSuccessors[source] < needed) continue;
        later[source] = 1;
        if (!automaton.accepts(nodes.stateOf(source))) good.push(source);
      }
      if ((next & BATCH) === BATCH && workshop.spend(15)) yield;
    }
    return later;
  }

  /** For each place, the values of its nodes and of its twins' nodes; `ABSENT` is no value. */
  *gather(valueOf: (node: number) => number, twins?: Int32Array): Search<StateSets> {
    const { nodes, arena } = this;
    const last = new Int32Array(arena.graph.size);
    const keyOf = (place: number): number => twins?.[place] ?? place;
    const [earlier, values] = [new IntList(), new IntList()];
    for (let node = 0; node < nodes.size; node++) {
      if ((node & BATCH) === BATCH && arena.workshop.spend(12)) yield;
      const value = valueOf(node);
      if (value === ABSENT) continue;
      earlier.push(last[keyOf(nodes.placeOf(node))]);
      values.push(value);
      last[keyOf(nodes.placeOf(node))] = values.length;
    }
    const sets = new TupleTable();
    const none = sets.idOf([]);
    const colouring = yield* arena.distinguish((place) => {
      if (last[keyOf(place)] === 0) return none;
      const set: number[] = [];
      for (let link = last[keyOf(place)]; link !== 0; link = earlier.items[link - 1]) {
        set.push(values.items[link - 1]);
      }
      return sets.idOf(sortDistinct(set));
    });
    return { colouring, sets };
  }
}
