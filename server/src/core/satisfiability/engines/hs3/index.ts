// HS3, the logic of L, Li and I (Muñoz-Velasco et al., "On coarser interval temporal logics"), on finite
// orders, the naturals and the integers. A search finds every model, and a refutation all the rest.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { race } from '../../../kit/schedule/turns.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { refute } from './refute.js';
import { searchWindows } from './search.js';
import { SEARCH_HANDICAP } from './tuning.js';

function scope({ order, valuation, initially }: Problem): Scope | undefined {
  const isDiscrete = order === 'finite' || order === 'naturals' || order === 'integers';
  if (!isDiscrete || valuation !== 'free' || (initially && order === 'integers')) return undefined;
  return { sat: 'always', unsat: 'always' };
}

function run(problem: Problem, context: Context): Search<Answer> {
  const settles = ({ verdict }: Answer): boolean => verdict !== 'unknown';
  const handicap = problem.order === 'finite' ? SEARCH_HANDICAP.finite : SEARCH_HANDICAP.endless;
  return race([
    { search: searchWindows(problem, context), debt: (turns) => handicap * turns, settles },
    { search: refute(problem, context), debt: (turns) => turns, settles },
  ]);
}

export const hs3: Engine = {
  id: 'hs3',
  name: 'coarse',
  reads: ['L', 'Li', 'I', 'G'],
  // On finite orders, the finite search does half of the job.
  share: ({ problem }) => ({ weight: problem.order === 'finite' ? 0.8 : 6, delay: 600 }),
  scope,
  run,
};
