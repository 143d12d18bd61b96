// The tableau of Goranko, Montanari, Sala and Sciavicco ("A general tableau method for
// propositional interval temporal logics") on one incremental SAT solver. The solver chooses the
// branch and the order of its points; each round adds the clauses that this branch violates, and a
// few witnesses.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Solver } from '../../../kit/sat/solver.js';
import { counted } from '../../../kit/wording.js';
import type { Search } from '../../../contract/work.js';
import { Agenda } from './agenda.js';
import { Arrangement } from './arrangement.js';
import { Branch } from './branch.js';
import { CandidateModel } from './candidate.js';
import { Classes } from './classes.js';
import { Closures } from './closures.js';
import { OrderAxioms } from './axioms.js';
import { argumentsOf, Grounding } from './grounding.js';
import type { GroundClaim } from './grounding.js';
import { Induction } from './induction.js';
import { LengthBounds } from './lengths.js';
import { witnessOf } from './model.js';
import { MAX_NAMES, Names } from './names.js';
import type { Pricing } from './tuning.js';
import { Translation } from './translation.js';
import { Tuples } from './tuples.js';
import {
  CLOSING_REACH,
  CLOSING_ROUNDS,
  FIRST_WINDOW,
  INSTANCES_PER_CLAIM,
  MAX_CLAUSES,
  MAX_VARIABLES,
  ROUNDS_PER_TURN,
  STEPS_PER_UNIT,
  WINDOW_GROWTH,
} from './tuning.js';

export function refute(problem: Problem, context: Context, strategy: Pricing): Search<Answer> {
  return new Refutation(new Translation(problem), context, strategy).run();
}

/** A branch, and what the steps of one round have worked out about it. */
interface Round {
  readonly branch: Branch;
  readonly tuples: Tuples;
  readonly candidate: CandidateModel;
  readonly closures: Closures;
  readonly classes?: Classes;
}

export class Refutation {
  readonly grounding: Grounding;
  readonly frame: OrderAxioms;
  readonly induction: Induction;
  readonly requirements: GroundClaim[] = [];
  private readonly solver: Solver;
  private readonly names: Names;
  private readonly agenda: Agenda;
  private round = 0;
  private roundsSinceAgenda = 0;
  private lastInstantiatingRound = 0;
  private window = FIRST_WINDOW;

  constructor(
    private readonly translation: Translation,
    private readonly context: Context,
    strategy: Pricing,
  ) {
    this.solver = context.solver({ eliminate: false });
    this.names = new Names(this.solver, translation.linear);
    this.grounding = new Grounding(this.solver, this.names);
    this.frame = new OrderAxioms(translation, this.grounding);
    this.induction = new Induction(translation);
    this.agenda = new Agenda(this.grounding, this.frame, this.induction, strategy);
  }

  *run(): Search<Answer> {
    const { solver, context } = this;
    for (const use of yield* this.translation.requirements(context)) {
      const names = argumentsOf(use, this.frame.interval);
      this.requirements.push(this.grounding.claim(use.predicate, names, false));
      if (context.spend(1)) yield;
    }
    const selectors = this.requirements.map((claim) => claim.literal);
    while (yield* solver.solve(selectors)) {
      const branch = yield* this.readBranch();
      const answer = branch && (yield* this.extend(branch));
      if (answer) return answer;
      const isFull = solver.clauses > MAX_CLAUSES || solver.variables > MAX_VARIABLES;
      if (isFull || this.names.count > MAX_NAMES / 2) {
        const reason = `no contradiction among ${counted(this.names.count, 'named point')}`;
        return { verdict: 'unknown', reason };
      }
    }
    const core = [...selectors.keys()].filter((index) => solver.failed(selectors[index]));
    return { verdict: 'unsat', core };
  }

  /** The branch of the solver's assignment, unless the order of its points had to be repaired. */
  private *readBranch(): Search<Branch | undefined> {
    const { frame, context } = this;
    const isTrue = this.solver.model();
    const arrangement = new Arrangement(this.names, isTrue);
    this.names.places = arrangement.places;
    let branch: Branch | undefined;
    if (arrangement.repairTransitivity() === 0) {
      branch = new Branch(this.grounding, arrangement, isTrue, ++this.round);
      yield* branch.grow(
        frame.names,
        [...this.requirements, ...frame.facts, ...frame.axioms],
        context,
      );
      const isTree = this.translation.problem.order === 'trees';
      if (!this.names.linear && arrangement.repairChains(this.solver, branch.points, isTree) > 0) {
        branch = undefined;
      }
    }
    if (context.spend(10 + arrangement.size / 10)) yield;
    return branch;
  }

  /**
   * One round. The steps that add no points come first, and where they have added clauses the solver
   * may choose a new branch before the later steps run.
   */
  private *extend(branch: Branch): Search<Answer | undefined> {
    const { same, hasLengths } = this.translation;
    const lengths = new LengthBounds(branch);
    const classes = same && new Classes(branch, same);
    let repairs = this.repairEqualities(branch, classes);
    if (hasLengths && lengths.repair(this.grounding) > 0) return undefined;
    const round = this.survey(branch, lengths, classes);
    repairs += yield* this.closeBranch(round);
    if (repairs > 0 && this.mayPostponeInstances()) return undefined;
    repairs += yield* this.instantiateUniversals(round);
    repairs += this.agenda.serveGoals(branch);
    if (repairs > 0 && this.mayPostponeAgenda()) return undefined;
    return this.addPoints(round, repairs);
  }

  /** Names of one point must agree on every claim, and `same` must be an equivalence. */
  private repairEqualities({ clashes }: Branch, classes: Classes | undefined): number {
    for (const [one, other] of clashes) this.grounding.addCongruence(one, other);
    return clashes.length + (classes?.repair(this.grounding) ?? 0);
  }

  private survey(branch: Branch, lengths: LengthBounds, classes: Classes | undefined): Round {
    const { grounding, window } = this;
    const tuples = new Tuples(branch, this.translation.same);
    const candidate = new CandidateModel(branch, tuples, Math.floor(window), lengths, classes);
    const closures = new Closures(grounding, branch, tuples, CLOSING_REACH * window, lengths);
    return { branch, tuples, candidate, closures, classes };
  }

  private closeBranch(round: Round): Search<number> {
    return this.applyUniversals(round, (claim) => round.closures.close(claim));
  }

  private mayPostponeInstances(): boolean {
    return this.round < this.lastInstantiatingRound + CLOSING_ROUNDS;
  }

  private instantiateUniversals(round: Round): Search<number> {
    this.lastInstantiatingRound = this.round;
    return this.applyUniversals(round, (claim) => this.instantiate(claim, round.candidate));
  }

  private mayPostponeAgenda(): boolean {
    return ++this.roundsSinceAgenda < ROUNDS_PER_TURN;
  }

  /** The agenda's turn. If nothing is violated or wanted on any point, the branch is a model. */
  private addPoints(round: Round, repairs: number): Answer | undefined {
    const { branch, tuples, candidate, closures, classes } = round;
    const { agenda } = this;
    this.roundsSinceAgenda = 0;
    if (repairs === 0 && agenda.isSettled(branch, candidate)) {
      if (this.window >= branch.points.length) return this.saturated(branch, classes);
      this.window = Math.min(2 * this.window, branch.points.length);
    } else {
      const widen = agenda.serve(branch, candidate, closures, Math.floor(this.window));
      this.window += WINDOW_GROWTH + widen;
    }
    this.context.spend(
      tuples.steps / STEPS_PER_UNIT + branch.facts.size / 4 + branch.existentials.length,
    );
    return undefined;
  }

  /** `apply` adds instances of one universal and counts them. Returns their total. */
  private *applyUniversals(
    { branch, tuples }: Round,
    apply: (claim: GroundClaim) => number,
  ): Search<number> {
    let total = 0;
    for (const claim of branch.universals) {
      if (claim.predicate.steps || this.frame.axioms.includes(claim)) continue;
      const added = apply(claim);
      total += added;
      const work = tuples.steps / STEPS_PER_UNIT + 2 * added + 0.2;
      tuples.steps = 0;
      if (this.context.spend(work)) yield;
    }
    return total;
  }

  /** Adds instances of a universal where the candidate violates it. Returns their number. */
  private instantiate(claim: GroundClaim, candidate: CandidateModel): number {
    let added = 0;
    candidate.violations(claim, (tuple) => {
      const instance = this.grounding.addInstance(claim, tuple);
      if (instance?.parts.length === 1) candidate.grant(instance.parts[0]);
      return instance !== undefined && ++added >= INSTANCES_PER_CLAIM;
    });
    return added;
  }

  private saturated(branch: Branch, classes: Classes | undefined): Answer {
    const { exact, problem } = this.translation;
    const witness = exact && witnessOf(branch, this.frame.interval, classes, problem);
    if (witness) return { verdict: 'sat', witness };
    return { verdict: 'unknown', reason: 'the search for a contradiction ended without one' };
  }
}
