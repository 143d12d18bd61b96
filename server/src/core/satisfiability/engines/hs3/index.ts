// HS3, the logic of L, Li and I (Muñoz-Velasco et al., "On coarser interval temporal logics"), on finite
// orders, the naturals and the integers. A search finds every model, and a refutation all the rest.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { refute } from './refute.js';
import { searchWindows } from './search.js';

function scope({ order, valuation, initially, formula }: Problem): Scope | undefined {
  const isDiscrete = order === 'finite' || order === 'naturals' || order === 'integers';
  if (!isDiscrete || valuation !== 'free' || (initially && order === 'integers')) return undefined;
  const isCoarse = operatorsOf(formula).every((one) => ['L', 'Li', 'I', 'G'].includes(one));
  return isCoarse ? { sat: 'always', unsat: 'always' } : undefined;
}

/** Gives the turn to the half that has done less work, until one of them has a verdict. */
function* run(problem: Problem, context: Context): Search<Answer> {
  // On finite orders the finite search is looking for a model as well.
  const searchTurns = problem.order === 'finite' ? 1 : 3;
  let halves = [
    { search: searchWindows(problem, context), share: searchTurns, turns: 0 },
    { search: refute(problem, context), share: 3, turns: 0 },
  ];
  for (;;) {
    const half = halves.reduce((first, second) => (second.turns < first.turns ? second : first));
    half.turns += 1 / half.share;
    const step = half.search.next();
    if (step.done) {
      halves = halves.filter((other) => other !== half);
      if (step.value.verdict !== 'unknown' || halves.length === 0) return step.value;
    }
    yield;
  }
}

export const coarse: Engine = {
  id: 'hs3',
  name: 'coarse',
  reads: ['L', 'Li', 'I', 'G'],
  // On finite orders, the finite search does half of the job.
  share: ({ problem }) => ({ weight: problem.order === 'finite' ? 0.8 : 2, delay: 600 }),
  scope,
  run,
};

export const coarseEngines: readonly Engine[] = [coarse];
