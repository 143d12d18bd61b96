// A rule that plays no part in a contradiction can still flood the tableau with points. So once a
// refutation is overdue, every other slice goes to short attempts on subsets of the conjuncts.
// The first attempt, on the whole, never stops, which keeps the refuter complete.

import type { Answer, Context } from '../../../contract/engine.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { runWithin } from '../../../kit/schedule/run.js';
import { Tally } from '../../../kit/schedule/tally.js';
import { race } from '../../../kit/schedule/turns.js';
import type { Search } from '../../../contract/work.js';
import { refute } from './refutation.js';
import {
  DRAWING_COST,
  FIRST_PATIENCE,
  KEEPING_CHANCES,
  MOST_CONJUNCTS,
  PATIENCE_GROWTH,
  STEADY,
  VENTURES,
  WHOLE_HEAD_START,
} from './tuning.js';

const NO_SUBSET: Answer = { verdict: 'unknown', reason: 'no subset was refuted' };

export function* refuteWholeOrPart(
  problem: Problem,
  context: Context,
  attempt = refute,
): Search<Answer> {
  const tally = new Tally(context);
  const counting: Context = {
    spend: (units) => tally.spend(units),
    solver: (options) => context.solver(options),
    establish: (fact) => context.establish(fact),
  };
  const whole = attempt(problem, counting, STEADY);
  const early = yield* tally.within(WHOLE_HEAD_START, whole);
  if (early) return early.value;
  const settles = ({ verdict }: Answer): boolean => verdict === 'unsat';
  return yield* race([
    { search: refuteSubsets(problem, context, attempt), debt: (turns) => turns, settles },
    { search: whole, debt: (turns) => turns },
  ]);
}

function* refuteSubsets(
  problem: Problem,
  context: Context,
  attempt: typeof refute,
): Search<Answer> {
  const conjuncts = problem.requirements.flatMap((whole, requirement) =>
    conjunctsOf(whole).map((formula) => ({ formula, requirement })),
  );
  if (conjuncts.length > MOST_CONJUNCTS) return NO_SUBSET;
  const all = 2 ** conjuncts.length - 1;
  /** Subsets whose tableau ended without a contradiction, as would that of any part of them. */
  const harmless = [0];
  const isHarmless = (subset: number): boolean => harmless.some((set) => (subset & ~set) === 0);
  const tried = new Map<number, number>();
  let patience = FIRST_PATIENCE;
  let attempts = 0;
  for (const subset of randomSubsets(conjuncts.length)) {
    if (context.spend(DRAWING_COST)) yield;
    if (isHarmless(all)) break;
    if (isHarmless(subset)) continue;
    const work = Math.max(patience, 2 * (tried.get(subset) ?? 0));
    tried.set(subset, work);
    const kept = conjuncts.filter((_, index) => (subset >> index) & 1);
    const strategy = VENTURES[attempts++ % VENTURES.length];
    const requirements = kept.map(({ formula }) => formula);
    const part = problemOf(problem.formulas, requirements, problem);
    const answer = yield* runWithin(work, context, (own) => attempt(part, own, strategy));
    if (answer?.verdict === 'unsat') {
      const core = (answer.core ?? [...kept.keys()]).map((index) => kept[index].requirement);
      return { verdict: 'unsat', core: [...new Set(core)] };
    }
    if (answer) harmless.push(subset);
    else patience *= PATIENCE_GROWTH;
  }
  return NO_SUBSET;
}

/** As bit sets, the full one first. The sequence is fixed, so that answers are repeatable. */
function* randomSubsets(size: number): Generator<number> {
  yield 2 ** size - 1;
  let state = 1;
  for (let draw = 0; ; draw++) {
    let subset = 0;
    for (let index = 0; index < size; index++) {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      if (state / 2 ** 32 < KEEPING_CHANCES[draw % KEEPING_CHANCES.length]) subset |= 1 << index;
    }
    yield subset;
  }
}
