// The search for a model over growing sizes. Satisfiability is not monotone in the number of
// points, so a bound is established only as long as no size has been skipped or left undecided.

import type { Answer, Context } from '../../contract/engine.js';
import type { Search } from '../../contract/work.js';
import type { Witness } from '../../evidence/witnesses/witness.js';
import { counted } from '../wording.js';

export type Outcome = Witness | 'no model' | 'undecided' | 'too large';

/** From `first` on without end. Sizes grow by one, and from `firstLeap` on by the factor. */
export function* sizes(first: number, factor = 1, firstLeap = first): Generator<number, never> {
  for (let size = first; ;) {
    yield size;
    size = Math.max(size + 1, size < firstLeap ? 0 : Math.round(size * factor));
  }
}

/**
 * Tries each number of points until one has a model or is too large. The first is the least that a
 * model can have. `model` names what is searched for, as in "finite model".
 */
export function* searchSizes(
  candidates: Iterable<number>,
  model: string,
  context: Context,
  attempt: (points: number) => Search<Outcome>,
): Search<Answer> {
  let leastOpen: number | undefined;
  for (const points of candidates) {
    leastOpen ??= points;
    const outcome = yield* attempt(points);
    if (typeof outcome === 'object') return { verdict: 'sat', witness: outcome };
    if (outcome === 'too large') break;
    if (outcome === 'undecided' || points > leastOpen) continue;
    leastOpen++;
    context.establish(`no ${model} with up to ${counted(points, 'point')}`);
  }
  return { verdict: 'unknown', reason: `larger ${model}s are beyond the memory limit` };
}
