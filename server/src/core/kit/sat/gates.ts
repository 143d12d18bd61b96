// Boolean gates over a solver, with constants folded. A gate's polarity says which half of its
// definition is needed: a POSITIVE gate only implies its meaning, a NEGATIVE one only follows from it.

import { BOTH, NEGATIVE, POSITIVE } from '../../logic/traverse.js';
import { FALSE, TRUE } from './solver.js';
import type { ClauseSink, Literal } from './solver.js';

export function andGate(solver: ClauseSink, inputs: readonly Literal[], polarity = BOTH): Literal {
  if (inputs.includes(FALSE)) return FALSE;
  const open = inputs.filter((input) => input !== TRUE);
  if (open.length === 0) return TRUE;
  if (open.length === 1 || (open.length === 2 && open[0] === open[1])) return open[0];
  if (open.length === 2 && open[0] === -open[1]) return FALSE;
  const gate = solver.variable();
  if (polarity & POSITIVE) for (const input of open) solver.add([-gate, input]);
  if (polarity & NEGATIVE) solver.add([gate, ...open.map((input) => -input)]);
  return gate;
}

export function orGate(solver: ClauseSink, inputs: readonly Literal[], polarity = BOTH): Literal {
  if (inputs.includes(TRUE)) return TRUE;
  const open = inputs.filter((input) => input !== FALSE);
  if (open.length === 0) return FALSE;
  if (open.length === 1 || (open.length === 2 && open[0] === open[1])) return open[0];
  if (open.length === 2 && open[0] === -open[1]) return TRUE;
  // A variable of its own, not a negated `andGate`: the solver tries false first.
  const gate = solver.variable();
  if (polarity & POSITIVE) solver.add([-gate, ...open]);
  if (polarity & NEGATIVE) for (const input of open) solver.add([gate, -input]);
  return gate;
}

export function iffGate(
  solver: ClauseSink,
  left: Literal,
  right: Literal,
  polarity = BOTH,
): Literal {
  if (Math.abs(left) === TRUE) return left * right;
  if (Math.abs(right) === TRUE) return left * right;
  if (Math.abs(left) === Math.abs(right)) return left === right ? TRUE : FALSE;
  const gate = solver.variable();
  if (polarity & POSITIVE) {
    solver.add([-gate, -left, right]);
    solver.add([-gate, left, -right]);
  }
  if (polarity & NEGATIVE) {
    solver.add([gate, left, right]);
    solver.add([gate, -left, -right]);
  }
  return gate;
}
