// Expands the text of a formula into a formula of the core. Arguments are evaluated before the
// call, so no name is ever captured, and each def is expanded once for each list of arguments.

import type { AstNode } from 'langium';
import type { ChopOperator, Formula } from '../../core/logic/formula.js';
import { Formulas } from '../../core/logic/formulas.js';
import type { Endpoint } from '../../core/logic/relations.js';
import type { EndpointCondition } from '../../core/logic/terms.js';
import type * as ast from '../generated/ast.js';
import { relationOf } from '../modalities.js';
import { HIDEABLE_BUILT_INS, withoutBrackets } from '../names.js';
import type { BuiltIn, Names } from '../names.js';
import { Fault } from '../report.js';
import { selectedBy, selectorsOf } from '../selection.js';
import { readsState } from '../state-terms.js';
import { isArithmetic, isComparison } from '../syntax/grouping.js';
import { quoted, sourceOf, textOf } from '../text.js';
import { wrongSort } from '../validation/sorts.js';
import type { Feature } from '../validation/survey.js';
import { ANY_CLOCK, isAboutStep, stepsOf } from './clock.js';
import type { Clock } from './clock.js';
import { badCondition, compare, endpointConditions, strayEndpoint } from './comparisons.js';
import type { Comparison } from './comparisons.js';
import { bindAll, checkDepth, combinations, finish } from './evaluation.js';
import { indexedName, lookUp } from './evaluation.js';
import type { Budget, Steps } from './evaluation.js';
import { numberSpeltBy } from './functions.js';
import { connect, modal, placed, regexOf, testsOf } from './operators.js';
import { checkLooksInside, conditionOf, running } from './points.js';
import { boundBy, quantifier } from './quantifiers.js';
import type { Bound } from './quantifiers.js';
import { combine, duration, isFixed, ZERO } from './quantity.js';
import type { Numeric } from './quantity.js';
import { compareValues, isValued, isWord, uncompared } from './signals.js';
import type { Domain, ValuedSignal } from './signals.js';
import type { SystemReader } from './system-reader.js';
import { isTerm, keyOfValue } from './values.js';
import type { Scope, Term, Value } from './values.js';

export type { Scope, Term };

/** What all expanders of one file share. */
export interface Surroundings {
  readonly names: Names;
  readonly budget: Budget;
  readonly constants: Map<ast.Const, number>;
  /** Of the signals that have values. */
  readonly domains: Map<ast.LetterDeclaration, Domain>;
}

/** What the options and the subject of a check change in the reading of its text. */
export interface Setting {
  readonly clock: Clock;
  /** The letters that are signals although no declaration says so, as those of a log. */
  readonly signals?: ReadonlySet<string>;
  /** Letters are read at the start of an interval already. */
  readonly isLocal?: boolean;
  /** In a check on a system. */
  readonly reader?: SystemReader;
}

const ENDPOINTS: Readonly<Record<string, Endpoint>> = { start: 'x', end: 'y' };
const TARGET_ENDPOINTS: Readonly<Record<string, Endpoint>> = { start: 'u', end: 'v' };

function amountOf(measure: 'dur' | 'count', of: Formula): Numeric {
  return { ...ZERO, amounts: [{ factor: 1, measure, of }] };
}

/** In braces, `&` is as good as a comma. */
function joinedByAnd(expression: ast.Expression): ast.Expression[] {
  const node = withoutBrackets(expression);
  return node.$type === 'Operation' && node.operators[0] === '&'
    ? node.operands.map(withoutBrackets)
    : [node];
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
  /** The signals with values that it has met, by name. */
  readonly valued = new Map<string, ValuedSignal>();
  /** The letters that a quantifier binds somewhere. */
  readonly bound = new Set<string>();
  /** The letters that are read at single points, as in `dur(p)`. */
  readonly readAtPoints = new Map<string, AstNode>();
  /** Those that show only once the arguments of defs are known. */
  readonly features = new Map<Feature, AstNode>();
  private readonly expanded = new Map<ast.Declaration, Map<string, Value>>();
  private calls: ast.Name[] = [];

  constructor(
    private readonly surroundings: Surroundings,
    readonly setting: Setting = { clock: ANY_CLOCK },
  ) {}

  get names(): Names {
    return this.surroundings.names;
  }

  formulaOf(node: ast.Expression): Term {
    return this.run(this.term(node, undefined));
  }

  integerOf(node: ast.Expression, scope?: Scope): number {
    return this.run(this.integer(node, scope));
  }

  fixedOf(node: ast.Expression, scope?: Scope): Numeric {
    return this.run(this.fixed(node, scope));
  }

  valueOf(node: ast.Expression): Value {
    return this.run(this.operand(node, undefined));
  }

  scopesOf(binders: readonly ast.Binder[]): Scope[] {
    return this.run(
      combinations(binders, undefined, this.integer.bind(this), this.surroundings.budget),
    );
  }

  /** Nothing if the letter is no signal with values. */
  valuedOf(letter: ast.Letter): ValuedSignal | undefined {
    return this.valuedSignal(letter.text, this.letterOf(letter));
  }

  private valuedSignal(text: string, signal: string): ValuedSignal | undefined {
    const { names, domains } = this.surroundings;
    const declaration = names.valuedSignal(text);
    const domain = declaration && domains.get(declaration);
    if (domain && !this.valued.has(signal))
      this.valued.set(signal, {
        signal,
        domain,
        thresholds: new Set(),
        ...(this.setting.clock.exact && { measured: new Map() }),
      });
    return this.valued.get(signal);
  }

  /** An integer or a duration, in steps of the model. */
  stepsOf(node: ast.Expression): number {
    return this.run(this.steps(node, undefined));
  }

  letterOf({ text, arguments: indices }: ast.Letter): string {
    return indexedName(
      text,
      indices.map((index) => this.integerOf(index)),
    );
  }

  /** Finds the faults of a declaration that takes no arguments. */
  tryOut(declaration: ast.Declaration): Value {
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
      // A duration is better shown where it is written, as long as that is in this file.
      if (isAboutStep(fault) && fault.source.uri === sourceOf(call).uri) throw fault;
      const related = { ...fault.source, message: fault.message };
      throw new Fault(fault.code, `In ${quoted(call.text)}: ${fault.message}`, call, {
        related,
        fix: fault.details.fix,
      });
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

  private *operand(node: ast.Expression, scope: Scope): Steps<Value> {
    return this.leaf(node, scope) ?? (yield this.value(node, scope));
  }

  private *term(node: ast.Expression, scope: Scope): Steps<Value, Term> {
    const value = this.leaf(node, scope) ?? (yield this.value(node, scope));
    if (isValued(value) || isWord(value)) throw uncompared(value, node);
    if (!isTerm(value)) throw wrongSort(node, 'formula', this.surroundings.names);
    return value;
  }

  private *terms(nodes: readonly ast.Expression[], scope: Scope): Steps<Value, Term[]> {
    const terms: Term[] = [];
    for (const node of nodes) terms.push(yield* this.term(node, scope));
    return terms;
  }

  private *numeric(node: ast.Expression, scope: Scope): Steps<Value, Numeric> {
    return this.asNumeric(this.leaf(node, scope) ?? (yield this.value(node, scope)), node);
  }

  private asNumeric(value: Value, node: ast.Expression): Numeric {
    if (isValued(value) || isWord(value)) throw uncompared(value, node);
    if (!isTerm(value)) return value;
    const number = numberSpeltBy(value.formula);
    if (number === undefined) throw wrongSort(node, 'integer', this.surroundings.names);
    if (value.formula.kind === 'letter') this.letters.delete(value.formula.name);
    return number;
  }

  /** An integer or a duration. */
  private *fixed(node: ast.Expression, scope: Scope): Steps<Value, Numeric> {
    const value = yield* this.numeric(node, scope);
    if (typeof value === 'number' || isFixed(value)) return value;
    if (value.endpoints.length > 0) throw strayEndpoint(node);
    const message = `${quoted(textOf(node))} depends on the interval, but a constant is needed here.`;
    throw new Fault('type-mismatch', message, node);
  }

  private *integer(node: ast.Expression, scope: Scope): Steps<Value, number> {
    const value = yield* this.fixed(node, scope);
    if (typeof value === 'number') return value;
    const message = `${quoted(textOf(node))} is a duration, but a plain integer is needed here.`;
    throw new Fault('type-mismatch', message, node);
  }

  private *steps(node: ast.Expression, scope: Scope): Steps<Value, number> {
    return stepsOf(yield* this.fixed(node, scope), this.setting.clock, node);
  }

  private note(feature: Feature, node: AstNode): void {
    if (!this.features.has(feature)) this.features.set(feature, this.calls.at(0) ?? node);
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
    if (meaning.kind === 'declaration' || meaning.kind === 'variable') return undefined;
    if (meaning.kind === 'word') return { word: meaning.name };
    return meaning.kind === 'parameter' ? lookUp(meaning.node, scope) : this.letter(node, []);
  }

  private letter(node: ast.Name, indices: readonly number[]): Term | ValuedSignal {
    const name = indexedName(node.text, indices);
    const step = this.setting.reader?.stepBy(name, this.formulas);
    if (step) return this.make(step, node);
    if (!this.letters.has(name)) this.letters.set(name, this.calls.at(0) ?? node);
    const keyword = this.surroundings.names.letters.get(node.text)?.$container.keyword;
    if (keyword !== 'signal' && !this.setting.signals?.has(name)) {
      return this.make(this.formulas.letter(name), node);
    }
    this.note('signal', node);
    return this.valuedSignal(node.text, name) ?? this.make(this.formulas.signal(name), node);
  }

  private inOneState(node: ast.Expression, scope: Scope): Term {
    const { reader } = this.setting;
    if (reader) return this.make(this.formulas.letter(reader.labelFor(node, scope)), node);
    const message = `${quoted(textOf(node))} reads the state of a system, so it has a meaning only in a check on that system.`;
    throw new Fault('type-mismatch', message, node);
  }

  private *value(node: ast.Expression, scope: Scope): Steps<Value> {
    if (readsState(node, this.surroundings.names)) return this.inOneState(node, scope);
    switch (node.$type) {
      case 'Integer':
        return node.value;
      case 'Duration':
        return duration(node.time, node);
      case 'Endpoint': {
        const endpoint = ENDPOINTS[node.word] ?? TARGET_ENDPOINTS[node.word.slice(0, -1)];
        return { ...ZERO, endpoints: [{ factor: 1, endpoint }] };
      }
      case 'Group':
        return this.leaf(node.inner, scope) ?? (yield this.value(node.inner, scope));
      case 'Name':
        return yield* this.name(node, scope);
      case 'Prefixed':
        return yield* this.prefixed(node, scope);
      case 'Operation':
        return yield* this.operation(node, scope);
      case 'Constant':
        if (node.word === 'len') return amountOf('dur', this.formulas.true);
        return this.make(this.formulas[node.word], node);
      case 'Chain':
        throw new Error('Not a whole formula.');
    }
  }

  private *name(node: ast.Name, scope: Scope): Steps<Value> {
    const meaning = this.surroundings.names.meaningOf(node);
    if (meaning.kind === 'parameter') return lookUp(meaning.node, scope);
    if (meaning.kind === 'word') return { word: meaning.name };
    if (meaning.kind === 'operator') return yield* this.builtIn(meaning.name, node, scope);
    if (meaning.kind !== 'declaration') {
      const indices: number[] = [];
      for (const argument of node.arguments) indices.push(yield* this.integer(argument, scope));
      return this.letter(node, indices);
    }
    if (selectorsOf(node).length > 0) return yield* this.selection(node);
    const values: Value[] = [];
    for (const argument of node.arguments)
      values.push(this.leaf(argument, scope) ?? (yield this.value(argument, scope)));
    this.calls.push(node);
    const value = yield this.declared(meaning.node, values);
    this.calls.pop();
    if (!isTerm(value)) return value;
    if (meaning.node.$type === 'Pattern') return this.make(value.formula, node);
    return this.make(value.formula, node, 'name', [value]);
  }

  private *selection(node: ast.Name): Steps<Value> {
    this.calls.push(node);
    const whole = yield* this.spec(selectedBy(node, this.surroundings.names) ?? [], node);
    this.calls.pop();
    return this.make(whole.formula, node, 'name', [whole]);
  }

  private *spec(requirements: readonly ast.Requirement[], node: AstNode): Steps<Value, Term> {
    const formulas = requirements.map(({ formula }) => formula);
    return { ...this.connected('&', yield* this.terms(formulas, undefined), node), requirements };
  }

  private *builtIn(name: BuiltIn, node: ast.Name, scope: Scope): Steps<Value> {
    const { formulas } = this;
    if (name === 'min' || name === 'max' || name === 'abs') {
      const numbers: number[] = [];
      for (const one of node.arguments) numbers.push(yield* this.integer(one, scope));
      return name === 'abs' ? Math.abs(numbers[0]) : Math[name](...numbers);
    }
    const values: Value[] = [];
    for (const one of node.arguments)
      values.push(this.leaf(one, scope) ?? (yield this.value(one, scope)));
    // Under a def, only now does it show that `count(i)` is a letter.
    const isLetter = HIDEABLE_BUILT_INS.has(name) && values.every((one) => typeof one === 'number');
    if (isLetter) return this.letter(node, values as number[]);
    const operands = values.map((value, index) => {
      if (isTerm(value)) return value;
      if (isValued(value) || isWord(value)) throw uncompared(value, node.arguments[index]);
      throw wrongSort(node.arguments[index], 'formula', this.surroundings.names);
    });
    const [first, second] = operands.map(({ formula }) => formula);
    switch (name) {
      case 'C':
      case 'D':
      case 'T':
        return this.chop(name, operands, node);
      case 'star':
        return this.make(formulas.star(first), node, 'other', operands);
      case 'count':
        this.note('amount', node);
        return amountOf('count', first);
      case 'dur':
        this.note('amount', node);
        return amountOf('dur', this.condition(first, node.arguments[0], false));
      case 'now':
        return this.make(this.condition(first, node.arguments[0], this.setting.isLocal), node);
      case 'running':
        return this.make(running(formulas, first), node, 'other', operands);
      case 'proj':
        this.note('proj', node);
        checkLooksInside(formulas, first, name, node.arguments[0]);
        checkLooksInside(formulas, second, name, node.arguments[1]);
        return this.make(formulas.projection(first, second), node);
    }
  }

  private chop(name: ChopOperator, operands: Term[], node: AstNode): Term {
    const [first, second] = operands.map(({ formula }) => formula);
    return this.make(this.formulas.chop(name, first, second), node, 'chop', operands, name);
  }

  private condition(formula: Formula, node: AstNode, keepsLetters = false): Formula {
    const atPoint = (name: string): Formula => {
      if (!this.readAtPoints.has(name)) this.readAtPoints.set(name, this.calls.at(0) ?? node);
      return keepsLetters ? this.formulas.letter(name) : this.formulas.signal(name);
    };
    return conditionOf(this.formulas, formula, atPoint, node);
  }

  private *quantified(
    node: ast.Prefixed,
    { universal, letters }: ast.LetterQuantifier,
    scope: Scope,
  ): Steps<Value> {
    const bound: Bound[] = [];
    for (const letter of letters) {
      const indices: number[] = [];
      for (const index of letter.arguments) indices.push(yield* this.integer(index, scope));
      bound.push(boundBy(letter, indices, scope, this.names));
    }
    const { inner, close } = quantifier(this.formulas, bound, universal, scope);
    const body = yield* this.term(node.operand, inner);
    checkLooksInside(this.formulas, body.formula, universal ? 'forall' : 'exists', node.operand);
    this.note('exists', node.operator);
    for (const { name } of bound) this.bound.add(name);
    return this.make(close(body.formula), node);
  }

  private *placement(
    nodes: readonly ast.Expression[],
    scope: Scope,
  ): Steps<Value, EndpointCondition[]> {
    const conditions: EndpointCondition[] = [];
    for (const node of nodes.flatMap(joinedByAnd)) {
      if (node.$type !== 'Operation' || !isComparison(node.operators[0])) throw badCondition(node);
      for (const link of yield* this.links(node, scope)) {
        conditions.push(...endpointConditions(link, this.setting.clock));
      }
      if (conditions.some(({ offset }) => offset !== 0)) this.note('offset', node);
    }
    return conditions;
  }

  private *declared(declaration: ast.Declaration, values: readonly Value[]): Steps<Value> {
    const { constants } = this.surroundings;
    if (declaration.$type === 'Const') {
      const value = constants.get(declaration);
      if (value !== undefined) return value;
    }
    const known = this.expanded.get(declaration) ?? new Map<string, Value>();
    this.expanded.set(declaration, known);
    const key = values.map(keyOfValue).join();
    const value = known.get(key) ?? (yield* this.body(declaration, values));
    known.set(key, value);
    return value;
  }

  private *body(node: ast.Declaration, values: readonly Value[]): Steps<Value> {
    if (node.$type === 'Const') {
      const value = yield* this.fixed(node.value, undefined);
      if (typeof value === 'number') this.surroundings.constants.set(node, value);
      return value;
    }
    if (node.$type === 'Def') return yield this.value(node.body, bindAll(node.parameters, values));
    if (node.$type === 'Spec') return yield* this.spec(node.requirements, node);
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
    if (operator.$type === 'Minus')
      return combine('-', 0, yield* this.numeric(operand, scope), node);
    if (operator.$type === 'LetterQuantifier') return yield* this.quantified(node, operator, scope);
    if (operator.$type === 'Conditional') return yield* this.conditional(node, operator, scope);
    if (operator.$type === 'Aggregate') return yield* this.aggregate(node, operator, scope);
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
    if (operator.conditions.length > 0) {
      const conditions = yield* this.placement(operator.conditions, scope);
      return this.make(placed(this.formulas, operator, conditions, body.formula), node, 'other', [
        body,
      ]);
    }
    const bound = operator.delta && (yield* this.steps(operator.delta.value, scope));
    const formula = modal(this.formulas, operator, body.formula, bound);
    if (operator.path || operator.delta) return this.make(formula, node, 'other', [body]);
    return this.make(formula, node, operator.box ? 'box' : 'diamond', [body], relationOf(operator));
  }

  private *conditional(node: ast.Prefixed, test: ast.Conditional, scope: Scope): Steps<Value> {
    const { formulas } = this;
    const { formula } = yield* this.term(test.condition, scope);
    if (formula === formulas.true || formula === formulas.false) {
      return yield this.value(formula === formulas.true ? test.then : node.operand, scope);
    }
    const [then, otherwise] = yield* this.terms([test.then, node.operand], scope);
    const cases = [
      formulas.and([formula, then.formula]),
      formulas.and([formulas.not(formula), otherwise.formula]),
    ];
    return this.make(formulas.or(cases), node);
  }

  private *aggregate(
    node: ast.Prefixed,
    { operation, binders }: ast.Aggregate,
    scope: Scope,
  ): Steps<Value> {
    const { formulas, surroundings } = this;
    let result: Numeric | undefined = operation === 'sum' ? 0 : undefined;
    for (const inner of yield* combinations(
      binders,
      scope,
      this.integer.bind(this),
      surroundings.budget,
    )) {
      if (operation !== 'sum') {
        const part = yield* this.integer(node.operand, inner);
        result = Math[operation](part, (result as number | undefined) ?? part);
        continue;
      }
      const part = this.leaf(node.operand, inner) ?? (yield this.value(node.operand, inner));
      const truth = isTerm(part) ? [formulas.false, formulas.true].indexOf(part.formula) : -1;
      const number = truth >= 0 ? truth : this.asNumeric(part, node.operand);
      result = combine('+', result ?? 0, number, node);
    }
    if (result !== undefined) return result;
    throw new Fault(
      'out-of-range',
      `This range is empty, so it has no '${operation}'.`,
      node.operator,
    );
  }

  private *operation(node: ast.Operation, scope: Scope): Steps<Value> {
    const { operands, operators } = node;
    if (isComparison(operators[0])) return yield* this.comparison(node, scope);
    if (isArithmetic(operators[0])) {
      let result = yield* this.numeric(operands[0], scope);
      for (const [index, operator] of operators.entries()) {
        result = combine(operator, result, yield* this.numeric(operands[index + 1], scope), node);
      }
      return result;
    }
    const terms = yield* this.terms(operands, scope);
    if (operators[0] !== 'chop') return this.connected(operators[0], terms, node);
    return terms.reduceRight((rest, piece) => this.chop('C', [piece, rest], node));
  }

  private *comparison(node: ast.Operation, scope: Scope): Steps<Value> {
    const { formulas, setting } = this;
    const sides: { value: Value; node: ast.Expression }[] = [];
    for (const one of node.operands)
      sides.push({ value: yield* this.operand(one, scope), node: one });
    const parts = node.operators.map((operator, index) => {
      const pair = sides.slice(index, index + 2);
      if (pair.some(({ value }) => isValued(value) || isWord(value))) {
        return compareValues(formulas, pair[0], operator, pair[1]);
      }
      const [left, right] = pair.map((side) => this.asNumeric(side.value, side.node));
      return compare(formulas, { left, operator, right, node }, setting.clock);
    });
    return this.make(formulas.and(parts), node);
  }

  /** The single comparisons of a chain such as `2 <= len < 5`. */
  private *links(node: ast.Operation, scope: Scope): Steps<Value, Comparison[]> {
    const sides: Numeric[] = [];
    for (const operand of node.operands) sides.push(yield* this.numeric(operand, scope));
    return node.operators.map((operator, index) => ({
      left: sides[index],
      operator,
      right: sides[index + 1],
      node,
    }));
  }
}
