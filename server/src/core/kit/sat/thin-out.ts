// Makes a solution sparse, so that a witness shows nothing that is not needed.

import type { Search } from '../../contract/work.js';
import type { Assignment, Literal, Solver } from './solver.js';

const ROUNDS = 40;
const WORK_A_ROUND = 20_000;

/**
 * Makes the literals of each group false in turn, for as long as fewer of them will do. The solver
 * must have a model, and is of no use afterwards.
 */
export function* thinOut(solver: Solver, ...groups: (readonly Literal[])[]): Search<Assignment> {
  let assignment = solver.model();
  for (const group of groups) {
    let open = group;
    for (let round = 0; ; round++) {
      for (const literal of open) if (!assignment(literal)) solver.add([-literal]);
      open = open.filter(assignment);
      if (open.length === 0 || round === ROUNDS) break;
      const fewer = solver.variable();
      solver.add([-fewer, ...open.map((literal) => -literal)]);
      for (const literal of open) solver.prefer(-literal);
      if (!(yield* solver.solveWithin(WORK_A_ROUND, [fewer]))) break;
      assignment = solver.model();
    }
  }
  return assignment;
}
