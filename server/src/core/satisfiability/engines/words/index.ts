// Satisfiability where a model is a word: the problem becomes one transition system, and four
// searches look for a run of it. See docs/engines/words.md.

import type { Answer, Contest, Context, Engine, Reach, Scope } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import { searchBounded } from '../../../kit/transition/bounded.js';
import { refuteEndless, searchInductively } from '../../../kit/transition/induction.js';
import { confirm } from '../../../evidence/witnesses/confirm.js';
import type { WordWitness } from '../../../evidence/witnesses/word/witness.js';
import { searchStates } from '../../../kit/transition/explicit.js';
import { Decision } from './decision.js';
import type { Method } from './decision.js';
import { withoutPast } from './integers.js';
import { repeatingOf } from './repeating.js';
import { Preparation } from './preparation.js';
import { searchSets } from '../../../kit/transition/sets.js';
import { CDT, HS } from '../../../logic/features.js';
import { HEAD_START, LONG_SHOT } from '../../../contract/share.js';
import type { Share } from '../../../contract/share.js';
import { operatorsOf } from '../../../logic/operators.js';
import { FEW_LETTERS } from './tuning.js';
import { ShortLetters } from './short-letters.js';
import { counted } from '../../../kit/wording.js';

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
    share({ problem }) {
      const { weighing, lengths } = Preparation.of(problem);
      const letters = lengths.subformulas.filter(
        ({ kind }) => kind === 'letter' || kind === 'signal',
      );
      return { weight: weighing ? 40 : letters.length <= FEW_LETTERS ? 25 : 6, delay: 1_000 };
    },
    isBreadthFirst: true,
    alwaysEnds: true,
    isExplicit: true,
    scope: (_, isExact) => (isExact ? COMPLETE : undefined),
    search: (system, context) => searchStates(system, context, boundIn(context)),
  },
];

function scopeFor(method: Method, problem: Problem): Scope | undefined {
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

/** The problem over words that stands in for the one that was asked. */
interface StandIn {
  readonly problem: Problem;
  readonly split?: ShortLetters;
  /** Its endless words have to become repeating models, and not every one does. */
  readonly repeats: boolean;
}

function standInFor(asked: Problem): StandIn | undefined {
  const operators = operatorsOf(asked.formula);
  const isTimed = operators.some((one) => one === 'signal' || one === 'dur' || one === 'count');
  const onWords = asked.order === 'integers' && isTimed ? withoutPast(asked) : asked;
  if (onWords?.order !== 'finite' && onWords?.order !== 'naturals') return undefined;
  const split = ShortLetters.of(onWords);
  if (!split && operators.includes('same')) return undefined;
  const repeats = onWords !== asked || (isTimed && !!split && asked.order === 'naturals');
  return { problem: split?.problem ?? onWords, split, repeats };
}

function shareIn({ share }: Method, contest: Contest): Share {
  const { problem, split } = standInFor(contest.problem) as StandIn;
  const own = typeof share === 'function' ? share({ ...contest, problem }) : share;
  // The engines that are made for free letters have the first turns.
  return split ? { weight: own.weight / 2, delay: 2 * HEAD_START } : own;
}

function asRepeating(word: WordWitness, { problem, split }: StandIn, asked: Problem): Answer {
  const { lengths } = Preparation.of(problem);
  const origins = new Map(split?.origins);
  for (const letter of asked.valuation === 'free' ? lengths.subformulas : []) {
    if (letter.kind !== 'letter' || origins.has(letter.name)) continue;
    origins.set(letter.name, { name: letter.name, length: lengths.matters(letter).min });
  }
  // An endless past repeats the first point, or else a new one at which nothing holds.
  const endlessPast = asked.order === 'integers';
  const later: WordWitness = {
    ...word,
    prefix: [[], ...word.prefix],
    at: [word.at[0] + 1, word.at[1] + 1],
  };
  const witness = (endlessPast ? [word, later] : [word])
    .map((one) => repeatingOf(one, origins, endlessPast))
    .find((one) => confirm(one, asked).status === 'confirmed');
  return witness ? { verdict: 'sat', witness } : { verdict: 'unknown', reason: '' };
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
  scope(asked) {
    const standIn = standInFor(asked);
    const scope = standIn && scopeFor(method, standIn.problem);
    if (!scope || !standIn.repeats) return scope;
    const atMostSometimes = (reach: Reach): Reach => (reach === 'never' ? reach : 'sometimes');
    const unsat = asked.order === 'integers' ? atMostSometimes(scope.unsat) : scope.unsat;
    return { sat: atMostSometimes(scope.sat), unsat };
  },
  *run(asked, context) {
    const standIn = standInFor(asked) as StandIn;
    const answer = yield* new Decision(method, standIn.problem, context).answer();
    if (answer.verdict !== 'sat') return answer;
    const { witness } = answer;
    if (standIn.repeats && witness.kind === 'word') return asRepeating(witness, standIn, asked);
    return { verdict: 'sat', witness: standIn.split?.joined(witness) ?? witness };
  },
}));
