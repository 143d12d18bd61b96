// The finite search as one DIMACS file: a copy of its encoding for each number of points, each
// switched on by a variable of its own.

import { choicesOf } from '../satisfiability/engines/finite/decode.js';
import { Encoding } from '../satisfiability/engines/finite/encoding.js';
import { planFor } from '../satisfiability/engines/finite/plan.js';
import { isWithin } from '../contract/problem.js';
import type { Problem } from '../contract/problem.js';
import { TRUE } from '../kit/sat/solver.js';
import type { ClauseSink, Literal } from '../kit/sat/solver.js';
import { commentLines, Inexpressible } from './exported.js';
import type { Exported } from './exported.js';

class Cnf implements ClauseSink {
  readonly lines = [`${TRUE} 0`];
  variables = 1;
  /** The clauses that are added hold only if this does. */
  guard = TRUE;

  get clauses(): number {
    return this.lines.length;
  }

  variable(): Literal {
    return ++this.variables;
  }

  add(clause: readonly Literal[]): void {
    if (clause.includes(TRUE)) return;
    this.lines.push([-this.guard, ...clause, 0].filter((literal) => literal !== -TRUE).join(' '));
  }
}

export function toDimacs(problem: Problem, mostPoints: number): Exported {
  if (!isWithin('finite', problem.order)) {
    throw new Inexpressible(
      `DIMACS covers finite models, and ${problem.order} has none; try smtlib or tptp.`,
    );
  }
  const plan = planFor(problem);
  const cnf = new Cnf();
  const sizes: Literal[] = [];
  const legend = [`Models with up to ${mostPoints} points. Letters that are not listed are false.`];
  for (let points = problem.strict ? 2 : 1; points <= mostPoints; points++) {
    sizes.push((cnf.guard = cnf.variable()));
    const encoding = new Encoding(plan, points, cnf);
    // The meter never asks for a pause, so one step runs the whole search.
    if (!encoding.write({ spend: () => false }).next().value) {
      throw new Inexpressible(
        `The clauses for ${points} points are too many; ask for fewer points.`,
      );
    }
    legend.push(`${cnf.guard}: the model has ${points} points, and in it:`);
    for (const { x, y, literal } of encoding.places)
      legend.push(`${literal}:   the formula holds on [${x},${y}]`);
    for (const { name, x, y, literal } of choicesOf(encoding))
      legend.push(`${literal}:   ${name} on [${x},${y}]`);
  }
  cnf.guard = TRUE;
  cnf.add(sizes);
  const lines = commentLines('c', legend).concat(
    `p cnf ${cnf.variables} ${cnf.clauses}`,
    cnf.lines,
  );
  return { text: lines.join('\n'), carries: { sat: 'yes', unsat: 'no' } };
}
