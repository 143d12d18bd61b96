// Directed graphs in two flat arrays, and the labels on their states.

import { ABSENT, IntList } from './automata/tables.js';
import type { Meter, Search } from '../../contract/work.js';

export interface Graph {
  readonly size: number;
  /** The successors of a state are `targets` from its offset up to that of the next state. */
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  readonly initial: Int32Array;
}

/** A Kripke structure. Only the letters of the formula count as labels. */
export interface Structure {
  readonly graph: Graph;
  /** For each state, an index into `labelSets`. */
  readonly labelling: Int32Array;
  readonly labelSets: readonly ReadonlySet<string>[];
  /** One number for all states that differ only in the action that led there. */
  readonly twins?: Int32Array;
  readonly fairActions?: FairActions;
}

export interface FairActions {
  /** The edges of one state and action stand together. */
  readonly ofEdge: Int32Array;
  /** For each action. */
  readonly fairness: readonly ('weak' | 'strong' | undefined)[];
}

/** Loops over states report their work whenever the index has none of these bits. */
export const BATCH = 255;

export function degreeOf({ offsets }: Graph, state: number): number {
  return offsets[state + 1] - offsets[state];
}

/** The same states with every edge turned round. */
export function* reversed(graph: Graph, meter: Meter): Search<Graph> {
  const { size } = graph;
  const offsets = new Int32Array(size + 1);
  for (const target of graph.targets) offsets[target]++;
  for (let state = 0; state < size; state++) offsets[state + 1] += offsets[state];
  const targets = new Int32Array(graph.targets.length);
  for (let state = size - 1; state >= 0; state--) {
    for (let edge = graph.offsets[state]; edge < graph.offsets[state + 1]; edge++) {
      targets[--offsets[graph.targets[edge]]] = state;
    }
    if ((state & BATCH) === BATCH && meter.spend(10)) yield;
  }
  return { size, offsets, targets, initial: graph.initial };
}

/** The part of a graph that is reached through kept states, and the old number of each state. */
export function* reachablePart(
  graph: Graph,
  keeps: (state: number) => boolean,
  meter: Meter,
): Search<{ graph: Graph; origins: Int32Array }> {
  const numbers = new Int32Array(graph.size).fill(ABSENT);
  const [origins, offsets, targets] = [new IntList(), new IntList(), new IntList()];
  const numberOf = (state: number): number => {
    if (numbers[state] === ABSENT) {
      numbers[state] = origins.length;
      origins.push(state);
    }
    return numbers[state];
  };
  const initial = graph.initial.filter(keeps).map(numberOf);
  offsets.push(0);
  for (let next = 0; next < origins.length; next++) {
    const state = origins.items[next];
    for (let edge = graph.offsets[state]; edge < graph.offsets[state + 1]; edge++) {
      if (keeps(graph.targets[edge])) targets.push(numberOf(graph.targets[edge]));
    }
    offsets.push(targets.length);
    if ((next & BATCH) === BATCH && meter.spend(20)) yield;
  }
  const part = { size: origins.length, offsets: offsets.view(), targets: targets.view(), initial };
  return { graph: part, origins: origins.view() };
}
