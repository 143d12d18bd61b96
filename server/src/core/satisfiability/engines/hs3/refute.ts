// Proves that the machine has no accepting run. A finite machine without a fair infinite run has a
// bound on its rounds, so raising the rounds and the cap together refutes every unsatisfiable formula.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import { searchBits } from '../../../kit/transition/induction.js';
import type { Search } from '../../../contract/work.js';
import { RowMachine } from './machine.js';
import { MOST_CLAUSES, MOST_ROUNDS } from './tuning.js';

export function* refute(problem: Problem, context: Context): Search<Answer> {
  const machine = new RowMachine(problem);
  const isFinite = problem.order === 'finite';
  for (let rounds = 1; rounds <= MOST_ROUNDS; rounds *= 2) {
    const cap = Math.min(machine.exactCap, Math.floor(rounds / 2));
    if (machine.sizeWith(cap) > MOST_CLAUSES) break;
    const solver = context.solver({ eliminate: false });
    const bits = yield* machine.write(solver, cap, rounds, context);
    const { invariant } = yield* searchBits(solver, bits, context);
    if (invariant) return { verdict: 'unsat' };
    if (isFinite && cap === machine.exactCap) {
      return { verdict: 'unknown', reason: 'the rows of a model are too many to list' };
    }
  }
  return { verdict: 'unknown', reason: 'the machine of rows is beyond the memory limit' };
}
