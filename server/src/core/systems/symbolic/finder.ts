// Meets the goals of the model checker on decision diagrams: by reachability in the product of the
// system and the goal's automaton, and under `traces` by a fair cycle after that.

import type { SystemSemantics } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import type { Tally } from '../../kit/schedule/tally.js';
import type { Formula } from '../../logic/formula.js';
import { demandsOf } from '../explicit/assumptions.js';
import type { Sighting } from '../explicit/attempt.js';
import { START } from '../explicit/automata/automaton.js';
import type { Basis } from '../explicit/basis.js';
import type { Goal } from '../explicit/goals.js';
import type { Finder } from '../explicit/hunt.js';
import { addMonitor, compile, hopefulSteps, watch } from './compiler.js';
import type { Scene } from './compiler.js';
import { Cycles } from './cycles.js';
import type { Hull } from './cycles.js';
import type { Model, State } from './model.js';
import { tableOf, watcherOf } from './monitors.js';
import { PathFinder } from './paths.js';
import { Product } from './product.js';
import type { Valuations } from './valuations.js';

export interface Explored {
  readonly model: Model;
  readonly reachable: Diagram;
  readonly valuations: Valuations;
  /** May free all that earlier goals have made. */
  readonly sweep: (alive: Iterable<Diagram>) => void;
}

/** States of the goal's watcher: before the path, and on it before the automaton has started. */
const [BEFORE, WAITING] = [-1, -2];

export class DiagramFinder implements Finder {
  private readonly pathFinder: PathFinder;

  constructor(
    private readonly explored: Explored,
    private readonly basis: Basis,
    private readonly paths: SystemSemantics['paths'],
    private readonly tally: Tally,
  ) {
    this.pathFinder = new PathFinder(tally);
  }

  *find(goal: Goal, shorterThan: number): Search<Sighting | undefined> {
    const { model, reachable, sweep } = this.explored;
    const { basis, paths } = this;
    sweep([]);
    const product = new Product(model, this.tally);
    const scene: Scene = { product, states: reachable, basis, paths, conditions: [] };
    for (const formula of goal.assumed) yield* assume(scene, formula);
    return yield* this.search(scene, goal, shorterThan);
  }

  private *search(scene: Scene, goal: Goal, shorterThan: number): Search<Sighting | undefined> {
    const { automaton, colours } = yield* compile(scene, goal.formula);
    const steps = hopefulSteps(automaton);
    const next = (state: number, symbol: number): number[] => {
      if (state >= 0) return automaton.accepts(state) ? [] : steps(state, symbol);
      const starts = state === WAITING || goal.onset !== 'later' ? steps(START, symbol) : [];
      return goal.onset === 'first' ? starts : [WAITING, ...starts];
    };
    const watcher = yield* watch(scene, colours, next, [BEFORE]);
    const product = yield* scene.product.with(watcher.monitor);
    const waiting = yield* watcher.where((state) => state === WAITING);
    const accepting = yield* watcher.where((state) => state >= 0 && automaton.accepts(state));
    let starts = product.initial;
    if (goal.onset === 'anywhere') starts = yield* product.begun(watcher.monitor, scene.states);
    if (goal.onset === 'later') {
      const anywhere = yield* product.compute((diagrams) => diagrams.and(scene.states, waiting));
      starts = yield* product.after(anywhere, ONE, product.model.all);
    }
    const started = yield* product.compute((diagrams) => diagrams.ite(waiting, ZERO, starts));
    const runs = yield* product.reachedFrom(started);
    let ends = yield* product.compute((diagrams) => diagrams.and(runs, accepting));
    if (ends === ZERO) return undefined;

    const fair =
      scene.paths === 'traces' && (yield* fairPartOf(scene, ends, watcher.monitor.levels));
    if (fair) ends = yield* product.compute((diagrams) => diagrams.and(ends, fair.states));
    if (ends === ZERO) return undefined;
    const path = yield* this.pathFinder.find(
      product,
      { from: product.initial, to: ends },
      shorterThan,
    );
    if (!path) return undefined;
    const from = path.states.filter((state) => product.diagrams.contains(waiting, state)).length;
    const sighting = { states: this.numbered(path.states), from, mayBeLong: !path.isShortest };
    if (!fair) return sighting;
    const last = path.states[path.states.length - 1];
    const { stem, loop } = yield* fair.cycles.lassoFrom(
      last,
      fair.states,
      fair.hull,
      this.pathFinder,
    );
    const prefix = this.numbered([...path.states.slice(0, -1), ...stem]);
    return { ...sighting, lasso: { prefix, loop: this.numbered(loop) } };
  }

  private numbered(states: readonly State[]): number[] {
    const { model, valuations } = this.explored;
    return states.map((state) => valuations.numberOf(model.valuesOf(state)));
  }
}

/** The states after the ends from which a fair path goes on. `ignored` are the watcher's levels. */
function* fairPartOf(
  { product, conditions }: Scene,
  ends: Diagram,
  ignored: readonly number[],
): Search<{ cycles: Cycles; hull: Hull; states: Diagram }> {
  const ahead = yield* product.reachedFrom(
    yield* product.compute((diagrams) => diagrams.forget(ends, ignored)),
  );
  const cycles = new Cycles(product, conditions);
  const hull = yield* cycles.hullIn(ahead);
  return { cycles, hull, states: yield* product.leadingTo(hull.states, ahead) };
}

/** Keeps only the traces on which the formula holds. */
function* assume(scene: Scene, formula: Formula): Search<void> {
  const { fair, never } = demandsOf(scene.basis, formula);
  for (const { request, grant } of fair) {
    const condition = {
      request: yield* endsOf(scene, request),
      grant: yield* endsOf(scene, grant),
    };
    scene.conditions.push(condition);
  }
  if (!never) return;
  const { automaton, colours } = yield* compile(scene, never);
  const harmless = (state: number, symbol: number): number[] =>
    [automaton.step(state, symbol)].filter((next) => !automaton.accepts(next));
  yield* addMonitor(scene, (yield* watch(scene, colours, harmless)).monitor);
}

/**
 * Where the long paths from an initial state end on which the formula holds. Mostly the last state
 * alone tells, and then no monitor is needed.
 */
function* endsOf(scene: Scene, formula: Formula): Search<Diagram> {
  const { automaton, colours } = yield* compile(scene, formula);
  const table = yield* tableOf(scene.product, colours, [START], (state, symbol) => [
    automaton.step(state, symbol),
  ]);
  const rowOf = (state: number): number[] => table.get(state)?.flat() ?? [];
  let late = [...table.keys()];
  for (let count = Infinity; late.length < count; late = [...new Set(late.flatMap(rowOf))]) {
    count = late.length;
    if (scene.product.meter.spend(count)) yield;
  }
  const verdicts = late.map((state) => rowOf(state).map((next) => automaton.accepts(next)));
  if (new Set(verdicts.map(String)).size === 1) {
    const accepted = colours.filter((_, colour) => verdicts[0][colour]);
    return yield* scene.product.compute((diagrams) =>
      accepted.reduce((set, { states }) => diagrams.or(set, states), ZERO),
    );
  }
  const watcher = yield* watcherOf(scene.product, colours, table);
  yield* addMonitor(scene, watcher.monitor);
  return yield* watcher.where((state) => automaton.accepts(state));
}
