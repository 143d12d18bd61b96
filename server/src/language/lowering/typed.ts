// The typed expressions of a system with variables. Parts that are constant are worked out here,
// so that indices and the guards of impossible actions are known before any state is.

import type { AstNode } from 'langium';
import type {
  BinaryOperator,
  Expression,
} from '../../core/evidence/witnesses/system/description.js';
import { listed } from '../../core/kit/wording.js';
import { Fault } from '../report.js';
import { isComparison } from '../syntax/grouping.js';
import { didYouMean, nearest, quoted, shortened, textOf } from '../text.js';
import { calculate, checkDepth } from './evaluation.js';

/** An enumeration is the list of its values. */
export type Type = 'integer' | 'bool' | readonly string[];

export interface Typed {
  readonly type: Type;
  readonly expression: Expression;
  /** Of the expression as a tree. */
  readonly size: number;
  readonly depth: number;
  /** A value of an enumeration, whose number depends on the variable that it meets. */
  readonly value?: string;
}

export function constant(type: Type, value: number): Typed {
  return { type, expression: { kind: 'constant', value }, size: 1, depth: 0 };
}

export function constantOf({ expression }: Typed): number | undefined {
  return expression.kind === 'constant' ? expression.value : undefined;
}

export function compound(
  type: Type,
  expression: Expression,
  parts: readonly Typed[],
  node: AstNode,
): Typed {
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  const depth = parts.reduce((most, part) => Math.max(most, part.depth + 1), 0);
  checkDepth(depth, node);
  return { type, expression, size, depth };
}

function described(type: Type): string {
  if (typeof type !== 'string') return `one of ${shortened(listed(type, 'or'))}`;
  return type === 'integer' ? 'an integer' : 'true or false';
}

/** The expression as one of the given type, if it has that type. */
export function coerced(typed: Typed, type: Type, node: AstNode): Typed {
  if (typed.value !== undefined && typeof type !== 'string') {
    if (type.includes(typed.value)) return constant(type, type.indexOf(typed.value));
    const replacement = nearest(typed.value, type);
    const message = `${quoted(typed.value)} is not ${described(type)}.${didYouMean(replacement)}`;
    throw new Fault('type-mismatch', message, node, { replacement });
  }
  if (typed.type === type || JSON.stringify(typed.type) === JSON.stringify(type)) return typed;
  const message = `${quoted(textOf(node))} is ${described(typed.type)}, but must be ${described(type)}.`;
  throw new Fault('type-mismatch', message, node);
}

export function negation(operand: Typed, node: AstNode): Typed {
  const value = constantOf(operand);
  if (value !== undefined) return constant('bool', 1 - value);
  return compound('bool', { kind: 'not', operand: operand.expression }, [operand], node);
}

/** The value of an operand that settles a conjunction or disjunction. */
export const DECISIVE = { and: 0, or: 1 } as const;

export function junction(kind: 'and' | 'or', all: readonly Typed[], node: AstNode): Typed {
  if (all.some((part) => constantOf(part) === DECISIVE[kind])) {
    return constant('bool', DECISIVE[kind]);
  }
  const parts = all.filter((part) => constantOf(part) === undefined);
  if (parts.length <= 1) return parts[0] ?? constant('bool', 1 - DECISIVE[kind]);
  return compound('bool', { kind, operands: parts.map((part) => part.expression) }, parts, node);
}

/** The operands have the types that the operator takes. */
export function binary(operator: string, left: Typed, right: Typed, node: AstNode): Typed {
  const type = isComparison(operator) ? 'bool' : 'integer';
  const [first, second] = [constantOf(left), constantOf(right)];
  if (first !== undefined && second !== undefined) {
    return constant(type, calculate(operator, first, second, node));
  }
  const expression = {
    kind: 'binary',
    operator: (operator === '=' ? '==' : operator) as BinaryOperator,
    left: left.expression,
    right: right.expression,
  } as const;
  return compound(type, expression, [left, right], node);
}
