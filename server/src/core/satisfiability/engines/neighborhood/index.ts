// PNL (A and Ai, with L, Li, G and point) on every class of linear orders.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { isLinear } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { decideBySpans } from './decision.js';
import { searchFolded } from './folded-search.js';
import { normalFormOf } from './normal-form.js';
import type { NormalForm } from './normal-form.js';
import { eliminateAndBuild } from './survival.js';
import { MANY_RULES } from './tuning.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import { PNL } from '../../../logic/features.js';

function isPnl({ order, valuation, initially }: Problem): boolean {
  if (!isLinear(order) || valuation !== 'free') return false;
  return !initially || order === 'finite' || order === 'naturals';
}

function engineOf(
  identity: Pick<Engine, 'id' | 'name' | 'share'>,
  scope: (problem: Problem) => Scope | undefined,
  search: (context: Context, form: NormalForm) => Search<Answer>,
): Engine {
  return {
    ...identity,
    reads: PNL,
    scope: (problem) => (isPnl(problem) ? scope(problem) : undefined),
    *run(problem, context) {
      return yield* search(context, normalFormOf(problem, context));
    },
  };
}

/** Finite orders are left to the search for finite models. */
export const foldedSearch = engineOf(
  { id: 'neighborhood/folded', name: 'folded search', share: { weight: 1, delay: 0 } },
  ({ order }) => (order === 'finite' ? undefined : { sat: 'always', unsat: 'never' }),
  searchFolded,
);

export const typeElimination = engineOf(
  {
    id: 'neighborhood/elimination',
    name: 'type elimination',
    // It answers or gives up soon, and is often alone in answering, above all on many rules.
    share: ({ problem }) => ({
      weight: conjunctsOf(problem.formula).length >= MANY_RULES ? 60 : 8,
      delay: 600,
    }),
  },
  () => ({ sat: 'sometimes', unsat: 'sometimes' }),
  eliminateAndBuild,
);

export const spanDiagram = engineOf(
  { id: 'neighborhood/spans', name: 'span diagram', share: { weight: 2, delay: 600 } },
  () => ({ sat: 'always', unsat: 'always' }),
  decideBySpans,
);
