// A system with variables in decision diagrams: its initial states, and one move for each action.

import type { Meter, Search } from '../../contract/work.js';
import type { Action, VariableSystem } from '../../evidence/witnesses/system/description.js';
import type { Valuation } from '../../evidence/witnesses/system/interpret.js';
import { Moves } from '../../kit/bdd/moves.js';
import type { Alternatives, Move } from '../../kit/bdd/moves.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import { TooLarge } from '../../kit/too-large.js';
import { counted } from '../../kit/wording.js';
import { mayGoWrong } from '../explicit/spaces/expressions.js';
import { Encoding, valueIn, writtenBy } from './encoding.js';
import { Integers } from './integers.js';
import type { Gates } from './integers.js';
import { orderBits } from './order.js';
import {
  ACTION_COST,
  FIRST_COLLECTION,
  LEVELS_PER_BIT,
  MAX_DIAGRAM_NODES,
  MAX_STATE_BITS,
} from './tuning.js';

/** One state: the levels of its true bits. */
export type State = ReadonlySet<number>;

export interface Transition {
  readonly action: Action;
  readonly enabled: Diagram;
  readonly move: Move;
  /** A change is the level of a bit, plus one if the bit rises. It makes these, and may make those. */
  readonly changes: { readonly always: readonly number[]; readonly sometimes: readonly number[] };
}

/** Some actions, ready for searches in both directions. */
export interface Repertoire {
  readonly transitions: readonly Transition[];
  readonly forwards: Alternatives;
  readonly backwards: Alternatives;
}

export class Model {
  readonly diagrams = new Moves(MAX_DIAGRAM_NODES);
  readonly gates: Gates = {
    true: ONE,
    false: ZERO,
    not: (bit) => this.diagrams.not(bit),
    and: (left, right) => this.diagrams.and(left, right),
    or: (left, right) => this.diagrams.or(left, right),
    ite: (condition, then, otherwise) => this.diagrams.ite(condition, then, otherwise),
  };
  /** The levels of all bits, ascending. */
  readonly levels: number[] = [];
  initial: Diagram = ONE;
  all: Repertoire = this.repertoireOf([]);
  /** For each variable, the levels of its bits. */
  readonly levelsOf: number[][];
  private nextCollection = FIRST_COLLECTION;

  private constructor(readonly system: VariableSystem) {
    this.levelsOf = system.variables.map(() => []);
  }

  static *of(system: VariableSystem, meter: Meter): Search<Model> {
    const model = new Model(system);
    const { diagrams, levels, levelsOf } = model;
    for (const { variable, bit } of yield* orderBits(system, meter)) {
      levels.push((levelsOf[variable][bit] = LEVELS_PER_BIT * (levels.length + 1)));
    }
    if (levels.length > MAX_STATE_BITS) {
      throw new TooLarge(`a state has more than ${counted(MAX_STATE_BITS, 'bit')}`);
    }
    const [encoding, after] = [model.encoding(), model.bitsAt(1)];
    const fromBottom = [...levelsOf.keys()].sort(
      (one, other) => (levelsOf[other][0] ?? 0) - (levelsOf[one][0] ?? 0),
    );
    for (const variable of fromBottom) {
      const own = yield* diagrams.metered(meter, () => encoding.isInitial(variable));
      model.initial = diagrams.and(model.initial, own);
    }
    const transitions: Transition[] = [];
    for (const action of system.actions) {
      const relation = yield* diagrams.metered(meter, () => encoding.leadsTo(action, after));
      transitions.push(
        yield* diagrams.metered(meter, () => model.transitionOf(action, relation, encoding)),
      );
      if (meter.spend(ACTION_COST)) yield;
    }
    model.all = model.repertoireOf(transitions);
    return model;
  }

  /** The levels of the variable that records the last action. */
  get ghostLevels(): readonly number[] {
    return this.system.variables.at(-1)?.ghost ? (this.levelsOf.at(-1) ?? []) : [];
  }

  repertoireOf(transitions: readonly Transition[]): Repertoire {
    const { diagrams } = this;
    return {
      transitions,
      forwards: diagrams.alternatives(transitions.map(({ move }) => move)),
      backwards: diagrams.alternatives(transitions.map(({ move }) => diagrams.inverse(move))),
    };
  }

  /** The states that have a label. */
  labelled(name: string, meter: Meter): Search<Diagram> {
    const label = this.system.labels.find((one) => one.name === name);
    const encoding = this.encoding();
    return this.diagrams.metered(meter, () => (label ? encoding.holds(label.condition) : ZERO));
  }

  /** Those of the states in which an action or a label goes wrong. */
  *faulty(states: Diagram, meter: Meter): Search<Diagram> {
    const { diagrams, system } = this;
    const encoding = this.encoding();
    const faults = [
      ...system.actions.map((action) => (): Diagram => encoding.goesWrong(action)),
      ...system.labels.flatMap(({ condition }) =>
        mayGoWrong(condition) ? (): Diagram => encoding.isUndefined(condition) : [],
      ),
    ];
    let faulty = ZERO;
    for (const fault of faults) {
      faulty = yield* diagrams.metered(meter, () =>
        diagrams.or(faulty, diagrams.and(states, fault())),
      );
    }
    return faulty;
  }

  *deadEnds(states: Diagram, meter: Meter): Search<Diagram> {
    const { diagrams } = this;
    for (const { enabled } of this.all.transitions) {
      states = yield* diagrams.metered(meter, () => diagrams.ite(enabled, ZERO, states));
    }
    return states;
  }

  /** As the user counts them. */
  count(states: Diagram): bigint {
    const { diagrams, ghostLevels } = this;
    const levels = this.levels.filter((level) => !ghostLevels.includes(level));
    return diagrams.count(diagrams.forget(states, ghostLevels), levels);
  }

  valuesOf(state: State): Valuation {
    return this.system.variables.map((variable, index) =>
      valueIn(
        variable,
        this.levelsOf[index].map((level) => state.has(level)),
      ),
    );
  }

  /**
   * For a loop that makes much garbage. The function that it returns may free any diagram made from
   * now on, but for those that it is given.
   */
  sweeper(): (alive: Iterable<Diagram>) => void {
    const { diagrams } = this;
    const era = diagrams.newEra();
    return (alive) => {
      if (diagrams.size < this.nextCollection) return;
      diagrams.collect(alive, era);
      this.nextCollection = Math.max(FIRST_COLLECTION, 1.5 * diagrams.size);
    };
  }

  private bitsAt(offset: 0 | 1): Diagram[][] {
    return this.levelsOf.map((own) => own.map((level) => this.diagrams.variable(level + offset)));
  }

  private encoding(): Encoding {
    return new Encoding(this.system, new Integers(this.gates), this.bitsAt(0));
  }

  private transitionOf(action: Action, relation: Diagram, encoding: Encoding): Transition {
    const { diagrams } = this;
    const written = writtenBy(action).flatMap((variable) => this.levelsOf[variable]);
    const changes = { always: [] as number[], sometimes: [] as number[] };
    for (const level of written) {
      const becomes = diagrams.variable(level + 1);
      const falls = diagrams.node(level, ZERO, diagrams.not(becomes));
      [falls, diagrams.node(level, becomes, ZERO)].forEach((change, rises) => {
        const part = diagrams.and(relation, change);
        if (part === relation) changes.always.push(level + rises);
        if (part !== ZERO) changes.sometimes.push(level + rises);
      });
    }
    const enabled = encoding.holds(action.guard);
    return { action, enabled, changes, move: diagrams.moveOf(relation, written) };
  }
}
