// Expands and types the guards, assignments and labels of a system with variables.

import { AstUtils } from 'langium';
import type { Place } from '../../core/evidence/witnesses/system/description.js';
import type * as ast from '../generated/ast.js';
import { Fault } from '../report.js';
import { isArithmetic, isComparison } from '../syntax/grouping.js';
import type { Meaning } from '../names.js';
import { isFunctionCall, memberNamed } from '../state-terms.js';
import { didYouMean, nearest, quoted, sourceOf, textOf } from '../text.js';
import { faultOfArity } from '../validation/uses.js';
import { bindAll, combinations, indexedName, lookUp } from './evaluation.js';
import type { Bindings, Steps } from './evaluation.js';
import type { Surroundings } from './expander.js';
import { binary, coerced, commonType, compound, constant, constantOf, DECISIVE } from './typed.js';
import { conditional, folded, junction, negation } from './typed.js';
import type { Type, Typed } from './typed.js';

export type Scope = Bindings<Typed> | undefined;

/** Where the elements of a variable lie in the list of all variables. */
export interface Layout {
  readonly type: Type;
  readonly first: number;
  readonly ranges: readonly { readonly min: number; readonly max: number }[];
}

export type Layouts = ReadonlyMap<ast.Variable, Layout>;

/** The value of a def's parameter that is a formula on intervals. */
export const UNREADABLE: Typed = constant('bool', 0);

export class Conditions {
  /** `otherName` reads a name, with its indices, that the system does not declare. */
  constructor(
    private readonly surroundings: Surroundings,
    private readonly system: ast.System,
    private readonly layouts: Layouts,
    private readonly otherName?: (name: string, use: ast.Name) => Typed | undefined,
  ) {}

  *typed(node: ast.Expression, type: Type, scope: Scope): Steps<Typed> {
    if (type === 'bool') checkBrackets(node);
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
    const meaning = this.meaningOf(node);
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
    const { constants, budget } = this.surroundings;
    const meaning = this.meaningOf(node);
    if (meaning.kind === 'letter' || meaning.kind === 'operator') {
      if (isFunctionCall(node)) return yield* this.call(node, scope);
      if (meaning.kind === 'letter') return yield* this.stranger(node, scope);
    }
    if (meaning.kind === 'variable') return yield* this.place(node, scope);
    if (meaning.kind === 'label') return yield* this.label(node, meaning.node, scope);
    if (meaning.kind === 'value') return { ...constant([node.text], 0), isOpen: true };
    if (meaning.kind === 'parameter') {
      const value = lookUp(meaning.node, scope);
      if (typeof value === 'number') return constant('integer', value);
      if (value === UNREADABLE) throw temporal(node);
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

  /** In a def or a check, a name means what this system makes of it. */
  private meaningOf(node: ast.Name): Meaning {
    const { names } = this.surroundings;
    const meaning = names.meaningOf(node);
    if (!['letter', 'variable', 'value'].includes(meaning.kind)) return meaning;
    if (AstUtils.hasContainerOfType(node, (one) => one === this.system)) return meaning;
    const member = memberNamed(this.system, node, names);
    const fault = member && faultOfArity(node, member);
    if (fault) throw fault;
    return member ?? { kind: 'letter', name: node.text };
  }

  private *stranger(node: ast.Name, scope: Scope): Steps<Typed> {
    const { system, otherName } = this;
    const indices: number[] = [];
    for (const index of node.arguments) indices.push(yield* this.fixed(index, scope));
    const typed = otherName?.(indexedName(node.text, indices), node);
    if (typed) return typed;
    if (system.members.some(({ $type, name }) => $type === 'SystemAction' && name === node.text)) {
      const message = `${quoted(node.text)} is an action, which holds on a step, but this is read in one state.`;
      throw new Fault('type-mismatch', message, node);
    }
    const { inConditions } = this.surroundings.names.systemScope(system);
    const replacement = nearest(node.text, [
      ...inConditions.keys(),
      ...(otherName ? ['deadlock'] : []),
    ]);
    const message = `${quoted(system.name)} has no variable or label ${quoted(node.text)}.${didYouMean(replacement)}`;
    throw new Fault('unknown-name', message, sourceOf(node, 'text'), { replacement });
  }

  private *call(node: ast.Name, scope: Scope): Steps<Typed> {
    const operands: Typed[] = [];
    for (const one of node.arguments) operands.push(yield* this.typed(one, 'integer', scope));
    if (node.text !== 'abs') return binary(node.text, operands[0], operands[1], node);
    this.surroundings.budget.spend(operands[0].size);
    return binary('max', operands[0], binary('-', constant('integer', 0), operands[0], node), node);
  }

  /** A constant condition spares the other branch, which may be out of range. */
  private *conditional(node: ast.Prefixed, test: ast.Conditional, scope: Scope): Steps<Typed> {
    const condition = yield* this.typed(test.condition, 'bool', scope);
    const known = constantOf(condition);
    if (known !== undefined) return yield this.value(known ? test.then : node.operand, scope);
    const [then, otherwise] = [
      yield this.value(test.then, scope),
      yield this.value(node.operand, scope),
    ];
    return conditional(condition, [then, test.then], [otherwise, node.operand], node);
  }

  private *aggregate(
    node: ast.Prefixed,
    { operation, binders }: ast.Aggregate,
    scope: Scope,
  ): Steps<Typed> {
    const parts: Typed[] = [];
    for (const inner of yield* this.scopes(binders, scope)) {
      const part = yield this.value(node.operand, inner);
      const counts = operation === 'sum' && part.type === 'bool';
      parts.push(counts ? { ...part, type: 'integer' } : coerced(part, 'integer', node.operand));
    }
    if (operation === 'sum') return folded('+', parts, node) ?? constant('integer', 0);
    const extreme = folded(operation, parts, node);
    if (extreme) return extreme;
    throw new Fault(
      'out-of-range',
      `This range is empty, so it has no '${operation}'.`,
      node.operator,
    );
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
    if (operator.$type === 'Conditional') return yield* this.conditional(node, operator, scope);
    if (operator.$type === 'Aggregate') return yield* this.aggregate(node, operator, scope);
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
        type = commonType(left, right);
      }
      const [first, second] = [index, index + 1].map((at) =>
        coerced(sides[at], type, operands[at]),
      );
      return binary(operator, first, second, node);
    });
    return junction('and', parts, node);
  }
}

/** `sum i in 1..N: busy(i) <= 1` adds up comparisons, since the body reaches as far as it can. */
function checkBrackets(node: ast.Expression): void {
  if (node.$type !== 'Prefixed' || node.operator.$type !== 'Aggregate') return;
  const { operator, operand } = node;
  if (operand.$type !== 'Operation' || !isComparison(operand.operators[0])) return;
  const text = node.$cstNode?.text ?? '';
  const end = (operand.operands.at(-2)?.$cstNode?.end ?? 0) - (node.$cstNode?.offset ?? 0);
  const replacement = `(${text.slice(0, end)})${text.slice(end)}`;
  const message = `This is an integer: '${operator.operation}' takes in the comparison after it. Write ${quoted(replacement)}.`;
  throw new Fault('type-mismatch', message, node, { replacement });
}

function temporal(node: ast.Expression | ast.Modality): Fault {
  const message = `${quoted(textOf(node))} speaks of intervals, but a system's condition is read in one state.`;
  return new Fault('type-mismatch', message, node);
}

function outOfRange(use: ast.Name, position: number, index: number, range: string): Fault {
  const message = `There is no ${quoted(indexedName(use.text, [index]))}: this index has the range ${range}.`;
  return new Fault('out-of-range', message, use.arguments[position]);
}
