// Breadth-first search over sets of states. It ends on every system, and is at home where the
// bounded search is not: on long runs over few bits, such as counters. Endless runs come from the
// greatest set of states that can meet every fairness condition again (Emerson and Lei's fixpoint).

import { ONE, ZERO } from '../bdd/nodes.js';
import type { Diagram } from '../bdd/nodes.js';
import { TRUE } from '../sat/solver.js';
import type { Meter, Search } from '../../contract/work.js';
import { Images } from './images.js';
import type { Inputs, TransitionSystem, Trace } from './system.js';

/** A run of the system, a shortest one if it is finite, or nothing if there is none. */
export function* searchSets(
  system: TransitionSystem,
  meter: Meter,
  excluded: (steps: number) => void,
): Search<Trace | undefined> {
  const images = new Images(system, meter);
  const { diagrams } = images;
  const initial = yield* images.prepare();
  const more = images.of(system.more);
  const layers: Diagram[] = [];
  let reached = initial;
  // More obligations lead nowhere new, so a layer keeps only its least states.
  for (let layer = yield* images.run(() => images.leastOf(initial)); layer !== ZERO;) {
    layers.push(layer);
    if (system.more !== TRUE) {
      const ends = yield* images.successors(layer, diagrams.not(more));
      if (ends !== ZERO) return { steps: yield* pathThrough(images, layers, ends, more) };
      excluded(layers.length);
    }
    const next = yield* images.successors(layer, more);
    layer = yield* images.run(() => diagrams.ite(reached, ZERO, images.leastOf(next)));
    reached = yield* images.run(() => diagrams.or(reached, next));
    images.tidy(() => [...layers, initial, layer, reached, more]);
  }
  if (system.more !== TRUE || (yield* diesOut(images, initial, reached))) return undefined;
  return yield* lassoIn(images, system, initial, reached);
}

/** Whether no run is endless. Steps from least states are much cheaper than steps backwards. */
function* diesOut(images: Images, initial: Diagram, reached: Diagram): Search<boolean> {
  for (let alive = reached; alive !== ZERO;) {
    images.tidy(() => [initial, reached, alive]);
    const next = yield* images.successors(yield* images.run(() => images.leastOf(alive)), ONE);
    if (next === alive) return false;
    alive = next;
  }
  return true;
}

function* pathThrough(
  images: Images,
  layers: readonly Diagram[],
  ends: Diagram,
  more: Diagram,
): Search<Inputs[]> {
  const steps: Inputs[] = [];
  let state = images.someState(ends);
  for (const layer of layers.toReversed()) {
    const condition = steps.length === 0 ? images.diagrams.not(more) : more;
    const move = yield* images.someMove(layer, condition, state);
    steps.push(move.inputs);
    state = move.before;
    images.tidy(() => [...layers, state, more]);
  }
  return steps.reverse();
}

/** A fairness condition, and the states from which it is 0, 1, 2, ... steps away. */
interface Goal {
  readonly condition: Diagram;
  layers: Diagram[];
}

function* lassoIn(
  images: Images,
  system: TransitionSystem,
  initial: Diagram,
  reached: Diagram,
): Search<Trace | undefined> {
  const { diagrams } = images;
  const goals: Goal[] = [];
  for (const fair of system.fair.length > 0 ? system.fair : [TRUE]) {
    goals.push({ condition: yield* images.run(() => images.of(fair)), layers: [] });
  }
  let lasting = reached;
  const kept = (): Diagram[] => [
    initial,
    lasting,
    ...goals.flatMap((one) => [one.condition, ...one.layers]),
  ];
  for (let index = 0, unchanged = 0; unchanged < goals.length; index++) {
    const goal = goals[index % goals.length];
    goal.layers = [];
    // Dead ends go first, as a round of goals would take a whole search for each step of one.
    for (let before = ZERO; unchanged === 0 && before !== lasting;) {
      images.tidy(kept);
      before = lasting;
      const going = yield* images.predecessors(lasting, ONE);
      lasting = yield* images.run(() => diagrams.and(before, going));
    }
    let [found, next] = [ZERO, yield* images.predecessors(lasting, goal.condition)];
    for (;;) {
      const layer = yield* images.run(() => diagrams.ite(found, ZERO, diagrams.and(next, lasting)));
      if (layer === ZERO) break;
      goal.layers.push(layer);
      found = yield* images.run(() => diagrams.or(found, layer));
      images.tidy(() => [...kept(), found]);
      next = yield* images.predecessors(layer, ONE);
    }
    unchanged = found === lasting ? unchanged + 1 : 0;
    lasting = found;
    if ((yield* images.run(() => diagrams.and(initial, lasting))) === ZERO) return undefined;
  }
  return yield* tour(images, goals, images.someState(diagrams.and(initial, lasting)), lasting);
}

/** Meets the goals in turn, again and again, until a round begins where an earlier one did. */
function* tour(
  images: Images,
  goals: readonly Goal[],
  first: Diagram,
  lasting: Diagram,
): Search<Trace> {
  const steps: Inputs[] = [];
  const rounds = new Map<Diagram, number>();
  let state = first;
  while (!rounds.has(state)) {
    rounds.set(state, steps.length);
    for (const { condition, layers } of goals) {
      const distance = yield* images.run(() =>
        layers.findIndex((layer) => images.diagrams.and(layer, state) !== ZERO),
      );
      for (let left = distance; left >= 0; left--) {
        const move = yield* left > 0
          ? images.someMove(state, ONE, layers[left - 1])
          : images.someMove(state, condition, lasting);
        steps.push(move.inputs);
        state = move.after;
      }
    }
  }
  return { steps, loopStart: rounds.get(state) };
}
