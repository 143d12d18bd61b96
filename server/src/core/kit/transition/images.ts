// A system's step as decision diagrams, kept in clusters, and the images of sets of states under
// it. Two opposite obligations share one variable: a run's true values meet exactly one of them.

import { Diagrams } from '../bdd/diagrams.js';
import { ONE, ZERO } from '../bdd/nodes.js';
import type { Diagram } from '../bdd/nodes.js';
import { TRUE } from '../sat/solver.js';
import type { Literal } from '../sat/solver.js';
import type { Meter, Search } from '../../contract/work.js';
import { inputsWhere } from './system.js';
import type { Inputs, TransitionSystem } from './system.js';
import { CLUSTER_NODES, FIRST_COLLECTION } from './tuning.js';
import { orderOf } from './variable-order.js';

type Side = 'before' | 'after';
type Projector = (left: Diagram, right: Diagram) => Diagram;

/** One step, with each state as a diagram over the variables before a step. */
export interface Move {
  readonly before: Diagram;
  readonly after: Diagram;
  readonly inputs: Inputs;
}

export class Images {
  readonly diagrams = new Diagrams();
  /** Of the initial states or an image, those that have no obligation to spare. */
  readonly leastOf: (states: Diagram) => Diagram;
  private readonly levels: ReadonlyMap<Literal, number>;
  /** The level of each state variable before the step; the one after it is the next level. */
  private readonly stateLevels: number[] = [];
  private readonly built = new Map<Literal, Diagram>([[TRUE, ONE]]);
  private readonly clusters: Diagram[] = [];
  private readonly schedules: Partial<Record<Side, Projector[]>> = {};
  private readonly toAfter = this.diagrams.mapper(
    (value) => ~value,
    (level) => level + 1,
  );
  private readonly toBefore = this.diagrams.mapper(
    (value) => ~value,
    (level) => level - 1,
  );
  private nextCollection = FIRST_COLLECTION;

  constructor(
    private readonly system: TransitionSystem,
    private readonly meter: Meter,
  ) {
    this.levels = orderOf(system, meter);
    for (const { before, after, opposite } of system.obligations) {
      if (opposite === undefined) this.stateLevels.push(this.levels.get(before) as number);
      else {
        this.built.set(before, this.of(-system.obligations[opposite].before));
        this.built.set(after, this.of(-system.obligations[opposite].after));
      }
    }
    this.stateLevels.sort((first, second) => second - first);
    const paired = new Set(system.obligations.map(({ opposite }) => opposite));
    const single = system.obligations.filter(
      ({ opposite }, index) => opposite === undefined && !paired.has(index),
    );
    this.leastOf = this.diagrams.minimiser(
      single.map(({ before }) => this.levels.get(before) as number),
    );
  }

  run<T>(compute: () => T): Search<T> {
    return this.diagrams.metered(this.meter, compute);
  }

  /** Builds the clusters, and returns the initial states. */
  *prepare(): Search<Diagram> {
    const { diagrams, system } = this;
    const parts: { diagram: Diagram; depth: number }[] = [];
    for (const clause of system.clauses) {
      const diagram = yield* this.run(() => this.joined('or', clause));
      const levels = [...diagrams.supportOf(diagram)];
      this.meter.spend(levels.length / 2);
      parts.push({ diagram, depth: levels.reduce((most, level) => Math.max(most, level), 0) });
    }
    let cluster = ONE;
    for (const { diagram } of parts.sort((first, second) => second.depth - first.depth)) {
      const both = yield* this.run(() => diagrams.and(cluster, diagram));
      const size = diagrams.nodesOf(both).size;
      this.meter.spend(size / 4);
      if (size > CLUSTER_NODES && cluster !== ONE) this.clusters.push(cluster);
      cluster = size > CLUSTER_NODES ? diagram : both;
    }
    this.clusters.push(cluster);
    const initial = system.obligations.flatMap((one) => (one.initial ? [one.before] : []));
    return yield* this.run(() => this.joined('and', initial));
  }

  of(literal: Literal): Diagram {
    if (literal < 0) return this.diagrams.not(this.of(-literal));
    let diagram = this.built.get(literal);
    if (diagram !== undefined) return diagram;
    const gate = this.system.gates.get(literal);
    diagram = gate
      ? this.joined(gate.kind, gate.operands)
      : this.diagrams.variable(this.levels.get(literal) as number);
    this.built.set(literal, diagram);
    return diagram;
  }

  /** The states that a step with `condition` leads to from the given ones. */
  *successors(states: Diagram, condition: Diagram): Search<Diagram> {
    const image = yield* this.project(() => this.diagrams.and(states, condition), 'after');
    return yield* this.run(() => this.toBefore(image));
  }

  *predecessors(states: Diagram, condition: Diagram): Search<Diagram> {
    return yield* this.project(() => this.diagrams.and(this.toAfter(states), condition), 'before');
  }

  /** A step with `condition` between two sets, one of them a single state. There must be one. */
  *someMove(sources: Diagram, condition: Diagram, targets: Diagram): Search<Move> {
    const { diagrams } = this;
    let moves = yield* this.run(() =>
      diagrams.and(diagrams.and(sources, this.toAfter(targets)), condition),
    );
    for (const cluster of this.clusters)
      moves = yield* this.run(() => diagrams.and(moves, cluster));
    const chosen = diagrams.pick(moves);
    const inputs = inputsWhere(this.system, (input) => chosen.has(this.levels.get(input) ?? -1));
    return { before: this.stateIn(chosen, 0), after: this.stateIn(chosen, 1), inputs };
  }

  someState(states: Diagram): Diagram {
    return this.stateIn(this.diagrams.pick(states), 0);
  }

  /** Now and then frees every diagram other than the system's own and the given ones. */
  tidy(kept: () => readonly Diagram[]): void {
    const { diagrams } = this;
    if (diagrams.size < this.nextCollection) return;
    this.meter.spend(diagrams.size / 10);
    diagrams.collect([...kept(), ...this.clusters, ...this.built.values()]);
    this.nextCollection = diagrams.size + Math.max(FIRST_COLLECTION, diagrams.size / 2);
  }

  private stateIn(chosen: ReadonlySet<number>, offset: number): Diagram {
    this.meter.spend(this.stateLevels.length / 10);
    return this.stateLevels.reduce(
      (below, level) =>
        chosen.has(level + offset)
          ? this.diagrams.node(level, ZERO, below)
          : this.diagrams.node(level, below, ZERO),
      ONE,
    );
  }

  private joined(kind: 'and' | 'or', literals: readonly Literal[]): Diagram {
    const { diagrams } = this;
    return literals
      .map((literal) => this.of(literal))
      .sort((first, second) => diagrams.level(second) - diagrams.level(first))
      .reduce((all, one) => diagrams[kind](all, one), kind === 'and' ? ONE : ZERO);
  }

  private *project(start: () => Diagram, kept: Side): Search<Diagram> {
    const schedule = (this.schedules[kept] ??= this.scheduleFor(kept));
    let product = yield* this.run(start);
    for (const [index, cluster] of this.clusters.entries()) {
      if (product !== ZERO) product = yield* this.run(() => schedule[index](product, cluster));
    }
    return product;
  }

  /** Each variable that is not kept goes with the last cluster that mentions it. */
  private scheduleFor(kept: Side): Projector[] {
    const lastUse = new Map([...this.levels.values()].map((level) => [level, 0]));
    this.clusters.forEach((cluster, index) => {
      for (const level of this.diagrams.supportOf(cluster)) lastUse.set(level, index);
    });
    for (const level of this.stateLevels) lastUse.delete(kept === 'before' ? level : level + 1);
    const bound = this.clusters.map((): number[] => []);
    for (const [level, index] of lastUse) bound[index].push(level);
    return bound.map((levels) => this.diagrams.projector(levels));
  }
}
