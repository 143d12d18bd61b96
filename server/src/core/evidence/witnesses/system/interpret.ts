// The meaning of expressions and actions, read straight off their trees. Whatever has no meaning in
// a state, such as a division by zero, is NaN here, and an action that meets it has no result.

import type { Action, BinaryOperator, Choice, Expression, Place } from './description.js';
import type { VariableSystem } from './description.js';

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
  min: (left, right) => Math.min(left, right),
  max: (left, right) => Math.max(left, right),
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
    case 'if': {
      const condition = valueOf(expression.condition, values);
      if (Number.isNaN(condition)) return NaN;
      return valueOf(condition === 0 ? expression.otherwise : expression.then, values);
    }
    case 'binary': {
      const left = valueOf(expression.left, values);
      const right = valueOf(expression.right, values);
      const result = Number.isNaN(left + right)
        ? NaN
        : OPERATIONS[expression.operator](left, right);
      return Number.isSafeInteger(result) ? result + 0 : NaN;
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

export function labelsAt({ labels }: VariableSystem, values: Valuation): string[] {
  return labels.filter(({ condition }) => isTrue(condition, values)).map(({ name }) => name);
}

/** The values that a variable may get: those from `low` to `high`, or only the listed ones. */
export interface Offer {
  readonly variable: number;
  readonly low: number;
  readonly high: number;
  readonly listed?: readonly number[];
}

function offered(value: Expression | Choice, values: Valuation): Omit<Offer, 'variable'> {
  if (value.kind === 'between') {
    return { low: valueOf(value.low, values), high: valueOf(value.high, values) };
  }
  if (value.kind !== 'among') {
    const only = valueOf(value, values);
    return { low: only, high: only };
  }
  const listed = [...new Set(value.values.map((one) => valueOf(one, values)))];
  return { low: Math.min(...listed), high: Math.max(...listed), listed };
}

/** One for each assignment. Nothing if the action is not enabled, or goes wrong. */
export function offersOf(
  system: VariableSystem,
  action: Action,
  values: Valuation,
): Offer[] | undefined {
  if (!isTrue(action.guard, values)) return undefined;
  const offers: Offer[] = [];
  for (const { target, value } of action.assignments) {
    const variable = variableAt(target, values);
    if (Number.isNaN(variable) || offers.some((one) => one.variable === variable)) return undefined;
    const { low, high, listed } = offered(value, values);
    const { min, max } = system.variables[variable];
    if (!(min <= low && low <= high && high <= max)) return undefined;
    offers.push({ variable, low, high, listed });
  }
  return offers;
}

export function countOf({ low, high, listed }: Offer): number {
  return listed?.length ?? high - low + 1;
}

export function nthOf({ low, listed }: Offer, position: number): number {
  return listed ? listed[position] : low + position;
}

/** Every state that an action can lead to. */
export function* resultsOf(
  system: VariableSystem,
  action: Action,
  values: Valuation,
): Generator<Valuation> {
  const offers = offersOf(system, action, values);
  const count = offers?.reduce((product, offer) => product * countOf(offer), 1) ?? 0;
  for (let combination = 0; offers && combination < count; combination++) {
    const result = [...values];
    let rest = combination;
    for (const offer of offers) {
      result[offer.variable] = nthOf(offer, rest % countOf(offer));
      rest = Math.floor(rest / countOf(offer));
    }
    yield result;
  }
}

export function leadsTo(
  system: VariableSystem,
  action: Action,
  before: Valuation,
  after: Valuation,
): boolean {
  const offers = offersOf(system, action, before);
  if (!offers) return false;
  const expected = [...before];
  for (const { variable, low, high, listed } of offers) {
    const value = (expected[variable] = after[variable]);
    const isOffered = listed?.includes(value) ?? (low <= value && value <= high);
    if (!isOffered || !Number.isInteger(value)) return false;
  }
  return expected.every((value, index) => value === after[index]);
}

/** The values that a step shows as `changes`, or NaN where that is no value or no change. */
export function valuesAfter(
  system: VariableSystem,
  before: Valuation | undefined,
  changes: Readonly<Record<string, string>>,
  action?: Action,
): Valuation {
  const offers = before && action && offersOf(system, action, before);
  return system.variables.map((variable, index) => {
    if (variable.ghost) {
      return offers?.find((offer) => offer.variable === index)?.low ?? variable.initial[0];
    }
    if (!Object.hasOwn(changes, variable.name)) return before?.[index] ?? NaN;
    const text = changes[variable.name];
    const value = variable.valueNames?.indexOf(text) ?? Number(text);
    return value === before?.[index] ? NaN : value;
  });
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
