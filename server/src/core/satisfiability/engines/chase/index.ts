// Long models of many simple rules, in time that is linear in the rules. See docs/engines/chase.md.

import type { Answer, Context, Engine } from '../../../contract/engine.js';
import { isWithin } from '../../../contract/problem.js';
import type { Order, Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { confirm } from '../../../evidence/witnesses/confirm.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import { HS } from '../../../logic/features.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { Chase, rulesOf } from './chase.js';
import type { Guess } from './chase.js';
import { DEMANDS_PER_FORMULA, FEWEST_POINTS, FEWEST_RULES, MOST_DENSE_POINTS } from './tuning.js';

/** On an endless order nothing happens outside the guess. */
function witnessOf({ points, letters, at }: Guess, order: Order): Witness {
  const kind = points > MOST_DENSE_POINTS ? 'sparse' : 'finite';
  if (isWithin('finite', order)) return { kind, points, letters, at, smallest: false };
  const endlessPast = order === 'integers';
  return { kind: 'repeating', loopStart: points, period: 1, endlessPast, letters, at };
}

function* guessAndCheck(problem: Problem, context: Context): Search<Answer> {
  const most = DEMANDS_PER_FORMULA * subformulasOf(problem.formula).length;
  const guess = yield* new Chase(problem).run(most, context);
  const witness = guess && guess.points >= FEWEST_POINTS && witnessOf(guess, problem.order);
  const isModel = witness && confirm(witness, problem).status === 'confirmed';
  return isModel ? { verdict: 'sat', witness } : { verdict: 'unknown', reason: '' };
}

export const chase: Engine = {
  id: 'chase',
  name: 'forward chaining',
  reads: [...HS, 'len'],
  // It answers or gives up after one pass.
  share: { weight: 20, delay: 0 },
  scope(problem) {
    const { order, valuation } = problem;
    const hasShape = isWithin('finite', order) || order === 'naturals' || order === 'integers';
    const applies = hasShape && valuation === 'free' && rulesOf(problem).length >= FEWEST_RULES;
    return applies ? { sat: 'sometimes', unsat: 'never' } : undefined;
  },
  run: guessAndCheck,
};
