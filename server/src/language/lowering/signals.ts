// Signals with values. The core knows only Boolean ones, so each value of an enumeration becomes
// the signal `mode = run`, and each constant that a range is compared with `level >= 81`.

import type { AstNode } from 'langium';
import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import { listed } from '../../core/kit/wording.js';
import { Fault } from '../report.js';
import { didYouMean, nearest, quoted, shortened } from '../text.js';
import { FLIPPED } from './operators.js';

export type Domain =
  { readonly values: readonly string[] } | { readonly min: number; readonly max: number };

/** A signal with values as one check reads it. */
export interface ValuedSignal {
  readonly signal: string;
  readonly domain: Domain;
  /** Of a range: each k for which `signal >= k` is asked. */
  readonly thresholds: Set<number>;
  /** In a log, whose values need not be whole or in range: each comparison as it is, by its name. */
  readonly measured?: Map<string, { readonly comparison: string; readonly value: string | number }>;
}

/** A value of an enumeration. */
export interface Word {
  readonly word: string;
}

export function valueName(signal: string, value: string): string {
  return `${signal} = ${value}`;
}

export function thresholdName(signal: string, least: number): string {
  return `${signal} >= ${least}`;
}

export function isValued(value: unknown): value is ValuedSignal {
  return typeof value === 'object' && value !== null && 'signal' in value;
}

export function isWord(value: unknown): value is Word {
  return typeof value === 'object' && value !== null && 'word' in value;
}

/** For a signal or a value that stands anywhere but in a comparison. */
export function uncompared(value: ValuedSignal | Word, node: AstNode): Fault {
  const message = isWord(value)
    ? `${quoted(value.word)} is a value of a signal, and can only be compared with it.`
    : `${quoted(value.signal)} has values, so compare it with a constant, as in ${quoted(exampleOf(value))}.`;
  return new Fault('type-mismatch', message, node);
}

function exampleOf({ signal, domain }: ValuedSignal): string {
  return 'values' in domain ? valueName(signal, domain.values[0]) : `${signal} > ${domain.min}`;
}

/** The constant, if the signal can be compared with it. */
export function constantFor(
  valued: ValuedSignal,
  constant: unknown,
  node: AstNode,
): string | number {
  const { signal, domain } = valued;
  if (!('values' in domain)) {
    if (typeof constant === 'number') return constant;
    throw uncompared(valued, node);
  }
  if (isWord(constant) && domain.values.includes(constant.word)) return constant.word;
  const replacement = isWord(constant) ? nearest(constant.word, domain.values) : undefined;
  const message = `${quoted(signal)} is ${shortened(listed(domain.values, 'or'))}.${didYouMean(replacement)}`;
  throw new Fault('type-mismatch', message, node, { replacement });
}

interface Side {
  readonly value: unknown;
  readonly node: AstNode;
}

/** At least one side is a signal or a value. */
export function compareValues(
  formulas: Formulas,
  left: Side,
  operator: string,
  right: Side,
): Formula {
  const signed = (equal: Formula): Formula => {
    if (operator === '=' || operator === '!=')
      return operator === '=' ? equal : formulas.not(equal);
    const message = "Values such as these have no order. Compare them with '=' or '!='.";
    throw new Fault('type-mismatch', message, left.node.$container ?? left.node);
  };
  const [first, second] = [left.value, right.value];
  if (isWord(first) && isWord(second)) {
    return signed(first.word === second.word ? formulas.true : formulas.false);
  }
  if (!isValued(first)) {
    if (isValued(second))
      return compareValues(formulas, right, FLIPPED[operator] ?? operator, left);
    throw isWord(first) ? uncompared(first, left.node) : uncompared(second as Word, right.node);
  }
  const constant = constantFor(first, second, right.node);
  if (first.measured) {
    const isOrder = typeof constant === 'number' && operator !== '=' && operator !== '!=';
    const test = measure(formulas, first, isOrder ? operator : '=', constant);
    return isOrder ? test : signed(test);
  }
  if (typeof constant === 'string')
    return signed(formulas.signal(valueName(first.signal, constant)));
  const from = (least: number): Formula => atLeast(formulas, first, least);
  if (operator[0] === '>') return from(operator === '>' ? constant + 1 : constant);
  if (operator[0] === '<') return formulas.not(from(operator === '<' ? constant : constant + 1));
  return signed(formulas.and([from(constant), formulas.not(from(constant + 1))]));
}

function measure(
  formulas: Formulas,
  valued: ValuedSignal,
  comparison: string,
  value: string | number,
): Formula {
  const name = `${valued.signal} ${comparison} ${value}`;
  valued.measured?.set(name, { comparison, value });
  return formulas.signal(name);
}

/** That what a log has measured is one of the declared values. */
export function isInDomain(formulas: Formulas, valued: ValuedSignal): Formula {
  const { domain } = valued;
  if ('values' in domain)
    return formulas.or(domain.values.map((one) => measure(formulas, valued, '=', one)));
  return formulas.and([
    measure(formulas, valued, '>=', domain.min),
    measure(formulas, valued, '<=', domain.max),
  ]);
}

function atLeast(
  formulas: Formulas,
  { signal, domain, thresholds }: ValuedSignal,
  least: number,
): Formula {
  if ('values' in domain || least > domain.max) return formulas.false;
  if (least <= domain.min) return formulas.true;
  thresholds.add(least);
  return formulas.signal(thresholdName(signal, least));
}

/** That its Boolean signals stand for one value. */
export function hasOneValue(
  formulas: Formulas,
  { signal, domain, thresholds }: ValuedSignal,
): Formula {
  if ('values' in domain) {
    return exactlyOne(
      formulas,
      domain.values.map((value) => formulas.signal(valueName(signal, value))),
    );
  }
  const rungs = [...thresholds]
    .sort((first, second) => first - second)
    .map((least) => formulas.signal(thresholdName(signal, least)));
  return formulas.and(rungs.slice(1).map((higher, at) => formulas.implies(higher, rungs[at])));
}

/** By halves, so that the formula is neither deep nor quadratic. */
function exactlyOne(formulas: Formulas, all: readonly Formula[]): Formula {
  const exclusions: Formula[] = [];
  const some = (part: readonly Formula[]): Formula => {
    if (part.length === 1) return part[0];
    const halves = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)].map(some);
    exclusions.push(formulas.not(formulas.and(halves)));
    return formulas.or(halves);
  };
  return formulas.and([some(all), ...exclusions]);
}
