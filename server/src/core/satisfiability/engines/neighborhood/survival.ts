// Eliminates types, which may refute the formula, and then builds a model from the survivors.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Order } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { Builder } from './builder.js';
import type { Plan } from './builder.js';
import { witnessOf } from './draft.js';
import { Elimination } from './elimination.js';
import { inheritingSolver } from './inheritance.js';
import { Labeller } from './labeller.js';
import type { NormalForm } from './normal-form.js';

/** The builder knows the shapes of these classes, which lie within the wider ones. */
function shapesOf(order: Order): Order[] {
  if (order === 'discrete') return ['finite', 'naturals', 'integers'];
  return order === 'linear' ? ['finite', 'dense', 'naturals', 'integers'] : [order];
}

function plansFor(wide: Order): Plan[] {
  return shapesOf(wide).flatMap((order) =>
    (order === 'finite' ? [0] : [0, 2, 4]).map((apart) => ({ order, apart })),
  );
}

export function* eliminateAndBuild(context: Context, form: NormalForm): Search<Answer> {
  const elimination = new Elimination(context, form, yield* inheritingSolver(context, form));
  const outcome = yield* elimination.run();
  if (outcome === 'refuted') return { verdict: 'unsat' };
  if (outcome === 'too many types') {
    return { verdict: 'unknown', reason: 'there are too many kinds of point to eliminate' };
  }
  const labeller = new Labeller(context, form, elimination.pairs);
  for (const plan of plansFor(form.order)) {
    const draft = yield* new Builder(context, form, elimination, labeller, plan).build();
    if (draft) return { verdict: 'sat', witness: yield* witnessOf(context, form, draft) };
  }
  return { verdict: 'unknown', reason: 'every request can be served, taken one at a time' };
}
