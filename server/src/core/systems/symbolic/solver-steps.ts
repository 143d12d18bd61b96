// A system in the clauses of a solver. One round passes through all actions in turn and may take
// each, so a path on which many processes each move a little takes only a few rounds.

import type { Meter, Search } from '../../contract/work.js';
import type { Action, VariableSystem } from '../../evidence/witnesses/system/description.js';
import type { Valuation } from '../../evidence/witnesses/system/interpret.js';
import { andGate } from '../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../kit/sat/solver.js';
import type { Literal, Solver } from '../../kit/sat/solver.js';
import { TooLarge } from '../../kit/too-large.js';
import { bitsFor, Encoding, valueIn, writtenBy } from './encoding.js';
import type { StateBits } from './encoding.js';
import { Integers } from './integers.js';
import type { Gates } from './integers.js';
import { ACTION_COST, MAX_UNROLLED_CLAUSES } from './tuning.js';

/** Equal gates are made once. */
function gatesOn(solver: Solver): Gates {
  const known = new Map<string, Literal>();
  const shared = (key: string, make: () => Literal): Literal => {
    if (solver.clauses > MAX_UNROLLED_CLAUSES)
      throw new TooLarge('the clauses take too much memory');
    const gate = known.get(key) ?? make();
    known.set(key, gate);
    return gate;
  };
  const and = (left: Literal, right: Literal): Literal => {
    if (Math.abs(left) === TRUE) return left === TRUE ? right : FALSE;
    if (Math.abs(right) === TRUE) return right === TRUE ? left : FALSE;
    const pair = left < right ? [left, right] : [right, left];
    return shared(pair.join(), () => andGate(solver, pair));
  };
  const or = (left: Literal, right: Literal): Literal => -and(-left, -right);
  const ite = (condition: Literal, then: Literal, otherwise: Literal): Literal => {
    if (then === otherwise) return then;
    if ([condition, then, otherwise].some((literal) => Math.abs(literal) === TRUE)) {
      if (then === TRUE) return or(condition, otherwise);
      if (otherwise === TRUE) return or(-condition, then);
      return or(and(condition, then), and(-condition, otherwise));
    }
    return shared([condition, then, otherwise].join(), () => {
      const gate = solver.variable();
      for (const sign of [1, -1]) {
        solver.add([-condition, sign * then, -sign * gate]);
        solver.add([condition, sign * otherwise, -sign * gate]);
      }
      return gate;
    });
  };
  return { true: TRUE, false: FALSE, not: (literal) => -literal, and, or, ite };
}

/** A step of a path: an action, and the new values of the variables that it may write. */
export interface Firing {
  readonly action: Action;
  readonly values: readonly (readonly [variable: number, value: number])[];
}

export interface Round {
  readonly after: StateBits;
  /** The steps that it takes in the solver's model. */
  firings(): Firing[];
}

export class SolverSteps {
  readonly gates: Gates;
  private readonly integers: Integers;

  constructor(
    readonly system: VariableSystem,
    readonly solver: Solver,
    private readonly meter: Meter,
  ) {
    this.gates = gatesOn(solver);
    this.integers = new Integers(this.gates);
  }

  read(state: StateBits): Encoding {
    return new Encoding(this.system, this.integers, state);
  }

  /** New bits, with no clause on them. */
  freshState(): StateBits {
    return this.system.variables.map((_, variable) => this.freshBits(variable));
  }

  /** Any state within the ranges. */
  anyState(): StateBits {
    const state = this.freshState();
    const encoding = this.read(state);
    for (const variable of state.keys()) this.solver.add([encoding.isValid(variable)]);
    return state;
  }

  isInitial(state: StateBits): Literal {
    const encoding = this.read(state);
    return andGate(
      this.solver,
      state.map((_, variable) => encoding.isInitial(variable)),
    );
  }

  *round(before: StateBits): Search<Round> {
    const { solver, system } = this;
    const state = [...before];
    const turns: { action: Action; isTaken: Literal; written: [number, readonly Literal[]][] }[] =
      [];
    for (const action of system.actions) {
      const isTaken = solver.variable();
      const after: (readonly Literal[])[] = [];
      const variables = writtenBy(action);
      for (const variable of variables) after[variable] = this.freshBits(variable);
      solver.add([-isTaken, this.read(state).leadsTo(action, after)]);
      for (const variable of variables) {
        this.equate(state[variable], after[variable], -isTaken);
        state[variable] = after[variable];
      }
      turns.push({ action, isTaken, written: variables.map((one) => [one, after[one]]) });
      if (this.meter.spend(ACTION_COST)) yield;
    }
    const firings = (): Firing[] =>
      turns
        .filter(({ isTaken }) => solver.value(isTaken))
        .map(({ action, written }) => ({
          action,
          values: written.map(([variable, bits]) => [variable, this.valueOf(variable, bits)]),
        }));
    return { after: state, firings };
  }

  equate(left: readonly Literal[], right: readonly Literal[], when: Literal): void {
    left.forEach((bit, position) => {
      this.solver.add([-when, bit, -right[position]]);
      this.solver.add([-when, -bit, right[position]]);
    });
  }

  /** In the solver's model. */
  valuesOf(state: StateBits): Valuation {
    return state.map((bits, variable) => this.valueOf(variable, bits));
  }

  private valueOf(variable: number, bits: readonly Literal[]): number {
    return valueIn(
      this.system.variables[variable],
      bits.map((bit) => this.solver.value(bit)),
    );
  }

  private freshBits(variable: number): Literal[] {
    const length = bitsFor(this.system.variables[variable]);
    return Array.from({ length }, () => this.solver.variable());
  }
}
