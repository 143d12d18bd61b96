// The circuits of one interval as clauses. A gate only implies its meaning, which is enough because
// circuits are only ever required to be true.

import type { Circuit, End, Label } from '../../logic/promise-circuits.js';
import { POSITIVE } from '../../logic/traverse.js';
import type { Meter, Search } from '../../contract/work.js';
import { andGate, orGate } from './gates.js';
import { FALSE } from './solver.js';
import type { Literal, Solver } from './solver.js';

export class IntervalClauses {
  /** The variables of the letters that some circuit has read. */
  readonly letters = new Map<number, Literal>();
  private readonly gates = new Map<Circuit, Literal>();

  constructor(
    private readonly solver: Solver,
    private readonly promiseAt: (end: End, bit: number) => Literal,
  ) {}

  /** A literal that implies the circuit. */
  literal(circuit: Circuit): Literal {
    if (circuit.kind === 'promise') return this.promiseAt(circuit.end, circuit.bit);
    if (circuit.kind === 'letter') {
      let variable = this.letters.get(circuit.letter);
      if (!variable) this.letters.set(circuit.letter, (variable = this.solver.variable()));
      return circuit.positive ? variable : -variable;
    }
    let gate = this.gates.get(circuit);
    if (!gate) {
      const inputs = circuit.inputs.map((input) => this.literal(input));
      gate = (circuit.kind === 'and' ? andGate : orGate)(this.solver, inputs, POSITIVE);
      this.gates.set(circuit, gate);
    }
    return gate;
  }

  /** Makes the circuit true whenever all the conditions are. */
  *require(meter: Meter, conditions: readonly Literal[], circuit: Circuit): Search<void> {
    if (conditions.includes(FALSE)) return;
    const unless = conditions.map((condition) => -condition).filter((literal) => literal !== FALSE);
    const conjuncts = new Set([circuit]);
    for (const conjunct of conjuncts) {
      if (conjunct.kind === 'and') {
        for (const input of conjunct.inputs) conjuncts.add(input);
        continue;
      }
      const disjuncts = conjunct.kind === 'or' ? conjunct.inputs : [conjunct];
      this.solver.add([...unless, ...disjuncts.map((disjunct) => this.literal(disjunct))]);
      if (meter.spend(1)) yield;
    }
  }

  label(isTrue: (literal: Literal) => boolean): Label {
    const label = new Set<number>();
    for (const [letter, variable] of this.letters) if (isTrue(variable)) label.add(letter);
    return label;
  }
}

/** Makes the solver always try false first on the variables from `first` on, for sparse models. */
export function preferFalse(solver: Solver, first = 2): void {
  for (let variable = solver.variables; variable >= first; variable--) solver.prefer(-variable);
}
