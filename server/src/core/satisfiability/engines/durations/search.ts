// Durations: satisfiability with `len`, at a cost that does not grow with the constants. A few named
// points are placed by a solver for difference constraints; the model that they suggest is evaluated
// on zones, and what fails in it is added to the demands. The demands hold in every model.

import type { Answer } from '../../../contract/engine.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import { DifferenceSolver } from '../../../kit/sat/difference-solver.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import { PlacedCandidate } from './candidate.js';
import { lookBackFromStretch, nameEndsOfRuns, withSpreadingLetters } from './creep.js';
import { DurationGrounding } from './grounding.js';
import type { PlacedFormula } from './grounding.js';
import type { Holding } from './held.js';
import { Loop } from './loop.js';
import type { Period } from './loop.js';
import { answerWith } from './model.js';
import { constantsAt } from '../../../logic/constants.js';
import { prepared } from './prepare.js';
import { Refiner } from './refine.js';
import { TooFine } from './sums.js';
import { ZoneTruth } from './truth.js';
import {
  CHAIN_TO_END,
  CONFLICTS_PER_HORIZON,
  LAST_HORIZON,
  MOST_CONFLICTS,
  MOST_VARIABLES,
  ROUNDS_BEFORE_LOOKING_BACK,
} from './tuning.js';

export class DurationSearch {
  /** The candidate of the last round. */
  latest?: PlacedCandidate;
  private readonly problem: Problem;
  /** Made anew whenever a letter becomes held: what was placed step by step is only in the way. */
  grounding!: DurationGrounding;
  private roots: PlacedFormula[] = [];
  private readonly loop?: Loop;
  private readonly ended = new Set<Formula>();
  private heldLetters: ReadonlyMap<Formula, Holding> = new Map();
  /** Short models are tried first, so that a chain that may end does end. */
  private horizon = Infinity;
  private patience = CONFLICTS_PER_HORIZON;

  /**
   * With a period only models that repeat so are sought, and `unsat` speaks of those alone. A search
   * that is merely `unfolding` the rules leaves out the lemmas that serve only to refute.
   */
  constructor(
    private readonly asked: Problem,
    private readonly meter: Meter,
    private readonly guess?: Period | 'unfolding',
  ) {
    const problem = (this.problem = prepared(asked));
    this.loop =
      typeof guess === 'object' ? new Loop(guess.start, guess.period, problem.formula) : undefined;
    const subformulas = subformulasOf(problem.formula);
    meter.spend(subformulas.length);
    if (problem.order !== 'finite') return;
    const constants = subformulas.flatMap(constantsAt);
    this.horizon = 2 * constants.reduce((most, steps) => Math.max(most, steps), 4);
  }

  *run(): Search<Answer> {
    try {
      for (;;) {
        const answer = yield* this.attempt();
        if (answer) return answer;
      }
    } catch (error) {
      if (!(error instanceof TooFine)) throw error;
      return { verdict: 'unknown', reason: error.message, hasRemedy: true };
    }
  }

  /** Nothing if it has to start again. */
  private *attempt(): Search<Answer | undefined> {
    const { problem, meter, heldLetters, loop } = this;
    const solver = new DifferenceSolver(meter);
    const grounding = (this.grounding = new DurationGrounding(problem, solver));
    this.roots = [];
    this.ended.clear();
    this.patience = CONFLICTS_PER_HORIZON;
    for (const [index, requirement] of problem.requirements.entries()) {
      this.addRoot(requirement, index);
      if (meter.spend(5)) yield;
    }
    const refiner = new Refiner(grounding, meter);
    let rounds = 0;
    while (solver.variables < MOST_VARIABLES) {
      const placed = yield* this.place();
      if (placed === false) return { verdict: 'unsat', core: solver.core };
      if (placed === undefined) break;
      const candidate = new PlacedCandidate(grounding, this.roots, heldLetters, loop);
      this.latest = candidate;
      if (meter.spend(10 + candidate.size)) yield;
      const truth = new ZoneTruth(candidate, meter);
      yield* truth.evaluate(problem.formula);
      const at = candidate.placesOfGoal.find((place) => truth.holds(problem.formula, place));
      if (at) {
        return yield* answerWith(this.asked, problem.formula, candidate, at, meter);
      }
      if (!loop) this.heldLetters = withSpreadingLetters(candidate);
      if (this.heldLetters !== heldLetters) return undefined;
      const demands = solver.demands;
      yield* refiner.refine({ candidate, truth });
      nameEndsOfRuns(candidate, grounding);
      if (!this.guess) {
        if (++rounds % ROUNDS_BEFORE_LOOKING_BACK === 0) lookBackFromStretch(candidate, grounding);
        if (problem.order !== 'integers') this.endLongChains(candidate);
      }
      // Only a loop can leave nothing to mend, since its formulas are not trusted everywhere.
      if (loop && solver.demands === demands) return { verdict: 'unknown', reason: '' };
    }
    return { verdict: 'unknown', reason: 'placing more intervals is beyond the memory limit' };
  }

  /** A requirement comes with its index. Any other root is true in every model. */
  private addRoot(formula: Formula, requirement?: number): void {
    const root = this.atGoal(formula);
    this.grounding.solver.demand(TRUE, [root.literal], requirement);
    this.roots.push(root);
  }

  private atGoal(formula: Formula): PlacedFormula {
    const { x, y } = this.grounding.goal;
    return this.grounding.obligation(formula, x, y);
  }

  /** Whether the demands so far can be met. Only a refutation without any assumption counts. */
  private *place(): Search<boolean | undefined> {
    const { grounding } = this;
    const { solver, preferred } = grounding;
    if (preferred !== TRUE) {
      if (yield* this.placeUnder(preferred, solver.conflicts + CONFLICTS_PER_HORIZON)) return true;
      grounding.preferred = TRUE;
    }
    return yield* this.placeUnder(TRUE, MOST_CONFLICTS);
  }

  private *placeUnder(wishes: Literal, conflicts: number): Search<boolean | undefined> {
    const { grounding } = this;
    const { solver } = grounding;
    for (; this.horizon <= LAST_HORIZON; this.horizon *= 2) {
      const within = -grounding.apart(grounding.first, grounding.last, this.horizon + 1);
      if (yield* solver.solve(grounding.conjunction([wishes, within]), this.patience)) return true;
      const unbounded = yield* solver.solve(wishes, conflicts);
      if (!unbounded) return unbounded;
      this.patience = solver.conflicts + CONFLICTS_PER_HORIZON;
    }
    return yield* solver.solve(wishes, conflicts);
  }

  /** A letter that holds somewhere has a first interval and, in a finite order, a last. */
  private endLongChains(candidate: PlacedCandidate): void {
    const { formulas, strict, order } = this.problem;
    for (const [letter, intervals] of candidate.asserted) {
      const isChain = intervals.size >= CHAIN_TO_END && !this.heldLetters.has(letter);
      if (letter.kind !== 'letter' || !isChain || this.ended.has(letter)) continue;
      this.ended.add(letter);
      for (const [beyond, next] of [
        ['L', 'A'],
        ['Li', 'Ai'],
      ] as const) {
        if (beyond === 'L' && order !== 'finite') continue;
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
    }
  }
}
