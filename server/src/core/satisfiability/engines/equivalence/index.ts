// Refutes neighbourhood logic with `same` on finite orders, by counting. That is sound but incomplete:
// the known bounds on the size of a model are far beyond any search. The finite search finds models.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { isRefutedByCounting } from './counting.js';
import { Signature } from './stretch.js';
import { PNL } from '../../../logic/features.js';

function scope({ order, valuation, formula }: Problem): Scope | undefined {
  if (order !== 'finite' || valuation !== 'free') return undefined;
  return operatorsOf(formula).includes('same') ? { sat: 'never', unsat: 'sometimes' } : undefined;
}

function* run(problem: Problem, context: Context): Search<Answer> {
  context.establish('with same, every model is found but only some conflicts are');
  if (yield* isRefutedByCounting(new Signature(problem), context)) return { verdict: 'unsat' };
  return { verdict: 'unknown', reason: 'counting the classes shows no conflict' };
}

export const equivalence: Engine = {
  id: 'equivalence',
  name: 'equivalence',
  reads: [...PNL, 'len', 'same'],
  share: { weight: 2, delay: 600 },
  scope,
  run,
};
