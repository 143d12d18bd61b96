// Expands the text of a formula into a formula of the core. Arguments are evaluated before the
// call, so no name is ever captured, and each def is expanded once for each list of arguments.

import type { AstNode } from 'langium';
import type { Formula } from '../../core/logic/formula.js';
import { Formulas } from '../../core/logic/formulas.js';
import type * as ast from '../generated/ast.js';
import type { OutlineNode } from '../lowered.js';
import { relationOf } from '../modalities.js';
import type { BuiltIn, Names } from '../names.js';
import { Fault } from '../report.js';
import { isArithmetic, isComparison } from '../syntax/grouping.js';
import { quoted, sourceOf } from '../text.js';
import { isLength, wrongSort } from '../validation/sorts.js';
import { bindAll, calculate, checkDepth, combinations, finish } from './evaluation.js';
import { indexedName, lookUp } from './evaluation.js';
import type { Bindings, Budget, Steps } from './evaluation.js';
import { connect, length, modal, regexOf, testsOf } from './operators.js';

/** A formula together with the way that it was written. */
export interface Term {
  readonly formula: Formula;
  readonly syntax: AstNode;
  readonly operator: OutlineNode['operator'];
  readonly symbol?: string;
  readonly operands: readonly Term[];
  /** Of a spec: the requirement that each operand is. */
  readonly requirements?: readonly ast.Requirement[];
  /** Of `all` and `any`: the indices of each operand. */
  readonly instances?: readonly (readonly number[])[];
}

type Value = Term | number;
type Scope = Bindings<Value> | undefined;

/** What all expanders of one file share. */
export interface Surroundings {
  readonly names: Names;
  readonly budget: Budget;
  readonly constants: Map<ast.Const, number>;
}

const CONNECTIVES: Readonly<Record<string, Term['operator']>> = {
  '&': 'and',
  '|': 'or',
  '->': 'implies',
  '<->': 'iff',
};

/** Takes only text that has passed its survey. */
export class Expander {
  readonly formulas = new Formulas();
  /** Each letter, with the first name in the statement that is it or leads to it. */
  readonly letters = new Map<string, ast.Name>();
  private readonly expanded = new Map<ast.Declaration, Map<string, Value>>();
  private calls: ast.Name[] = [];

  constructor(private readonly surroundings: Surroundings) {}

  formulaOf(node: ast.Expression): Term {
    return this.run(this.term(node, undefined));
  }

  integerOf(node: ast.Expression): number {
    return this.run(this.integer(node, undefined));
  }

  letterOf({ text, arguments: indices }: ast.Letter): string {
    return indexedName(
      text,
      indices.map((index) => this.integerOf(index)),
    );
  }

  /** Finds the faults of a declaration that takes no arguments. */
  tryOut(declaration: ast.Declaration): Term | number {
    return this.run(this.declared(declaration, []));
  }

  /** A fault inside a def is due to its arguments, so it is shown at the call. */
  private run<Result>(steps: Steps<Value, Result>): Result {
    this.calls = [];
    try {
      return finish(steps);
    } catch (fault) {
      const call = this.calls.at(0);
      if (!call || !(fault instanceof Fault) || this.surroundings.budget.isSpent) throw fault;
      const related = { ...fault.source, message: fault.message };
      throw new Fault(fault.code, `In ${quoted(call.text)}: ${fault.message}`, call, { related });
    }
  }

  private make(
    formula: Formula,
    syntax: AstNode,
    operator: Term['operator'] = 'atom',
    operands: readonly Term[] = [],
    symbol?: string,
  ): Term {
    checkDepth(formula.depth, syntax);
    return { formula, syntax, operator, operands, symbol };
  }

  private *term(node: ast.Expression, scope: Scope): Steps<Value, Term> {
    const value = this.leaf(node, scope) ?? (yield this.value(node, scope));
    if (typeof value === 'number') throw wrongSort(node, 'formula', this.surroundings.names);
    return value;
  }

  private *terms(nodes: readonly ast.Expression[], scope: Scope): Steps<Value, Term[]> {
    const terms: Term[] = [];
    for (const node of nodes) terms.push(yield* this.term(node, scope));
    return terms;
  }

  private *integer(node: ast.Expression, scope: Scope): Steps<Value, number> {
    const value = this.leaf(node, scope) ?? (yield this.value(node, scope));
    if (typeof value !== 'number') throw wrongSort(node, 'integer', this.surroundings.names);
    return value;
  }

  /** Text that is read once, as it stands, costs nothing: the size of the file bounds it. */
  private spend(scope: Scope): void {
    if (scope || this.calls.length > 0) this.surroundings.budget.spend(1);
  }

  /** Half of all nodes are numbers, parameters and plain letters, which need no recursion. */
  private leaf(node: ast.Expression, scope: Scope): Value | undefined {
    this.spend(scope);
    if (node.$type === 'Integer') return node.value;
    if (node.$type !== 'Name' || node.arguments.length > 0) return undefined;
    const meaning = this.surroundings.names.meaningOf(node);
    if (meaning.kind === 'declaration') return undefined;
    return meaning.kind === 'parameter' ? lookUp(meaning.node, scope) : this.letter(node, []);
  }

  private letter(node: ast.Name, indices: readonly number[]): Term {
    const name = indexedName(node.text, indices);
    if (!this.letters.has(name)) this.letters.set(name, this.calls.at(0) ?? node);
    return this.make(this.formulas.letter(name), node);
  }

  private *value(node: ast.Expression, scope: Scope): Steps<Value> {
    switch (node.$type) {
      case 'Integer':
        return node.value;
      case 'Group':
        return this.leaf(node.inner, scope) ?? (yield this.value(node.inner, scope));
      case 'Name':
        return yield* this.name(node, scope);
      case 'Prefixed':
        return yield* this.prefixed(node, scope);
      case 'Operation':
        return yield* this.operation(node, scope);
      case 'Constant':
        if (node.word === 'len') throw new Error('Not a whole formula.');
        return this.make(this.formulas[node.word], node);
      case 'Chain':
        throw new Error('Not a whole formula.');
    }
  }

  private *name(node: ast.Name, scope: Scope): Steps<Value> {
    const meaning = this.surroundings.names.meaningOf(node);
    if (meaning.kind === 'parameter') return lookUp(meaning.node, scope);
    if (meaning.kind === 'operator') {
      return this.builtIn(meaning.name, yield* this.terms(node.arguments, scope), node);
    }
    if (meaning.kind !== 'declaration') {
      const indices: number[] = [];
      for (const argument of node.arguments) indices.push(yield* this.integer(argument, scope));
      return this.letter(node, indices);
    }
    const values: Value[] = [];
    for (const argument of node.arguments)
      values.push(this.leaf(argument, scope) ?? (yield this.value(argument, scope)));
    this.calls.push(node);
    const value = yield this.declared(meaning.node, values);
    this.calls.pop();
    if (typeof value === 'number') return value;
    if (meaning.node.$type === 'Pattern') return this.make(value.formula, node);
    return this.make(value.formula, node, 'name', [value]);
  }

  private builtIn(name: BuiltIn, operands: Term[], node: AstNode): Term {
    const [first, second] = operands.map(({ formula }) => formula);
    if (name === 'star') return this.make(this.formulas.star(first), node, 'other', operands);
    return this.make(this.formulas.chop(name, first, second), node, 'chop', operands, name);
  }

  private *declared(declaration: ast.Declaration, values: readonly Value[]): Steps<Value> {
    const { constants } = this.surroundings;
    if (declaration.$type === 'Const') {
      const value =
        constants.get(declaration) ?? (yield* this.integer(declaration.value, undefined));
      constants.set(declaration, value);
      return value;
    }
    const known = this.expanded.get(declaration) ?? new Map<string, Value>();
    this.expanded.set(declaration, known);
    const key = values.map((one) => (typeof one === 'number' ? one : `f${one.formula.id}`)).join();
    const value = known.get(key) ?? (yield* this.body(declaration, values));
    known.set(key, value);
    return value;
  }

  private *body(node: ast.Declaration, values: readonly Value[]): Steps<Value> {
    if (node.$type === 'Def') return yield this.value(node.body, bindAll(node.parameters, values));
    if (node.$type === 'Spec') {
      const formulas = node.requirements.map(({ formula }) => formula);
      const whole = this.connected('&', yield* this.terms(formulas, undefined), node);
      return { ...whole, requirements: node.requirements };
    }
    if (node.$type !== 'Pattern') {
      throw new Fault('type-mismatch', 'This is not a formula.', sourceOf(node, 'name'));
    }
    const tests = new Map<ast.Expression, Formula>();
    for (const test of testsOf(node.choice)) {
      tests.set(test, (yield* this.term(test, undefined)).formula);
    }
    return this.make(this.formulas.pattern(node.name, regexOf(node.choice, tests)), node);
  }

  private connected(operator: string, operands: Term[], node: AstNode): Term {
    const parts = operands.map(({ formula }) => formula);
    return this.make(
      connect(this.formulas, operator, parts),
      node,
      CONNECTIVES[operator],
      operands,
    );
  }

  private *prefixed(node: ast.Prefixed, scope: Scope): Steps<Value> {
    const { operator, operand } = node;
    if (operator.$type === 'Minus') return 0 - (yield* this.integer(operand, scope));
    if (operator.$type === 'Quantifier') {
      const { budget } = this.surroundings;
      const scopes = yield* combinations(operator.binders, scope, this.integer.bind(this), budget);
      const bodies: Term[] = [];
      for (const inner of scopes) bodies.push(yield* this.term(operand, inner));
      const instances = scopes.map((inner) =>
        operator.binders.map((binder) => lookUp(binder, inner) as number),
      );
      return { ...this.connected(operator.universal ? '&' : '|', bodies, node), instances };
    }
    const body = yield* this.term(operand, scope);
    if (operator.$type === 'Not') {
      return this.make(this.formulas.not(body.formula), node, 'not', [body]);
    }
    const bound = operator.delta && (yield* this.integer(operator.delta.value, scope));
    const formula = modal(this.formulas, operator, body.formula, bound);
    if (operator.path || operator.delta) return this.make(formula, node, 'other', [body]);
    return this.make(formula, node, operator.box ? 'box' : 'diamond', [body], relationOf(operator));
  }

  private *operation(node: ast.Operation, scope: Scope): Steps<Value> {
    const { operands, operators } = node;
    if (isComparison(operators[0])) return yield* this.comparison(node, scope);
    if (isArithmetic(operators[0])) {
      let result = yield* this.integer(operands[0], scope);
      for (const [index, operator] of operators.entries()) {
        result = calculate(operator, result, yield* this.integer(operands[index + 1], scope), node);
      }
      return result;
    }
    const terms = yield* this.terms(operands, scope);
    if (operators[0] !== 'chop') return this.connected(operators[0], terms, node);
    return terms.reduceRight((rest, piece) => this.builtIn('C', [piece, rest], node));
  }

  private *comparison(node: ast.Operation, scope: Scope): Steps<Value> {
    const { formulas } = this;
    const sides: (number | 'len')[] = [];
    for (const operand of node.operands) {
      sides.push(isLength(operand) ? 'len' : yield* this.integer(operand, scope));
    }
    const parts = node.operators.map((operator, index) => {
      const [left, right] = [sides[index], sides[index + 1]];
      if (left !== 'len' && right !== 'len') {
        return calculate(operator, left, right, node) ? formulas.true : formulas.false;
      }
      const steps = left === 'len' ? right : left;
      if (steps === 'len') throw new Fault('type-mismatch', "Compare 'len' with an integer.", node);
      return length(formulas, operator, { steps, flipped: left !== 'len', node });
    });
    return this.make(formulas.and(parts), node);
  }
}
