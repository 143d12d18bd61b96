// Satisfiability where a model is a word: the problem becomes one transition system, and three
// searches look for a run of it. See docs/engines/words.md.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { mirrorWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { searchBounded } from '../../../kit/transition/bounded.js';
import { refuteEndless, searchInductively } from '../../../kit/transition/induction.js';
import { endlessWitness, finiteWitness, readTrace } from './models.js';
import { facingForwards } from './orientation.js';
import { Preparation } from './preparation.js';
import { searchSets } from '../../../kit/transition/sets.js';
import type { TransitionSystem, Trace } from '../../../kit/transition/system.js';
import { CDT, HS } from '../../../logic/features.js';
import { LONG_SHOT } from '../../../contract/share.js';
import { counted } from '../../../kit/wording.js';

interface Method extends Pick<Engine, 'id' | 'name' | 'share'> {
  /** Its finite words are shortest ones. */
  readonly isBreadthFirst: boolean;
  scope(isEndless: boolean, isExact: boolean): Scope | undefined;
  search(system: TransitionSystem, context: Context, isEndless: boolean): Search<Trace | undefined>;
}

const COMPLETE: Scope = { sat: 'always', unsat: 'always' };

function boundIn(context: Context, what = 'model with up to'): (points: number) => void {
  return (points) => context.establish(`no ${what} ${counted(points, 'point')}`);
}

const METHODS: readonly Method[] = [
  {
    id: 'words/bounded',
    name: 'word search',
    // If free letters may depend on both endpoints, words are only some of the models.
    share: ({ problem }) =>
      Preparation.of(problem).isExact ? { weight: 2.2, delay: 200 } : LONG_SHOT,
    isBreadthFirst: true,
    scope(isEndless, isExact) {
      if (isExact) return { sat: 'always', unsat: 'sometimes' };
      return isEndless ? { sat: 'sometimes', unsat: 'never' } : undefined;
    },
    search: (system, context, isEndless) =>
      searchBounded(system, context, boundIn(context, isEndless ? 'short loop within' : undefined)),
  },
  {
    id: 'words/induction',
    name: 'word induction',
    share: { weight: 6, delay: 200 },
    isBreadthFirst: false,
    scope(isEndless, isExact) {
      if (!isExact) return undefined;
      return isEndless ? { sat: 'never', unsat: 'always' } : COMPLETE;
    },
    *search(system, context, isEndless) {
      if (isEndless) return void (yield* refuteEndless(system, context));
      const { run } = yield* searchInductively(system, context);
      return run && { steps: run };
    },
  },
  {
    id: 'words/reachability',
    name: 'word reachability',
    share: { weight: 3, delay: 200 },
    isBreadthFirst: true,
    scope: (_, isExact) => (isExact ? COMPLETE : undefined),
    search: (system, context) => searchSets(system, context, boundIn(context)),
  },
];

function* decide(method: Method, asked: Problem, context: Context): Search<Answer> {
  const problem = facingForwards(asked);
  const preparation = Preparation.of(problem);
  const { encoding, system } = yield* preparation.prepared(context);
  const trace = yield* method.search(system, context, problem.order === 'naturals');
  if (!trace) {
    return preparation.isExact
      ? { verdict: 'unsat' }
      : { verdict: 'unknown', reason: 'no model has letters that depend on the first point alone' };
  }
  const model = readTrace(encoding, trace);
  if (trace.loopStart !== undefined) {
    const valuation = problem.valuation === 'homogeneous' ? 'homogeneous' : 'local';
    return { verdict: 'sat', witness: endlessWitness(model, trace.loopStart, valuation) };
  }
  const witness = finiteWitness(problem, preparation, model, method.isBreadthFirst);
  return { verdict: 'sat', witness: problem === asked ? witness : mirrorWitness(witness) };
}

export const wordsEngines: readonly Engine[] = METHODS.map((method) => ({
  id: method.id,
  name: method.name,
  reads: [...HS, ...CDT, 'star', 'A<A>', 'len', 'delta', 'pattern'],
  share: method.share,
  scope(problem) {
    if (problem.order !== 'finite' && problem.order !== 'naturals') return undefined;
    const { isRegular, isExact } = Preparation.of(problem);
    return isRegular ? method.scope(problem.order === 'naturals', isExact) : undefined;
  },
  run: (problem, context) => decide(method, problem, context),
}));
