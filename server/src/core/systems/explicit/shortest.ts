// Breadth-first search of the arena times an automaton. The first accepting node that it meets ends
// a shortest path, whether the automaton is lazy or not.

import { REJECT, START } from './automata/automaton.js';
import type { Automaton } from './automata/automaton.js';
import { ABSENT, IntList } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import type { Arena } from './arena.js';
import { Nodes } from './nodes.js';

/** Where on the path the automaton starts. Guessing this saves a subset construction. */
export type Onset = 'first' | 'later' | 'anywhere';

export interface Quest {
  readonly automaton: Automaton;
  readonly onset: Onset;
  readonly sources: Int32Array;
  /** The places at which a path may end; by default, all. */
  readonly isEnd?: (place: number) => boolean;
  /** Only paths with fewer places than this are wanted. */
  readonly shorterThan: number;
}

export interface Found {
  readonly places: number[];
  /** The position at which the automaton started. */
  readonly from: number;
}

/** A node in the state `START` is a path on which the automaton is yet to start. */
class Frontier {
  readonly nodes: Nodes;
  private readonly parents = new IntList();
  goal = ABSENT;

  constructor(
    private readonly arena: Arena,
    private readonly quest: Quest,
  ) {
    this.nodes = new Nodes(arena.graph.size);
  }

  begin(place: number): void {
    const { automaton, onset } = this.quest;
    if (onset !== 'first') this.reach(place, START, ABSENT);
    if (onset !== 'later') {
      this.reach(place, automaton.step(START, this.arena.symbols[place]), ABSENT);
    }
  }

  /** Returns the number of edges. */
  expand(node: number): number {
    const { graph, symbols } = this.arena;
    const [place, state] = [this.nodes.placeOf(node), this.nodes.stateOf(node)];
    const [first, end] = [graph.offsets[place], graph.offsets[place + 1]];
    for (let edge = first; edge < end; edge++) {
      const next = graph.targets[edge];
      if (state === START) this.reach(next, START, node);
      this.reach(next, this.quest.automaton.step(state, symbols[next]), node);
    }
    return end - first;
  }

  path(): Found {
    const places: number[] = [];
    let from = 0;
    for (let node = this.goal; node !== ABSENT; node = this.parents.items[node]) {
      places.push(this.nodes.placeOf(node));
      if (this.nodes.stateOf(node) === START) from++;
    }
    return { places: places.reverse(), from };
  }

  private reach(place: number, state: number, parent: number): void {
    if (state === REJECT) return;
    const node = this.nodes.add(place, state);
    if (node < this.parents.length) return;
    this.parents.push(parent);
    const { automaton, isEnd } = this.quest;
    if (this.goal === ABSENT && automaton.accepts(state) && (!isEnd || isEnd(place))) {
      this.goal = node;
    }
  }
}

export function* shortestPath(arena: Arena, quest: Quest): Search<Found | undefined> {
  const { workshop } = arena;
  const frontier = new Frontier(arena, quest);
  if (quest.shorterThan <= 1) return undefined;
  let edges = 0;
  for (let index = 0; index < quest.sources.length && frontier.goal === ABSENT; index++) {
    frontier.begin(quest.sources[index]);
    if (index % 1000 === 999 && workshop.spend(40)) yield;
  }
  // `length` counts the places of the paths that the nodes being expanded lead to.
  for (let node = 0, length = 1, levelEnd = 0; frontier.goal === ABSENT; node++) {
    if (node === levelEnd) {
      levelEnd = frontier.nodes.size;
      if (node === levelEnd || ++length >= quest.shorterThan) break;
    }
    edges += 1 + frontier.expand(node);
    if (edges < 1000 && !workshop.owes) continue;
    if (workshop.spend(0.04 * edges)) yield;
    edges = 0;
  }
  if (workshop.spend(5 + 0.04 * edges)) yield;
  return frontier.goal === ABSENT ? undefined : frontier.path();
}
