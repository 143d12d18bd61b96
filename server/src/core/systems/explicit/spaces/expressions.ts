// Compiles the expressions of a system to closures over the values of its variables.

import { partsOf } from '../../../evidence/witnesses/system/description.js';
import type {
  BinaryOperator,
  Choice,
  Expression,
  Place,
} from '../../../evidence/witnesses/system/description.js';

export type Compiled = (values: Float64Array) => number;

/** An expression or an assignment has no meaning in a state. The message follows its subject. */
export class Mishap extends Error {}

function exact(value: number): number {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  throw new Mishap('computes a number that is too large to be exact');
}

function divisor(value: number): number {
  if (value === 0) throw new Mishap('divides by zero');
  return value;
}

function modulo(dividend: number, by: number): number {
  const rest = dividend % by;
  return rest !== 0 && rest < 0 !== by < 0 ? rest + by : rest;
}

function binary(operator: BinaryOperator, left: Compiled, right: Compiled): Compiled {
  switch (operator) {
    case '+':
      return (values) => exact(left(values) + right(values));
    case '-':
      return (values) => exact(left(values) - right(values));
    case '*':
      return (values) => exact(left(values) * right(values));
    case '/':
      return (values) => Math.floor(left(values) / divisor(right(values)));
    case '%':
      return (values) => modulo(left(values), divisor(right(values)));
    case '==':
      return (values) => (left(values) === right(values) ? 1 : 0);
    case '!=':
      return (values) => (left(values) !== right(values) ? 1 : 0);
    case '<':
      return (values) => (left(values) < right(values) ? 1 : 0);
    case '<=':
      return (values) => (left(values) <= right(values) ? 1 : 0);
    case '>':
      return (values) => (left(values) > right(values) ? 1 : 0);
    case '>=':
      return (values) => (left(values) >= right(values) ? 1 : 0);
    case 'min':
      return (values) => Math.min(left(values), right(values));
    case 'max':
      return (values) => Math.max(left(values), right(values));
  }
}

/** Reads the operands until one has the truth value that decides. */
function junction(operands: readonly Compiled[], deciding: 0 | 1): Compiled {
  return (values) => {
    for (let index = 0; index < operands.length; index++) {
      if ((operands[index](values) === 0 ? 0 : 1) === deciding) return deciding;
    }
    return 1 - deciding;
  };
}

/** A closure for the index of the variable that a place stands for. */
export function compilePlace(place: Place): Compiled {
  if (place.kind === 'variable') return () => place.index;
  const indices = place.indices.map(({ value, min, max }) => ({ of: compile(value), min, max }));
  return (values) => {
    let offset = 0;
    for (const { of, min, max } of indices) {
      const index = of(values);
      if (index < min || index > max) {
        throw new Mishap(`uses the index ${index} of ${place.name}, outside ${min}..${max}`);
      }
      offset = offset * (max - min + 1) + index - min;
    }
    return place.first + offset;
  };
}

export function compile(expression: Expression): Compiled {
  switch (expression.kind) {
    case 'constant': {
      const { value } = expression;
      return () => value;
    }
    case 'variable': {
      const { index } = expression;
      return (values) => values[index];
    }
    case 'element': {
      const indexOf = compilePlace(expression);
      return (values) => values[indexOf(values)];
    }
    case 'not': {
      const operand = compile(expression.operand);
      return (values) => (operand(values) === 0 ? 1 : 0);
    }
    case 'if': {
      const [condition, then, otherwise] = partsOf(expression).map(compile);
      return (values) => (condition(values) === 0 ? otherwise(values) : then(values));
    }
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator !== '==' || left.kind !== 'variable' || right.kind !== 'constant') {
        return binary(operator, compile(left), compile(right));
      }
      // Most guards are made of such tests.
      const [index, value] = [left.index, right.value];
      return (values) => (values[index] === value ? 1 : 0);
    }
    case 'and':
    case 'or':
      return junction(expression.operands.map(compile), expression.kind === 'and' ? 0 : 1);
  }
}

/** Whether an expression could end in a `Mishap` on some values. */
export function mayGoWrong(expression: Expression): boolean {
  const isArithmetic = expression.kind === 'binary' && '+-*/%'.includes(expression.operator);
  return isArithmetic || expression.kind === 'element' || partsOf(expression).some(mayGoWrong);
}

/** The number of nodes, as a measure of the time that an expression takes. */
export function sizeOf(expression: Expression | Choice): number {
  return partsOf(expression).reduce((sum, part) => sum + sizeOf(part), 1);
}
