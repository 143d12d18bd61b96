// Neighbourhood logic with `same` on finite orders. Both refutations are sound and incomplete. Without
// `len` a search up to the small-model bound makes the procedure complete, in principle; with `len` the
// problem is as hard as reachability in vector addition systems, and nothing here is complete.

import { sideOf } from '../columns/fragment.js';
import { searchColumns } from '../columns/search.js';
import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Operator } from '../../../logic/operators.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { searchUpToBound } from './bounded.js';
import { isRefutedByCounting } from './counting.js';
import { Signature } from './stretch.js';

const NEIGHBORHOOD: readonly Operator[] = ['A', 'Ai', 'L', 'Li', 'G', 'len', 'same'];
const INCOMPLETE = 'with both same and len, every model is found but only some conflicts are';

export const sameAsLetter: Engine = {
  name: 'equivalence',
  scope: (problem) =>
    operatorsOf(problem.formula).includes('same') && sideOf(problem)
      ? { sat: 'never', unsat: 'sometimes' }
      : undefined,
  *run(problem, context) {
    const answer = yield* searchColumns(problem, context);
    if (answer.verdict !== 'sat') return answer;
    return { verdict: 'unknown', reason: 'there is a model if same need not be transitive' };
  },
};

function scope({ order, valuation, formula }: Problem): Scope | undefined {
  const operators = operatorsOf(formula);
  if (order !== 'finite' || valuation !== 'free' || !operators.includes('same')) return undefined;
  if (!operators.every((operator) => NEIGHBORHOOD.includes(operator))) return undefined;
  return operators.includes('len')
    ? { sat: 'never', unsat: 'sometimes' }
    : { sat: 'always', unsat: 'always' };
}

function* run(problem: Problem, context: Context): Search<Answer> {
  const signature = new Signature(problem);
  const hasLengths = operatorsOf(problem.formula).includes('len');
  if (hasLengths) context.establish(INCOMPLETE);
  if (yield* isRefutedByCounting(signature, context)) return { verdict: 'unsat' };
  if (hasLengths) return { verdict: 'unknown', reason: 'counting the classes shows no conflict' };
  return yield* searchUpToBound(signature, context);
}

export const equivalence: Engine = { name: 'equivalence', scope, run };

export const equivalenceEngines: readonly Engine[] = [equivalence, sameAsLetter];
