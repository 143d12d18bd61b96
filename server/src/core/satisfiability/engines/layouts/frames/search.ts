// Tries layouts, the cheapest first. A layout on which the solver is slow is put back for later,
// as those just too small for a model are often pigeonhole problems.

import { sizes } from '../../../../kit/schedule/sizes.js';
import type { Outcome } from '../../../../kit/schedule/sizes.js';
import type { Answer, Context } from '../../../../contract/engine.js';
import { UNREADABLE } from '../../../../evidence/witnesses/confirmation.js';
import { checkPeriodicWitness } from '../../../../evidence/witnesses/periodic/check.js';
import type { Search } from '../../../../contract/work.js';
import type { Goal } from './goal.js';
import { kindCount } from './layout.js';
import type { Layout } from './layout.js';
import { LineEncoding } from './line-encoding.js';
import { lineWitness } from './line-witness.js';
import { spotCount } from './unrolling.js';
import {
  ATTEMPT_COST,
  LEAST_PATIENCE,
  MOST_KINDS,
  MOST_SPOTS,
  PATIENCE_PER_CLAIM,
  RETRY_FACTOR,
} from '../tuning.js';

/** Layouts of one family, each larger than the last. */
export interface Ladder {
  readonly layouts: Iterator<Layout, void>;
  /** How much dearer its layouts count than those of a common family. */
  readonly weight: number;
}

interface Candidate {
  readonly layout: Layout;
  readonly cost: number;
  /** Absent on a second try. */
  readonly ladder?: Ladder;
}

export function* tryLayout(
  goal: Goal,
  layout: Layout,
  context: Context,
  patience = Infinity,
): Search<Outcome> {
  if (spotCount(layout) > MOST_SPOTS || kindCount(layout) > MOST_KINDS) return 'too large';
  if (context.spend(ATTEMPT_COST)) yield;
  const encoding = new LineEncoding(goal, layout, context.solver(), context);
  const fits = yield* encoding.write();
  const found = fits && (yield* encoding.solver.solveWithin(patience));
  const witness = found ? yield* lineWitness(encoding) : undefined;
  encoding.solver.dispose();
  if (!fits) return 'too large';
  // A subformula that the model does not rely on may repeat too late for the checker to follow it.
  const loops =
    witness?.kind === 'periodic' && witness.parts.some((part) => part.repeat !== 'once');
  if (loops && checkPeriodicWitness(witness, goal.problem) === UNREADABLE) {
    return 'too large';
  }
  return witness ?? (found === false ? 'no model' : 'undecided');
}

/** `models` names what is searched for, in the plural. */
export function* climb(
  goal: Goal,
  ladders: readonly Ladder[],
  context: Context,
  models: string,
): Search<Answer> {
  const queue = ladders.flatMap(nextOn);
  for (let tried = 1; queue.length > 0;) {
    queue.sort((first, second) => first.cost - second.cost);
    const [{ layout, cost, ladder }] = queue.splice(0, 1);
    const patience = LEAST_PATIENCE + PATIENCE_PER_CLAIM * cost * goal.subformulas.length;
    const outcome = yield* tryLayout(goal, layout, context, patience);
    if (typeof outcome === 'object') return { verdict: 'sat', witness: outcome };
    if (outcome === 'too large') continue;
    if (outcome === 'undecided') queue.push({ layout, cost: cost * RETRY_FACTOR });
    else if (tried++ > 1) context.establish(`no ${models} of the ${tried - 1} simplest shapes`);
    if (ladder) queue.push(...nextOn(ladder));
  }
  return { verdict: 'unknown', reason: `larger ${models} are beyond the memory limit` };
}

function nextOn(ladder: Ladder): Candidate[] {
  const next = ladder.layouts.next();
  if (next.done) return [];
  return [{ layout: next.value, cost: kindCount(next.value) * ladder.weight, ladder }];
}

/** The layouts for the sizes from `first` on, which grow by one or else by the factor. */
export function ladder(
  weight: number,
  first: number,
  factor: number,
  layoutOf: (size: number) => Layout,
): Ladder {
  function* layouts(): Generator<Layout, void> {
    for (const size of sizes(first, factor)) yield layoutOf(size);
  }
  return { layouts: layouts(), weight };
}
