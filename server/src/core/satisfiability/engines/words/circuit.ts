// Signals: properties of one position of a word, as a shared circuit over the letters there and
// the signals of the two neighbouring positions. A cycle runs in one direction; a forward one is
// monotone and means its least solution. So the letters decide every signal.

import { TooLarge } from '../../../kit/too-large.js';
import { LONGEST_SHIFT, MAX_NODES } from './tuning.js';

/** A node's index, or its negation. */
export type Signal = number;
export const ON: Signal = 1;
export const OFF: Signal = -1;

export type Direction = 'next' | 'previous';

export interface SignalNode {
  /** A shift has the value of its operand at that neighbour, and is off where there is none. */
  readonly kind: 'on' | 'input' | 'and' | 'iff' | Direction;
  readonly operands: Signal[];
  /** Its size as a tree, or Infinity if it looks at another position. */
  readonly size: number;
}

export class Circuit {
  private readonly nodes: SignalNode[] = [];
  private readonly byKey = new Map<string, Signal>();
  private readonly shifts = {
    next: new Map<Signal, Signal>(),
    previous: new Map<Signal, Signal>(),
  };
  /** The goal of each signal that says "here or later". */
  private readonly goals = new Map<Signal, Signal>();
  /** The operand of each signal that says "always, from some position on". */
  private readonly finals = new Map<Signal, Signal>();

  /** In an endless word every position has a next one. */
  constructor(readonly endless: boolean) {
    this.create('on', [], 0);
    this.create('on', [], 0);
  }

  get size(): number {
    return this.nodes.length;
  }

  node(signal: Signal): SignalNode {
    return this.nodes[Math.abs(signal)];
  }

  input(): Signal {
    return this.create('input', [], 1);
  }

  and(conjuncts: readonly Signal[]): Signal {
    const open = distinctOperands(conjuncts);
    if (!open) return OFF;
    if (open.length <= 1) return open[0] ?? ON;
    // One invariant costs the same state however many conjuncts it has, from now or from some time.
    const lasting = open.filter((conjunct) => this.finals.has(conjunct));
    if (lasting.length > 1) {
      const all = this.and(lasting.map((conjunct) => this.finals.get(conjunct) as Signal));
      const others = open.filter((conjunct) => !this.finals.has(conjunct));
      return this.and([...others, this.eventually(-this.eventually(-all))]);
    }
    const banned = open.filter((conjunct) => this.goals.has(-conjunct));
    if (banned.length <= 1) return this.gate('and', open);
    const anyGoal = this.or(banned.map((conjunct) => this.goals.get(-conjunct) as Signal));
    const others = open.filter((conjunct) => !this.goals.has(-conjunct));
    return this.and([...others, -this.eventually(anyGoal)]);
  }

  or(disjuncts: readonly Signal[]): Signal {
    return -this.and(disjuncts.map((disjunct) => -disjunct));
  }

  iff(left: Signal, right: Signal): Signal {
    const sign = Math.sign(left) * Math.sign(right);
    const [first, second] = [Math.abs(left), Math.abs(right)].sort((one, other) => one - other);
    if (first === second) return sign * ON;
    return sign * (first === ON ? second : this.gate('iff', [first, second]));
  }

  shift(direction: Direction, body: Signal, steps = 1): Signal {
    if (body === OFF || (body === ON && direction === 'next' && this.endless)) return body;
    if (steps > LONGEST_SHIFT) throw new TooLarge('a length is too great to count step by step');
    let signal = body;
    for (let step = 0; step < steps; step++) {
      const known = this.shifts[direction].get(signal);
      signal = known ?? this.define(this.openShift(direction), signal);
    }
    return signal;
  }

  /** A shift whose operand `define` gives later, so that it can lie on a cycle. */
  openShift(direction: Direction): Signal {
    return this.create(direction, [], Infinity);
  }

  define(shift: Signal, body: Signal): Signal {
    const { kind, operands } = this.node(shift);
    operands.push(body);
    if (!this.shifts[kind as Direction].has(body)) this.shifts[kind as Direction].set(body, shift);
    return shift;
  }

  /** Some steps lead to `goal`, each from a position with `leaving` to one with `entering`. */
  reach(direction: Direction, goal: Signal, leaving = ON, entering = ON): Signal {
    if (Math.abs(goal) === ON || leaving === OFF || entering === OFF) return goal;
    if (this.plainlyImplies(leaving, goal)) return goal;
    const isEventually = direction === 'next' && leaving === ON && entering === ON;
    if (isEventually && this.goals.has(goal)) return goal;
    const key = `${direction}${goal},${leaving},${entering}`;
    const known = this.byKey.get(key);
    if (known) return known;
    const further = this.openShift(direction);
    const reached = this.or([goal, this.and([leaving, further])]);
    this.define(further, this.and([entering, reached]));
    this.byKey.set(key, reached);
    if (isEventually) this.recordGoal(reached, goal);
    return reached;
  }

  eventually(goal: Signal): Signal {
    return this.reach('next', goal);
  }

  once(goal: Signal): Signal {
    return this.reach('previous', goal);
  }

  private plainlyImplies(premise: Signal, conclusion: Signal): boolean {
    if (premise === conclusion || premise === ON) return premise === conclusion;
    const conjunctsOf = (signal: Signal): readonly Signal[] =>
      signal > 0 && this.node(signal).kind === 'and' ? this.node(signal).operands : [signal];
    const given = new Set(conjunctsOf(premise));
    return conjunctsOf(conclusion).every((conjunct) => given.has(conjunct));
  }

  private recordGoal(reached: Signal, goal: Signal): void {
    this.goals.set(reached, goal);
    const avoided = this.goals.get(-goal);
    if (!avoided) return;
    this.finals.set(reached, -avoided);
    // On a finite word both this and its negation speak of the last position.
    if (!this.endless) this.finals.set(-reached, avoided);
  }

  private gate(kind: 'and' | 'iff', operands: Signal[]): Signal {
    const key = kind + operands.join();
    let signal = this.byKey.get(key);
    if (signal) return signal;
    let size = 1;
    for (const operand of operands) size += this.node(operand).size;
    signal = this.create(kind, operands, size === Infinity ? size : Math.min(size, MAX_NODES));
    this.byKey.set(key, signal);
    return signal;
  }

  private create(kind: SignalNode['kind'], operands: Signal[], size: number): Signal {
    if (this.size > MAX_NODES) throw new TooLarge(`the circuit outgrew ${MAX_NODES} gates`);
    return this.nodes.push({ kind, operands, size }) - 1;
  }
}

/** Signed operands of a conjunction, in order and without 1 (true); nothing if they clash. */
export function distinctOperands(operands: readonly number[]): number[] | undefined {
  const sorted = operands.filter((operand) => operand !== 1);
  if (sorted.length > 1) sorted.sort((first, second) => Math.abs(first) - Math.abs(second));
  let count = 0;
  for (const operand of sorted) {
    const last = count > 0 ? sorted[count - 1] : 1;
    if (operand === -last) return undefined;
    if (operand !== last) sorted[count++] = operand;
  }
  sorted.length = count;
  return sorted;
}
