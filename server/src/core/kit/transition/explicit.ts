// Searches that visit states one by one. They are at home on long runs with few choices, such as
// counters and deadlines, where a step costs microseconds and the other searches pay for its depth.

import type { Meter, Search } from '../../contract/work.js';
import { componentsOf } from '../graph/components.js';
import { edgesOf } from '../graph/edges.js';
import { heavyPath } from '../graph/heavy-path.js';
import { TRUE } from '../sat/solver.js';
import { END, INITIAL, StateGraph } from './state-graph.js';
import type { Edge } from './state-graph.js';
import type { Load, Trace, TransitionSystem } from './system.js';
import { EXPLICIT } from './tuning.js';

/** A run of the system, a shortest one if it is finite, or nothing if there is none. */
export function* searchStates(
  system: TransitionSystem,
  meter: Meter,
  excluded: (steps: number) => void,
): Search<Trace | undefined> {
  const graph = new StateGraph(system, meter);
  if (system.more === TRUE) return yield* depthFirst(graph);
  for (let state = INITIAL, steps = 0, layerEnd = graph.size; state < graph.size; state++) {
    if (state === layerEnd) {
      excluded(++steps);
      layerEnd = graph.size;
    }
    if (graph.expand(state).some(isLast)) {
      return { steps: yield* graph.inputsAlong((yield* graph.path(INITIAL, isLast)) ?? []) };
    }
    if (meter.spend(0)) yield;
  }
  return undefined;
}

/** A run that carries the load, a shortest one if it is finite, or nothing if there is none. */
export function* searchLoaded(
  system: TransitionSystem,
  load: Load,
  meter: Meter,
): Search<Trace | undefined> {
  const graph = new StateGraph(system, meter, load);
  for (let state = INITIAL; state < graph.size; state++) {
    graph.expand(state);
    if (meter.spend(0)) yield;
  }
  const fate = yield* fateOf(graph);
  const isEndless = system.more === TRUE;
  const terrain = {
    size: graph.size,
    edgesFrom: (state: number) => graph.edgesFrom(state).filter(({ target }) => fate.lives[target]),
    isFinal: (edge: Edge) => (isEndless ? edge.isDone : isLast(edge)),
  };
  const path = yield* heavyPath(terrain, INITIAL, load.atLeast, meter);
  if (!path) return undefined;
  return isEndless
    ? yield* lassoAfter(graph, fate, path)
    : { steps: yield* graph.inputsAlong(path) };
}

function isLast({ target }: Edge): boolean {
  return target === END;
}

/** Looks for a fair cycle each time that the expanded part has doubled. */
function* depthFirst(graph: StateGraph): Search<Trace | undefined> {
  const pending = [INITIAL];
  for (let batch = EXPLICIT.firstBatch; pending.length > 0; batch *= 2) {
    for (let count = 0; count < batch && pending.length > 0; count++) {
      const known = graph.size;
      const fresh = graph.expand(pending.pop() as number).filter(({ target }) => target >= known);
      // The fairest step is taken first.
      fresh.reverse().sort((one, other) => other.missed.length - one.missed.length);
      pending.push(...new Set(fresh.map(({ target }) => target)));
      if (graph.meter.spend(0)) yield;
    }
    const fate = yield* fateOf(graph);
    if (fate.lives[INITIAL]) return yield* lassoAfter(graph, fate, []);
  }
  return undefined;
}

interface Fate {
  /** Whether a run from the state can end, or go on fairly. */
  readonly lives: Uint8Array;
  /** For a state on a fair cycle, a positive number that names its component. */
  readonly cycles: Int32Array;
}

function* fateOf(graph: StateGraph): Search<Fate> {
  const { size, meter, system } = graph;
  const [lives, cycles] = [new Uint8Array(size), new Int32Array(size)];
  const successors = Array.from(lives, (_, state) => graph.edgesFrom(state).map((e) => e.target));
  for (const members of yield* componentsOf(edgesOf(successors), meter)) {
    const inside = new Set(members);
    const edges = [...members].flatMap((state) => graph.edgesFrom(state));
    const inner = system.more === TRUE ? edges.filter(({ target }) => inside.has(target)) : [];
    const isFair =
      inner.length > 0 &&
      inner[0].missed.every((index) => inner.some(({ missed }) => !missed.includes(index)));
    const isAlive = isFair || inside.has(END) || edges.some(({ target }) => lives[target]);
    for (const state of members) {
      lives[state] = Number(isAlive);
      if (isFair) cycles[state] = members[0];
    }
    if (meter.spend(1 + edges.length / 5)) yield;
  }
  return { lives, cycles };
}

/** Goes on from the path to a fair cycle, and round it. */
function* lassoAfter(graph: StateGraph, { cycles }: Fate, start: readonly Edge[]): Search<Trace> {
  let path = [...start];
  const here = (): number => path.at(-1)?.target ?? INITIAL;
  if (cycles[here()] === 0) {
    path = path.concat((yield* graph.path(here(), ({ target }) => cycles[target] !== 0)) ?? []);
  }
  const [entry, loopStart] = [here(), path.length];
  const stays = ({ target }: Edge): boolean => cycles[target] === cycles[entry];
  for (const condition of graph.system.fair.keys()) {
    const meets = ({ missed }: Edge): boolean => !missed.includes(condition);
    if (path.slice(loopStart).some(meets)) continue;
    path = path.concat((yield* graph.path(here(), meets, stays)) ?? []);
  }
  if (path.length === loopStart || here() !== entry) {
    path = path.concat((yield* graph.path(here(), ({ target }) => target === entry, stays)) ?? []);
  }
  return { steps: yield* graph.inputsAlong(path), loopStart };
}
