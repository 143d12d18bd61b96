// Holds an engine's answer against procedures that share no code with it.

import { expect } from 'vitest';
import { finiteSearch } from '../../server/src/core/satisfiability/engines/finite/index.js';
import { refuter } from '../../server/src/core/satisfiability/engines/refuter/index.js';
import { smallestModel } from './brute-force.js';
import { answerOf } from './engines.js';
import { scopeOf } from '../../server/src/core/contract/engine.js';

/** The engine's verdict. A witness is confirmed; against `unsat`, nothing may find a model. */
export function crossCheckedVerdict(engine, problem, work = 2_000_000) {
  const { verdict } = answerOf(engine, problem, work);
  if (verdict === 'unsat' && problem.order === 'finite') {
    expect(smallestModel(problem, 6).model).toBeUndefined();
    if (scopeOf(finiteSearch, problem)) {
      expect(answerOf(finiteSearch, problem, 10_000).verdict).not.toBe('sat');
    }
  }
  if (verdict === 'sat') {
    if (scopeOf(refuter, problem)) {
      expect(answerOf(refuter, problem, 5_000).verdict).not.toBe('unsat');
    }
  }
  return verdict;
}
