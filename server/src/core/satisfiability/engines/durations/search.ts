// Durations: satisfiability with `len`, at a cost that does not grow with the constants. A few named
// points are placed by a solver for difference constraints; the model that they suggest is evaluated
// on zones, and what fails in it is added to the demands. The demands hold in every model.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Problem } from '../../../contract/problem.js';
import { DifferenceSolver } from '../../../kit/sat/difference-solver.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { PlacedCandidate } from './candidate.js';
import { SameClasses } from './classes.js';
import { DurationGrounding } from './grounding.js';
import type { PlacedFormula } from './grounding.js';
import { answerWith } from './model.js';
import { Refiner } from './refine.js';
import type { Inspection } from './refine.js';
import { ZoneTruth } from './truth.js';
import {
  CONFLICTS_PER_HORIZON,
  LAST_HORIZON,
  LONG_CHAIN,
  MOST_CONFLICTS,
  MOST_VARIABLES,
} from './tuning.js';

export class DurationSearch {
  private readonly solver: DifferenceSolver;
  readonly grounding: DurationGrounding;
  private readonly roots: PlacedFormula[] = [];
  private readonly ended = new Set<Formula>();
  private subformulas: Formula[];
  /** Short models are tried first, so that a chain that may end does end. */
  private horizon = Infinity;
  private patience = CONFLICTS_PER_HORIZON;

  constructor(
    private readonly problem: Problem,
    private readonly context: Context,
  ) {
    this.solver = new DifferenceSolver(context);
    this.grounding = new DurationGrounding(problem, this.solver);
    this.subformulas = subformulasOf(problem.formula);
    if (problem.order !== 'finite') return;
    const constants = this.subformulas.map((part) => (part.kind === 'length' ? part.steps : 0));
    this.horizon = 2 * constants.reduce((most, steps) => Math.max(most, steps), 4);
  }

  *run(): Search<Answer> {
    const { problem, solver, context } = this;
    for (const [index, requirement] of problem.requirements.entries()) {
      this.addRoot(requirement, index);
      if (context.spend(5)) yield;
    }
    this.listSubformulas();
    const refiner = new Refiner(this.grounding, context);
    while (solver.variables < MOST_VARIABLES) {
      const placed = yield* this.place();
      if (placed === false) return { verdict: 'unsat', core: solver.core };
      if (placed === undefined) break;
      const inspection = yield* this.inspect();
      const { candidate, truth } = inspection;
      const at = candidate.intervalOf(this.grounding.goal);
      if (truth.holds(problem.formula, at)) {
        return yield* answerWith(problem, inspection, at, context);
      }
      yield* refiner.refine(inspection);
      if (problem.order === 'finite') this.endLongChains(candidate);
    }
    return { verdict: 'unknown', reason: 'placing more intervals is beyond the memory limit' };
  }

  /** A requirement comes with its index. Any other root is true in every model. */
  private addRoot(formula: Formula, requirement?: number): void {
    const root = this.atGoal(formula);
    this.solver.demand(TRUE, [root.literal], requirement);
    this.roots.push(root);
  }

  private atGoal(formula: Formula): PlacedFormula {
    const { x, y } = this.grounding.goal;
    return this.grounding.obligation(formula, x, y);
  }

  private listSubformulas(): void {
    const roots = this.roots.map(({ formula }) => formula);
    this.subformulas = subformulasOf(this.problem.formula, roots);
    this.context.spend(this.subformulas.length);
  }

  /** Whether the demands so far can be met. Only a refutation without a horizon counts. */
  private *place(): Search<boolean | undefined> {
    const { solver, grounding } = this;
    for (; this.horizon <= LAST_HORIZON; this.horizon *= 2) {
      const within = -grounding.apart(grounding.first, grounding.last, this.horizon + 1);
      if (yield* solver.solve(within, this.patience)) return true;
      const unbounded = yield* solver.solve(TRUE, MOST_CONFLICTS);
      if (!unbounded) return unbounded;
      this.patience = solver.conflicts + CONFLICTS_PER_HORIZON;
    }
    return yield* solver.solve(TRUE, MOST_CONFLICTS);
  }

  private *inspect(): Search<Inspection> {
    const { same } = this.problem.formulas;
    const candidate = new PlacedCandidate(this.grounding, this.roots);
    if (this.context.spend(10 + candidate.relied.size)) yield;
    const classes = new SameClasses(candidate, candidate.assertionsOf(same));
    const atoms = new Map<Formula, Interval[]>();
    for (const atom of candidate.asserted.keys()) {
      const intervals = candidate.assertionsOf(atom).map((one) => candidate.intervalOf(one));
      atoms.set(atom, atom === same ? classes.intervals() : intervals);
    }
    const truth = new ZoneTruth(candidate.universe, atoms, this.context);
    yield* truth.evaluate(this.subformulas);
    return { candidate, classes, atoms, truth };
  }

  /** In a finite order a letter that holds somewhere has a last interval, and a first. */
  private endLongChains(candidate: PlacedCandidate): void {
    const { formulas, strict } = this.problem;
    for (const [letter, intervals] of candidate.asserted) {
      if (letter.kind !== 'letter' || intervals.size < LONG_CHAIN || this.ended.has(letter))
        continue;
      this.ended.add(letter);
      for (const [beyond, next] of [
        ['L', 'A'],
        ['Li', 'Ai'],
      ] as const) {
        const nothingNext = formulas.or([
          strict ? formulas.false : formulas.point,
          formulas.box(next, formulas.not(letter)),
        ]);
        const extreme = [letter, formulas.box(beyond, formulas.not(letter)), nothingNext];
        const exists = formulas.diamond('G', formulas.and(extreme));
        this.addRoot(formulas.implies(formulas.diamond('G', letter), exists));
        // A candidate is finite, so it always has a last such interval and the new root never fails
        // in it. Refining mends only what fails, so the witness has to be named here.
        const some = this.atGoal(exists);
        if (some.quantifier) this.grounding.addWitness(some, some.quantifier);
      }
      this.listSubformulas();
    }
  }
}
