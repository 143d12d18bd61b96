// Lowers a system that is given by variables and actions, with one copy of each for every value
// of its indices. The states themselves are left to the model checker.

import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import type {
  Action,
  Assignment,
  Expression,
  Variable,
  VariableSystem,
} from '../../core/evidence/witnesses/system/description.js';
import type * as ast from '../generated/ast.js';
import { inDigits, LIMITS } from '../limits.js';
import type { Names } from '../names.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { quoted, sourceOf } from '../text.js';
import { reportDuplicates } from '../validation/duplicates.js';
import { inOrderOfUse } from '../validation/order.js';
import { Conditions } from './conditions.js';
import type { Layout, Layouts, Scope } from './conditions.js';
import { finish, indexedName, lookUp } from './evaluation.js';
import type { Surroundings } from './expander.js';
import { constant, constantOf } from './typed.js';
import type { Type } from './typed.js';

export const BOOLEAN_VALUES: readonly string[] = ['false', 'true'];

export function lowerVariables(
  system: ast.System,
  surroundings: Surroundings,
  report: Report,
): { system: VariableSystem; layouts: Layouts } | undefined {
  const variables = system.members.filter((member) => member.$type === 'Variable');
  const actions = system.members.filter((member) => member.$type === 'SystemAction');
  const labels = system.members.filter((member) => member.$type === 'Label');
  const lowering = new VariableLowering(surroundings, system);
  const before = report.errors;
  checkNames(variables, actions, labels, report);
  inOrderOfUse(labels, (label) => labelsIn(label, surroundings.names), report);
  if (report.errors > before) return undefined;

  // Each member gets its own message, unless the whole system is too large.
  const each = <Node, Result>(nodes: Node[], lower: (node: Node) => Result[]): Result[] =>
    nodes.flatMap((node) =>
      surroundings.budget.isSpent ? [] : (report.attempt(() => lower(node)) ?? []),
    );
  const declared = each(variables, (node) => lowering.variable(node));
  if (report.errors > before) return undefined;
  const lowered: VariableSystem = {
    kind: 'variables',
    variables: declared,
    actions: each(actions, (node) => lowering.action(node)),
    labels: each(labels, (node) => lowering.label(node)),
  };
  return { system: lowered, layouts: lowering.layouts };
}

function checkNames(
  variables: ast.Variable[],
  actions: ast.SystemAction[],
  labels: ast.Label[],
  report: Report,
): void {
  for (const { values } of variables) reportDuplicates(values, report);
  const values = new Map(variables.flatMap((one) => one.values).map((one) => [one.name, one]));
  reportDuplicates([...values.values(), ...variables], report);
  reportDuplicates(actions, report);
  reportDuplicates(labels, report);
}

function labelsIn(label: ast.Label, names: Names): (readonly [ast.Label, AstNode])[] {
  return [...AstUtils.streamAllContents(label)].flatMap((node) => {
    const meaning = node.$type === 'Name' ? names.meaningOf(node as ast.Name) : undefined;
    return meaning?.kind === 'label' ? [[meaning.node, node] as const] : [];
  });
}

class VariableLowering {
  readonly layouts = new Map<ast.Variable, Layout>();
  private readonly conditions: Conditions;
  private count = 0;

  constructor(
    private readonly surroundings: Surroundings,
    system: ast.System,
  ) {
    this.conditions = new Conditions(surroundings, system, this.layouts);
  }

  variable(node: ast.Variable): Variable[] {
    const values = node.values.map(({ name }) => name);
    const type = node.span ? 'integer' : values.length > 0 ? values : 'bool';
    const copies = this.copiesOf(node);
    if (this.count + copies.length > LIMITS.variables) {
      const message = `This system has too many variables: the limit is ${inDigits(LIMITS.variables)}.`;
      throw new Fault('too-many-variables', message, sourceOf(node, 'name'));
    }
    const ranges = node.binders.map(({ span }) => this.rangeOfIndex(span, copies));
    const variables = copies.map(({ name, scope }) => ({
      name,
      ...this.domain(node, type, scope),
    }));
    this.layouts.set(node, { type, first: this.count, ranges });
    this.count += copies.length;
    return variables;
  }

  /** An action whose guard can never hold is left out. */
  action(node: ast.SystemAction): Action[] {
    const plain = node.assignments.filter(({ target }) => target.arguments.length === 0);
    const assigned = new Set<string>();
    for (const { target } of plain) {
      const message = `This action assigns to ${quoted(target.text)} twice.`;
      if (assigned.has(target.text)) throw new Fault('bad-system', message, target);
      assigned.add(target.text);
    }
    return this.copiesOf(node).flatMap(({ name, scope }) => {
      const guard = node.guard
        ? finish(this.conditions.typed(node.guard, 'bool', scope))
        : constant('bool', 1);
      if (constantOf(guard) === 0) return [];
      const assignments = node.assignments.flatMap((one) =>
        finish(this.conditions.scopes(one.binders, scope)).map((inner) =>
          this.assignment(one, inner),
        ),
      );
      const fairness = node.fair && ({ fairness: node.strongly ? 'strong' : 'weak' } as const);
      return { name, guard: guard.expression, assignments, ...fairness };
    });
  }

  private assignment({ target, values, high }: ast.Assignment, scope: Scope): Assignment {
    const place = finish(this.conditions.place(target, scope));
    const of = (node: ast.Expression): Expression =>
      finish(this.conditions.typed(node, place.type, scope)).expression;
    if (high && place.type !== 'integer') {
      const message = `${quoted(target.text)} is no integer, so it has no range. List its values, as in '{ a, b }'.`;
      throw new Fault('type-mismatch', message, target.$container);
    }
    const [first, ...others] = values.map(of);
    let value: Assignment['value'] = first;
    if (high) value = { kind: 'between', low: first, high: of(high) };
    if (others.length > 0) value = { kind: 'among', values: [first, ...others] };
    return { target: place.expression, value };
  }

  label(node: ast.Label): VariableSystem['labels'][number][] {
    return this.copiesOf(node).map(({ name, scope }) => {
      const { expression } = finish(this.conditions.typed(node.condition, 'bool', scope));
      return { name, condition: expression };
    });
  }

  private copiesOf(node: Exclude<ast.Member, ast.State>): { name: string; scope: Scope }[] {
    return finish(this.conditions.scopes(node.binders, undefined)).map((scope) => {
      const indices = node.binders.map((binder) => lookUp(binder, scope) as number);
      return { name: indexedName(node.name, indices), scope };
    });
  }

  private bounds(span: ast.Bounds, scope: Scope): { min: number; max: number } {
    const [min, max] = [span.low, span.high].map((end) =>
      finish(this.conditions.fixed(end, scope)),
    );
    return { min, max };
  }

  private rangeOfIndex(span: ast.Bounds, copies: { scope: Scope }[]): { min: number; max: number } {
    const usesIndex = AstUtils.streamAllContents(span).some((node) => {
      const meaning = node.$type === 'Name' && this.surroundings.names.meaningOf(node as ast.Name);
      return meaning && meaning.kind === 'parameter';
    });
    if (!usesIndex) return this.bounds(span, copies.at(0)?.scope);
    throw new Fault(
      'bad-system',
      "The range of a variable's index cannot use another index.",
      span,
    );
  }

  private domain(node: ast.Variable, type: Type, scope: Scope): Omit<Variable, 'name'> {
    const valueNames = typeof type === 'string' ? BOOLEAN_VALUES : type;
    const { min, max } = node.span
      ? this.bounds(node.span, scope)
      : { min: 0, max: valueNames.length - 1 };
    if (min > max) throw new Fault('out-of-range', `${min}..${max} is empty.`, node.span ?? node);
    if (Math.max(-min, max) > LIMITS.variableBound) {
      const message = `A variable must stay within ${inDigits(LIMITS.variableBound)} of zero.`;
      throw new Fault('number-too-large', message, node.span ?? node);
    }
    const given = node.initial.map((expression) => {
      const value = finish(this.conditions.fixed(expression, scope, type));
      if (min <= value && value <= max) return value;
      throw new Fault('out-of-range', `${value} is outside ${min}..${max}.`, expression);
    });
    const count = given.length > 0 ? 0 : max - min + 1;
    this.surroundings.budget.spend(count);
    const initial = [...new Set(given), ...Array.from({ length: count }, (_, step) => min + step)];
    return node.span ? { min, max, initial } : { min, max, initial, valueNames };
  }
}
