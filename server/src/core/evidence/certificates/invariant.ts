// Confirms an invariant: a set of states that has the initial ones, that no action leaves or goes
// wrong in, and that has no unwanted state. So no unwanted state is reached.
//
// Actions and conditions are run by the interpreter that confirms counterexamples. Only the
// variables that they read get values; the diagram speaks for all the others at once.

import { isTrue, offersOf, countOf, nthOf } from '../witnesses/system/interpret.js';
import type { Offer, Valuation } from '../witnesses/system/interpret.js';
import type { Action, Expression } from '../witnesses/system/description.js';
import { demand, flawIn } from './certificate.js';
import type { Invariant } from './certificate.js';
import type { Unwanted } from './unwanted.js';

/** Values for some variables, by their indices. */
type Known = ReadonlyMap<number, number>;

const [NO, YES] = [0, 1];
const LEAVES = 2;

/** `spend` is told of the steps taken, and may throw to end a check that takes too long. */
export function flawOfInvariant(
  invariant: Invariant,
  unwanted: Unwanted,
  spend: (steps: number) => void,
): string | undefined {
  return flawIn(() => new Checker(invariant, unwanted, spend).run());
}

class Checker {
  /** For each level of the diagram, the index of its variable. */
  private readonly variables: readonly number[];

  constructor(
    private readonly invariant: Invariant,
    private readonly unwanted: Unwanted,
    private readonly spend: (steps: number) => void,
  ) {
    const indices = new Map(unwanted.system.variables.map(({ name }, index) => [name, index]));
    this.variables = invariant.bits.map(([name]) => {
      demand(indices.has(name), `the system has no variable ${name}`);
      return indices.get(name) as number;
    });
  }

  run(): void {
    const { bits, nodes, root } = this.invariant;
    nodes.forEach(([level, ...branches], index) => {
      const isBelow = (branch: number): boolean =>
        branch < index + LEAVES && this.levelOf(branch) > level;
      demand(
        level < bits.length && branches.every(isBelow),
        `node ${index + LEAVES} is out of order`,
      );
    });
    demand(root < nodes.length + LEAVES, `there is no node ${root}`);
    const { system, condition } = this.unwanted;
    const fixed = system.variables.flatMap(({ initial }, index) =>
      initial.length === 1 ? [[index, initial[0]] as const] : [],
    );
    this.checkInitial(new Map(fixed));
    for (const action of system.actions) this.checkAction(action);
    this.checkThroughout(condition, false);
  }

  private checkInitial(known: Known): void {
    if (this.implies(YES, known, this.invariant.root, known)) return;
    const open = this.variables.find((variable) => !known.has(variable));
    demand(open !== undefined, 'an initial state lies outside the invariant');
    for (const value of this.unwanted.system.variables[open].initial) {
      this.checkInitial(new Map(known).set(open, value));
    }
  }

  private checkAction(action: Action): void {
    const { root } = this.invariant;
    const isDisabled: Expression = { kind: 'not', operand: action.guard };
    const run = (values: Valuation): Offer[] | 'disabled' | undefined =>
      isTrue(isDisabled, values) ? 'disabled' : offersOf(this.unwanted.system, action, values);
    for (const [before, offers] of this.cases(run, new Map())) {
      demand(offers, `${action.name} goes wrong in a state of the invariant`);
      for (const after of offers === 'disabled' ? [] : resultsOf(before, offers)) {
        demand(this.implies(root, before, root, after), `${action.name} can leave the invariant`);
      }
    }
  }

  /** The condition has this value in each state of the invariant. */
  private checkThroughout(condition: Expression, value: boolean): void {
    if (condition.kind === 'not') return this.checkThroughout(condition.operand, !value);
    if (condition.kind === (value ? 'and' : 'or') && 'operands' in condition) {
      return condition.operands.forEach((operand) => this.checkThroughout(operand, value));
    }
    const wanted: Expression = value ? condition : { kind: 'not', operand: condition };
    for (const [, holds] of this.cases((values) => isTrue(wanted, values), new Map())) {
      demand(holds, 'the invariant has a state that breaks the claim');
    }
  }

  /** What `run` gives in the states of the invariant, for each value of the variables that it reads. */
  private *cases<T>(run: (values: Valuation) => T, known: Known): Iterable<readonly [Known, T]> {
    if (this.implies(this.invariant.root, known, NO, known)) return;
    let missing: number | undefined;
    const read = (_: unknown, key: string | symbol): number | undefined => {
      const variable = Number(key);
      if (!known.has(variable) && !Number.isNaN(variable)) missing ??= variable;
      return known.get(variable);
    };
    const result = run(new Proxy<Valuation>([], { get: read }));
    if (missing === undefined) return yield [known, result];
    const { min, max } = this.unwanted.system.variables[missing];
    for (let value = min; value <= max; value++)
      yield* this.cases(run, new Map(known).set(missing, value));
  }

  /**
   * Whether `right` holds wherever `left` does. Each reads its own known values, and the two read
   * all other bits alike.
   */
  private implies(left: number, leftKnown: Known, right: number, rightKnown: Known): boolean {
    const { nodes } = this.invariant;
    const lastKnown = this.variables.findLastIndex(
      (one) => leftKnown.has(one) || rightKnown.has(one),
    );
    const size = nodes.length + LEAVES;
    const seen = new Set<number>();
    const pending = [left, right];
    while (pending.length > 0) {
      const [other, one] = [
        this.settled(pending.pop() as number, rightKnown),
        this.settled(pending.pop() as number, leftKnown),
      ];
      const level = Math.min(this.levelOf(one), this.levelOf(other));
      if (one === NO || other === YES || (one === other && level > lastKnown)) continue;
      if (level === Infinity) return false;
      if (seen.size === seen.add(one * size + other).size) continue;
      for (const side of [1, 2]) {
        for (const node of [one, other])
          pending.push(this.levelOf(node) === level ? nodes[node - LEAVES][side] : node);
      }
    }
    return true;
  }

  /** Follows the branches that the known values decide. */
  private settled(start: number, known: Known): number {
    for (let node = start; ;) {
      this.spend(1);
      if (node < LEAVES) return node;
      const [level, low, high] = this.invariant.nodes[node - LEAVES];
      const value = known.get(this.variables[level]);
      if (value === undefined) return node;
      const distance = value - this.unwanted.system.variables[this.variables[level]].min;
      node = Math.floor(distance / 2 ** this.invariant.bits[level][1]) % 2 === 1 ? high : low;
    }
  }

  private levelOf(node: number): number {
    return node < LEAVES ? Infinity : this.invariant.nodes[node - LEAVES][0];
  }
}

function* resultsOf(before: Known, [offer, ...others]: readonly Offer[]): Iterable<Known> {
  if (!offer) return yield before;
  for (let position = 0; position < countOf(offer); position++) {
    yield* resultsOf(new Map(before).set(offer.variable, nthOf(offer, position)), others);
  }
}
