// Patterns as circuits: a run of the expression's position automaton from each starting point.

import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { positionsOf } from '../../../logic/positions.js';
import type { Positions } from '../../../logic/positions.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { ClauseSink, Literal } from '../../../kit/sat/solver.js';
import type { CellLiterals } from './cells.js';

interface RunsFromPoint {
  readonly automaton: Positions;
  /** By start and then by length: for each position, whether the run can be there. */
  readonly reached: Literal[][][];
}

export class PatternRuns {
  private readonly runs = new Map<Formula, RunsFromPoint>();

  constructor(
    private readonly cells: CellLiterals,
    private readonly points: number,
    private readonly solver: ClauseSink,
  ) {}

  /** A literal that is true exactly if the points x .. y match. */
  matches(pattern: FormulaOf<'pattern'>, x: number, y: number): Literal {
    let runs = this.runs.get(pattern);
    if (!runs) {
      const reached = Array.from({ length: this.points }, () => []);
      this.runs.set(pattern, (runs = { automaton: positionsOf(pattern.regex), reached }));
    }
    const { automaton } = runs;
    const run = runs.reached[x];
    while (run.length <= y - x) run.push(this.step(automaton, run.at(-1), x + run.length));
    return orGate(
      this.solver,
      automaton.last.map((position) => run[y - x][position]),
    );
  }

  private step(automaton: Positions, before: Literal[] | undefined, point: number): Literal[] {
    const entries = automaton.tests.map((): Literal[] => []);
    if (!before) for (const position of automaton.first) entries[position].push(TRUE);
    before?.forEach((literal, position) => {
      for (const next of automaton.follow[position]) entries[next].push(literal);
    });
    return entries.map((sources, position) => {
      const entered = orGate(this.solver, sources);
      if (entered === FALSE) return FALSE;
      // Asking for both truth values defines the test's cell in both directions.
      this.cells.literal(automaton.tests[position], false, point, point);
      const passes = this.cells.literal(automaton.tests[position], true, point, point);
      return andGate(this.solver, [entered, passes]);
    });
  }
}
