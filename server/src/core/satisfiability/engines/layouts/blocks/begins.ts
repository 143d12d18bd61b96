// B Bi L Li and its mirror image. The intervals with one start form a row, along which each <B> and
// <Bi> changes its truth at most once, so a row keeps its meaning if one position is kept for each.
// Rows feel one another only through L, Li and G, which change their truth at most once in all.

import { censusOf } from '../../../../logic/fragments/begins.js';
import type { Census } from '../../../../logic/fragments/begins.js';
import {
  backwards,
  block,
  forwards,
  mirrored,
  once,
  optional,
  POINT,
  row,
  times,
} from '../frames/layout.js';
import type { Layout } from '../frames/layout.js';
import type { Order, Problem } from '../../../../contract/problem.js';
import { boundedEngine } from './bounded.js';

/** The orders for which the bound covers several rows. */
const STEPWISE: readonly Order[] = ['finite', 'naturals', 'integers'];

/** `along` is at least 1, so that a row has room for a loop. */
function boundedCensus(problem: Problem): Census | undefined {
  const census = censusOf(problem);
  if (!census || (census.across > 0 && !STEPWISE.includes(problem.order))) return undefined;
  return { ...census, along: Math.max(1, census.along) };
}

function middleSize({ along, across }: Census): number {
  const special = 2 + 2 * across;
  return special + (special + 1) * (along + 1);
}

/** These do not depend on the side: the naturals mirrored are the left half of the integers. */
function manyRows(order: Order, census: Census): Layout {
  const middle = middleSize(census);
  if (order === 'finite') return row(POINT, times(middle - 1, optional(POINT)));
  const loop = times(Math.max(census.along, census.across), POINT);
  const past = order === 'integers' ? [backwards(loop)] : [];
  return { parts: [...past, once(times(middle, POINT)), forwards(loop)], far: census.along + 2 };
}

function discreteRows(diamonds: number): Layout[] {
  const [marks, loop] = [once(times(diamonds + 2, POINT)), times(diamonds, POINT)];
  const start = [marks, forwards(loop)];
  const copies = Array.from({ length: diamonds - 1 }, () => [backwards(loop), ...start]).flat();
  const bounded = [...start, ...copies, backwards(loop), marks];
  return [
    row(POINT, times(diamonds + 1, optional(POINT))),
    ...[start, bounded, [...bounded, forwards(loop)]].map((parts) => ({ parts, far: 1 })),
  ];
}

function oneRow(order: Order, diamonds: number): Layout[] {
  const [dense, maybePoint] = [block(diamonds), optional(POINT)];
  const from = (cell: number, ...layouts: Layout[]): Layout[] =>
    layouts.map((layout) => ({ ...layout, anchor: { end: 'from', cell } }));
  switch (order) {
    case 'discrete':
      return from(0, ...discreteRows(diamonds));
    case 'reals':
      return from(1, row(block(1), times(diamonds + 2, POINT, dense)));
    case 'rationals':
      return from(1, row(block(1), POINT, dense, times(diamonds + 1, maybePoint, dense)));
    case 'dense':
      return from(0, row(POINT), row(POINT, times(diamonds + 2, dense, maybePoint)));
    case 'linear':
      return from(0, row(POINT, times(diamonds + 2, optional(dense), maybePoint)));
    case 'finite':
    case 'naturals':
    case 'integers':
    case 'trees':
    case 'partial':
      throw new Error(`the bound for one row does not cover ${order}`);
  }
}

export const beginsAndLater = boundedEngine(
  {
    id: 'layouts/begins',
    name: 'begins and later',
    reads: ['B', 'Bi', 'E', 'Ei', 'L', 'Li', 'G', 'len'],
  },
  {
    measure(problem) {
      const census = boundedCensus(problem);
      return census && middleSize(census);
    },
    layouts(problem) {
      const census = boundedCensus(problem);
      if (!census) throw new Error('the formula is not in B Bi L Li or its mirror image');
      if (STEPWISE.includes(problem.order)) return [manyRows(problem.order, census)];
      const layouts = oneRow(problem.order, census.along);
      return census.isMirrored ? layouts.map(mirrored) : layouts;
    },
  },
);
