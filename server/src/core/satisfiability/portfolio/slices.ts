// A conflict in a large spec is usually local: one goal, and the few rules that it sets off. This
// refutes such slices by themselves, where the engines would drown in the whole.

import type { Answer, Context, Engine } from '../../contract/engine.js';
import { Demand } from '../../logic/demand.js';
import type { Conjunct } from '../../logic/demand.js';
import { NEGATIVE, polaritiesOf } from '../../logic/traverse.js';
import { problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import type { Meter, Search } from '../../contract/work.js';
import type { Ruling } from './attempts.js';
import { CDT, HS } from '../../logic/features.js';

/** With fewer conjuncts than this, the whole is as easy as its slices. */
export const FEWEST_CONJUNCTS = 16;
const FIRST_SIZE = 24;
const LARGEST_SHARE = 0.75;
const FIRST_PATIENCE = { least: 4_000, perConjunct: 600 };
const OPENING_COST = { least: 1_000, perConjunct: 70 };
/**
 * Its share is the usual one on a slice that is one of so many `parts`, and greater on a smaller.
 * It is the least where no rule keeps letters apart.
 */
const PROSPECTS = { parts: 2, least: 0.5, most: 12 };
/** That the slices have models is no reason to give a user. */
const NOTHING_LEFT: Answer = { verdict: 'unknown', reason: '' };

/** Runs the other engines on a slice, for this much work. */
type Judge = (slice: Problem, work: number, meter: Meter) => Search<Ruling>;

/** A rule that only forbids letters to stand in some relation. Most conflicts end at one. */
function keepsApart({ formula, parts }: Conjunct): boolean {
  const letters = parts.filter(({ kind }) => kind === 'letter');
  if (letters.length < 2) return false;
  const polarities = polaritiesOf(formula);
  return letters.every((letter) => polarities.get(letter) === NEGATIVE);
}

/**
 * A goal's cone is the goal, the rules that it sets off, those that they set off, and so on. This
 * lists cones of growing size, each once, and none so large that it is most of the whole.
 */
function* slicesOf(demand: Demand): Generator<readonly Conjunct[]> {
  const all = demand.goals();
  const isOnOrder = ({ parts }: Conjunct): boolean => parts.every(({ kind }) => kind !== 'letter');
  const ofOrder = all.filter(isOnOrder);
  let seeds = [...all.filter((goal) => !isOnOrder(goal)).map((goal) => [goal]), all];
  const seen = new Set<string>();
  // A slice in which no rule keeps letters apart waits until the next size has been tried.
  let postponed: Conjunct[][] = [];
  const most = LARGEST_SHARE * demand.conjuncts.length;
  for (let size = FIRST_SIZE; seeds.length > 0; size *= 2) {
    const growing: Conjunct[][] = [];
    const harmless: Conjunct[][] = [];
    for (const seed of seeds) {
      const { conjuncts, closed } = demand.cone(seed, size);
      const slice = [...new Set([...conjuncts, ...ofOrder])];
      if (slice.length > most) continue;
      if (!closed && size < most) growing.push(seed);
      const ids = slice.map(({ formula }) => formula.id);
      const key = ids.sort((first, second) => first - second).join();
      if (slice.length === 0 || seen.has(key)) continue;
      seen.add(key);
      if (slice.some(keepsApart)) yield slice;
      else harmless.push(slice);
    }
    yield* postponed;
    postponed = harmless;
    seeds = growing;
  }
  yield* postponed;
}

/** The answer names the engine that refuted the slice. */
export function slicingEngine(judge: Judge): Engine {
  return {
    id: 'portfolio/slices',
    name: 'slices',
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
      'endpoints',
      'dur',
      'count',
      'cover',
    ],
    share: { weight: 3, delay: 300 },
    scope: () => ({ sat: 'never', unsat: 'sometimes' }),
    run: (problem, context) => refuteSlices(problem, context, judge),
  };
}

function* refuteSlices(problem: Problem, context: Context, judge: Judge): Search<Answer> {
  const demand = Demand.of(problem);
  if (!demand) return NOTHING_LEFT;
  let slices: Iterable<readonly Conjunct[]> = slicesOf(demand);
  let charged = 0;
  for (let factor = 1; ; factor *= 4) {
    const undecided: (readonly Conjunct[])[] = [];
    for (const slice of slices) {
      const smallness =
        demand.conjuncts.length / Math.max(slice.length, FIRST_SIZE) / PROSPECTS.parts;
      const prospects = slice.some(keepsApart) ? smallness : PROSPECTS.least;
      context.scaleShare?.(Math.max(PROSPECTS.least, Math.min(prospects, PROSPECTS.most)));
      const opening = OPENING_COST.least + OPENING_COST.perConjunct * slice.length;
      if (context.spend(opening + (demand.effort - charged) / 10)) yield;
      charged = demand.effort;
      const conjuncts = slice.map(({ formula }) => formula);
      const part = problemOf(problem.formulas, conjuncts, problem);
      const patience = FIRST_PATIENCE.least + FIRST_PATIENCE.perConjunct * slice.length;
      const decision = yield* judge(part, factor * patience, context);
      if (decision.verdict === 'unsat') {
        const core = decision.core?.length ? decision.core : [...slice.keys()];
        return { ...decision, core: core.map((index) => slice[index].requirement) };
      }
      if (decision.verdict === 'open') undecided.push(slice);
    }
    if (undecided.length === 0) return NOTHING_LEFT;
    slices = undecided;
  }
}
