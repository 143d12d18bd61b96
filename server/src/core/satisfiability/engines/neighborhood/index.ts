// PNL (A and Ai, with L, Li, G and point) on every class of linear orders.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { isNeighborhoodFormula } from '../../../logic/promises.js';
import { isLinear } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { decideBySpans } from './decision.js';
import { searchFolded } from './folded-search.js';
import { normalFormOf } from './normal-form.js';
import type { NormalForm } from './normal-form.js';
import { eliminateAndBuild } from './survival.js';

function isPnl({ order, valuation, initially, formula }: Problem): boolean {
  if (!isLinear(order) || valuation !== 'free') return false;
  if (initially && order !== 'finite' && order !== 'naturals') return false;
  return isNeighborhoodFormula(formula, ['A', 'Ai', 'L', 'Li', 'G'], false);
}

function engineOf(
  name: string,
  scope: (problem: Problem) => Scope | undefined,
  search: (context: Context, form: NormalForm) => Search<Answer>,
): Engine {
  return {
    name,
    scope: (problem) => (isPnl(problem) ? scope(problem) : undefined),
    *run(problem, context) {
      return yield* search(context, normalFormOf(problem, context));
    },
  };
}

/** Finite orders are left to the search for finite models. */
export const foldedSearch = engineOf(
  'folded search',
  ({ order }) => (order === 'finite' ? undefined : { sat: 'always', unsat: 'never' }),
  searchFolded,
);

export const typeElimination = engineOf(
  'type elimination',
  () => ({ sat: 'sometimes', unsat: 'sometimes' }),
  eliminateAndBuild,
);

export const spanDiagram = engineOf(
  'span diagram',
  () => ({ sat: 'always', unsat: 'always' }),
  decideBySpans,
);

export const neighborhoodEngines: readonly Engine[] = [foldedSearch, typeElimination, spanDiagram];
