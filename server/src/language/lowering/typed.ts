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
  /** Made of values of an enumeration, whose numbers depend on the variable that they meet. */
  readonly isOpen?: boolean;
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

function renumbered(expression: Expression, numbers: readonly number[]): Expression {
  if (expression.kind === 'constant') return { kind: 'constant', value: numbers[expression.value] };
  if (expression.kind !== 'if') return expression;
  const [then, otherwise] = [expression.then, expression.otherwise].map((one) =>
    renumbered(one, numbers),
  );
  return { ...expression, then, otherwise };
}

/** The type that two sides must share. */
export function commonType(left: Typed, right: Typed): Type {
  if (!left.isOpen) return left.type;
  return right.isOpen ? [...new Set([...left.type, ...right.type])] : right.type;
}

export function conditional(
  condition: Typed,
  first: readonly [Typed, AstNode],
  second: readonly [Typed, AstNode],
  node: AstNode,
): Typed {
  const type = commonType(first[0], second[0]);
  const [then, otherwise] = [first, second].map(([branch, place]) => coerced(branch, type, place));
  const expression = {
    kind: 'if',
    condition: condition.expression,
    then: then.expression,
    otherwise: otherwise.expression,
  } as const;
  const isOpen = first[0].isOpen && second[0].isOpen;
  return { ...compound(type, expression, [condition, then, otherwise], node), isOpen };
}

/** As a balanced tree, so that a long sum is not deep. Nothing if there are no parts. */
export function folded(
  operator: string,
  parts: readonly Typed[],
  node: AstNode,
): Typed | undefined {
  if (parts.length <= 1) return parts[0];
  const half = parts.length >> 1;
  const [left, right] = [parts.slice(0, half), parts.slice(half)].map(
    (some) => folded(operator, some, node) as Typed,
  );
  return binary(operator, left, right, node);
}

/** The expression as one of the given type, if it has that type. */
export function coerced(typed: Typed, type: Type, node: AstNode): Typed {
  if (typed.isOpen && typeof typed.type !== 'string' && typeof type !== 'string') {
    const stranger = typed.type.find((value) => !type.includes(value));
    const numbers = typed.type.map((value) => type.indexOf(value));
    if (stranger === undefined)
      return { ...typed, type, expression: renumbered(typed.expression, numbers), isOpen: false };
    const replacement = typed.type.length === 1 ? nearest(stranger, type) : undefined;
    const message = `${quoted(stranger)} is not ${described(type)}.${didYouMean(replacement)}`;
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
