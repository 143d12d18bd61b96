// Reads a formula out in English, as it is written: a def is named, not expanded. Brackets are
// kept where the sentence would otherwise have two readings.

import { RELATIONS } from '../core/logic/relations.js';
import { counted, listed } from '../core/kit/wording.js';
import type * as ast from './generated/ast.js';
import { relationOf } from './modalities.js';
import { BUILT_INS, withoutBrackets } from './names.js';
import { isArithmetic, isComparison } from './syntax/grouping.js';

import { textOf } from './text.js';

/** Past this depth or number of operands, English is no easier than the formula. */
const DEEPEST = 8;
const WIDEST = 12;

interface Clause {
  readonly text: string;
  /** An `open` clause ends in a part that would swallow what follows; a `joined` one is a list. */
  readonly shape: 'closed' | 'open' | 'joined';
}

/** A clause without a capital or a full stop, such as "p holds and q does not hold". */
export function readingOf(formula: ast.Expression): string {
  return read(formula, 0).text;
}

const closed = (text: string): Clause => ({ text, shape: 'closed' });
const open = (text: string): Clause => ({ text, shape: 'open' });
const joined = (text: string): Clause => ({ text, shape: 'joined' });

function bracketed({ text, shape }: Clause, isLast: boolean): string {
  return shape === 'closed' || (shape === 'open' && isLast) ? text : `(${text})`;
}

const CONSTANTS = {
  true: ['anything may hold', 'something impossible holds'],
  false: ['something impossible holds', 'anything may hold'],
  point: ['the interval is a single point', 'the interval is not a single point'],
  same: ['its two ends are equivalent', 'its two ends are not equivalent'],
  len: ['the length', 'the length'],
} as const;

function read(expression: ast.Expression, depth: number, negated = false): Clause {
  const node = withoutBrackets(expression);
  if (node.$type === 'Constant') return closed(CONSTANTS[node.word][negated ? 1 : 0]);
  if (node.$type === 'Integer') return closed(textOf(node));
  if (depth < DEEPEST && node.$type === 'Prefixed') return prefixed(node, depth + 1, negated);
  if (depth < DEEPEST && (node.$type === 'Operation' || isBuiltIn(node))) {
    const clause =
      node.$type === 'Operation' ? operation(node, depth + 1) : builtIn(node, depth + 1);
    return negated ? denied(clause) : clause;
  }
  const text = node.$type === 'Name' ? textOf(node) : `(${textOf(node)})`;
  return closed(`${text} ${negated ? 'does not hold' : 'holds'}`);
}

function denied(clause: Clause): Clause {
  return open(`it is not the case that ${bracketed(clause, true)}`);
}

function isBuiltIn(node: ast.Expression): node is ast.Name {
  if (node.$type !== 'Name' || BUILT_INS.get(node.text) !== node.arguments.length) return false;
  return node.arguments.every(({ $type }) => $type !== 'Integer');
}

function builtIn(node: ast.Name, depth: number): Clause {
  const [first, second] = node.arguments.map((operand) => bracketed(read(operand, depth), false));
  switch (node.text) {
    case 'C':
      return open(
        `the interval splits in two so that ${first} on the first part and ${second} on the second`,
      );
    case 'D':
      return open(
        `the interval extends into the past so that ${first} on the added part and ${second} on the whole`,
      );
    case 'T':
      return open(
        `the interval extends into the future so that ${first} on the added part and ${second} on the whole`,
      );
    default:
      return open(`the interval is a point, or splits into parts on each of which ${first}`);
  }
}

const AMOUNTS: Readonly<Record<string, string>> = {
  '=': 'exactly',
  '!=': 'other than',
  '<': 'less than',
  '<=': 'at most',
  '>': 'more than',
  '>=': 'at least',
};

function operation(node: ast.Operation, depth: number): Clause {
  const { operands, operators } = node;
  const [operator] = operators;
  if (isArithmetic(operator)) return closed(textOf(node));
  if (isComparison(operator)) {
    const [left, right] = operands.map(withoutBrackets);
    if (operands.length > 2 || left.$type !== 'Constant') return closed(textOf(node));
    const steps =
      right.$type === 'Integer' ? counted(right.value, 'step') : `${textOf(right)} steps`;
    return closed(`the interval is ${AMOUNTS[operator]} ${steps} long`);
  }
  const last = operands.length - 1;
  const shown = last < WIDEST ? operands : [...operands.slice(0, WIDEST - 2), operands[last]];
  const parts = shown.map((operand, index) =>
    bracketed(read(operand, depth), index === shown.length - 1 && operator !== 'chop'),
  );
  if (shown !== operands)
    parts.splice(-1, 0, `(${counted(operands.length - shown.length, 'more part')})`);
  if (operator === '&' || operator === '|') {
    return joined(listed(parts, operator === '&' ? 'and' : 'or'));
  }
  if (operator === '<->') return joined(parts.join(' exactly when '));
  if (operator === '->') return open(`if ${listed(parts.slice(0, -1))}, then ${parts.at(-1)}`);
  return open(`the interval splits into parts on which first ${parts.join(', then ')}`);
}

function prefixed(node: ast.Prefixed, depth: number, negated: boolean): Clause {
  const { operator, operand } = node;
  if (operator.$type === 'Minus' || operator.$type === 'Aggregate') return closed(textOf(node));
  if (operator.$type === 'Conditional') {
    const clause = open(textOf(node));
    return negated ? denied(clause) : clause;
  }
  if (operator.$type === 'Not') return read(operand, depth, !negated);
  if (operator.$type === 'Modality' && !operator.path)
    return modal(operator, operand, depth, negated);
  const body = bracketed(read(operand, depth), true);
  let lead: string;
  if (operator.$type === 'LetterQuantifier') {
    const letters = listed(operator.letters.map(textOf));
    lead = `for ${operator.universal ? 'every' : 'some'} choice of where ${letters} ${operator.letters.length > 1 ? 'hold' : 'holds'}`;
  } else if (operator.$type === 'Quantifier') {
    const ranges = operator.binders.map(
      ({ name, span }) => `${name} from ${textOf(span.low)} to ${textOf(span.high)}`,
    );
    lead = `for ${operator.universal ? 'every' : 'some'} ${listed(ranges)}`;
  } else {
    const path = `${operator.path === 'A' ? 'every' : 'some'} path from where this interval ends`;
    lead = `along ${path}, on ${operator.box ? 'every' : 'some'} interval that starts there`;
  }
  const clause = open(`${lead}, ${body}`);
  return negated ? denied(clause) : clause;
}

function modal(
  node: ast.Modality,
  operand: ast.Expression,
  depth: number,
  negated: boolean,
): Clause {
  const relation = relationOf(node);
  const reach = relation ? RELATIONS[relation].reading : `is in the relation ${node.relation}`;
  let target = relation === 'G' ? 'interval' : `interval that ${reach}`;
  if (node.delta) {
    const amount = `${AMOUNTS[node.delta.comparison]} ${textOf(node.delta.value)}`;
    target += `${relation === 'G' ? '' : ' and'} whose length minus this one's is ${amount}`;
  }
  const body = withoutBrackets(operand);
  if (body.$type === 'Constant' && body.word === (node.box ? 'false' : 'true')) {
    return closed(`there is ${node.box === negated ? 'an' : 'no'} ${target}`);
  }
  const clause = read(body, depth, negated && node.box);
  const quantity = negated ? (node.box ? 'some' : 'no') : node.box ? 'every' : 'some';
  if (body.$type === 'Name' && clause.shape === 'closed' && !(negated && node.box)) {
    return closed(`${clause.text} on ${quantity} ${target}`);
  }
  if (quantity === 'no') return open(`there is no ${target} on which ${bracketed(clause, true)}`);
  return open(`on ${quantity} ${target}, ${bracketed(clause, true)}`);
}
