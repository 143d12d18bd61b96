// RPNL on trees and BTNL (A and the path quantifiers, with L, G and point). The procedure is
// complete: a formula is satisfiable iff Builder wins the game of `game.ts`.

import type { Answer, Context, Engine } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { Game } from './game.js';
import { merged } from './merge.js';
import { Obligations } from './obligations.js';
import { Unfolding } from './unfold.js';
import { COST_OF_A_CIRCUIT } from './tuning.js';

function* decide(problem: Problem, context: Context): Search<Answer> {
  const obligations = new Obligations(problem);
  if (context.spend(COST_OF_A_CIRCUIT * obligations.promises.circuits.size)) yield;
  const root = yield* new Game(context, obligations).play();
  if (root === 'lost') return { verdict: 'unsat' };
  const witness = yield* new Unfolding(context, obligations, problem.strict).witnessOf(root);
  if (!witness) {
    return { verdict: 'unknown', reason: 'the tree that was found is too large to check' };
  }
  return { verdict: 'sat', witness: merged(context, witness) };
}

export const treeGame: Engine = {
  id: 'trees',
  name: 'tree game',
  reads: ['A', 'L', 'G', 'A<A>'],
  share: { weight: 4, delay: 200 },
  scope: ({ order, valuation }) =>
    order === 'trees' && valuation === 'free' ? { sat: 'always', unsat: 'always' } : undefined,
  run: decide,
};
