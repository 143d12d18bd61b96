// Explains an integer where a formula belongs, and the reverse. As both share one syntax, many
// slips of other kinds show up this way too.

import type * as ast from '../generated/ast.js';
import { strayEndpoint } from '../lowering/comparisons.js';
import { withoutBrackets } from '../names.js';
import type { Names } from '../names.js';
import { Fault } from '../report.js';
import { FOREIGN_PREFIXES, safeReplacement } from '../syntax/habits.js';
import { quoted, textOf } from '../text.js';
import { faultOfArgument, opensFormula, undeclaredInteger } from './uses.js';

export type Sort = 'integer' | 'formula';

function isLength(expression: ast.Expression): boolean {
  const node = withoutBrackets(expression);
  return node.$type === 'Constant' && node.word === 'len';
}

function isAmount(node: ast.Expression, names: Names): boolean {
  return node.$type === 'Name' && names.meaningOf(node).kind === 'operator';
}

export function wrongSort(node: ast.Expression, wanted: Sort, names: Names): Fault {
  const [inner, parent] = [withoutBrackets(node), node.$container];
  if (wanted === 'formula' && (isLength(inner) || isAmount(inner, names))) {
    const text = textOf(inner);
    const message = `${quoted(text)} can only be compared with a number, as in ${quoted(`${text} >= 3`)}.`;
    return new Fault('type-mismatch', message, node);
  }
  if (wanted === 'formula' && inner.$type === 'Endpoint') return strayEndpoint(node);
  if (wanted === 'formula') {
    const advice = textOf(inner).startsWith('-') ? " For a negation, write '!'." : '';
    const message = `${quoted(textOf(node))} is ${inner.$type === 'Duration' ? 'a duration' : 'an integer'}, but a formula is needed here.`;
    return new Fault('type-mismatch', message + advice, node);
  }
  if (parent.$type === 'Name' && names.meaningOf(parent).kind === 'letter') {
    return faultOfArgument(parent, node, names);
  }
  if (inner.$type !== 'Name' || names.meaningOf(inner).kind !== 'letter') {
    const message = `${quoted(textOf(node))} is a formula, but an integer is needed here.`;
    return new Fault('type-mismatch', message, node);
  }
  if (parent.$type === 'Prefixed' && names.sortOf(parent) === 'integer') {
    const message = `${quoted(inner.text)} is not a declared integer. For a negation, write '!'.`;
    return new Fault('type-mismatch', message, parent);
  }
  if (parent.$type === 'Operation' && isHyphenated(parent, names)) {
    return new Fault('type-mismatch', "A name cannot contain '-'. Use '_' instead.", parent);
  }
  return undeclaredInteger(inner, names);
}

function isHyphenated(node: ast.Operation, names: Names): boolean {
  const isWord = (operand: ast.Expression): boolean => names.sortOf(operand) === 'formula';
  return /^[^\s-]+(-[^\s-]+)+$/.test(textOf(node)) && node.operands.every(isWord);
}

/** `p <A> q` and `G <A> p` parse as two comparisons. Only chains like `1 <= i < N` make sense. */
export function faultOfComparison(node: ast.Operation): Fault | undefined {
  const { operators, operands } = node;
  const runs = (way: string): boolean => operators.every((operator) => operator[0] === way);
  if (operators.length === 1 || runs('<') || runs('>')) return undefined;
  const modality = operators.findIndex((one, at) => one === '<' && operators[at + 1] === '>');
  if (modality < 0) {
    return new Fault('syntax-error', "Join these comparisons with '&', or bracket them.", node);
  }
  const before = operands[modality];
  const habit = before.$type === 'Name' && FOREIGN_PREFIXES.get(before.text);
  if (habit) {
    const message = `${quoted(before.text)} is not part of this language. ${habit[0]}`;
    return new Fault('foreign-syntax', message, before, {
      replacement: safeReplacement(habit[1], opensFormula(before)),
    });
  }
  const message = `An operator such as '&' is missing after ${quoted(textOf(before))}.`;
  return new Fault('syntax-error', message, before);
}
