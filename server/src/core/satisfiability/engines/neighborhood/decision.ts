// The complete procedure. It looks for the outline of a model of a projection of the problem; if
// there is none, the formula is unsatisfiable. Filling in an outline gives a model, or promises to
// track next. With all promises tracked, the outline of a span diagram can always be filled in.

import type { Answer, Context } from '../../../contract/engine.js';
import { maskOf, setOf } from '../../../logic/promise-circuits.js';
import { ALWAYS } from '../../../logic/promises.js';
import type { Search } from '../../../contract/work.js';
import { canonicalSolver } from './canonical.js';
import type { NormalForm } from './normal-form.js';
import { fillIn } from './outline.js';
import type { Filling } from './outline.js';
import { Projection } from './projection.js';
import { RegionSearch } from './region-search.js';
import { SpanDiagram } from './span-diagram.js';
import { FEW_CANDIDATES, FEW_COPIES } from './tuning.js';

export function* decideBySpans(context: Context, form: NormalForm): Search<Answer> {
  const pairs = yield* canonicalSolver(context, form);
  const regions = new RegionSearch(context);
  let tracked = maskOf(ALWAYS) | maskOf(form.goal.bit);
  for (;;) {
    const types = new Projection(context, form, pairs, tracked);
    if (!(yield* types.enumerate())) break;
    yield* types.eliminate();
    const outcome = yield* examine(context, types, regions);
    if (outcome === 'none') return { verdict: 'unsat' };
    if (outcome.kind === 'model') return { verdict: 'sat', witness: outcome.witness };
    if (types.hidden.length === 0) break;
    tracked |= setOf(outcome.kind === 'obstacle' ? outcome.hidden : types.hidden.slice(-2));
  }
  return { verdict: 'unknown', reason: 'there are too many kinds of point to put in order' };
}

/** Regions are quick but do not count intervals; the span diagram is slow and exact. */
function* examine(
  context: Context,
  types: Projection,
  regions: RegionSearch,
): Search<Filling | 'none'> {
  const rough = yield* regions.solve(types);
  if (rough === 'none') return rough;
  if (rough !== 'too large') {
    const filling = yield* fillIn(context, types, rough, FEW_COPIES);
    if (filling.kind === 'model' || filling.kind === 'obstacle') return filling;
  }
  const isExact = types.hidden.length === 0;
  const exact = yield* new SpanDiagram(context, types).solve(isExact ? Infinity : FEW_CANDIDATES);
  if (exact === 'none') return exact;
  if (exact === 'too large') return { kind: exact };
  return yield* fillIn(context, types, exact, isExact ? Infinity : FEW_COPIES);
}
