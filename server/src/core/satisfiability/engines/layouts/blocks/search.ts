// Block search: models made of single points and dense blocks. Splitting a block at a point, or a
// colour in two, keeps every model, so sizes may be skipped. It never answers unsat.

import type { Engine } from '../../../../contract/engine.js';
import { linearGoal } from '../frames/goal.js';
import { block, optional, POINT, row, times } from '../frames/layout.js';
import type { Layout } from '../frames/layout.js';
import { climb, ladder } from '../frames/search.js';
import type { Ladder } from '../frames/search.js';
import type { Order } from '../../../../contract/problem.js';
import { CDT, HS } from '../../../../logic/features.js';
import { PLANNING_COST } from '../tuning.js';

const ORDERS_WITH_BLOCKS: readonly Order[] = ['reals', 'rationals', 'dense', 'linear', 'partial'];

/** Blocks with `points` points between them. The solver leaves out what the class can spare. */
function layoutOf(order: Order, points: number, colours: number): Layout {
  const [dense, maybePoint] = [block(colours), optional(POINT)];
  if (order === 'reals') return row(dense, times(points, POINT, dense));
  if (order === 'rationals') return row(dense, times(points, maybePoint, dense));
  const filling = order === 'dense' ? dense : optional(dense);
  return row(maybePoint, times(points + 1, filling, maybePoint));
}

function laddersFor(order: Order): Ladder[] {
  // A single point is a dense order too.
  const tiny = order === 'dense' ? [row(POINT)] : [];
  return [
    { layouts: tiny.values(), weight: 0 },
    ladder(1, 0, 1.6, (points) => layoutOf(order, points, 1)),
    ladder(2, 2, 1.5, (colours) => layoutOf(order, 0, colours)),
    ladder(1.5, 2, 1.6, (points) => layoutOf(order, points, 2)),
    ladder(2, 3, 1.3, (size) => layoutOf(order, size - 1, size)),
  ];
}

export const blockSearch: Engine = {
  id: 'layouts/blocks',
  name: 'block search',
  reads: [...HS, ...CDT, 'A<A>', 'len', 'same'],
  share: { weight: 1, delay: 0, isGeneral: true },
  scope(problem) {
    const applies = ORDERS_WITH_BLOCKS.includes(problem.order) && !problem.initially;
    return applies && problem.valuation === 'free'
      ? { sat: 'sometimes', unsat: 'never' }
      : undefined;
  },
  *run(problem, context) {
    const goal = linearGoal(problem);
    context.spend(goal.subformulas.length * PLANNING_COST);
    return yield* climb(goal, laddersFor(problem.order), context, 'block models');
  },
};
