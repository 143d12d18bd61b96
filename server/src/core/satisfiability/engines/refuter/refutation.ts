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
import { Candidate } from './candidate.js';
import { Classes } from './classes.js';
import { Closures } from './closures.js';
import { Frame } from './frame.js';
import { argumentsOf, Grounding } from './grounding.js';
import type { Claim } from './grounding.js';
import { Induction } from './induction.js';
import { Lengths } from './lengths.js';
import { witnessOf } from './model.js';
import { MAX_NAMES, Names } from './names.js';
import type { Use } from './predicates.js';
import type { Strategy } from './strategy.js';
import { Translation } from './translation.js';
import { Tuples } from './tuples.js';

const MAX_CLAUSES = 2_000_000;
const MAX_VARIABLES = 400_000;
/** Universals are tried on a window of the oldest points, which widens with each turn. */
const FIRST_WINDOW = 8;
const WINDOW_GROWTH = 0.25;
/** Instances that close the branch are sought among this many times more points. */
const CLOSING_REACH = 3;
/** The rounds for which closing instances may hold back all others. */
const CLOSING_ROUNDS = 8;
/** The rounds for which instances may hold back the agenda's next turn. */
const ROUNDS_PER_TURN = 3;
const INSTANCES_PER_CLAIM = 16;
const STEPS_PER_UNIT = 25;

export function* refute(problem: Problem, context: Context, strategy: Strategy): Search<Answer> {
  const translation = new Translation(problem);
  const uses = yield* translation.requirements(context);
  const refutation = new Refutation(translation, context, strategy);
  for (const use of uses) {
    refutation.require(use);
    if (context.spend(1)) yield;
  }
  return yield* refutation.run();
}

class Refutation {
  private readonly solver: Solver;
  private readonly names: Names;
  private readonly grounding: Grounding;
  private readonly frame: Frame;
  private readonly agenda: Agenda;
  private readonly requirements: Claim[] = [];
  private round = 0;
  private waited = 0;
  private lastInstances = 0;
  private window = FIRST_WINDOW;

  constructor(
    private readonly translation: Translation,
    private readonly context: Context,
    strategy: Strategy,
  ) {
    this.solver = context.solver({ eliminate: false });
    this.names = new Names(this.solver, translation.linear);
    this.grounding = new Grounding(this.solver, this.names);
    this.frame = new Frame(translation, this.grounding);
    this.agenda = new Agenda(this.grounding, this.frame, new Induction(translation), strategy);
  }

  require(use: Use): void {
    const names = argumentsOf(use, this.frame.interval);
    this.requirements.push(this.grounding.claim(use.predicate, names, false));
  }

  *run(): Search<Answer> {
    const { solver } = this;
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

  private *extend(branch: Branch): Search<Answer | undefined> {
    const { grounding, agenda, translation } = this;
    const lengths = new Lengths(branch);
    const classes = translation.same && new Classes(branch, translation.same);
    for (const [one, other] of branch.clashes) grounding.addCongruence(one, other);
    let repairs = branch.clashes.length + (classes?.repair(grounding) ?? 0);
    if (translation.hasLengths && lengths.repair(grounding) > 0) return undefined;
    const tuples = new Tuples(branch, translation.same);
    const candidate = new Candidate(branch, tuples, Math.floor(this.window), lengths, classes);
    const closures = new Closures(grounding, branch, tuples, CLOSING_REACH * this.window, lengths);
    repairs += yield* this.applyUniversals(branch, tuples, (claim) => closures.close(claim));
    if (repairs > 0 && this.round < this.lastInstances + CLOSING_ROUNDS) return undefined;
    this.lastInstances = this.round;
    repairs += yield* this.applyUniversals(branch, tuples, (claim) =>
      this.instantiate(claim, candidate),
    );
    repairs += agenda.serveGoals(branch);
    if (repairs > 0 && ++this.waited < ROUNDS_PER_TURN) return undefined;
    this.waited = 0;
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
    branch: Branch,
    tuples: Tuples,
    apply: (claim: Claim) => number,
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
  private instantiate(claim: Claim, candidate: Candidate): number {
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
