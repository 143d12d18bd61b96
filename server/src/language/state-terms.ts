// Finds the parts of a formula that are read in one state of a system, such as `x + y <= 3`. They
// are typed as the system's own conditions are, and the formula reads each of them like a label.

import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import type * as ast from './generated/ast.js';
import type { Meaning, Names } from './names.js';
import { isArithmetic, isComparison } from './syntax/grouping.js';
import { STATE_CLAIMS } from './syntax/system-words.js';

/** The functions on integers, with the number of arguments that each takes. */
export const FUNCTIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({ min: 2, max: 2, abs: 1 }),
);

export type FunctionName = 'min' | 'max' | 'abs';

export function isFunctionCall({ text, arguments: operands }: ast.Name): boolean {
  return FUNCTIONS.get(text) === operands.length;
}

export type StateClaim = ast.Check & { claim: 'keeps' | 'reaches' | 'leads' };

export function isStateClaim(node: AstNode): node is StateClaim {
  return node.$type === 'Check' && STATE_CLAIMS.has((node as ast.Check).claim);
}

function parentOf(node: AstNode): AstNode | undefined {
  let parent = node.$container;
  while (parent?.$type === 'Group') parent = parent.$container;
  return parent;
}

export function isCompared(node: AstNode): boolean {
  const parent = parentOf(node);
  return parent?.$type === 'Operation' && isComparison((parent as ast.Operation).operators[0]);
}

/** Whether only a value can stand where the node does, and no formula. */
export function standsForValue(node: AstNode): boolean {
  const parent = parentOf(node) as ast.Expression | ast.Const | ast.Bounds | undefined;
  if (parent?.$type === 'Operation') return isCompared(node) || isArithmetic(parent.operators[0]);
  if (parent?.$type === 'Prefixed') return ['Minus', 'Aggregate'].includes(parent.operator.$type);
  if (parent?.$type === 'Name') return isFunctionCall(parent);
  return parent?.$type === 'Const' || parent?.$type === 'Bounds';
}

/** The system of the check that holds the node. In a def or a spec, all that its file can name. */
export function systemsFor(node: AstNode, names: Names): readonly ast.System[] {
  const { systems } = names.scopeOf(node);
  if (systems.length === 0) return systems;
  const statement = AstUtils.getContainerOfType(
    node,
    (one): one is ast.Statement => one.$containerProperty === 'statements',
  );
  if (statement?.$type === 'Check')
    return systems.filter(({ name }) => name === statement.subject?.text);
  return statement?.$type === 'Def' || statement?.$type === 'Spec' ? systems : [];
}

/** What a name outside the system means in it. A label hides a value, unless that is compared. */
export function memberNamed(system: ast.System, use: ast.Name, names: Names): Meaning | undefined {
  const { inConditions, labels } = names.systemScope(system);
  const label = isCompared(use) ? undefined : labels.get(use.text);
  return label ? { kind: 'label', node: label } : inConditions.get(use.text);
}

/** Labels and Boolean variables stay letters, which they are to every other reader of the text. */
export function stateMeaningOf(use: ast.Name, names: Names): Meaning | undefined {
  for (const system of systemsFor(use, names)) {
    const meaning = memberNamed(system, use, names);
    const isArgument = parentOf(use)?.$type === 'Name';
    const isInCheck = AstUtils.hasContainerOfType(use, ({ $type }) => $type === 'Check');
    if (meaning?.kind === 'value' && (isCompared(use) || (isInCheck && isArgument))) return meaning;
    if (meaning?.kind !== 'variable') continue;
    const isFlag = !meaning.node.span && meaning.node.values.length === 0;
    if (!isFlag && (isInCheck || standsForValue(use))) return meaning;
  }
  return undefined;
}

/** A comparison, a sum or a call that reads a system's state. */
export function readsState(node: AstNode, names: Names): boolean {
  const expression = node as ast.Expression;
  const isComparing = expression.$type === 'Operation' && isComparison(expression.operators[0]);
  const isSum = expression.$type === 'Prefixed' && expression.operator.$type === 'Aggregate';
  if (!isComparing && !isSum && expression.$type !== 'Name') return false;
  const systems = systemsFor(node, names);
  if (systems.length === 0) return false;
  // In a term even a label is a value. In an argument it may be a formula, and so may a comparison.
  const parts = new Map<ast.Expression, boolean>([[expression, expression.$type !== 'Name']]);
  for (const [part, inTerm] of parts) {
    const add = (inner: readonly ast.Expression[], asTerm = inTerm): void =>
      inner.forEach((one) => parts.has(one) || parts.set(one, asTerm));
    if (part.$type === 'Group') add([part.inner]);
    if (part.$type === 'Operation' && (inTerm || isArithmetic(part.operators[0])))
      add(part.operands);
    if (part.$type === 'Prefixed') {
      const { operator, operand } = part;
      if (operator.$type === 'Aggregate') add([operand], true);
      else if (operator.$type === 'Minus' || (inTerm && operator.$type !== 'Modality'))
        add([operand]);
      if (operator.$type === 'Conditional' && inTerm) add([operator.condition, operator.then]);
    }
    if (part.$type !== 'Name') continue;
    const meaning = names.meaningOf(part);
    if (meaning.kind === 'variable' || meaning.kind === 'value') return true;
    if (meaning.kind === 'letter' && inTerm && systems.some((one) => gives(one, part, names)))
      return true;
    if (meaning.kind === 'operator' && !isFunctionCall(part)) continue;
    add(part.arguments, inTerm && isFunctionCall(part));
    if (inTerm && meaning.kind === 'declaration' && meaning.node.$type === 'Def')
      add([meaning.node.body]);
  }
  return false;
}

function gives(system: ast.System, use: ast.Name, names: Names): boolean {
  return (
    memberNamed(system, use, names) !== undefined || names.systemScope(system).letters.has(use.text)
  );
}

/** The label, Boolean variable or action that a letter names in the system that it is checked on. */
export function memberFor(use: ast.Name, names: Names): ast.Member | undefined {
  const systems = systemsFor(use, names);
  const members =
    systems.length === 1 ? systems[0].members.filter(({ name }) => name === use.text) : [];
  const of = (type: string): ast.Member | undefined => members.find(({ $type }) => $type === type);
  return of('Label') ?? of('Variable') ?? of('SystemAction');
}
