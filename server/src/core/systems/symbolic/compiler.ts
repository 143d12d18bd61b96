// The automata of the explicit model checker, with what they need from outside their interval
// worked out on decision diagrams. Where the past or the future is linear, that adds a monitor.

import type { SystemSemantics } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import { TooLarge } from '../../kit/too-large.js';
import { mapShape } from '../../logic/formula.js';
import type { Formula, FormulaOf } from '../../logic/formula.js';
import { subformulasOf } from '../../logic/traverse.js';
import { ACCEPT, REJECT, START, widest } from '../explicit/automata/automaton.js';
import type { Automaton } from '../explicit/automata/automaton.js';
import { Intersection, Throughout } from '../explicit/automata/boolean.js';
import { Continuation } from '../explicit/automata/subsets.js';
import { ABSENT, TupleTable } from '../explicit/automata/tables.js';
import type { Basis } from '../explicit/basis.js';
import { Compiler } from '../explicit/compiler.js';
import { lookingAhead } from '../explicit/future.js';
import type { Probe } from '../explicit/future.js';
import { goalOf, goalsOf } from '../explicit/goals.js';
import { handoverOf } from '../explicit/past.js';
import { Symbols } from './alphabet.js';
import type { Stage } from './alphabet.js';
import { prophetOf, tableOf, watcherOf } from './monitors.js';
import type { Colour, Watcher } from './monitors.js';
import type { Condition, Monitor } from './product.js';

export interface Scene extends Stage {
  readonly basis: Basis;
  readonly paths: SystemSemantics['paths'];
  /** What makes the guesses right, and what the rule assumes. */
  readonly conditions: Condition[];
}

export interface Compiled {
  readonly automaton: Automaton;
  readonly colours: readonly Colour[];
}

/** This may add to the scene. */
export function* compile(scene: Scene, root: Formula): Search<Compiled> {
  const settled = scene.paths === 'traces' ? root : yield* withoutGlobals(scene, root);
  const [symbols, formula] = yield* Symbols.for(scene, scene.basis, settled);
  const automaton = yield* new SymbolicCompiler(scene, symbols).compile(formula);
  return { automaton, colours: yield* symbols.coloursOf(automaton.colouring) };
}

export function* addMonitor(scene: Scene, monitor: Monitor): Search<void> {
  scene.product = yield* scene.product.with(monitor);
  scene.states = yield* scene.product.reachedFrom(scene.product.initial);
}

export function* watch(
  { product }: Stage,
  colours: readonly Colour[],
  next: (state: number, symbol: number) => readonly number[],
  first: Iterable<number> = [START],
): Search<Watcher> {
  return yield* watcherOf(product, colours, yield* tableOf(product, colours, first, next));
}

/** The steps of an automaton, but for those after which it is lost. */
export function hopefulSteps(automaton: Automaton): (state: number, symbol: number) => number[] {
  return (state, symbol) => [automaton.step(state, symbol)].filter((next) => next !== REJECT);
}

/** Follows an automaton from every state of the stage. */
function* runsOf(stage: Stage, { automaton, colours }: Compiled): Search<[Watcher, Diagram]> {
  const watcher = yield* watch(stage, colours, hopefulSteps(automaton));
  const product = yield* stage.product.with(watcher.monitor);
  return [watcher, yield* product.reachedFrom(yield* product.begun(watcher.monitor, stage.states))];
}

/** On finite paths `<G>` is one truth value for the whole system. */
function* withoutGlobals(scene: Scene, root: Formula): Search<Formula> {
  const { formulas } = scene.basis;
  const settled = new Map<Formula, Formula>();
  const of = (operand: Formula): Formula => settled.get(operand) as Formula;
  for (const part of subformulasOf(root)) {
    if (part.kind !== 'diamond') settled.set(part, formulas.make(mapShape(part, of)));
    else
      settled.set(
        part,
        (yield* holdsSomewhere(scene, of(part.body))) ? formulas.true : formulas.false,
      );
  }
  return of(root);
}

function* holdsSomewhere(scene: Scene, body: Formula): Search<boolean> {
  const { model } = scene.product;
  const sweep = model.sweeper();
  for (const { formula, onset } of goalsOf(scene.basis, goalOf(body), false)) {
    sweep([]);
    const apart = { ...scene };
    const compiled = yield* compile(apart, formula);
    const { product } = apart;
    if (onset === 'later') apart.states = yield* product.after(apart.states, ONE, model.all);
    const [watcher, runs] = yield* runsOf(apart, compiled);
    const accepting = yield* watcher.where((state) => compiled.automaton.accepts(state));
    if ((yield* product.compute((diagrams) => diagrams.and(runs, accepting))) !== ZERO) return true;
  }
  return false;
}

class SymbolicCompiler extends Compiler {
  constructor(
    private readonly scene: Scene,
    private readonly symbols: Symbols,
  ) {
    super(symbols.arena, scene.basis, scene.paths, 'overColours');
  }

  protected override *outward(
    formula: FormulaOf<'chop' | 'diamond' | 'inevitable'>,
  ): Search<Automaton> {
    if (formula.kind === 'inevitable') throw new TooLarge('decision diagrams do not read A<A>');
    if (formula.kind === 'diamond') return yield* this.onThisTrace(formula.body);
    if (formula.operator === 'T') return yield* this.ahead(this.probeOf(formula));
    return yield* this.behind(this.of(formula.left), this.of(formula.right));
  }

  private *coloured(automaton: Automaton): Search<Compiled> {
    return { automaton, colours: yield* this.symbols.coloursOf(automaton.colouring) };
  }

  /** Guesses at the start whether the body will hold somewhere. Odd states have guessed that it will. */
  private *onThisTrace(body: Formula): Search<Automaton> {
    const { scene } = this;
    const { basis } = scene;
    const ending = yield* this.compile(basis.chop('C', basis.formulas.true, body));
    const [first, seen] = [-2, -1];
    const next = (state: number, symbol: number): number[] => {
      if (state === seen) return [seen];
      if (state === first) return [2 * START, 2 * START + 1].flatMap((one) => next(one, symbol));
      const run = ending.step(state >> 1, symbol);
      if (ending.accepts(run)) return state & 1 ? [seen] : [];
      return [2 * run + (state & 1)];
    };
    const watcher = yield* watch(scene, (yield* this.coloured(ending)).colours, next, [first]);
    yield* addMonitor(scene, watcher.monitor);
    const grant = yield* watcher.where((state) => state === seen || (state & 1) === 0);
    scene.conditions.push({ request: ONE, grant });
    const guessed = yield* watcher.where((state) => (state & 1) === 1);
    return new Throughout((yield* this.symbols.distinguish(new Map([[0, guessed]]))).colouring);
  }

  private *ahead(probe: Probe): Search<Automaton> {
    const { scene, symbols } = this;
    const { whole, automaton } = probe;
    const colours = yield* symbols.coloursOf(
      symbols.arena.workshop.alphabet.joint([whole.colouring, automaton.colouring]),
    );
    const wholes = yield* tableOf(scene.product, colours, [START], hopefulSteps(whole));
    const launches = [...wholes.keys()]
      .filter((state) => state !== START)
      .map((state) => ({ state, runs: colours.map(({ symbol }) => probe.launch(state, symbol)) }));
    const isSettled = (run: number): boolean =>
      run === REJECT || (probe.atOnce && automaton.accepts(run));
    const open = new Set(launches.flatMap(({ runs }) => runs).filter((run) => !isSettled(run)));
    const later =
      open.size > 0 ? yield* this.acceptingLater({ automaton, colours }, open) : undefined;
    const successes = new Map<number, Diagram>();
    for (const { state, runs } of launches) {
      const succeeds = yield* scene.product.compute((diagrams) =>
        runs.reduce((set, run, colour) => {
          const own = later?.get(run) ?? (run === REJECT ? ZERO : ONE);
          return diagrams.ite(colours[colour].states, own, set);
        }, ZERO),
      );
      successes.set(state, succeeds);
    }
    return lookingAhead(symbols.arena, probe, yield* symbols.distinguish(successes));
  }

  /** For each of the runs, the states after which it accepts: on some path, or on this trace. */
  private *acceptingLater(
    { automaton, colours }: Compiled,
    runs: ReadonlySet<number>,
  ): Search<Map<number, Diagram>> {
    const { scene } = this;
    const accepts = (state: number): boolean => automaton.accepts(state);
    const steps = hopefulSteps(automaton);
    // A run that has accepted need not be followed further.
    const onwards = (state: number, symbol: number): number[] =>
      state === ACCEPT
        ? [ACCEPT]
        : steps(state, symbol).map((next) => (accepts(next) ? ACCEPT : next));
    const table = yield* tableOf(scene.product, colours, runs, onwards);
    const later = new Map<number, Diagram>();
    if (scene.paths === 'traces') {
      const guessed = new Map([...table].filter(([state]) => state !== ACCEPT));
      const prophet = yield* prophetOf(
        scene.product,
        colours,
        guessed,
        (state) => state === ACCEPT,
      );
      yield* addMonitor(scene, prophet.monitor);
      scene.conditions.push({ request: ONE, grant: prophet.settled });
      for (const run of runs) later.set(run, run === ACCEPT ? ONE : prophet.acceptsLater(run));
      return later;
    }
    const watcher = yield* watcherOf(scene.product, colours, table);
    const product = yield* scene.product.with(watcher.monitor);
    const accepting = yield* watcher.where((state) => state === ACCEPT);
    const ends = yield* product.compute((diagrams) => diagrams.and(scene.states, accepting));
    const good = yield* product.leadingTo(ends, scene.states);
    const before = yield* product.before(good, scene.states, product.model.all);
    for (const run of runs) {
      const own = yield* product.compute((diagrams) =>
        diagrams.forget(diagrams.and(before, watcher.at(run)), watcher.monitor.levels),
      );
      later.set(run, own);
    }
    return later;
  }

  private *behind(lead: Automaton, whole: Automaton): Search<Automaton> {
    const { scene, symbols } = this;
    const { workshop } = symbols.arena;
    const both = new Intersection(workshop, [lead, whole]);
    const handover = handoverOf(both, lead);
    const compiled = yield* this.coloured(both);
    const isLinear = scene.paths !== 'states';
    // With one past, the watcher carries the set of all runs begun so far.
    const histories = new TupleTable();
    const recall = (history: number, symbol: number): number[] => {
      const moved = [...histories.get(history), START].map((run) => both.step(run, symbol));
      return [histories.idOf(widest(both, moved))];
    };
    const [watcher, runs] = isLinear
      ? [yield* watch(scene, compiled.colours, recall, [histories.idOf([])]), ONE]
      : yield* runsOf(scene, compiled);
    if (isLinear) yield* addMonitor(scene, watcher.monitor);
    const handed = (state: number): number[] =>
      (isLinear ? histories.get(state) : [state])
        .filter((run) => run !== START)
        .map(handover)
        .filter((one) => one !== ABSENT);
    const forgotten = isLinear
      ? []
      : [...watcher.monitor.levels, ...scene.product.model.ghostLevels];
    const pasts = new Map<number, Diagram>();
    for (const state of new Set(watcher.states.flatMap(handed))) {
      const where = yield* watcher.where((one) => handed(one).includes(state));
      const set = yield* scene.product.compute((diagrams) =>
        diagrams.forget(diagrams.and(runs, where), forgotten),
      );
      pasts.set(state, set);
    }
    const { colouring, sets } = yield* symbols.distinguish(pasts);
    return new Continuation(workshop, whole, colouring, (colour) => sets.get(colour));
  }
}
