// Explores a system with variables breadth first. States are numbered in the order of discovery, so
// any part explored so far is a graph of real states and steps that holds all the short paths.

import { ABSENT, IntList, sortDistinct, TupleTable } from '../automata/tables.js';
import type { VariableSystem } from '../../../evidence/witnesses/system/description.js';
import { valuationName, valueName } from '../../../evidence/witnesses/system/names.js';
import type { Step } from '../../../evidence/witnesses/system/witness.js';
import type { Remark } from '../../../contract/result.js';
import { counted } from '../../../kit/wording.js';
import type { Meter, Search } from '../../../contract/work.js';
import { BATCH } from '../graph.js';
import type { Structure } from '../graph.js';
import { labelSetsOf } from './explicit.js';
import { compile, mayGoWrong, Mishap } from './expressions.js';
import type { Compiled } from './expressions.js';
import { Machine } from './machine.js';
import { Fault } from './space.js';
import type { Space } from './space.js';
import { ACTIONS_SHOWN, MAX_SPACE_CELLS } from '../tuning.js';

export class VariableSpace implements Space {
  private readonly machine: Machine;
  private readonly conditions: readonly Compiled[];
  /** The labels that are read in every state: those of the formula, and those that may go wrong. */
  private readonly watched: readonly { readonly label: number; readonly letter: number }[];
  private readonly packed = new TupleTable();
  private readonly parents = new IntList();
  private readonly offsets = new IntList();
  private readonly targets = new IntList();
  private readonly labelling = new IntList();
  private readonly labelTuples = new TupleTable();
  /** Which initial value each variable takes in the next initial state, while there is one. */
  private choices?: number[];
  private initialCount = 0;
  private readonly deadEnds = { count: 0, first: ABSENT };

  constructor(
    private readonly system: VariableSystem,
    private readonly letters: readonly string[],
    private readonly meter: Meter,
  ) {
    this.machine = new Machine(system);
    this.conditions = system.labels.map(({ condition }) => compile(condition));
    const indices = new Map(letters.map((letter, index) => [letter, index]));
    this.watched = system.labels.flatMap(({ name, condition }, label) => {
      const letter = indices.get(name) ?? ABSENT;
      return letter !== ABSENT || mayGoWrong(condition) ? [{ label, letter }] : [];
    });
    const canStart = system.variables.every(({ initial }) => initial.length > 0);
    if (canStart) this.choices = system.variables.map(() => 0);
    this.offsets.push(0);
  }

  get size(): number {
    return this.packed.size;
  }

  private get expanded(): number {
    return this.offsets.length - 1;
  }

  get isComplete(): boolean {
    return !this.choices && this.expanded === this.size;
  }

  get depth(): number {
    if (this.choices) return 0;
    return this.isComplete ? Infinity : this.pathTo(this.expanded).length;
  }

  *grow(states: number): Search<void> {
    const words = this.machine.next.length;
    const hasRoom = (): boolean =>
      this.size < states && this.size * words + this.targets.length < MAX_SPACE_CELLS;
    while (!this.isComplete && hasRoom()) {
      const edges = this.choices ? this.addInitial(this.choices) : this.expand(this.expanded);
      const cost = this.machine.cost + 0.05 * this.watched.length + edges * (0.1 + 0.01 * words);
      if (this.meter.spend(cost)) yield;
    }
  }

  *structure(): Search<Structure> {
    const { size } = this;
    for (let state = this.labelling.length; state < size; state++) {
      this.load(state);
      this.label(state);
      if ((state & BATCH) === BATCH && this.meter.spend(50)) yield;
    }
    const offsets = new Int32Array(size + 1).fill(this.targets.length);
    offsets.set(this.offsets.view());
    const initial = new Int32Array(this.initialCount).map((_, state) => state);
    return {
      graph: { size, offsets, targets: this.targets.view(), initial },
      labelling: this.labelling.view(),
      labelSets: labelSetsOf(this.labelTuples, this.letters),
    };
  }

  nameOf(state: number): string {
    return valuationName(this.system, this.load(state));
  }

  stepInto(state: number, before?: number): Step {
    const { system, machine } = this;
    const values = this.load(state).slice();
    const labels = system.labels
      .filter((_, label) => unlessWrong(() => this.conditions[label](values) !== 0))
      .map(({ name }) => name);
    const earlier = before === undefined ? undefined : this.load(before);
    const changed = system.variables.flatMap((variable, index) =>
      values[index] === earlier?.[index]
        ? []
        : [[variable.name, valueName(variable, values[index])]],
    );
    const changes = Object.fromEntries(changed) as Record<string, string>;
    if (!earlier) return { labels, changes };
    const arrives = (word: number, index: number): boolean => word === this.packed.at(state, index);
    const action = system.actions.find(
      (_, index) => unlessWrong(() => machine.fire(index)) && machine.next.every(arrives),
    );
    return { labels, action: action?.name, changes };
  }

  remarks(): Remark[] {
    const { count, first } = this.deadEnds;
    if (count === 0) return [];
    const path = this.pathTo(first);
    const actions = path
      .slice(1, 1 + ACTIONS_SHOWN)
      .map((state, index) => this.stepInto(state, path[index]).action);
    const more = path.length - 1 > ACTIONS_SHOWN ? `, … (${counted(path.length - 1, 'step')})` : '';
    const way = path.length === 1 ? 'is initial' : `is reached by ${actions.join(', ')}${more}`;
    const which = count === 1 ? 'the state' : `${counted(count, 'state')}, such as`;
    const message = `No action is enabled in ${which} (${this.nameOf(first)}), which ${way}.`;
    return [{ code: 'dead-end-state', message }];
  }

  private load(state: number): Float64Array {
    const { machine } = this;
    for (let word = 0; word < machine.current.length; word++) {
      machine.current[word] = this.packed.at(state, word);
    }
    machine.load();
    return machine.values;
  }

  /** The number of the state in `machine.next`. */
  private discover(parent: number): number {
    const state = this.packed.idOf(this.machine.next);
    if (state === this.parents.length) this.parents.push(parent);
    return state;
  }

  private addInitial(choices: number[]): number {
    const { variables } = this.system;
    variables.forEach(({ initial }, index) => this.machine.store(index, initial[choices[index]]));
    this.discover(ABSENT);
    this.initialCount = this.size;
    let index = variables.length - 1;
    while (index >= 0 && ++choices[index] === variables[index].initial.length) choices[index--] = 0;
    if (index < 0) this.choices = undefined;
    return 1;
  }

  /** Returns the number of enabled actions. */
  private expand(state: number): number {
    const { machine, targets } = this;
    const { actions } = this.system;
    this.load(state);
    if (state === this.labelling.length) this.label(state);
    const first = targets.length;
    let action = 0;
    try {
      for (; action < actions.length; action++) {
        if (machine.fire(action)) targets.push(this.discover(state));
      }
    } catch (error) {
      throw this.faultOf(error, `Action ${actions[action].name}`, state);
    }
    this.offsets.push(targets.length);
    if (targets.length === first && this.deadEnds.count++ === 0) this.deadEnds.first = state;
    return targets.length - first;
  }

  /** For the state that is loaded. */
  private label(state: number): void {
    const present: number[] = [];
    for (const { label, letter } of this.watched) {
      try {
        const holds = this.conditions[label](this.machine.values) !== 0;
        if (holds && letter !== ABSENT) present.push(letter);
      } catch (error) {
        throw this.faultOf(error, `Label ${this.system.labels[label].name}`, state);
      }
    }
    this.labelling.push(this.labelTuples.idOf(sortDistinct(present)));
  }

  private faultOf(error: unknown, subject: string, state: number): unknown {
    if (!(error instanceof Mishap)) return error;
    return new Fault(`${subject} ${error.message}`, this.pathTo(state));
  }

  private pathTo(state: number): number[] {
    const path: number[] = [];
    for (let back = state; back !== ABSENT; back = this.parents.items[back]) path.push(back);
    return path.reverse();
  }
}

/** The last state of a path to a fault must still be shown. */
function unlessWrong(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof Mishap) return false;
    throw error;
  }
}
