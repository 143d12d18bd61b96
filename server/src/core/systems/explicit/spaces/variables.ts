// Explores a system with variables breadth first. States are numbered in the order of discovery, so
// any part explored so far is a graph of real states and steps that holds all the short paths.

import { ABSENT, IntList, sortDistinct, TupleTable } from '../automata/tables.js';
import type { VariableSystem } from '../../../evidence/witnesses/system/description.js';
import { valuationName } from '../../../evidence/witnesses/system/names.js';
import type { Step } from '../../../evidence/witnesses/system/witness.js';
import type { Remark } from '../../../contract/result.js';
import type { Meter, Search } from '../../../contract/work.js';
import { BATCH } from '../graph.js';
import type { Structure } from '../graph.js';
import { labelSetsOf } from './explicit.js';
import { compile, mayGoWrong, Mishap } from './expressions.js';
import type { Compiled } from './expressions.js';
import { Machine } from './machine.js';
import { Fault } from './space.js';
import type { Space } from './space.js';
import { deadEndRemark, stepBetween } from '../../steps.js';
import { MAX_SPACE_CELLS, RESULTS_AT_ONCE } from '../tuning.js';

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
  /** Where the expansion of a state with very many successors goes on. */
  private resumption?: { readonly action: number; readonly result: number };
  /** The action of each edge, if some action is fair. */
  private readonly edgeActions?: IntList;
  /** With a ghost: the states without it, and which of those each state is. */
  private readonly twins?: { readonly table: TupleTable; readonly of: IntList };
  private readonly deadEnds = { count: 0, first: ABSENT, twins: new Set<number>() };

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
    if (system.actions.some(({ fairness }) => fairness)) this.edgeActions = new IntList();
    if (system.variables.at(-1)?.ghost) this.twins = { table: new TupleTable(), of: new IntList() };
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
    const offsets = new Int32Array(size + 1).fill(this.offsets.items[this.expanded]);
    offsets.set(this.offsets.view());
    const initial = new Int32Array(this.initialCount).map((_, state) => state);
    return {
      graph: { size, offsets, targets: this.targets.view(), initial },
      labelling: this.labelling.view(),
      labelSets: labelSetsOf(this.labelTuples, this.letters),
      twins: this.twins?.of.view(),
      fairActions: this.edgeActions && {
        ofEdge: this.edgeActions.view(),
        fairness: this.system.actions.map(({ fairness }) => fairness),
      },
    };
  }

  nameOf(state: number): string {
    return valuationName(this.system, this.load(state));
  }

  valuesOf(state: number): number[] {
    return Array.from(this.load(state));
  }

  stepInto(state: number, before?: number): Step {
    const earlier = before === undefined ? undefined : this.valuesOf(before);
    return stepBetween(this.system, earlier, this.valuesOf(state));
  }

  reachable(): number {
    return this.twins?.table.size ?? this.size;
  }

  remarks(): Remark[] {
    const { count, first, twins } = this.deadEnds;
    if (count === 0) return [];
    const path = this.pathTo(first).map((state) => this.valuesOf(state));
    return [deadEndRemark(this.system, path, twins.size || count)];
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
    if (state < this.parents.length) return state;
    this.parents.push(parent);
    if (this.twins) this.twins.of.push(this.twins.table.idOf(this.machine.withoutGhost()));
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

  /** Returns the number of edges that it added. It may leave the rest for the next call. */
  private expand(state: number): number {
    const { machine, targets, edgeActions } = this;
    const { actions } = this.system;
    this.load(state);
    if (state === this.labelling.length) this.label(state);
    const first = targets.length;
    let action = this.resumption?.action ?? 0;
    let result = this.resumption?.result ?? 0;
    this.resumption = undefined;
    try {
      for (; action < actions.length; action++, result = 0) {
        for (const count = machine.fire(action); result < count; result++) {
          if (targets.length - first === RESULTS_AT_ONCE) {
            this.resumption = { action, result };
            return RESULTS_AT_ONCE;
          }
          if (result > 0) machine.choose(result);
          targets.push(this.discover(state));
          edgeActions?.push(action);
        }
      }
    } catch (error) {
      throw this.faultOf(error, `Action ${actions[action].name}`, state);
    }
    this.offsets.push(targets.length);
    if (targets.length === first) this.noteDeadEnd(state);
    return targets.length - first;
  }

  private noteDeadEnd(state: number): void {
    if (this.deadEnds.count++ === 0) this.deadEnds.first = state;
    if (this.twins) this.deadEnds.twins.add(this.twins.of.items[state]);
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
