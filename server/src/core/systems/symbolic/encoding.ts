// The expressions and actions of a system as Boolean functions of a state's bits. A variable is its
// distance from its least value, in binary. Every function is right on the states within the ranges.

import { partsOf } from '../../evidence/witnesses/system/description.js';
import type {
  Action,
  Assignment,
  BinaryOperator,
  Expression,
  Place,
  Variable,
  VariableSystem,
} from '../../evidence/witnesses/system/description.js';
import type { Bit, Gates, Integer, Integers } from './integers.js';

/** For each variable its bits, the least significant first. */
export type StateBits = readonly (readonly Bit[])[];

export function bitsFor({ min, max }: Variable): number {
  return min === max ? 0 : (max - min).toString(2).length;
}

export function valueIn({ min }: Variable, bits: readonly boolean[]): number {
  return min + bits.reduceRight((value, isOn) => 2 * value + Number(isOn), 0);
}

/** The variables that a place may stand for. */
export function variablesAt(place: Place): number[] {
  if (place.kind === 'variable') return [place.index];
  const count = place.indices.reduce((product, { min, max }) => product * (max - min + 1), 1);
  return Array.from({ length: count }, (_, offset) => place.first + offset);
}

export function writtenBy({ assignments }: Action): number[] {
  return [...new Set(assignments.flatMap(({ target }) => variablesAt(target)))];
}

/** `value` has a meaning only where `wrong` is false. */
interface Outcome {
  readonly value: Integer;
  readonly wrong: Bit;
}

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Reads one state. Asking again costs nothing, so a computation that was paused can be repeated. */
export class Encoding {
  private readonly gates: Gates;
  private readonly outcomes = new Map<Expression, Outcome>();

  constructor(
    private readonly system: VariableSystem,
    private readonly integers: Integers,
    private readonly state: StateBits,
  ) {
    this.gates = integers.gates;
  }

  /** The variable lies within its range. */
  isValid(variable: number, bits = this.state[variable]): Bit {
    const { integers } = this;
    const { min, max } = this.system.variables[variable];
    return integers.less(integers.unsigned(bits), integers.constant(max - min + 1));
  }

  isInitial(variable: number): Bit {
    const { integers } = this;
    const { min, initial } = this.system.variables[variable];
    const distance = integers.unsigned(this.state[variable]);
    const values = new Set(initial);
    const runs = initial.filter((value) => !values.has(value - 1));
    return this.some(runs, (first) => {
      let last = first;
      while (values.has(last + 1)) last++;
      return integers.between(
        distance,
        integers.constant(first - min),
        integers.constant(last - min),
      );
    });
  }

  holds(condition: Expression): Bit {
    const { gates } = this;
    const { value, wrong } = this.outcomeOf(condition);
    return gates.not(gates.or(wrong, this.integers.isZero(value)));
  }

  isUndefined(expression: Expression): Bit {
    return this.outcomeOf(expression).wrong;
  }

  goesWrong({ guard, assignments }: Action): Bit {
    const { gates } = this;
    const assigned = new Map<number, Bit>();
    const faulty = this.some(assignments, (assignment) => {
      const { target, value } = assignment;
      const parts = value.kind === 'among' || value.kind === 'between' ? partsOf(value) : [value];
      const ends = parts.map((part) => this.outcomeOf(part).value);
      const isEmpty = value.kind === 'between' ? this.integers.less(ends[1], ends[0]) : gates.false;
      const misfit = this.some(this.selections(target), ([variable, isIt]) => {
        const before = assigned.get(variable) ?? gates.false;
        assigned.set(variable, gates.or(before, isIt));
        const outside = this.some(ends, (end) =>
          this.isOutside(end, this.system.variables[variable]),
        );
        return gates.and(isIt, gates.or(before, outside));
      });
      const meaningless = this.some(parts, (part) => this.isUndefined(part));
      return [isEmpty, meaningless, this.isNowhere(target)].reduce(gates.or, misfit);
    });
    return gates.or(this.isUndefined(guard), gates.and(this.holds(guard), faulty));
  }

  /** The action can give the variables that it may write the values that they have in `after`. */
  leadsTo(action: Action, after: StateBits): Bit {
    const { gates, integers } = this;
    let relation = gates.and(this.holds(action.guard), gates.not(this.goesWrong(action)));
    const assigned = new Map(writtenBy(action).map((variable) => [variable, gates.false]));
    for (const { target, value } of action.assignments) {
      for (const [variable, isIt] of this.selections(target)) {
        assigned.set(variable, gates.or(assigned.get(variable) ?? gates.false, isIt));
        const next = this.valueOf(variable, after[variable]);
        const fits = gates.and(
          this.isValid(variable, after[variable]),
          this.isOffered(value, next),
        );
        relation = gates.and(relation, gates.ite(isIt, fits, gates.true));
      }
    }
    for (const [variable, isAssigned] of assigned) {
      if (isAssigned === gates.true) continue;
      const [old, next] = [this.state, after].map((bits) => integers.unsigned(bits[variable]));
      relation = gates.and(relation, gates.or(isAssigned, integers.equal(old, next)));
    }
    return relation;
  }

  private isOffered(value: Assignment['value'], next: Integer): Bit {
    const of = (part: Expression): Integer => this.outcomeOf(part).value;
    if (value.kind === 'between') return this.integers.between(next, of(value.low), of(value.high));
    const values = value.kind === 'among' ? value.values : [value];
    return this.some(values, (one) => this.integers.equal(next, of(one)));
  }

  private some<T>(items: readonly T[], bitOf: (item: T) => Bit): Bit {
    return items.reduce((any, item) => this.gates.or(any, bitOf(item)), this.gates.false);
  }

  private isOutside(value: Integer, { min, max }: { min: number; max: number }): Bit {
    const { integers } = this;
    return this.gates.not(integers.between(value, integers.constant(min), integers.constant(max)));
  }

  private isNowhere(place: Place): Bit {
    if (place.kind === 'variable') return this.gates.false;
    return this.some(place.indices, (index) => {
      const { value, wrong } = this.outcomeOf(index.value);
      return this.gates.or(wrong, this.isOutside(value, index));
    });
  }

  /** Each variable that the place may stand for, and when it does. */
  private selections(place: Place): (readonly [number, Bit])[] {
    const { gates, integers } = this;
    if (place.kind === 'variable') return [[place.index, gates.true]];
    let cases = [gates.true];
    for (const { value, min, max } of place.indices) {
      const index = this.outcomeOf(value).value;
      const tests = Array.from({ length: max - min + 1 }, (_, offset) =>
        integers.equal(index, integers.constant(min + offset)),
      );
      cases = cases.flatMap((outer) => tests.map((test) => gates.and(outer, test)));
    }
    return cases
      .map((isIt, offset) => [place.first + offset, isIt] as const)
      .filter(([, isIt]) => isIt !== gates.false);
  }

  private valueOf(variable: number, bits: readonly Bit[]): Integer {
    const { integers } = this;
    const { min, max } = this.system.variables[variable];
    const distance = integers.unsigned(bits, BigInt(max - min));
    return min === 0 ? distance : integers.add(distance, integers.constant(min));
  }

  private outcomeOf(expression: Expression): Outcome {
    let outcome = this.outcomes.get(expression);
    if (!outcome) this.outcomes.set(expression, (outcome = this.evaluate(expression)));
    return outcome;
  }

  private evaluate(expression: Expression): Outcome {
    const { gates, integers } = this;
    switch (expression.kind) {
      case 'constant':
        return { value: integers.constant(expression.value), wrong: gates.false };
      case 'variable':
      case 'element': {
        const value = this.selections(expression).reduce<Integer | undefined>(
          (rest, [index, isIt]) => {
            const own = this.valueOf(index, this.state[index]);
            return rest ? integers.choose(isIt, own, rest) : own;
          },
          undefined,
        );
        return { value: value ?? integers.constant(0), wrong: this.isNowhere(expression) };
      }
      case 'not': {
        const { value, wrong } = this.outcomeOf(expression.operand);
        return { value: integers.unsigned([integers.isZero(value)]), wrong };
      }
      case 'and':
      case 'or': {
        let [goesOn, wrong] = [gates.true, gates.false];
        for (const operand of expression.operands) {
          const part = this.outcomeOf(operand);
          const isFalse = integers.isZero(part.value);
          wrong = gates.or(wrong, gates.and(goesOn, part.wrong));
          goesOn = gates.and(goesOn, expression.kind === 'or' ? isFalse : gates.not(isFalse));
        }
        const truth = expression.kind === 'and' ? goesOn : gates.not(goesOn);
        return { value: integers.unsigned([truth]), wrong };
      }
      case 'if': {
        const [condition, then, otherwise] = partsOf(expression).map((part) =>
          this.outcomeOf(part),
        );
        const isFalse = integers.isZero(condition.value);
        const wrong = gates.or(condition.wrong, gates.ite(isFalse, otherwise.wrong, then.wrong));
        return { value: integers.choose(isFalse, otherwise.value, then.value), wrong };
      }
      case 'binary': {
        const { operator } = expression;
        const [left, right] = [this.outcomeOf(expression.left), this.outcomeOf(expression.right)];
        const value = this.calculate(operator, left.value, right.value);
        const byZero = '/%'.includes(operator) ? integers.isZero(right.value) : gates.false;
        const inexact = this.isOutside(value, { min: -Number(SAFE), max: Number(SAFE) });
        const wrong = [right.wrong, byZero, inexact].reduce(gates.or, left.wrong);
        return { value: integers.narrowed(value, -SAFE, SAFE), wrong };
      }
    }
  }

  private calculate(operator: BinaryOperator, left: Integer, right: Integer): Integer {
    const { gates, integers } = this;
    const truth = (bit: Bit): Integer => integers.unsigned([bit]);
    switch (operator) {
      case '+':
        return integers.add(left, right);
      case '-':
        return integers.subtract(left, right);
      case '*':
        return integers.multiply(left, right);
      case '/':
        return integers.divide(left, right).quotient;
      case '%':
        return integers.divide(left, right).remainder;
      case 'min':
      case 'max':
        return integers.extreme(operator, left, right);
      case '==':
        return truth(integers.equal(left, right));
      case '!=':
        return truth(gates.not(integers.equal(left, right)));
      case '<':
        return truth(integers.less(left, right));
      case '<=':
        return truth(gates.not(integers.less(right, left)));
      case '>':
        return truth(integers.less(right, left));
      case '>=':
        return truth(gates.not(integers.less(left, right)));
    }
  }
}
