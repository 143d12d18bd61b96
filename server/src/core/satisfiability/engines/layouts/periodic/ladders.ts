// The periodic layouts to try on each class. A longer middle, a greater `far` and a multiple of the
// period keep every model, so the first two may grow in leaps, while short periods are all tried.

import { backwards, block, forwards, once, optional, POINT, times } from '../frames/layout.js';
import type { Layout, LayoutCell, LayoutPart } from '../frames/layout.js';
import { ladder } from '../frames/search.js';
import type { Ladder } from '../frames/search.js';
import { subformulasOf } from '../../../../logic/traverse.js';
import { isWithin } from '../../../../contract/problem.js';
import type { Order, Problem } from '../../../../contract/problem.js';
import { LONGEST_MEASURED, MOST_HINTS } from '../tuning.js';

/** An order type, given how many points stand once and how many repeat. */
type Shape = (middle: number, period: number) => LayoutPart[];

const points = (count: number): LayoutCell[] => times(count, POINT);

const naturals: Shape = (middle, period) => [once(points(middle)), forwards(points(period))];
const reversed: Shape = (middle, period) => [backwards(points(period)), once(points(middle))];
const integers: Shape = (middle, period) => [...reversed(middle, period), forwards(points(period))];

function sum(...shapes: Shape[]): Shape {
  return (middle, period) => shapes.flatMap((shape) => shape(middle, period));
}

/** Any of the shapes' points may be left out, which only a class of all linear orders allows. */
const loosePoint: Shape = () => [once(optional(POINT))];

const DISCRETE_SUMS = [
  sum(naturals, reversed),
  sum(integers, integers),
  sum(naturals, integers),
  sum(integers, reversed),
  sum(naturals, integers, reversed),
];

const COMMON = 1;
const RARE = 3;

function discreteLadders(shape: Shape, weight: number): Ladder[] {
  return [
    ladder(weight, 1, 1.6, (size) => ({ parts: shape(size, 1), far: Math.min(size + 1, 4) })),
    ladder(2 * weight, 2, 1.15, (size) => ({ parts: shape(size, size), far: size + 2 })),
    ladder(3 * weight, 5, 1.6, (size) => ({ parts: shape(size, 2), far: size })),
  ];
}

/** The largest lengths that the formula names, and their sum. */
function lengthsIn(problem: Problem): number[] {
  const bounds = subformulasOf(problem.formula)
    .flatMap((formula) => (formula.kind === 'length' ? [formula.steps] : []))
    .sort((first, second) => second - first);
  // `len = k` has the bounds k and k + 1.
  const named = bounds.filter((steps) => !bounds.includes(steps - 1)).slice(0, MOST_HINTS);
  const total = named.reduce((all, steps) => all + steps, 0);
  return [...new Set([...named, total])].filter((steps) => steps > 2);
}

/** Models that measure a length need distances that go as far, and often a period near it. */
function measuringLadders(shape: Shape, weight: number, problem: Problem): Ladder[] {
  const measurable = lengthsIn(problem).filter((length) => length <= LONGEST_MEASURED);
  return measurable.flatMap((length) => {
    const layout = (middle: number, period: number, far = length + 4): Layout => ({
      parts: shape(middle, period),
      far,
    });
    const layouts = [
      layout(2, 1),
      layout(length + 4, 1),
      ...[length, length + 2, length - 1, length + 1].map((period) => layout(2, period)),
      layout(2 * length + 4, 1, 2 * length + 4),
      ...[length, length + 2, 2 * length].map((period) => layout(length + 4, period)),
    ];
    return [{ layouts: layouts.values(), weight: weight / 4 }];
  });
}

/** Points with a block between each two, without end in either direction. */
function denseLine(middle: number, period: number, colours: number): LayoutPart[] {
  const steps = (count: number): LayoutCell[] => times(count, POINT, block(colours));
  return [backwards(steps(period)), once(steps(middle)), forwards(steps(period))];
}

function denseLadders(order: Order, weight: number): Ladder[] {
  const ends = isWithin('dense', order) ? [once(optional(POINT))] : [];
  // Where two lines meet there is a limit, or on the rationals perhaps a gap.
  const limit = once(order === 'reals' ? POINT : optional(POINT));
  const single = (middle: number, period: number, colours: number, far: number): Layout => ({
    parts: [...ends, ...denseLine(middle, period, colours), ...ends],
    far,
  });
  const double = (size: number): Layout => {
    const line = denseLine(size, Math.ceil(size / 2), Math.ceil(size / 2));
    return { parts: [...ends, ...line, limit, ...line, ...ends], far: 2 * size + 1 };
  };
  return [
    ladder(weight, 1, 1.6, (size) => single(size, 1, 1, 3)),
    ladder(weight, 2, 1.3, (size) => single(size, size, 1, 2 * size + 1)),
    ladder(weight, 2, 1.3, (size) => single(size, size - 1, size, 2 * size + 1)),
    ladder(weight, 1, 1.3, double),
  ];
}

export function laddersFor(problem: Problem): Ladder[] {
  const { order, initially } = problem;
  const common = [
    ...(isWithin('naturals', order) ? [naturals] : []),
    ...(isWithin('integers', order) && !initially ? [integers] : []),
    ...(isWithin('discrete', order) && !initially ? [reversed] : []),
  ];
  const ladders = common.flatMap((shape) => [
    ...discreteLadders(shape, COMMON),
    ...measuringLadders(shape, COMMON, problem),
  ]);
  if (initially) return ladders;
  if (isWithin('discrete', order)) {
    ladders.push(...DISCRETE_SUMS.flatMap((shape) => discreteLadders(shape, RARE)));
  }
  if (isWithin('linear', order)) {
    const limits = [
      sum(loosePoint, integers, loosePoint),
      sum(naturals, naturals),
      sum(reversed, reversed),
    ];
    ladders.push(...limits.flatMap((shape) => discreteLadders(shape, RARE)));
  }
  if (isWithin('reals', order)) ladders.push(...denseLadders(order, COMMON));
  return ladders;
}
