// Comparisons of lengths, amounts and endpoints, as formulas and conditions of the core.

import type { AstNode } from 'langium';
import type { Formula } from '../../core/logic/formula.js';
import type { Formulas, LengthComparison } from '../../core/logic/formulas.js';
import type { EndpointCondition } from '../../core/logic/terms.js';
import { Fault } from '../report.js';
import { stepsOf } from './clock.js';
import type { Clock } from './clock.js';
import { calculate } from './evaluation.js';
import { FLIPPED, withinLimit } from './operators.js';
import { difference, isDuration } from './quantity.js';
import type { Numeric } from './quantity.js';

export interface Comparison {
  readonly left: Numeric;
  readonly operator: string;
  readonly right: Numeric;
  readonly node: AstNode;
}

export function compare(formulas: Formulas, comparison: Comparison, clock: Clock): Formula {
  const { left, operator, right, node } = comparison;
  const truth = (first: number, second: number): Formula =>
    calculate(operator, first, second, node) ? formulas.true : formulas.false;
  if (typeof left === 'number' && typeof right === 'number') return truth(left, right);
  if (isDuration(left) && isDuration(right)) return truth(left.milliseconds, right.milliseconds);
  const excess = difference(left, right, node);
  if (excess.endpoints.length > 0) throw strayEndpoint(node);
  if (excess.amounts.length === 0) return truth(stepsOf(excess, clock, node), 0);

  const isCount = excess.amounts.every(({ measure }) => measure === 'count');
  if (isCount && excess.timed) {
    throw new Fault('type-mismatch', "'count' gives a number, not a duration.", excess.timed);
  }
  const bound = withinLimit(0 - (isCount ? excess.steps : stepsOf(excess, clock, node)), node);
  const [first, second] = excess.amounts;
  const isLength = !second && first.measure === 'dur' && first.of === formulas.true;
  if (isLength && Math.abs(first.factor) === 1) {
    const forwards = (first.factor < 0 && FLIPPED[operator]) || operator;
    return formulas.length(forwards as LengthComparison, bound * first.factor + 0);
  }
  // Beside a length, each occurrence weighs as much as a step of the text.
  const terms = excess.amounts.map((term) =>
    term.measure === 'count' && !isCount
      ? { ...term, factor: stepsOf(term.factor, clock, node) }
      : term,
  );
  const atLeast = (least: number): Formula => formulas.amount(terms, least);
  if (operator[0] === '>') return atLeast(operator === '>' ? bound + 1 : bound);
  if (operator[0] === '<') return formulas.not(atLeast(operator === '<' ? bound : bound + 1));
  const equal = formulas.and([atLeast(bound), formulas.not(atLeast(bound + 1))]);
  return operator === '=' ? equal : formulas.not(equal);
}

export function strayEndpoint(node: AstNode): Fault {
  const message =
    "An endpoint can stand only in the braces of a modality, as in 'sometime{end <= start'} f'.";
  return new Fault('type-mismatch', message, node);
}

/** Terms may stand on either side, so `end' - start' <= 5` is a condition too. */
export function endpointConditions(comparison: Comparison, clock: Clock): EndpointCondition[] {
  const { operator, node } = comparison;
  if (operator === '!=') {
    const message = "Endpoints cannot be compared with '!='. Write one modality for each order.";
    throw new Fault('meaningless-operator', message, node);
  }
  const excess = difference(comparison.left, comparison.right, node);
  const ends = excess.endpoints.filter(({ factor }) => factor !== 0);
  const [left, right] = [1, -1].map((sign) => ends.find(({ factor }) => factor === sign)?.endpoint);
  if (!left || !right || ends.length > 2 || excess.amounts.length > 0) throw badCondition(node);
  const offset = withinLimit(0 - stepsOf(excess, clock, node), node);
  const order = operator === '<' || operator === '>' ? '<' : '<=';
  const below = { left, operator: order, right, offset } as const;
  const above = { left: right, operator: order, right: left, offset: 0 - offset } as const;
  if (operator === '=') return [below, above];
  return [operator[0] === '<' ? below : above];
}

export function badCondition(node: AstNode): Fault {
  const message =
    "A condition compares two of start, end, start' and end', each plus or minus a constant, as in start' <= end + 5. Put ',' between conditions.";
  return new Fault('type-mismatch', message, node);
}
