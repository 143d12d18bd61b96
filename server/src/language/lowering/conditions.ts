// Expands and types the guards, assignments and labels of a system with variables.

import type { Place } from '../../core/evidence/witnesses/system/description.js';
import type * as ast from '../generated/ast.js';
import { Fault } from '../report.js';
import { isArithmetic, isComparison } from '../syntax/grouping.js';
import { quoted, textOf } from '../text.js';
import { bindAll, combinations, indexedName, lookUp } from './evaluation.js';
import type { Bindings, Steps } from './evaluation.js';
import type { Surroundings } from './expander.js';
import { binary, coerced, compound, constant, constantOf, DECISIVE } from './typed.js';
import { junction, negation } from './typed.js';
import type { Type, Typed } from './typed.js';

export type Scope = Bindings<Typed> | undefined;

/** Where the elements of a variable lie in the list of all variables. */
export interface Layout {
  readonly type: Type;
  readonly first: number;
  readonly ranges: readonly { readonly min: number; readonly max: number }[];
}

export class Conditions {
  readonly layouts = new Map<ast.Variable, Layout>();

  constructor(private readonly surroundings: Surroundings) {}

  *typed(node: ast.Expression, type: Type, scope: Scope): Steps<Typed> {
    return coerced(yield this.value(node, scope), type, node);
  }

  *fixed(node: ast.Expression, scope: Scope, type: Type = 'integer'): Steps<Typed, number> {
    const value = constantOf(yield* this.typed(node, type, scope));
    if (value !== undefined) return value;
    throw new Fault('type-mismatch', 'This must be a constant: it cannot use variables.', node);
  }

  scopes(binders: readonly ast.Binder[], scope: Scope): Steps<Typed, Scope[]> {
    return combinations(binders, scope, this.fixed.bind(this), this.surroundings.budget);
  }

  *place(node: ast.Name, scope: Scope): Steps<Typed, Typed & { expression: Place }> {
    const meaning = this.surroundings.names.meaningOf(node);
    if (meaning.kind !== 'variable') {
      throw new Fault('type-mismatch', `${quoted(node.text)} is not a variable.`, node);
    }
    const layout = this.layouts.get(meaning.node);
    if (!layout) throw new Fault('type-mismatch', 'A constant is needed, not a variable.', node);
    const { type, first, ranges } = layout;
    const parts: Typed[] = [];
    let offset = 0;
    for (const [position, { min, max }] of ranges.entries()) {
      parts.push(yield* this.typed(node.arguments[position], 'integer', scope));
      const index = constantOf(parts[position]) ?? NaN;
      if (index < min || index > max) throw outOfRange(node, position, index, `${min}..${max}`);
      offset = offset * (max - min + 1) + index - min;
    }
    const indices = ranges.map((range, at) => ({ value: parts[at].expression, ...range }));
    const expression: Place = Number.isNaN(offset)
      ? { kind: 'element', name: node.text, first, indices }
      : { kind: 'variable', index: first + offset };
    return { ...compound(type, expression, parts, node), expression };
  }

  private *value(node: ast.Expression, scope: Scope): Steps<Typed> {
    this.surroundings.budget.spend(1);
    if (node.$type === 'Integer') return constant('integer', node.value);
    if (node.$type === 'Group') return yield this.value(node.inner, scope);
    if (node.$type === 'Name') return yield* this.name(node, scope);
    if (node.$type === 'Prefixed') return yield* this.prefixed(node, scope);
    if (node.$type === 'Operation') return yield* this.operation(node, scope);
    if (node.$type !== 'Constant' || !['true', 'false'].includes(node.word)) throw temporal(node);
    return constant('bool', node.word === 'true' ? 1 : 0);
  }

  private *name(node: ast.Name, scope: Scope): Steps<Typed> {
    const { names, constants, budget } = this.surroundings;
    const meaning = names.meaningOf(node);
    if (meaning.kind === 'variable') return yield* this.place(node, scope);
    if (meaning.kind === 'label') return yield* this.label(node, meaning.node, scope);
    if (meaning.kind === 'value') return { ...constant([node.text], 0), value: node.text };
    if (meaning.kind === 'parameter') {
      const value = lookUp(meaning.node, scope);
      if (typeof value === 'number') return constant('integer', value);
      // Each use copies the argument into the tree that is handed on.
      budget.spend(value.size);
      return value;
    }
    const declaration = meaning.kind === 'declaration' ? meaning.node : undefined;
    const value = declaration?.$type === 'Const' ? constants.get(declaration) : undefined;
    if (value !== undefined) return constant('integer', value);
    if (declaration?.$type !== 'Def') throw temporal(node);
    const values: Typed[] = [];
    for (const argument of node.arguments) values.push(yield this.value(argument, scope));
    return yield this.value(declaration.body, bindAll(declaration.parameters, values));
  }

  private *label(use: ast.Name, label: ast.Label, scope: Scope): Steps<Typed> {
    let inner: Scope;
    for (const [position, name] of label.binders.entries()) {
      const value = yield* this.fixed(use.arguments[position], scope);
      const min = yield* this.fixed(name.span.low, inner);
      const max = yield* this.fixed(name.span.high, inner);
      if (value < min || value > max) throw outOfRange(use, position, value, `${min}..${max}`);
      inner = { name, value, outer: inner };
    }
    return yield* this.typed(label.condition, 'bool', inner);
  }

  private *prefixed(node: ast.Prefixed, scope: Scope): Steps<Typed> {
    const { operator, operand } = node;
    if (operator.$type === 'Modality') throw temporal(operator);
    if (operator.$type === 'LetterQuantifier') throw temporal(node);
    if (operator.$type === 'Not') return negation(yield* this.typed(operand, 'bool', scope), node);
    if (operator.$type === 'Minus') {
      const value = yield* this.typed(operand, 'integer', scope);
      return binary('-', constant('integer', 0), value, node);
    }
    const parts: Typed[] = [];
    for (const inner of yield* this.scopes(operator.binders, scope)) {
      parts.push(yield* this.typed(operand, 'bool', inner));
    }
    return junction(operator.universal ? 'and' : 'or', parts, node);
  }

  private *operation(node: ast.Operation, scope: Scope): Steps<Typed> {
    const { operands, operators } = node;
    const [first] = operators;
    if (first === 'chop') throw temporal(node);
    if (isComparison(first)) return yield* this.comparison(node, scope);
    if (first !== '<->' && !isArithmetic(first)) return yield* this.connected(node, scope);
    const type = first === '<->' ? 'bool' : 'integer';
    let result = yield* this.typed(operands[0], type, scope);
    for (const [index, operator] of operators.entries()) {
      const next = yield* this.typed(operands[index + 1], type, scope);
      result = binary(operator === '<->' ? '=' : operator, result, next, node);
    }
    return result;
  }

  /** Stops at an operand that settles it, so that `i < N & x(i + 1)` is never out of range. */
  private *connected(node: ast.Operation, scope: Scope): Steps<Typed> {
    const { operands, operators } = node;
    const kind = operators[0] === '&' ? 'and' : 'or';
    const parts: Typed[] = [];
    for (const [index, operand] of operands.entries()) {
      const value = yield* this.typed(operand, 'bool', scope);
      parts.push(operators[index] === '->' ? negation(value, operand) : value);
      if (constantOf(parts[index]) === DECISIVE[kind]) break;
    }
    return junction(kind, parts, node);
  }

  private *comparison(node: ast.Operation, scope: Scope): Steps<Typed> {
    const { operands, operators } = node;
    const sides: Typed[] = [];
    for (const operand of operands) sides.push(yield this.value(operand, scope));
    const parts = operators.map((operator, index) => {
      const [left, right] = [sides[index], sides[index + 1]];
      let type: Type = 'integer';
      if (operator === '=' || operator === '!=') {
        if (left.value === undefined) type = left.type;
        else type = right.value === undefined ? right.type : [left.value, right.value];
      }
      const [first, second] = [index, index + 1].map((at) =>
        coerced(sides[at], type, operands[at]),
      );
      return binary(operator, first, second, node);
    });
    return junction('and', parts, node);
  }
}

function temporal(node: ast.Expression | ast.Modality): Fault {
  const message = `${quoted(textOf(node))} speaks of intervals, but a system's condition is read in one state.`;
  return new Fault('type-mismatch', message, node);
}

function outOfRange(use: ast.Name, position: number, index: number, range: string): Fault {
  const message = `There is no ${quoted(indexedName(use.text, [index]))}: this index has the range ${range}.`;
  return new Fault('out-of-range', message, use.arguments[position]);
}
