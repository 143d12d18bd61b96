// The column procedure, which is complete for A Ai B Bi with `len` on finite orders, and for
// A B Bi with `len` on the naturals.

import { asksOfThePast, searchEndless } from './endless.js';
import { sideOf } from './fragment.js';
import type { Engine } from '../../../contract/engine.js';
import { operatorsOf } from '../../../logic/operators.js';
import { searchColumns } from './search.js';
import { searchShallowFirst } from './shallow.js';
import { PNL } from '../../../logic/features.js';
import { HEAD_START, LONG_SHOT, USUAL_SHARE } from '../../../contract/share.js';

export const columns: Engine = {
  id: 'columns',
  name: 'columns',
  reads: [...PNL, 'B', 'Bi', 'E', 'Ei', 'I', 'len'],
  // Where HS3 applies, the procedure for that smaller logic is quicker.
  share: ({ rivals }) => (rivals.includes('hs3') ? LONG_SHOT : { weight: 1.5, delay: HEAD_START }),
  scope: (problem) => (sideOf(problem) ? { sat: 'always', unsat: 'always' } : undefined),
  run: searchShallowFirst,
};

export const endlessColumns: Engine = {
  id: 'columns/endless',
  name: 'endless columns',
  reads: [...PNL, 'B', 'Bi', 'len'],
  share: ({ rivals }) => (rivals.includes('neighborhood/spans') ? LONG_SHOT : USUAL_SHARE),
  scope(problem) {
    if (problem.order !== 'naturals' || problem.valuation !== 'free') return undefined;
    const isWeakened = asksOfThePast(problem, problem.formula);
    return isWeakened ? { sat: 'never', unsat: 'sometimes' } : { sat: 'always', unsat: 'always' };
  },
  run: searchEndless,
};

/** Every model is one in which `same` is just a letter, so a refutation of those is a refutation. */
export const sameAsLetter: Engine = {
  id: 'columns/same-as-letter',
  name: 'equivalence',
  reads: [...columns.reads, 'same'],
  share: { weight: 2, delay: 600 },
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
