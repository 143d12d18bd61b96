// Satisfiability where a model is a word: the problem becomes one transition system, and four
// searches look for a run of it. See docs/engines/words.md.

import type { Answer, Contest, Context, Engine, Scope } from '../../../contract/engine.js';
import { mirrorWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { searchBounded } from '../../../kit/transition/bounded.js';
import { refuteEndless, searchInductively } from '../../../kit/transition/induction.js';
import { confirm } from '../../../evidence/witnesses/confirm.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import { searchLoaded, searchStates } from '../../../kit/transition/explicit.js';
import { TooLarge } from '../../../kit/too-large.js';
import { FIRST_REACH } from './tuning.js';
import type { Weighing } from './weighing.js';
import { endlessWitness, finiteWitness, readTrace } from './models.js';
import { facingForwards } from './orientation.js';
import { EXACTLY, Preparation } from './preparation.js';
import { searchSets } from '../../../kit/transition/sets.js';
import type { TransitionSystem, Trace } from '../../../kit/transition/system.js';
import { CDT, HS } from '../../../logic/features.js';
import { HEAD_START, LONG_SHOT } from '../../../contract/share.js';
import type { Share } from '../../../contract/share.js';
import { operatorsOf } from '../../../logic/operators.js';
import { signalsOf } from '../../../logic/traverse.js';
import { ShortLetters } from './short-letters.js';
import { counted } from '../../../kit/wording.js';

interface Method extends Pick<Engine, 'id' | 'name' | 'share'> {
  /** Its finite words are shortest ones. */
  readonly isBreadthFirst: boolean;
  /** It ends on an endless system, with a run or without. */
  readonly alwaysEnds?: boolean;
  /** It lists states one by one, and so can weigh paths. */
  readonly isExplicit?: boolean;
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
    alwaysEnds: true,
    scope: (_, isExact) => (isExact ? COMPLETE : undefined),
    search: (system, context) => searchSets(system, context, boundIn(context)),
  },
  {
    id: 'words/graph',
    name: 'word graph',
    share: ({ problem }) => ({ weight: Preparation.of(problem).weighing ? 20 : 10, delay: 1_000 }),
    isBreadthFirst: true,
    alwaysEnds: true,
    isExplicit: true,
    scope: (_, isExact) => (isExact ? COMPLETE : undefined),
    search: (system, context) => searchStates(system, context, boundIn(context)),
  },
];

class Decision {
  private readonly problem: Problem;
  private readonly preparation: Preparation;

  constructor(
    private readonly method: Method,
    private readonly asked: Problem,
    private readonly context: Context,
  ) {
    this.problem = facingForwards(asked);
    this.preparation = Preparation.of(this.problem);
  }

  *answer(): Search<Answer> {
    const { mixed, weighing, isExact } = this.preparation;
    let witness: Witness | undefined;
    if (weighing && this.method.isExplicit) witness = yield* this.byWeight(weighing);
    else witness = yield* mixed === 'none' ? this.model() : this.byBrackets();
    if (witness) return { verdict: 'sat', witness };
    return isExact
      ? { verdict: 'unsat' }
      : { verdict: 'unknown', reason: 'no model has letters that depend on the first point alone' };
  }

  /** One longest-path search for each way to need a sum, after a search that needs none. */
  private *byWeight({ sums, needs }: Weighing): Search<Witness | undefined> {
    for (const weighed of [undefined, ...needs]) {
      const witness = yield* this.model({ side: 'sure', sums, weighed }, weighed === needs.at(-1));
      if (witness) return witness;
    }
    return undefined;
  }

  /** Widens the counters until the weaker problem has no model, or one that the sums accept too. */
  private *byBrackets(): Search<Witness | undefined> {
    const { problem, method } = this;
    for (let reach = FIRST_REACH; ; reach *= 2) {
      const candidate = yield* this.model({ side: 'possible', reach });
      const status = candidate && confirm(candidate, this.asked).status;
      if (status === 'unreadable') throw new TooLarge('a model is too long to be confirmed');
      if (status !== 'rejected') return candidate;
      // A loop can drift out of any range, so a wider one need not bring a better lasso.
      if (problem.order === 'naturals' && method.alwaysEnds) {
        const witness = yield* this.model({ side: 'sure', reach });
        if (witness) return witness;
      }
    }
  }

  private *model(treatment = EXACTLY, hasNoRival = true): Search<Witness | undefined> {
    const { problem, preparation, method } = this;
    const { encoding, system } = yield* preparation.prepared(this.context, {
      ...treatment,
      monitors: method.isExplicit,
    });
    // What a stronger problem lacks says nothing of the models of this one.
    const isStronger = treatment !== EXACTLY && treatment.side === 'sure';
    const context = isStronger ? silenced(this.context) : this.context;
    const trace = yield* encoding.load
      ? searchLoaded(system, encoding.load, context)
      : method.search(system, context, problem.order === 'naturals');
    if (!trace) return undefined;
    const model = readTrace(encoding, trace);
    if (trace.loopStart !== undefined) {
      const valuation = problem.valuation === 'homogeneous' ? 'homogeneous' : 'local';
      return endlessWitness(model, trace.loopStart, valuation);
    }
    const witness = finiteWitness(problem, preparation, model, method.isBreadthFirst && hasNoRival);
    return problem === this.asked ? witness : mirrorWitness(witness);
  }
}

function silenced(context: Context): Context {
  return {
    spend: (units) => context.spend(units),
    solver: (options) => context.solver(options),
    establish: () => undefined,
  };
}

function scopeFor(method: Method, problem: Problem): Scope | undefined {
  if (problem.order !== 'finite' && problem.order !== 'naturals') return undefined;
  const { isRegular, isExact, mixed, weighing } = Preparation.of(problem);
  const isEndless = problem.order === 'naturals';
  const scope = isRegular ? method.scope(isEndless, isExact) : undefined;
  if (!scope || mixed === 'none' || (weighing && method.isExplicit)) return scope;
  // A search that never finds a model of the weaker problem would never widen the counters.
  if (scope.sat === 'never') return undefined;
  if (mixed === 'bounded') return scope;
  // Counters that are wide enough are exact on all words up to the length of a shortest model.
  const sat = method.isBreadthFirst && !isEndless ? scope.sat : 'sometimes';
  return { sat, unsat: scope.unsat === 'never' ? 'never' : 'sometimes' };
}

function splitOf(problem: Problem): ShortLetters | undefined {
  const isOnWords = problem.order === 'finite' || problem.order === 'naturals';
  return isOnWords ? ShortLetters.of(problem) : undefined;
}

function shareIn({ share }: Method, contest: Contest): Share {
  const split = splitOf(contest.problem);
  const own =
    typeof share === 'function'
      ? share({ ...contest, problem: split?.problem ?? contest.problem })
      : share;
  // The engines that are made for free letters have the first turns.
  return split ? { weight: own.weight / 2, delay: 2 * HEAD_START } : own;
}

export const wordsEngines: readonly Engine[] = METHODS.map((method) => ({
  id: method.id,
  name: method.name,
  reads: [
    ...HS,
    ...CDT,
    'star',
    'A<A>',
    'len',
    'delta',
    'same',
    'pattern',
    'signal',
    'dur',
    'count',
    'proj',
    'exists',
  ],
  share: (contest) => shareIn(method, contest),
  scope(problem) {
    const split = splitOf(problem);
    if (!split && operatorsOf(problem.formula).includes('same')) return undefined;
    const scope = scopeFor(method, split?.problem ?? problem);
    // An endless model of free letters has no place for signals.
    const isMute = split && problem.order === 'naturals' && signalsOf(problem.formula).length > 0;
    return scope && isMute ? { ...scope, sat: 'never' } : scope;
  },
  *run(problem, context) {
    const split = splitOf(problem);
    const answer = yield* new Decision(method, split?.problem ?? problem, context).answer();
    if (!split || answer.verdict !== 'sat') return answer;
    return { verdict: 'sat', witness: split.joined(answer.witness) };
  },
}));
