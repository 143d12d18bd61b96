// From a circuit to a transition system. Each sign with which a shift is used becomes one
// obligation. On an endless word a promise must not go round a cycle for ever: each cycle gets a
// fairness condition, with a second copy of its promises if it has several (a breakpoint).

import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import type { Circuit, Signal } from './circuit.js';
import { componentsOf, hasCycle } from '../../../kit/graph/components.js';
import { edgesOf } from '../../../kit/graph/edges.js';
import type { Gate, Obligation, TransitionSystem } from '../../../kit/transition/system.js';
import { GATE_COST } from './tuning.js';

/**
 * A promise such as "p, or else this again at the next position" can be put off. What happens then:
 * it is `passed` on as it is; or it is also noted as `owed`, so that the next fair step has to see
 * it kept; or putting it off is `forbidden`, as at that fair step.
 */
type Staying = 'passed' | 'owed' | 'forbidden';

export function* systemOf(circuit: Circuit, root: Signal, meter: Meter): Search<TransitionSystem> {
  const cycles = circuit.endless ? yield* cyclesOf(circuit, meter) : undefined;
  return yield* new Builder(circuit, cycles, meter).build(root);
}

class Builder {
  private variables = 1;
  private readonly more: Literal;
  private readonly gates = new Map<Literal, Gate>();
  private readonly clauses: Literal[][] = [];
  private readonly obligations: Obligation[] = [];
  private readonly inputs = new Map<Signal, Literal>();
  /** The obligations that the next position has a signal, by that signal. */
  private readonly promises = new Map<Signal, number>();
  private readonly debts = new Map<Signal, number>();
  /** By a signal of the past: the obligation not to count on it, as the last step did not show it. */
  private readonly bans = new Map<Signal, number>();
  /** The promises of each cycle. */
  private readonly recurring = new Map<number, Set<Signal>>();
  private readonly lowered: Record<Staying, Map<Signal, Literal>> = {
    passed: new Map(),
    owed: new Map(),
    forbidden: new Map(),
  };
  /** Clauses still to be made. Each says that the literal is true or the signal is on. */
  private readonly pending: [Literal, Signal, Staying][] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly cycles: Int32Array | undefined,
    private readonly meter: Meter,
  ) {
    this.more = circuit.endless ? TRUE : ++this.variables;
  }

  *build(root: Signal): Search<TransitionSystem> {
    this.pending.push([-this.obligations[this.oblige(true)].before, root, 'passed']);
    yield* this.drain();
    const fair = [...this.recurring.values()].map((promises) => this.fairness([...promises]));
    yield* this.drain();
    const { variables, gates, clauses, obligations, inputs, more } = this;
    return { variables, gates, clauses, obligations, inputs, more, fair };
  }

  private *drain(): Search<void> {
    for (let task = this.pending.pop(); task; task = this.pending.pop()) {
      const [unless, signal, staying] = task;
      const demands = new Set([this.lower(signal, staying)]);
      for (const demand of demands) {
        const gate = this.gates.get(demand);
        if (gate?.kind === 'and') gate.operands.forEach((operand) => demands.add(operand));
        else if (demand !== TRUE) this.clauses.push([unless, ...(gate?.operands ?? [demand])]);
      }
      if (this.meter.spend(demands.size)) yield;
    }
  }

  /** A step at which all that was owed is paid, and every promise passed on becomes owed. */
  private fairness(promises: readonly Signal[]): Literal {
    const unless = (index: number | undefined, signal: Signal, staying: Staying): Literal =>
      this.gate('or', [-this.obligations[index as number].before, this.lower(signal, staying)]);
    const { debts } = this;
    if (promises.length === 1)
      return unless(this.promises.get(promises[0]), promises[0], 'forbidden');
    const renewed = promises.map((signal) => unless(this.promises.get(signal), signal, 'owed'));
    const owed = promises.filter((signal) => debts.has(signal));
    const paid = owed.map((signal) => unless(debts.get(signal), signal, 'forbidden'));
    return this.gate('and', [...renewed, ...paid]);
  }

  /** A literal that implies the signal. */
  private lower(signal: Signal, wanted: Staying): Literal {
    const staying = this.cycleOf(signal) === 0 ? 'passed' : wanted;
    let literal = this.lowered[staying].get(signal);
    if (literal) return literal;
    this.meter.spend(GATE_COST);
    this.lowered[staying].set(signal, (literal = this.define(signal, staying)));
    return literal;
  }

  private define(signal: Signal, staying: Staying): Literal {
    const { kind, operands } = this.circuit.node(signal);
    const sign = Math.sign(signal);
    const below = (operand: Signal): Literal =>
      this.lower(operand, this.cycleOf(operand) === this.cycleOf(signal) ? staying : 'passed');
    switch (kind) {
      case 'on':
        return sign * TRUE;
      case 'input':
        if (!this.inputs.has(sign * signal)) this.inputs.set(sign * signal, ++this.variables);
        return sign * (this.inputs.get(sign * signal) as Literal);
      case 'and':
        return this.gate(
          sign > 0 ? 'and' : 'or',
          operands.map((operand) => below(sign * operand)),
        );
      case 'iff': {
        const [left, right] = [operands[0], sign * operands[1]];
        const oneWay = this.gate('or', [below(-left), below(right)]);
        return this.gate('and', [oneWay, this.gate('or', [below(left), below(-right)])]);
      }
      case 'previous':
        return -this.ban(signal, sign * operands[0]).before;
      case 'next':
        return sign > 0
          ? this.gate('and', [this.more, this.promiseOnCycle(signal, operands[0], staying)])
          : this.gate('or', [-this.more, this.promise(-operands[0])]);
    }
  }

  private promiseOnCycle(shift: Signal, signal: Signal, staying: Staying): Literal {
    if (staying === 'forbidden') return FALSE;
    if (staying === 'owed') return this.promise(signal, 'owed');
    const cycle = this.cycleOf(shift);
    if (cycle) this.recurring.set(cycle, (this.recurring.get(cycle) ?? new Set()).add(signal));
    return this.promise(signal);
  }

  private promise(signal: Signal, staying: Staying = 'passed'): Literal {
    if (Math.abs(signal) === TRUE && signal > 0) return TRUE;
    const known = staying === 'owed' ? this.debts : this.promises;
    let index = known.get(signal);
    if (index === undefined) {
      known.set(signal, (index = this.oblige(false, known.get(-signal))));
      this.pending.push([-this.obligations[index].before, signal, staying]);
    }
    return this.obligations[index].after;
  }

  /** Before the first position every shift is off. */
  private ban(shift: Signal, body: Signal): Obligation {
    const index = this.oblige(shift > 0, this.bans.get(-shift));
    this.bans.set(shift, index);
    this.pending.push([this.obligations[index].after, body, 'passed']);
    return this.obligations[index];
  }

  private oblige(initial: boolean, opposite?: number): number {
    const [before, after] = [++this.variables, ++this.variables];
    return this.obligations.push({ before, after, initial, opposite }) - 1;
  }

  private gate(kind: Gate['kind'], inputs: readonly Literal[]): Literal {
    const neutral = kind === 'and' ? TRUE : FALSE;
    if (inputs.includes(-neutral)) return -neutral;
    const operands: Literal[] = [];
    for (const input of inputs) {
      const inner = this.gates.get(input);
      if (inner?.kind === kind && inner.operands.length <= 2) operands.push(...inner.operands);
      else if (input !== neutral) operands.push(input);
    }
    if (operands.length <= 1) return operands[0] ?? neutral;
    this.gates.set(++this.variables, { kind, operands });
    return this.variables;
  }

  private cycleOf(signal: Signal): number {
    return this.cycles?.[Math.abs(signal)] ?? 0;
  }
}

/** For each node, a positive number that names its strongly connected component, or 0 off cycles. */
function* cyclesOf(circuit: Circuit, meter: Meter): Search<Int32Array> {
  const cycles = new Int32Array(circuit.size);
  const edges = edgesOf(
    Array.from(cycles, (_, node) => (node ? circuit.node(node).operands.map(Math.abs) : [])),
  );
  for (const members of yield* componentsOf(edges, meter)) {
    if (hasCycle(edges, members)) for (const member of members) cycles[member] = members[0];
  }
  return cycles;
}
