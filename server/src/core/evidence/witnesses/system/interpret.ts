// The meaning of expressions and actions, read straight off their trees. Whatever has no meaning in
// a state, such as a division by zero, is NaN here, and an action that meets it has no result.

import type { Action, BinaryOperator, Expression, Place, VariableSystem } from './description.js';

export type Valuation = readonly number[];

const OPERATIONS: Readonly<Record<BinaryOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.floor(left / right),
  '%': (left, right) => ((left % right) + right) % right,
  '==': (left, right) => Number(left === right),
  '!=': (left, right) => Number(left !== right),
  '<': (left, right) => Number(left < right),
  '<=': (left, right) => Number(left <= right),
  '>': (left, right) => Number(left > right),
  '>=': (left, right) => Number(left >= right),
};

function variableAt(place: Place, values: Valuation): number {
  if (place.kind === 'variable') return place.index;
  const offset = place.indices.reduce((before, { value, min, max }) => {
    const index = valueOf(value, values);
    return index >= min && index <= max ? before * (max - min + 1) + (index - min) : NaN;
  }, 0);
  return place.first + offset;
}

function valueOf(expression: Expression, values: Valuation): number {
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'variable':
    case 'element':
      return values[variableAt(expression, values)] ?? NaN;
    case 'not': {
      const operand = valueOf(expression.operand, values);
      return Number.isNaN(operand) ? NaN : Number(operand === 0);
    }
    case 'binary': {
      const left = valueOf(expression.left, values);
      const right = valueOf(expression.right, values);
      const result = Number.isNaN(left + right)
        ? NaN
        : OPERATIONS[expression.operator](left, right);
      return Number.isSafeInteger(result) ? result : NaN;
    }
    case 'and':
    case 'or': {
      const stopsAt = expression.kind === 'or';
      for (const operand of expression.operands) {
        const value = valueOf(operand, values);
        if (Number.isNaN(value)) return NaN;
        if ((value !== 0) === stopsAt) return Number(stopsAt);
      }
      return Number(!stopsAt);
    }
  }
}

export function isTrue(condition: Expression, values: Valuation): boolean {
  return Boolean(valueOf(condition, values));
}

/** Nothing if the action is not enabled, or goes wrong. */
export function resultOf(
  system: VariableSystem,
  action: Action,
  values: Valuation,
): Valuation | undefined {
  if (!isTrue(action.guard, values)) return undefined;
  const result = [...values];
  const assigned: number[] = [];
  for (const assignment of action.assignments) {
    const index = variableAt(assignment.target, values);
    const value = valueOf(assignment.value, values);
    if (Number.isNaN(index) || assigned.includes(index)) return undefined;
    const { min, max } = system.variables[index];
    if (!(value >= min && value <= max)) return undefined;
    assigned.push(index);
    result[index] = value;
  }
  return result;
}

/** Every combination of initial values. */
export function* initialValuations({ variables }: VariableSystem): Generator<Valuation> {
  const count = variables.reduce((product, { initial }) => product * initial.length, 1);
  for (let combination = 0; combination < count; combination++) {
    let rest = combination;
    const values = variables.toReversed().map(({ initial }) => {
      const value = initial[rest % initial.length];
      rest = Math.floor(rest / initial.length);
      return value;
    });
    yield values.reverse();
  }
}
