// Neighbourhood logic with `same` on finite orders. Both refutations are sound and incomplete. Without
// `len` a search up to the small-model bound makes the procedure complete, in principle; with `len` the
// problem is as hard as reachability in vector addition systems, and nothing here is complete.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { searchUpToBound } from './bounded.js';
import { isRefutedByCounting } from './counting.js';
import { Signature } from './stretch.js';
import { PNL } from '../../../logic/features.js';

const INCOMPLETE = 'with both same and len, every model is found but only some conflicts are';

function scope({ order, valuation, formula }: Problem): Scope | undefined {
  const operators = operatorsOf(formula);
  if (order !== 'finite' || valuation !== 'free' || !operators.includes('same')) return undefined;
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

export const equivalence: Engine = {
  id: 'equivalence',
  name: 'equivalence',
  reads: [...PNL, 'len', 'same'],
  share: { weight: 2, delay: 600 },
  scope,
  run,
};
