// Between signals and automata: a signal becomes a guard on moves, and the runs of an automaton
// become signals, one for each state. That simulates all runs at once without any subsets.

import { leaf, MAX_LEVELS, ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Search } from '../../../contract/work.js';
import { accepts, sinkOf, targetOf } from './automata.js';
import type { Automaton, Workshop } from './automata.js';
import { OFF, ON } from './circuit.js';
import type { Circuit, Signal } from './circuit.js';
import { TooLarge } from '../../../kit/too-large.js';
import { RUN_GATE_COST } from './tuning.js';

export class Runs {
  /** The signal of each variable of the diagrams. */
  private readonly variables: Signal[];
  private readonly levels: Map<Signal, number>;
  private readonly guards = new Map<Signal, Diagram>([[ON, ONE]]);
  /** The signal of a Boolean diagram. */
  readonly signalOf: (guard: Diagram) => Signal;

  /** A signal larger than `openSize` is one variable, so its letters stay out of the diagrams. */
  constructor(
    private readonly shop: Workshop,
    private readonly circuit: Circuit,
    private readonly openSize: number,
    /** Other runs on the same diagrams. */
    twin?: Runs,
  ) {
    this.variables = twin?.variables ?? [];
    this.levels = twin?.levels ?? new Map<Signal, number>();
    this.signalOf = this.reader(
      (value) => (value === 1 ? ON : OFF),
      (one, other) => one <= other,
    );
  }

  guardOf(signal: Signal): Diagram {
    const { diagrams } = this.shop;
    if (signal < 0) return diagrams.not(this.guardOf(-signal));
    let guard = this.guards.get(signal);
    if (guard !== undefined) return guard;
    const { kind, operands, size } = this.circuit.node(signal);
    if (kind === 'input' || size > this.openSize) {
      guard = diagrams.variable(this.levelOf(signal));
    } else {
      const parts = operands.map((operand) => this.guardOf(operand));
      guard =
        kind === 'iff'
          ? diagrams.ite(parts[0], parts[1], diagrams.not(parts[1]))
          : parts.reduceRight((all, part) => diagrams.and(all, part));
    }
    this.guards.set(signal, guard);
    return guard;
  }

  levelOf(signal: Signal): number {
    let level = this.levels.get(signal);
    if (level !== undefined) return level;
    if (this.variables.length === MAX_LEVELS)
      throw new TooLarge(`the automata read over ${MAX_LEVELS} signals`);
    this.levels.set(signal, (level = this.variables.push(signal) - 1));
    return level;
  }

  /** The run from here accepts after exactly so many steps. */
  *exactly(automaton: Automaton, steps: number, state = 0): Search<Signal> {
    const { circuit, shop } = this;
    const labelOf = (made: number): number => (steps > 0 ? targetOf(made) : accepts(made) ? 0 : -1);
    const ways: Signal[] = [];
    for (const [target, guard] of yield* this.gather([ON], () => automaton[state], labelOf)) {
      if (shop.meter.spend(RUN_GATE_COST)) yield;
      const rest = steps > 0 ? yield* this.exactly(automaton, steps - 1, target) : ON;
      ways.push(rest === ON ? guard : circuit.and([guard, circuit.shift('next', rest)]));
    }
    return circuit.or(ways);
  }

  /**
   * For each state: a run that reads this position in that state (`here`), or the next one
   * (`later`), accepts at a position with `goal`.
   */
  *futures(automaton: Automaton, goal: Signal): Search<{ here: Signal[]; later: Signal[] }> {
    const { circuit } = this;
    const [dead, full] = [sinkOf(automaton, false), sinkOf(automaton, true)];
    const later = automaton.map((_, state) => {
      if (state === full) return circuit.shift('next', circuit.eventually(goal));
      return state === dead ? OFF : circuit.openShift('next');
    });
    const read = this.reader(
      (made) => circuit.or([accepts(made) ? goal : OFF, later[targetOf(made)]]),
      (one, other) =>
        (!accepts(one) || accepts(other)) &&
        (targetOf(one) === targetOf(other) || targetOf(one) === dead || targetOf(other) === full),
    );
    const here: Signal[] = [];
    for (const [state, row] of automaton.entries()) {
      here.push(yield* this.shop.diagrams.metered(this.shop.meter, () => read(row)));
      if (state !== dead && state !== full) circuit.define(later[state], here[state]);
    }
    return { here, later };
  }

  /** For each state: a run that began here or earlier, at a `source`, reads this position in it. */
  *pasts(automaton: Automaton, source: Signal): Search<Signal[]> {
    const { circuit } = this;
    const dead = sinkOf(automaton, false);
    const arrived = automaton.map((_, state) =>
      state === dead ? OFF : circuit.openShift('previous'),
    );
    const active = arrived.with(0, circuit.or([source, arrived[0]]));
    const entering = yield* this.gather(active, (state) => automaton[state], targetOf);
    arrived.forEach((shift, state) => {
      if (state !== dead) circuit.define(shift, entering.get(state) ?? OFF);
    });
    return active;
  }

  /** For each label other than -1: some active state reaches a leaf with that label. */
  *gather(
    active: readonly Signal[],
    rowOf: (state: number) => Diagram,
    labelOf: (value: number) => number,
  ): Search<Map<number, Signal>> {
    const { diagrams, meter } = this.shop;
    const ways = new Map<number, Signal[]>();
    for (const [state, signal] of active.entries()) {
      if (signal === OFF) continue;
      const row = yield* diagrams.metered(meter, () => rowOf(state));
      for (const label of new Set(diagrams.valuesOf(row).map(labelOf))) {
        if (label === -1) continue;
        const select = diagrams.mapper((value) => (labelOf(value) === label ? ONE : ZERO));
        const guard = yield* diagrams.metered(meter, () => this.signalOf(select(row)));
        const list = ways.get(label) ?? [];
        list.push(this.circuit.and([signal, guard]));
        ways.set(label, list);
      }
    }
    return new Map([...ways].map(([label, list]) => [label, this.circuit.or(list)]));
  }

  /**
   * Turns diagrams into signals. Where one branch implies the other, the variable is used with one
   * sign only, so that the search needs only one half of its definition.
   */
  reader(
    signalOfLeaf: (value: number) => Signal,
    leafImplies: (one: number, other: number) => boolean,
  ): (diagram: Diagram) => Signal {
    const { circuit, shop } = this;
    const { diagrams } = shop;
    const implies = diagrams.combiner((one, other) => Number(leafImplies(one, other)));
    const known = new Map<Diagram, Signal>();
    const branch = (diagram: Diagram): Signal => {
      const level = diagrams.level(diagram);
      const [low, high] = [diagrams.low(diagram, level), diagrams.high(diagram, level)];
      const test = this.variables[level];
      return circuit.or([
        circuit.and([implies(low, high) === leaf(1) ? ON : -test, read(low)]),
        circuit.and([implies(high, low) === leaf(1) ? ON : test, read(high)]),
      ]);
    };
    const read = (diagram: Diagram): Signal => {
      let signal = known.get(diagram);
      if (signal) return signal;
      shop.meter.spend(RUN_GATE_COST);
      known.set(diagram, (signal = diagram < 0 ? signalOfLeaf(~diagram) : branch(diagram)));
      return signal;
    };
    return read;
  }
}
