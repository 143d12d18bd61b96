// Expands the declarations of letters and resources over their indices. Lengths stay as they are
// written, since each check has a step of its own.

import type * as ast from '../generated/ast.js';
import { withoutBrackets } from '../names.js';
import { Fault } from '../report.js';
import { didYouMean, nearest, quoted, sourceOf } from '../text.js';
import { calculate, indexedName, lookUp } from './evaluation.js';
import { Expander } from './expander.js';
import type { Scope, Surroundings } from './expander.js';
import { difference } from './quantity.js';
import type { Numeric } from './quantity.js';

/** One letter or resource, such as `op(2,3)`. */
export interface Instance {
  readonly name: string;
  readonly node: ast.DeclaredLetter;
  readonly lasting?: readonly [least: Numeric, most: Numeric];
  readonly uses: readonly Demand[];
  readonly capacity: number;
}

export interface Demand {
  readonly resource: string;
  readonly amount: number;
  readonly node: ast.Name;
}

export function instancesOf(
  statement: ast.LetterDeclaration,
  surroundings: Surroundings,
): Instance[] {
  const expander = new Expander(surroundings);
  const { span, values, names } = statement;
  if (span) {
    const [min, max] = [expander.integerOf(span.low), expander.integerOf(span.high)];
    if (min > max) throw new Fault('out-of-range', 'This range is empty.', span);
    surroundings.domains.set(statement, { min, max });
  } else if (values.length > 0) {
    surroundings.domains.set(statement, { values: values.map(({ name }) => name) });
  }
  return names.flatMap((node) =>
    expander.scopesOf(node.binders).map((own) => {
      const indices = node.binders.map((binder) => lookUp(binder, own) as number);
      const scope = forClauses(node, indices);
      return {
        name: indexedName(node.text, indices),
        node,
        lasting: statement.lasting && lengthsOf(statement.lasting, expander, scope),
        uses: statement.uses.map((use) => demandOf(use, expander, scope, surroundings)),
        capacity: statement.capacity ? countOf(statement.capacity, expander, scope) : 1,
      };
    }),
  );
}

/** The clauses are shared by all names, and each index in them is that of the first name. */
function forClauses(node: ast.DeclaredLetter, indices: readonly number[]): Scope {
  let scope: Scope;
  for (const name of node.$container.names[0].binders) {
    const at = node.binders.findIndex((binder) => binder.name === name.name);
    if (at >= 0) scope = { name, value: indices[at], outer: scope };
  }
  return scope;
}

function lengthsOf(node: ast.Lasting, expander: Expander, scope: Scope): [Numeric, Numeric] {
  const [least, most] = [node.low, node.high ?? node.low].map((one) =>
    expander.fixedOf(one, scope),
  );
  const isNegative = (first: Numeric, second: Numeric): boolean => {
    const { steps, milliseconds } = difference(first, second, node);
    return Math.max(steps, milliseconds) <= 0 && Math.min(steps, milliseconds) < 0;
  };
  if (isNegative(least, 0)) throw new Fault('out-of-range', 'A length cannot be negative.', node);
  if (isNegative(most, least)) throw new Fault('out-of-range', 'This range is empty.', node);
  return [least, most];
}

function countOf(node: ast.Expression, expander: Expander, scope: Scope): number {
  const count = expander.integerOf(node, scope);
  if (count >= 0) return count;
  throw new Fault('out-of-range', `This is ${count}, but it cannot be negative.`, node);
}

/** The factors of `2 * n * crew`, which end in the resource. */
export function factorsOf(use: ast.Expression): readonly ast.Expression[] {
  const node = withoutBrackets(use);
  const isProduct = node.$type === 'Operation' && node.operators.every((one) => one === '*');
  return isProduct ? node.operands : [node];
}

function demandOf(
  use: ast.Expression,
  expander: Expander,
  scope: Scope,
  { names }: Surroundings,
): Demand {
  const factors = factorsOf(use);
  const node = factors[factors.length - 1];
  if (node.$type !== 'Name') {
    throw new Fault('type-mismatch', "Write the amount first, as in 'uses 2 * crew'.", use);
  }
  if (names.letters.get(node.text)?.$container.keyword !== 'resource') {
    const resources = [...names.letters.values()].filter(
      (one) => one.$container.keyword === 'resource',
    );
    const replacement = nearest(
      node.text,
      resources.map(({ text }) => text),
    );
    const advice = didYouMean(replacement) || ` Declare ${quoted(`resource ${node.text}`)}.`;
    const message = `${quoted(node.text)} is not a resource.${advice}`;
    throw new Fault('unknown-name', message, sourceOf(node, 'text'), { replacement });
  }
  const amount = factors
    .slice(0, -1)
    .reduce((product, one) => calculate('*', product, countOf(one, expander, scope), use), 1);
  const indices = node.arguments.map((index) => expander.integerOf(index, scope));
  return { resource: indexedName(node.text, indices), amount, node };
}

/** Every resource that is used lies within the ranges of its declaration. */
export function checkDemands(instances: ReadonlyMap<string, Instance>): void {
  for (const { name, uses } of instances.values()) {
    const demand = uses.find(({ resource }) => !instances.has(resource));
    if (!demand) continue;
    const message = `${quoted(name)} uses ${quoted(demand.resource)}, but the declaration of ${quoted(demand.node.text)} gives no such resource.`;
    throw new Fault('out-of-range', message, demand.node);
  }
}
