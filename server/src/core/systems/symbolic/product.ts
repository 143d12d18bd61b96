// The system beside monitors, which take a step whenever it does and read the state that it enters.
// Most steps leave every monitor as it is, and those are followed by saturation.

import type { Meter, Search } from '../../contract/work.js';
import type { Move, Moves } from '../../kit/bdd/moves.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import type { Model, Repertoire, State, Transition } from './model.js';

export interface Monitor {
  readonly levels: readonly number[];
  /** Its values before the first state of a path. */
  readonly before: Diagram;
  /** Reads the new values of the system and of earlier monitors. */
  readonly move: Move;
  /** The states into which a step may lead without changing this monitor. */
  readonly still: Diagram;
}

/** On a fair path, endless requests come with endless grants. */
export interface Condition {
  readonly request: Diagram;
  readonly grant: Diagram;
}

export class Product {
  readonly diagrams: Moves;

  constructor(
    readonly model: Model,
    readonly meter: Meter,
    readonly initial: Diagram = model.initial,
    readonly monitors: readonly Monitor[] = [],
    private readonly still: Diagram = ONE,
  ) {
    this.diagrams = model.diagrams;
  }

  /** Ascending. */
  get levels(): number[] {
    const added = this.monitors.flatMap(({ levels }) => levels);
    return [...this.model.levels, ...added].sort((one, other) => one - other);
  }

  /** Runs operations on diagrams, which may be paused and repeated. */
  compute<T>(operations: (diagrams: Moves) => T): Search<T> {
    return this.diagrams.metered(this.meter, () => operations(this.diagrams));
  }

  *with(monitor: Monitor): Search<Product> {
    const initial = yield* this.begun(monitor, this.initial);
    const still = yield* this.compute((diagrams) => diagrams.and(this.still, monitor.still));
    return new Product(this.model, this.meter, initial, [...this.monitors, monitor], still);
  }

  /** The states, each with what the monitor makes of it as the first of a path. */
  begun({ before, move }: Monitor, states: Diagram): Search<Diagram> {
    return this.compute((diagrams) => diagrams.image(diagrams.and(states, before), move));
  }

  after(states: Diagram, within: Diagram, by: Repertoire | Transition): Search<Diagram> {
    const { monitors } = this;
    return this.compute((diagrams) => {
      const last = (index: number): Diagram => (index === monitors.length - 1 ? within : ONE);
      const moved =
        'move' in by
          ? diagrams.image(states, by.move, last(-1))
          : diagrams.successors(states, by.forwards, last(-1));
      return monitors.reduce(
        (set, { move }, index) => diagrams.image(set, move, last(index)),
        moved,
      );
    });
  }

  before(states: Diagram, within: Diagram, by: Repertoire | Transition): Search<Diagram> {
    return this.compute((diagrams) => {
      const unread = this.monitors.reduceRight(
        (set, { move }) => diagrams.image(set, diagrams.inverse(move)),
        states,
      );
      return 'move' in by
        ? diagrams.image(unread, diagrams.inverse(by.move), within)
        : diagrams.successors(unread, by.backwards, within);
    });
  }

  /** The states, and all that they reach through states of `within`. */
  reachedFrom(states: Diagram, within: Diagram = ONE, by = this.model.all): Search<Diagram> {
    return this.closure(states, within, by, 'forwards');
  }

  /** The states, and all that reach them through states of `within`. */
  leadingTo(states: Diagram, within: Diagram, by = this.model.all): Search<Diagram> {
    return this.closure(states, within, by, 'backwards');
  }

  /** One member of a set that is not empty. */
  pick(states: Diagram): State {
    return this.diagrams.pick(states);
  }

  only(state: State): Diagram {
    return this.diagrams.stateOf(this.levels, state);
  }

  private *closure(
    states: Diagram,
    within: Diagram,
    by: Repertoire,
    direction: 'forwards' | 'backwards',
  ): Search<Diagram> {
    const { still } = this;
    if (this.monitors.length === 0) {
      return yield* this.compute((diagrams) => diagrams.saturate(states, by[direction], within));
    }
    const quiet = yield* this.compute((diagrams) => diagrams.and(within, still));
    const sweep = this.model.sweeper();
    let [reached, frontier] = [ZERO, states];
    while (frontier !== ZERO) {
      const start = yield* this.compute((diagrams) =>
        direction === 'forwards' ? frontier : diagrams.and(frontier, still),
      );
      const closed = yield* this.compute((diagrams) =>
        diagrams.saturate(start, by[direction], quiet),
      );
      const grown = yield* this.compute((diagrams) => diagrams.or(closed, frontier));
      reached = yield* this.compute((diagrams) => diagrams.or(reached, grown));
      const next = yield* this[direction === 'forwards' ? 'after' : 'before'](grown, within, by);
      frontier = yield* this.compute((diagrams) => diagrams.ite(reached, ZERO, next));
      sweep([reached, frontier]);
    }
    return reached;
  }
}
