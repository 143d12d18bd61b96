// The arithmetic of all that is neither a formula nor a plain integer: durations, amounts and
// endpoints. Each is kept as a linear sum, and becomes steps only where it is used.

import type { AstNode } from 'langium';
import type { Formula } from '../../core/logic/formula.js';
import type { Endpoint } from '../../core/logic/relations.js';
import type { Term as Summand } from '../../core/logic/terms.js';
import { Fault } from '../report.js';
import { quoted, textOf } from '../text.js';
import { millisecondsOf } from '../time.js';
import { calculate } from './evaluation.js';

export interface Quantity {
  readonly amounts: readonly Summand<Formula>[];
  readonly endpoints: readonly { readonly factor: number; readonly endpoint: Endpoint }[];
  /** The part that is written as a plain number. */
  readonly steps: number;
  readonly milliseconds: number;
  /** The text of the part that is written with units, if it has one. */
  readonly timed?: AstNode;
}

export type Numeric = number | Quantity;

export const ZERO: Quantity = { amounts: [], endpoints: [], steps: 0, milliseconds: 0 };

export function quantityOf(value: Numeric): Quantity {
  return typeof value === 'number' ? { ...ZERO, steps: value } : value;
}

export function duration(text: string, node: AstNode): Quantity {
  const milliseconds = millisecondsOf(text);
  if (Number.isNaN(milliseconds)) {
    throw new Fault('uneven-duration', 'A duration must be a whole number of milliseconds.', node);
  }
  if (Number.isSafeInteger(milliseconds)) return { ...ZERO, milliseconds, timed: node };
  throw new Fault('number-too-large', 'This duration is too long.', node);
}

/** It does not depend on the interval. */
export function isFixed(value: Numeric): boolean {
  return typeof value === 'number' || value.amounts.length + value.endpoints.length === 0;
}

export function isDuration(value: Numeric): value is Quantity {
  return typeof value !== 'number' && isFixed(value) && value.steps === 0;
}

/** Equal for equal values. */
export function keyOf({ amounts, endpoints, steps, milliseconds }: Quantity): string {
  const terms = amounts.map(({ factor, measure, of }) => `${factor}${measure}${of.id}`);
  const ends = endpoints.map(({ factor, endpoint }) => `${factor}${endpoint}`);
  return `(${[...terms, ...ends, steps, milliseconds].join(' ')})`;
}

export function scaled(value: Quantity, by: number, node: AstNode): Quantity {
  const times = (factor: number): number => calculate('*', factor, by, node);
  return {
    amounts: value.amounts.map((term) => ({ ...term, factor: times(term.factor) })),
    endpoints: value.endpoints.map((term) => ({ ...term, factor: times(term.factor) })),
    steps: times(value.steps),
    milliseconds: times(value.milliseconds),
    timed: value.timed && (isFixed(value) && Math.abs(by) !== 1 ? node : value.timed),
  };
}

/** Adds up the factors of like terms, so that no sum grows longer than its text. */
function merged<Term extends { readonly factor: number }>(
  terms: readonly Term[],
  kindOf: (term: Term) => string,
  node: AstNode,
): Term[] {
  const byKind = new Map<string, Term>();
  for (const term of terms) {
    const factor = calculate('+', byKind.get(kindOf(term))?.factor ?? 0, term.factor, node);
    byKind.set(kindOf(term), { ...term, factor });
  }
  return [...byKind.values()];
}

export function sum(left: Quantity, right: Quantity, node: AstNode): Quantity {
  const amounts = [...left.amounts, ...right.amounts];
  return {
    amounts: merged(amounts, ({ measure, of }) => measure + of.id, node),
    endpoints: merged([...left.endpoints, ...right.endpoints], (term) => term.endpoint, node),
    steps: calculate('+', left.steps, right.steps, node),
    milliseconds: calculate('+', left.milliseconds, right.milliseconds, node),
    timed: left.timed && right.timed ? node : (left.timed ?? right.timed),
  };
}

export function difference(left: Numeric, right: Numeric, node: AstNode): Quantity {
  return sum(quantityOf(left), scaled(quantityOf(right), -1, node), node);
}

/** `operator` is one of `+ - * / %`. */
export function combine(operator: string, left: Numeric, right: Numeric, node: AstNode): Numeric {
  if (typeof left === 'number' && typeof right === 'number') {
    return calculate(operator, left, right, node);
  }
  if (operator === '+') return sum(quantityOf(left), quantityOf(right), node);
  if (operator === '-') return difference(left, right, node);
  if (operator !== '*') return divide(operator, left, right, node);
  if (typeof right === 'number') return scaled(quantityOf(left), right, node);
  if (typeof left === 'number') return scaled(right, left, node);
  throw new Fault('type-mismatch', "One side of '*' must be a plain integer.", node);
}

function divide(operator: string, left: Numeric, right: Numeric, node: AstNode): Numeric {
  if (isDuration(left) && isDuration(right)) {
    const result = calculate(operator, left.milliseconds, right.milliseconds, node);
    return operator === '/' ? result : { ...ZERO, milliseconds: result, timed: node };
  }
  if (isDuration(left) && typeof right === 'number' && operator === '/') {
    const milliseconds = calculate('/', left.milliseconds, right, node);
    if (left.milliseconds % right === 0) return { ...ZERO, milliseconds, timed: node };
    const message = `${quoted(textOf(node))} is not a whole number of milliseconds.`;
    throw new Fault('uneven-duration', message, node);
  }
  const advice = operator === '/' ? " Multiply the other side: '20 * dur(p) <= len'." : '';
  const message = `'${operator}' takes only integers and durations.${advice}`;
  throw new Fault('type-mismatch', message, node);
}
