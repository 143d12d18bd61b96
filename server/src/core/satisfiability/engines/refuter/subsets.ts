// A rule that plays no part in a contradiction can still flood the tableau with points. So once a
// refutation is overdue, every other slice goes to short attempts on subsets of the conjuncts.
// The first attempt, on the whole, never stops, which keeps the refuter complete.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Formula } from '../../../logic/formula.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { Run } from '../../../kit/schedule/run.js';
import type { Search } from '../../../contract/work.js';
import { refute } from './refutation.js';
import { STEADY, VENTURES } from './strategy.js';
import type { Strategy } from './strategy.js';

/** The tableau's own work, without the solver's, that is done before any subset is tried. */
const HEAD_START = 8_000;
const FIRST_PATIENCE = 6_000;
const PATIENCE_GROWTH = 1.03;
const STEP = 1_000;
const DRAWING_COST = 20;
/** Among more conjuncts than this, a subset hardly ever has a whole conflict by chance. */
const MOST_CONJUNCTS = 24;
/** The chance that a conjunct is kept, for one draw after another. */
const SHARES = [0.65, 0.35, 0.5];

interface Conjunct {
  readonly formula: Formula;
  readonly requirement: number;
}

export function* refuteWholeOrPart(problem: Problem, context: Context): Search<Answer> {
  let spent = 0;
  const counting: Context = {
    spend(units) {
      spent += units;
      return context.spend(units);
    },
    solver: (options) => context.solver(options),
    establish: (fact) => context.establish(fact),
  };
  const whole = refute(problem, counting, STEADY);
  const parts = refuteSubsets(problem, context);
  try {
    for (;;) {
      const step = whole.next();
      if (step.done) return step.value;
      yield;
      if (spent < HEAD_START) continue;
      const { done, value } = parts.next();
      if (value) return value;
      if (!done) yield;
    }
  } finally {
    parts.return(undefined);
  }
}

function* refuteSubsets(problem: Problem, context: Context): Search<Answer | undefined> {
  const conjuncts = problem.requirements.flatMap((whole, requirement) =>
    conjunctsOf(whole).map((formula): Conjunct => ({ formula, requirement })),
  );
  if (conjuncts.length > MOST_CONJUNCTS) return undefined;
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
    const answer = yield* refuteWithin(kept, problem, strategy, work, context);
    if (answer?.verdict === 'unsat') {
      const core = (answer.core ?? [...kept.keys()]).map((index) => kept[index].requirement);
      return { verdict: 'unsat', core: [...new Set(core)] };
    }
    if (answer) harmless.push(subset);
    else patience *= PATIENCE_GROWTH;
  }
  return undefined;
}

/** As bit sets, the full one first. The sequence is fixed, so that answers are repeatable. */
function* randomSubsets(size: number): Generator<number> {
  yield 2 ** size - 1;
  let state = 1;
  for (let draw = 0; ; draw++) {
    let subset = 0;
    for (let index = 0; index < size; index++) {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      if (state / 2 ** 32 < SHARES[draw % SHARES.length]) subset |= 1 << index;
    }
    yield subset;
  }
}

function* refuteWithin(
  conjuncts: readonly Conjunct[],
  problem: Problem,
  strategy: Strategy,
  work: number,
  context: Context,
): Search<Answer | undefined> {
  const requirements = conjuncts.map(({ formula }) => formula);
  const part = problemOf(problem.formulas, requirements, problem);
  const run: Run<Answer> = new Run(
    (own) => refute(part, own, strategy),
    () => run.spent > work,
  );
  try {
    while (run.spent < work) {
      const before = run.spent;
      const ended = run.advance(STEP);
      if (context.spend(run.spent - before)) yield;
      if (ended) return ended.value;
    }
    return undefined;
  } finally {
    run.dispose();
  }
}
