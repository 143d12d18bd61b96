// The English of lengths, amounts, signals, conditions on endpoints and the defs of `std`.

import { counted, listed } from '../core/kit/wording.js';
import type * as ast from './generated/ast.js';
import { libraryPathOf } from './library/index.js';
import { withoutBrackets } from './names.js';
import { spelt } from './reading-context.js';
import type { Context } from './reading-context.js';
import { isComparison } from './syntax/grouping.js';
import { UNITS } from './time.js';

/** Reads an operand, in brackets unless it is plain. */
export type Read = (node: ast.Expression) => string;

export const AMOUNTS: Readonly<Record<string, string>> = {
  '=': 'exactly',
  '!=': 'other than',
  '<': 'less than',
  '<=': 'at most',
  '>': 'more than',
  '>=': 'at least',
};

const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** "1 step", "2 * MIN steps" or "9 min". A name may be either, so it gets no unit unless it is known. */
export function lengthIn(node: ast.Expression, at: Context): string {
  const text = spelt(node, at);
  if (/^\d+$/.test(text)) return counted(Number(text), 'step');
  const hasUnit = [...text.matchAll(/\d\s*([a-z]+)/g)].some(([, word]) => UNITS.has(word));
  return hasUnit || namesDuration(text, at) ? text : `${text} steps`;
}

function namesDuration(text: string, { names }: Context): boolean {
  const words = new Set(text.match(/[\p{L}_][\p{L}\p{N}_]*/gu));
  for (const word of words) {
    const constant = names.declarationNamed(word);
    if (constant?.$type !== 'Const') continue;
    const value = constant.value.$cstNode?.text ?? '';
    if ([...value.matchAll(/\d\s*([a-z]+)/g)].some(([, unit]) => UNITS.has(unit))) return true;
    for (const inner of value.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []) words.add(inner);
  }
  return false;
}

/** The name of the built-in operator that the node calls. */
function operatorOf(node: ast.Expression, { names }: Context): string | undefined {
  if (node.$type === 'Constant') return node.word;
  const meaning = node.$type === 'Name' ? names.meaningOf(node) : undefined;
  return meaning?.kind === 'operator' ? meaning.name : undefined;
}

function isMeasure(node: ast.Expression, at: Context): boolean {
  return ['len', 'dur', 'count'].includes(operatorOf(node, at) ?? '');
}

function hasMeasure(expression: ast.Expression, at: Context, depth = 0): boolean {
  const node = withoutBrackets(expression);
  if (node.$type !== 'Operation' || depth > 2) return isMeasure(node, at);
  return node.operands.some((operand) => hasMeasure(operand, at, depth + 1));
}

/** Nothing if the comparison is best shown as it is written. */
export function comparisonReading(
  node: ast.Operation,
  at: Context,
  read: Read,
): string | undefined {
  const sides = node.operands.map(withoutBrackets);
  const [first, second, third] = sides;
  if (third) {
    if (node.operators.join() !== '<=,<=' || hasMeasure(first, at) || hasMeasure(third, at))
      return undefined;
    return measured(second, `from ${spelt(first, at)} to`, third, at, read);
  }
  const [operator] = node.operators;
  const isSignal = (side: ast.Expression): boolean =>
    side.$type === 'Name' && at.names.valuedSignal(side.text) !== undefined;
  if (isSignal(first)) {
    const relation = { '=': '', '!=': 'not ' }[operator] ?? `${AMOUNTS[operator]} `;
    return `${spelt(first, at)} is ${relation}${spelt(second, at)}`;
  }
  const [left, right] = [hasMeasure(first, at), hasMeasure(second, at)];
  if (!left && !right) return undefined;
  const plain = left
    ? !right && measured(first, AMOUNTS[operator], second, at, read)
    : measured(second, AMOUNTS[MIRRORED[operator] ?? operator], first, at, read);
  return plain || `${sum(first, at, read)} is ${AMOUNTS[operator]} ${sum(second, at, read)}`;
}

function measured(
  node: ast.Expression,
  bound: string,
  limit: ast.Expression,
  at: Context,
  read: Read,
): string | undefined {
  const operator = operatorOf(node, at);
  if (operator === 'len') return `the interval is ${bound} ${lengthIn(limit, at)} long`;
  if (node.$type !== 'Name') return undefined;
  if (operator === 'dur')
    return `${read(node.arguments[0])} for ${bound} ${lengthIn(limit, at)} of the interval`;
  if (operator !== 'count') return undefined;
  const times = spelt(limit, at) === '1' ? 'once' : `${spelt(limit, at)} times`;
  return `${read(node.arguments[0])} ${bound} ${times} within the interval`;
}

const ARITHMETIC: Readonly<Record<string, string>> = { '+': 'plus', '-': 'minus', '*': 'times' };

function sum(node: ast.Expression, at: Context, read: Read): string {
  if (!hasMeasure(node, at)) return spelt(node, at);
  if (node.$type === 'Group') return `(${sum(node.inner, at, read)})`;
  if (node.$type === 'Operation') {
    const word = (index: number): string =>
      ARITHMETIC[node.operators[index]] ?? node.operators[index];
    return node.operands
      .map((one, index) => (index > 0 ? `${word(index - 1)} ` : '') + sum(one, at, read))
      .join(' ');
  }
  if (node.$type !== 'Name') return 'the length of the interval';
  return `the ${node.text === 'dur' ? 'time' : 'number of times'} that ${read(node.arguments[0])}`;
}

const TIMING: Readonly<Record<string, string>> = {
  '=': 'exactly at',
  '<': 'before',
  '<=': 'no later than',
  '>': 'after',
  '>=': 'no earlier than',
};

/** What follows "interval that": "starts no later than 1 h after this one's end". */
export function placementReading(conditions: readonly ast.Expression[], at: Context): string {
  const phrases = conditions.map(withoutBrackets).flatMap((node) => {
    const whole = `meets ${spelt(node, at)}`;
    if (node.$type !== 'Operation' || !isComparison(node.operators[0])) return whole;
    const links = node.operators.map((operator, index) => {
      const [left, right] = node.operands.slice(index, index + 2);
      return (
        timing(left, operator, right, at) ?? timing(right, MIRRORED[operator] ?? operator, left, at)
      );
    });
    return links.includes(undefined) ? whole : (links as string[]);
  });
  return listed(phrases);
}

function timing(
  target: ast.Expression,
  operator: string,
  bound: ast.Expression,
  at: Context,
): string | undefined {
  if (target.$type !== 'Endpoint' || target.word === 'start' || target.word === 'end')
    return undefined;
  const isShifted =
    bound.$type === 'Operation' && bound.operands.length === 2 && '+-'.includes(bound.operators[0]);
  const base = isShifted ? bound.operands[0] : bound;
  if (base.$type !== 'Endpoint' || !TIMING[operator]) return undefined;
  const point = /^\w+$/.test(base.word)
    ? `this one's ${base.word}`
    : `its own ${base.word.slice(0, -1)}`;
  const verb = `${target.word.slice(0, -1)}s`;
  if (!isShifted) return `${verb} ${TIMING[operator]} ${point}`;
  const distance = `${lengthIn(bound.operands[1], at)} ${bound.operators[0] === '+' ? 'after' : 'before'}`;
  const relation =
    { '=': 'exactly', '<': 'earlier than', '>': 'later than' }[operator] ?? TIMING[operator];
  return `${verb} ${relation} ${distance} ${point}`;
}

/** The calls that are neither connectives nor measures: `running`, `now`, `proj` and those of `std`. */
export function callReading(call: ast.Name, at: Context, read: Read): string | undefined {
  const meaning = at.names.meaningOf(call);
  const isStd =
    meaning.kind === 'declaration' &&
    meaning.node.$type === 'Def' &&
    meaning.node.parameters.length === call.arguments.length &&
    libraryPathOf(meaning.node.$container.$document?.uri) === 'std';
  if (!isStd && meaning.kind !== 'operator') return undefined;
  const [first, second, third] = call.arguments;
  const length = (node: ast.Expression): string => lengthIn(node, at);
  // "culture" for a letter, and else "interval on which ...".
  const noun = (node: ast.Expression): string => {
    const clause = read(node);
    const name = /^(\S+|[^\s(]+\([^()]*\)) holds$/.exec(clause)?.[1];
    return name ?? `interval on which ${clause.startsWith('(') ? clause : `(${clause})`}`;
  };
  const readings: Readonly<Record<string, () => string>> = {
    running: () => `some ${noun(first)} is under way`,
    now: () => `at the start of the interval ${read(first)}`,
    proj: () =>
      `the interval splits into parts on each of which ${read(first)}, and on the sequence of their ends ${read(second)}`,
    within: () =>
      `some ${noun(second)} starts within ${length(first)} of the start of this interval`,
    between: () =>
      `some ${noun(third)} starts from ${length(first)} to ${length(second)} after the start of this interval`,
    eventually: () => `some ${noun(first)} starts with this interval or later`,
    earlier: () => `some ${noun(first)} has ended by the start of this interval`,
    lately: () =>
      `some ${noun(second)} has ended in the ${length(first)} up to the start of this interval`,
    inside: () => `this interval lies within some ${noun(first)}`,
    has: () => `some ${noun(first)} lies within this interval`,
    overlapping: () => `some ${noun(first)} overlaps this interval`,
    precedes: () => `every ${noun(first)} ends by the start of every ${noun(second)}`,
    apart: () => `no ${noun(first)} overlaps any ${noun(second)}`,
    never: () => `there is no ${noun(first)}`,
    throughout: () => `${read(first)} throughout the interval`,
    holds_for: () => `${read(second)} for ${length(first)} from the start of the interval`,
    becomes: () => `${read(first)} at the start of the interval, and did not just before`,
    next: () => `some ${noun(first)} starts one step after the start of this interval`,
    until: () => `from the start of this interval ${read(first)} until some ${noun(second)} starts`,
    since: () =>
      `${read(first)} from the end of some ${noun(second)} up to the start of this interval`,
  };
  return Object.hasOwn(readings, call.text) ? readings[call.text]() : undefined;
}
