// Fewer types, at no loss. The points of any model can be given promises such that, of a modality
// that occurs both plain and negated, they promise whichever is true, and otherwise promise only
// what some other promise relies on.

import type { Context } from '../../../contract/engine.js';
import { bitsOf } from '../../../logic/promise-circuits.js';
import type { End } from '../../../logic/promise-circuits.js';
import { FAR, NEAR } from '../../../logic/promises.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { NormalForm } from './normal-form.js';
import { ENDS, PairSolver } from './pair-solver.js';

export function* canonicalSolver(context: Context, form: NormalForm): Search<PairSolver> {
  const pairs = new PairSolver(context, form);
  const { list, opposites } = form.promises;
  const unconditional = new Set([...opposites.flat(), ...form.wanted.map(({ bit }) => bit)]);
  for (const end of ENDS) {
    const promises = pairs.promises[end];
    for (const pair of opposites) pairs.solver.add(pair.map((bit) => promises[bit]));
    for (const [bit, reasons] of (yield* reasonsAt(context, form, pairs, end)).entries()) {
      if (list[bit].global || unconditional.has(bit)) continue;
      pairs.solver.add([-promises[bit], ...reasons]);
    }
  }
  yield* pairs.load();
  return pairs;
}

/** For each promise of a point, literals of which one is true if another promise relies on it. */
function* reasonsAt(
  context: Context,
  { promises: { list } }: NormalForm,
  pairs: PairSolver,
  end: End,
): Search<Literal[][]> {
  const reasons = list.map((): Literal[] => []);
  for (const [owner, { direction, body, atPoint, global }] of list.entries()) {
    const own = atPoint.reads.left | atPoint.reads.right | body.reads[NEAR[direction]];
    for (const bit of bitsOf(own)) reasons[bit].push(pairs.promises[end][owner]);
    const far = bitsOf(body.reads[FAR[direction]]);
    if (far.length === 0) continue;
    const reached = global ? TRUE : pairs.solver.variable();
    if (!global) yield* pairs.arriving(end, direction).require(context, [reached], body);
    for (const bit of far) reasons[bit].push(reached);
  }
  return reasons;
}
