// A system as a plain Kripke structure, for the evaluator and for pictures. The states of a system
// with variables are made only when something asks for them.

import type { ExplicitSystem, SystemDescription, VariableSystem } from './description.js';
import { TOO_LARGE } from './effort.js';
import { initialValuations, labelsAt, leadsTo, resultsOf, valuesAfter } from './interpret.js';
import type { Valuation } from './interpret.js';
import { valuationName } from './names.js';
import type { Step } from './witness.js';

export interface Kripke {
  /** For states that are made on demand: the work that one takes, and the memory that all take. */
  readonly weight?: number;
  readonly kept?: number;
  initialStates(): Iterable<number>;
  /** Every state, each once. */
  states(): Iterable<number>;
  successors(state: number): readonly number[];
  labels(state: number): readonly string[];
  /** One state for all that differ only in the action that led there, and so have one past. */
  twinOf?(state: number): number;
}

export interface NamedKripke extends Kripke {
  name(state: number): string;
  isInitial(state: number): boolean;
  /** The state that a step of a witness enters, if the system has that step from `before`. */
  enter(name: string, step: Step, before?: number): number | undefined;
  /** Empty in a system without variables. */
  valuesOf(state: number): Valuation;
}

class ExplicitKripke implements NamedKripke {
  constructor(private readonly system: ExplicitSystem) {}

  initialStates(): number[] {
    return [...this.states()].filter((state) => this.isInitial(state));
  }

  states(): Iterable<number> {
    return this.system.states.keys();
  }

  successors(state: number): readonly number[] {
    return this.system.states[state].successors;
  }

  labels(state: number): readonly string[] {
    return this.system.states[state].labels;
  }

  name(state: number): string {
    return this.system.states[state].name;
  }

  isInitial(state: number): boolean {
    return this.system.states[state].initial;
  }

  valuesOf(): Valuation {
    return [];
  }

  enter(name: string, _: Step, before?: number): number | undefined {
    const candidates = before === undefined ? [...this.states()] : this.successors(before);
    return candidates.find((state) => this.name(state) === name);
  }
}

const MAX_DENSE = 8_000_000;
const MAX_SUCCESSORS = 1_000_000;

class VariableKripke implements NamedKripke {
  private readonly valuations: Valuation[] = [];
  private readonly numbers = new Map<number | string, number>();
  private readonly twins = new Map<string, number>();
  private readonly knownSuccessors: (readonly number[] | undefined)[] = [];
  /** Whether every valuation can be read as the digits of one exact number. */
  private readonly isNarrow: boolean;
  /** Stands in for `numbers` if there are few valuations: for each, its state plus one. */
  private readonly dense?: Int32Array;

  constructor(private readonly system: VariableSystem) {
    const count = system.variables.reduce((product, { min, max }) => product * (max - min + 1), 1);
    this.isNarrow = Number.isSafeInteger(count);
    if (count <= MAX_DENSE) this.dense = new Int32Array(count);
  }

  get weight(): number {
    return 1 + (this.system.variables.length * this.system.actions.length) / 400;
  }

  get kept(): number {
    return (this.valuations.length * this.system.variables.length) / 10;
  }

  *initialStates(): Generator<number> {
    for (const values of initialValuations(this.system)) yield this.numberOf(values);
  }

  /** Only states on a path from an initial one ever get a number. */
  *states(): Generator<number> {
    const initial = this.initialStates();
    for (let state = 0; ; state++) {
      while (state === this.valuations.length) if (initial.next().done) return;
      yield state;
      this.successors(state);
    }
  }

  successors(state: number): readonly number[] {
    return (this.knownSuccessors[state] ??= this.results(this.valuations[state]));
  }

  labels(state: number): readonly string[] {
    return labelsAt(this.system, this.valuations[state]);
  }

  valuesOf(state: number): Valuation {
    return this.valuations[state];
  }

  twinOf(state: number): number {
    if (!this.system.variables.at(-1)?.ghost) return state;
    const name = this.name(state);
    if (!this.twins.has(name)) this.twins.set(name, state);
    return this.twins.get(name) ?? state;
  }

  name(state: number): string {
    return valuationName(this.system, this.valuations[state]);
  }

  isInitial(state: number): boolean {
    return this.areInitial(this.valuations[state]);
  }

  enter(name: string, { action, changes = {} }: Step, before?: number): number | undefined {
    const { system } = this;
    const earlier = before === undefined ? undefined : this.valuations[before];
    const taken = system.actions.find((one) => one.name === action);
    const claimed = valuesAfter(system, earlier, changes, taken);
    const isReal = earlier
      ? taken !== undefined && leadsTo(system, taken, earlier, claimed)
      : this.areInitial(claimed);
    return isReal && valuationName(system, claimed) === name ? this.numberOf(claimed) : undefined;
  }

  private areInitial(values: Valuation): boolean {
    return this.system.variables.every(({ initial }, index) => initial.includes(values[index]));
  }

  private results(values: Valuation): number[] {
    const states: number[] = [];
    for (const action of this.system.actions) {
      for (const result of resultsOf(this.system, action, values)) {
        if (states.push(this.numberOf(result)) > MAX_SUCCESSORS) throw TOO_LARGE;
      }
    }
    return states;
  }

  private numberOf(values: Valuation): number {
    const { dense, numbers } = this;
    const add = (): number => {
      this.knownSuccessors.push(undefined);
      return this.valuations.push(values);
    };
    if (dense) return (dense[this.digitsOf(values)] ||= add()) - 1;
    const key = this.isNarrow ? this.digitsOf(values) : values.join();
    let state = numbers.get(key);
    if (state === undefined) numbers.set(key, (state = add() - 1));
    return state;
  }

  private digitsOf(values: Valuation): number {
    return this.system.variables.reduce(
      (number, { min, max }, index) => number * (max - min + 1) + values[index] - min,
      0,
    );
  }
}

export function kripkeOf(system: SystemDescription): NamedKripke {
  return system.kind === 'explicit' ? new ExplicitKripke(system) : new VariableKripke(system);
}

/** A path as a structure whose states are its positions. Without a loop it ends. */
export function lassoKripke(steps: readonly Step[], loopStart?: number): Kripke {
  const afterLast = loopStart === undefined ? [] : [loopStart];
  return {
    initialStates: () => [0],
    states: () => steps.keys(),
    successors: (position) => (position + 1 < steps.length ? [position + 1] : afterLast),
    labels: (position) => steps[position].labels,
  };
}
