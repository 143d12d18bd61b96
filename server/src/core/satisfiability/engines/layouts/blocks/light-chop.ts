// CDT_BS, the formulas with no existential modality below a universal one (Bresolin et al., "The
// light side of interval temporal logic"). Universals survive the deletion of points, so the points
// that the existentials name suffice, with uniform filling where the class needs more.

import { backwards, block, forwards, once, optional, POINT, row, times } from '../frames/layout.js';
import type { Layout } from '../frames/layout.js';
import type { Formula, Shape } from '../../../../logic/formula.js';
import type { Relation } from '../../../../logic/relations.js';
import { fold } from '../../../../logic/traverse.js';
import { isWithin } from '../../../../contract/problem.js';
import type { Problem } from '../../../../contract/problem.js';
import { boundedEngine } from './bounded.js';
import { among, BOOLEAN_KINDS, CDT, HS } from '../../../../logic/features.js';

/** The points needed to show that a formula holds, or fails; infinite outside the fragment. */
interface Weight {
  readonly holds: number;
  readonly fails: number;
}

const KEEP_AN_END: readonly Relation[] = ['A', 'Ai', 'B', 'Bi', 'E', 'Ei'];
/** Sums can double with each level of a shared formula, and must stay finite. */
const HUGE = 1e9;

function total(weights: readonly number[]): number {
  const sum = weights.reduce((all, weight) => all + weight, 0);
  return sum === Infinity ? sum : Math.min(sum, HUGE);
}

function existential(points: number, operands: readonly Weight[]): Weight {
  return {
    holds: total([points, ...operands.map((operand) => operand.holds)]),
    fails: operands.every((operand) => operand.fails === 0) ? 0 : Infinity,
  };
}

function weightOf(node: Shape<Weight>, isDense: boolean): Weight {
  const shape = among(node, [...BOOLEAN_KINDS, 'same', 'length', 'inevitable', 'diamond', 'chop']);
  switch (shape.kind) {
    case 'not':
      return { holds: shape.body.fails, fails: shape.body.holds };
    case 'and':
      return {
        holds: total(shape.operands.map((operand) => operand.holds)),
        fails: shape.operands.reduce((most, operand) => Math.max(most, operand.fails), 0),
      };
    case 'iff': {
      const { left, right } = shape;
      return {
        holds: Math.max(total([left.holds, right.holds]), total([left.fails, right.fails])),
        fails: Math.max(total([left.holds, right.fails]), total([left.fails, right.holds])),
      };
    }
    case 'length':
      return existential(isDense ? 0 : shape.steps - 1, []);
    case 'inevitable':
      return existential(1, [shape.body]);
    case 'diamond':
      return existential(KEEP_AN_END.includes(shape.relation) ? 1 : 2, [shape.body]);
    case 'chop':
      return existential(1, [shape.left, shape.right]);
    case 'true':
    case 'point':
    case 'letter':
    case 'same':
      return { holds: 0, fails: 0 };
  }
}

function namedPoints(formula: Formula, isDense: boolean): number {
  return 2 + fold<Weight>([formula], (shape) => weightOf(shape, isDense))(formula).holds;
}

function measure({ formula, order }: Problem): number | undefined {
  const points = namedPoints(formula, isWithin(order, 'dense'));
  return points === Infinity ? undefined : points;
}

function layouts(problem: Problem): Layout[] {
  const points = measure(problem) ?? 0;
  const named = once(times(points, POINT));
  switch (problem.order) {
    case 'naturals':
      return [{ parts: [named, forwards([POINT])], far: 1 }];
    case 'integers':
      return [{ parts: [backwards([POINT]), named, forwards([POINT])], far: 1 }];
    case 'dense':
      return [row(POINT), row(POINT, times(points - 1, block(1), POINT))];
    case 'rationals':
    case 'reals':
      return [row(block(1), times(points, POINT, block(1)))];
    case 'finite':
    case 'discrete':
    case 'linear':
    case 'trees':
    case 'partial':
      return [row(POINT, times(points - 1, optional(POINT)))];
  }
}

export const lightChop = boundedEngine(
  { id: 'layouts/light-chop', name: 'light chop', reads: [...HS, ...CDT, 'A<A>', 'len', 'same'] },
  { measure, layouts },
);
