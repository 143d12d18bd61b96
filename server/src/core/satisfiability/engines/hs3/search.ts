// Looks for a model in ever larger windows, in which the truth of every subformula folds as the letters
// do. A fair run of the machine that ends in a cycle, and on the integers also starts in one, is such
// a model; and it is one in every wider window whose period is a multiple of its own.

import type { Answer, Context } from '../../../contract/engine.js';
import { claimsBelow } from '../../../logic/claims.js';
import type { ModalClaim } from '../../../logic/claims.js';
import type { Relation } from '../../../logic/relations.js';
import { POSITIVE } from '../../../logic/traverse.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import type { Order, Problem } from '../../../contract/problem.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { WindowCells } from './cells.js';
import { FoldedWindow } from './layout.js';
import type { CellSet, Viewport } from './layout.js';
import { MOST_CLAUSES, MOST_POINTS, TIDYING_WORK } from './tuning.js';

/**
 * The windows to try. A periodic model fits every window whose period is a multiple of its own and
 * that is wide enough, and for each period this lists such windows of ever greater width.
 */
function* viewportsOf(order: Order, strict: boolean): Generator<Viewport> {
  if (order === 'finite') {
    for (let points = strict ? 2 : 1; ; points++) yield { points };
  }
  // Intervals of up to `slack` steps keep letters of their own, apart from all longer ones.
  const windowWith = (period: number, slack: number, middle: number): Viewport => {
    const right = { period, band: period + slack };
    return order === 'naturals'
      ? { points: 2 * right.band, right }
      : { points: 2 * right.band + middle, right, left: right };
  };
  yield windowWith(1, 0, 0);
  for (let period = 1; ; period++) {
    yield windowWith(period, Math.max(1, Math.floor((period + 1) / 3)), period);
    // Most models have a short period, and need room rather than a longer one.
    if (period % 2 === 0) yield windowWith(period / 2, period, 2 * period);
  }
}

export function* searchWindows(problem: Problem, context: Context): Search<Answer> {
  for (const viewport of viewportsOf(problem.order, problem.strict)) {
    if (viewport.points > MOST_POINTS) break;
    const solver = context.solver();
    const window = new WindowEncoding(problem, viewport, solver, context);
    const fits = yield* window.write();
    const witness = fits && (yield* solver.solve()) ? yield* window.witness() : undefined;
    solver.dispose();
    if (witness) return { verdict: 'sat', witness };
    if (!fits) break;
  }
  return { verdict: 'unknown', reason: 'wider windows of rows are beyond the memory limit' };
}

class WindowEncoding {
  private readonly layout: FoldedWindow;
  private readonly cells: WindowCells;
  private readonly views = new Map<Relation, Set<CellSet>[]>();

  constructor(
    private readonly problem: Problem,
    viewport: Viewport,
    private readonly solver: Solver,
    private readonly context: Context,
  ) {
    this.layout = new FoldedWindow(viewport, problem.strict ? 1 : 0);
    const arePoints = this.layout.cells.map(([x, y]) => x === y);
    this.cells = new WindowCells(solver, arePoints);
  }

  /** Says whether the clauses fit the memory limit. */
  *write(): Search<boolean> {
    const { problem, cells, solver } = this;
    for (const [formula, claim] of claimsBelow(problem.formulas, [problem.formula])) {
      cells.set(formula, 'relation' in claim ? yield* this.modal(claim) : cells.encode(claim));
      if (solver.clauses > MOST_CLAUSES) return false;
      if (this.context.spend(2)) yield;
    }
    solver.add(this.places);
    return true;
  }

  /** The solver has a model. */
  *witness(): Search<Witness> {
    const { layout, solver } = this;
    let holds = solver.model();
    const letters = [...this.cells.letters.values()].flat();
    for (const letter of letters) {
      if (!holds(letter)) continue;
      const absent = letters.filter((other) => other === letter || !holds(other));
      this.context.spend(letters.length / 5);
      const fewer = yield* solver.solveWithin(
        TIDYING_WORK,
        absent.map((other) => -other),
      );
      if (fewer) holds = solver.model();
    }
    const lanes = [...this.cells.letters].flatMap(([atom, literals]) => {
      const intervals = layout.cells.filter((_, cell) => holds(literals[cell]));
      return atom.kind === 'letter' && intervals.length > 0
        ? [[atom.name, intervals] as const]
        : [];
    });
    const at = layout.cells[this.places.findIndex(holds)];
    const model = { at, letters: Object.fromEntries(lanes) };
    const { viewport } = layout;
    return 'right' in viewport
      ? { kind: 'rows', ...viewport, ...model }
      : { kind: 'finite', ...viewport, ...model, smallest: true };
  }

  /** For each cell on which the formula may be read, that it holds there. */
  private get places(): readonly Literal[] {
    const truth = this.cells.truthOf(this.problem.formula);
    return this.problem.initially ? truth.slice(0, 1) : truth;
  }

  private *modal({ kind, relation, body }: ModalClaim): Search<Literal[]> {
    const { layout, solver, context } = this;
    const views = this.views.get(relation) ?? (yield* layout.views(relation, context));
    this.views.set(relation, views);
    const bodies = this.cells.truthOf(body);
    const gates = new Map<CellSet, Literal>();
    const gateOf = (set: CellSet, inputs: () => Literal[]): Literal => {
      const gate =
        gates.get(set) ?? (kind === 'some' ? orGate : andGate)(solver, inputs(), POSITIVE);
      gates.set(set, gate);
      return gate;
    };
    const partGate = (part: CellSet): Literal =>
      gateOf(part, () => layout.membersOf(part).map((cell) => bodies[cell]));
    const truths: Literal[] = [];
    for (const sets of views) {
      const seen = [...sets].map((set) => gateOf(set, () => layout.partsOf(set).map(partGate)));
      truths.push(andGate(solver, seen, POSITIVE));
      if (context.spend(relation === 'I' ? sets.size * layout.viewport.points : 0.5)) yield;
    }
    return truths;
  }
}
