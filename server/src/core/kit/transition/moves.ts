// The steps that a transition system can take from one state, listed one by one as a tableau does.
// A step is left out if another weighs as much, leaves no more obligations and is at least as fair.

import { TRUE } from '../sat/solver.js';
import type { Literal } from '../sat/solver.js';
import type { Meter } from '../../contract/work.js';
import { TooLarge } from '../too-large.js';
import { inputsWhere } from './system.js';
import type { Gate, Inputs, Load, TransitionSystem } from './system.js';
import { EXPLICIT } from './tuning.js';

export interface Step {
  /** The indices of the obligations that it leaves, ascending; nothing if the run ends here. */
  readonly state?: readonly number[];
  /** The indices of the fairness conditions that it does not meet. */
  readonly missed: readonly number[];
  readonly weight: number;
  /** The load's `done` is on. */
  readonly isDone: boolean;
  readonly inputs: Inputs;
}

interface Found extends Step {
  /** The variables of `state` and `missed`. */
  readonly debts: readonly Literal[];
}

const [NO, OPEN, YES] = [-1, 0, 1];
const NO_DEBT = -1;

export class Moves {
  private readonly gates: (Gate | undefined)[];
  /** By variable: an obligation's index, or after those a fairness condition's. */
  private readonly debtIndex: Int32Array;
  private readonly contrary: Int32Array;
  /** What each obligation demands, and what every step does. */
  private readonly demands: Literal[][];
  private readonly always: Literal[] = [];
  /** The values of inputs that add weight or finish the weighing. */
  private readonly welcome: Literal[];
  private readonly weights: [Literal, number][];
  private readonly done?: Literal;

  private readonly values: Int8Array;
  private readonly trail: Literal[] = [];
  // A gate's value, and an open input below it, are remembered for one round.
  private readonly rounds: Float64Array;
  private readonly listed: Float64Array;
  private readonly inputBelow: Int32Array;
  private readonly votes: Int32Array;
  private round = 0;
  private effort = 0;
  private found: Found[] = [];

  constructor(
    private readonly system: TransitionSystem,
    private readonly meter: Meter,
    load?: Load,
  ) {
    const { obligations, clauses, fair, inputs } = system;
    const size = system.variables + 1 + clauses.length + 2 * fair.length;
    this.gates = Array.from({ length: system.variables + 1 }, (_, at) => system.gates.get(at));
    this.values = new Int8Array(size);
    [this.rounds, this.listed] = [new Float64Array(size), new Float64Array(size)];
    [this.contrary, this.inputBelow] = [new Int32Array(size), new Int32Array(size)];
    this.votes = new Int32Array(size);
    this.debtIndex = new Int32Array(size).fill(NO_DEBT);
    this.values[TRUE] = YES;

    const anyOf = (operands: readonly Literal[]): Literal =>
      operands.length === 1 ? operands[0] : this.gates.push({ kind: 'or', operands }) - 1;
    this.demands = obligations.map(() => []);
    const served = new Map(obligations.map(({ before }, index) => [-before, this.demands[index]]));
    obligations.forEach(({ before, after, opposite }, index) => {
      this.values[before] = NO;
      this.debtIndex[after] = index;
      if (opposite === undefined) return;
      this.contrary[after] = obligations[opposite].after;
      this.contrary[obligations[opposite].after] = after;
    });
    for (const clause of clauses) {
      const demands = served.get(clause[0]);
      (demands ?? this.always).push(anyOf(demands ? clause.slice(1) : clause));
    }
    fair.forEach((condition, index) => {
      const missed = this.gates.push(undefined) - 1;
      this.debtIndex[missed] = obligations.length + index;
      this.always.push(anyOf([condition, missed]));
    });

    this.weights = [...(load?.weights ?? [])].flatMap(([input, weight]): [Literal, number][] => {
      const variable = inputs.get(input);
      return variable ? [[variable, weight]] : [];
    });
    this.done = load?.done ? inputs.get(load.done) : undefined;
    const better = this.weights.map(([variable, weight]) => Math.sign(weight) * variable);
    this.welcome = this.done ? [this.done, ...better] : better;
    meter.spend(size / 4);
  }

  /** The same state gives the same list. */
  from(state: readonly number[]): Step[] {
    const { obligations } = this.system;
    const demands = [...this.always];
    for (const index of state) {
      this.values[obligations[index].before] = YES;
      for (const demand of this.demands[index]) demands.push(demand);
    }
    [this.found, this.effort] = [[], 0];
    for (const more of this.system.more === TRUE ? [TRUE] : [-this.system.more, this.system.more]) {
      this.explore([more, ...demands]);
    }
    for (const index of state) this.values[obligations[index].before] = NO;
    this.meter.spend(1 + this.effort * EXPLICIT.gateCost);
    return this.found;
  }

  private explore(demands: Literal[]): void {
    if (this.effort > EXPLICIT.maxEffortPerState) throw new TooLarge('a state has too many steps');
    const { trail, values } = this;
    const mark = trail.length;
    const choices = this.propagate(demands);
    if (choices) for (const way of this.waysOn(choices)) this.explore(way);
    while (trail.length > mark) values[trail.pop() as Literal] = OPEN;
  }

  /** Makes true all that the demands force, and returns the disjunctions that are left. */
  private propagate(demands: Literal[]): Literal[] | undefined {
    for (let pending = demands; ;) {
      const [round, assigned] = [++this.round, this.trail.length];
      const choices: Literal[] = [];
      for (const literal of pending) {
        const value = this.valueOf(literal);
        if (value === NO) return undefined;
        if (value === YES) continue;
        const gate = literal > 0 ? this.gates[literal] : undefined;
        if (!gate) this.assign(literal);
        if (!gate || this.listed[literal] === round) continue;
        this.listed[literal] = round;
        const live = gate.kind === 'and' ? gate.operands : this.liveOperandsOf(gate);
        if (live.length === 0) return undefined;
        if (gate.kind === 'or' && live.length > 1) choices.push(literal);
        else for (const operand of live) pending.push(operand);
      }
      if (this.trail.length === assigned || choices.length === 0) return choices;
      pending = choices;
    }
  }

  /** The lists of demands into which the search splits. With none left to meet, a step is found. */
  private waysOn(choices: readonly Literal[]): Literal[][] {
    const split = (literal: Literal): Literal[][] => [
      [literal, ...choices],
      [-literal, ...choices],
    ];
    if (this.isOutdone()) return [];
    if (choices.length === 0) {
      const free = this.welcome.find((literal) => this.valueOf(literal) === OPEN);
      if (free) return [[free]];
      this.record();
      return [];
    }
    // Once the inputs are known, most disjunctions settle themselves.
    const input = this.mostAskedBy(choices);
    if (input) return split(this.welcome.includes(input) ? input : -input);
    const [first, ...others] = choices;
    return this.liveOperandsOf(this.gates[first] as Gate).map((operand) => [operand, ...others]);
  }

  private mostAskedBy(choices: readonly Literal[]): Literal {
    const { inputBelow, votes } = this;
    let most = 0;
    for (const choice of choices) {
      const input = inputBelow[choice];
      if (input !== 0 && ++votes[input] > votes[most]) most = input;
    }
    for (const choice of choices) votes[inputBelow[choice]] = 0;
    return most;
  }

  private liveOperandsOf({ operands }: Gate): Literal[] {
    return operands.filter((operand) => this.valueOf(operand) !== NO);
  }

  private assign(literal: Literal): void {
    const variable = Math.abs(literal);
    this.values[variable] = Math.sign(literal);
    this.trail.push(variable);
  }

  private valueOf(literal: Literal): number {
    const { values } = this;
    this.effort++;
    if (literal < 0) return -values[-literal];
    const gate = this.gates[literal];
    if (gate)
      return this.rounds[literal] === this.round ? values[literal] : this.read(literal, gate);
    if (values[literal] !== OPEN || this.debtIndex[literal] === NO_DEBT) return values[literal];
    // The last step of a run may leave any obligations, and no other step two opposite ones.
    const more = values[this.system.more];
    if (more === NO) return YES;
    return more === YES && values[this.contrary[literal]] === YES ? NO : OPEN;
  }

  private read(variable: Literal, { kind, operands }: Gate): number {
    const decisive = kind === 'and' ? NO : YES;
    let [value, input] = [-decisive, 0];
    for (const operand of operands) {
      const own = this.valueOf(operand);
      if (own === -decisive) continue;
      value = own;
      if (own === decisive) break;
      const below = Math.abs(operand);
      if (this.gates[below]) input ||= this.inputBelow[below];
      else if (this.debtIndex[below] === NO_DEBT) input ||= below;
    }
    this.rounds[variable] = this.round;
    this.inputBelow[variable] = input;
    return (this.values[variable] = value);
  }

  /** At best, as far as inputs are still open. */
  private outcome(): Pick<Step, 'weight' | 'isDone'> & { readonly ends: boolean } {
    const { values, done } = this;
    let weight = 0;
    for (const [variable, amount] of this.weights) {
      if (values[variable] === YES || (values[variable] === OPEN && amount > 0)) weight += amount;
    }
    const isDone = done !== undefined && values[done] !== NO;
    return { weight, isDone, ends: values[this.system.more] === NO };
  }

  private isOutdone(): boolean {
    const { weight, isDone, ends } = this.outcome();
    return this.found.some((other) => {
      this.effort += 1 + other.debts.length / 4;
      const isAlike = (other.isDone || !isDone) && (other.state === undefined) === ends;
      return (
        isAlike && other.weight >= weight && other.debts.every((debt) => this.values[debt] === YES)
      );
    });
  }

  private record(): void {
    const { values, debtIndex, system } = this;
    const { weight, isDone, ends } = this.outcome();
    const debts = ends ? [] : this.trail.filter((variable) => debtIndex[variable] !== NO_DEBT);
    if (debts.some((debt) => values[this.contrary[debt]] === YES)) return;
    const indices = debts.map((debt) => debtIndex[debt]).sort((one, other) => one - other);
    const { length } = system.obligations;
    const state = ends ? undefined : indices.filter((index) => index < length);
    const missed = indices.filter((index) => index >= length).map((index) => index - length);
    this.found = this.found.filter((other) => {
      const isAlike = (isDone || !other.isDone) && (other.state === undefined) === ends;
      if (!isAlike || other.weight > weight || other.debts.length < debts.length) return true;
      return other.debts.filter((debt) => values[debt] === YES).length < debts.length;
    });
    this.effort += 20 + 6 * debts.length + 2 * system.inputs.size;
    const inputs = inputsWhere(system, (input) => values[input] === YES);
    this.found.push({ state, missed, weight, isDone, inputs, debts });
  }
}
