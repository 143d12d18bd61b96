// Finds a point that answers a demand and none of whose branches covers a demand known to be lost.
// Lost demands become clauses only when a candidate runs into them. If there is no such point, the
// solver's core gives a part of the demand that has none either.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, hasBit, isSubset, maskOf, setOf } from '../../../logic/promise-circuits.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { branchesOf, covers, demandOf, NEWBORN } from './demand.js';
import type { ChildDemand, Demand, BuilderMove } from './demand.js';
import type { Obligations, Thread } from './obligations.js';
import { PointClauses } from './point-clauses.js';
import { COST_OF_A_COMPARISON, MOST_GUARDS } from './tuning.js';

export interface Reply extends BuilderMove {
  readonly branches: readonly ChildDemand[];
}

export interface Refusal {
  /** Thread by thread a subset of the demand. It has something due if `restsOn` is not empty. */
  readonly core: Demand;
  /** The suspects that it took for lost. */
  readonly restsOn: readonly Demand[];
}

export class Moves {
  /** Demands that no subtree meets. Nothing in them is due. */
  private lost: Demand[] = [];
  private current?: PointClauses;
  /** For the clauses of each suspect, and for each clause that asks for progress. */
  private readonly guards = new Map<Demand | string, Literal>();

  constructor(
    private readonly context: Context,
    private readonly obligations: Obligations,
  ) {}

  get clauseCount(): number {
    return this.current?.solver.clauses ?? 0;
  }

  get lostCount(): number {
    return this.lost.length;
  }

  dispose(): void {
    this.current?.solver.dispose();
    this.current = undefined;
    this.guards.clear();
  }

  isLost(demand: Demand): boolean {
    return this.coveredBy(demand, this.lost) !== undefined;
  }

  lose(demand: Demand): void {
    if (this.isLost(demand)) return;
    this.lost = [...this.lost.filter((other) => !covers(other, demand)), demand];
  }

  /**
   * The suspects count as lost for this call. A `lean` reply meets as much and promises as little
   * as it can.
   */
  *find(demand: Demand, suspects: readonly Demand[], lean: boolean): Search<Reply | Refusal> {
    const clauses = yield* this.clauses();
    const asked: Literal[][] = [];
    for (const [index, thread] of demand.threads.entries()) {
      asked.push(yield* clauses.assume(index, thread));
    }
    const wishes = this.wishesFor(clauses, demand);
    const [due, notDue] = wishes;
    const progress = this.progress(clauses, [...due, ...notDue]);
    for (;;) {
      this.context.spend(COST_OF_A_COMPARISON * suspects.length);
      const guards = suspects.flatMap((suspect) => this.guards.get(suspect) ?? []);
      const assumptions = [...asked.flat(), progress, ...guards];
      if (!(yield* clauses.solver.solve(assumptions))) {
        return this.refusal(clauses, demand, suspects, progress);
      }
      const granted = lean
        ? yield* clauses.grant(assumptions, wishes)
        : clauses.trueAmong(wishes.flat());
      const reply = this.replyOf(clauses, demand, granted);
      if (!(yield* this.ruleOut(clauses, reply, suspects))) return reply;
    }
  }

  /** The latest of the demands that this one covers. */
  private coveredBy(demand: Demand, demands: readonly Demand[]): Demand | undefined {
    this.context.spend(COST_OF_A_COMPARISON * demands.length * (1 + demand.threads.length / 4));
    return demands.findLast((other) => covers(demand, other));
  }

  private *clauses(): Search<PointClauses> {
    if (this.guards.size > MOST_GUARDS) this.dispose();
    if (!this.current) {
      this.current = new PointClauses(this.context, this.obligations);
      yield* this.current.load();
    }
    return this.current;
  }

  /** To meet what is due, to meet the rest, and to promise nothing. */
  private wishesFor({ ancestors, type }: PointClauses, { threads }: Demand): Literal[][] {
    const { obligations } = this;
    const meeting = (eventualitiesOf: (thread: Thread) => bigint): Literal[] =>
      threads.flatMap((thread, index) =>
        bitsOf(eventualitiesOf(thread)).map((bit) => ancestors[index].met[bit]),
      );
    return [
      meeting((thread) => obligations.dueIn(thread)),
      meeting((thread) => thread & obligations.eventual & ~obligations.dueIn(thread)),
      type.filter((promise) => promise !== TRUE).map((promise) => -promise),
    ];
  }

  /**
   * Assumed to make the point meet something. No model is lost: a point that meets nothing can be
   * replaced by the child that continues the focus, since no operator counts steps.
   */
  private progress(clauses: PointClauses, meetings: readonly Literal[]): Literal {
    if (meetings.length <= 1) return meetings[0] ?? TRUE;
    const key = meetings.join();
    let guard = this.guards.get(key);
    if (!guard) {
      this.guards.set(key, (guard = clauses.guard()));
      clauses.solver.add([-guard, ...meetings]);
    }
    return guard;
  }

  private replyOf(clauses: PointClauses, demand: Demand, granted: ReadonlySet<Literal>): Reply {
    const { obligations } = this;
    const type = setOf([...clauses.type.keys()].filter((bit) => !granted.has(-clauses.type[bit])));
    const met = demand.threads.map((thread, index) =>
      setOf(
        bitsOf(thread & obligations.eventual).filter((bit) =>
          granted.has(clauses.ancestors[index].met[bit]),
        ),
      ),
    );
    const branches = branchesOf(obligations, demand, { type, met });
    const size = demand.threads.length + 1;
    this.context.spend(10 + branches.length * size * (1 + COST_OF_A_COMPARISON * size));
    return { type, met, branches };
  }

  /** Adds a clause against the reply if one of its branches is lost, and says whether one is. */
  private *ruleOut(
    clauses: PointClauses,
    { branches }: Reply,
    suspects: readonly Demand[],
  ): Search<boolean> {
    for (const known of [this.lost, suspects]) {
      for (const branch of branches) {
        const lost = this.coveredBy(branch, known);
        if (this.context.spend(0)) yield;
        if (!lost) continue;
        let guard = known === this.lost ? TRUE : this.guards.get(lost);
        if (!guard) this.guards.set(lost, (guard = clauses.guard()));
        clauses.solver.add([-guard, -clauses.goesOn, ...this.escapes(clauses, branch, lost)]);
        return true;
      }
    }
    return false;
  }

  /** Literals of which one is true unless a branch covers the lost demand as this one does. */
  private escapes({ ancestors, type }: PointClauses, branch: ChildDemand, lost: Demand): Literal[] {
    const { count, eventual } = this.obligations;
    return lost.threads.flatMap((thread) => {
      const origin = branch.origins[branch.threads.findIndex((other) => isSubset(thread, other))];
      return bitsOf(thread).flatMap((bit) => {
        if (origin === NEWBORN) return bit < count ? -type[bit] : type[bit - count];
        const { asks, met } = ancestors[origin];
        return hasBit(eventual, bit) ? [-asks[bit], met[bit]] : -asks[bit];
      });
    });
  }

  private refusal(
    { solver, ancestors }: PointClauses,
    { threads }: Demand,
    suspects: readonly Demand[],
    progress: Literal,
  ): Refusal {
    const { obligations } = this;
    const restsOn = suspects.filter((suspect) => {
      const guard = this.guards.get(suspect);
      return guard !== undefined && solver.failed(guard);
    });
    const core = threads.map((thread, index) => {
      const bits = setOf(bitsOf(thread).filter((bit) => solver.failed(ancestors[index].asks[bit])));
      this.context.spend(2 + obligations.count / 10);
      return obligations.withDue(bits, obligations.dueIn(bits));
    });
    // Progress may be asked, and suspects may be trusted, only of a demand with something due.
    const needsDue = restsOn.length > 0 || (progress !== TRUE && solver.failed(progress));
    const isDue = (part: readonly Thread[]): boolean =>
      obligations.dueIn(demandOf(part).union) !== 0n;
    if (needsDue && !isDue(core)) {
      // Preferably an eventuality that the core has already.
      const marked = core.map((part, index) => part | (obligations.allDue(part) & threads[index]));
      if (isDue(marked)) return { core: demandOf(marked), restsOn };
      const index = threads.findIndex((thread) => isDue([thread]));
      const [first] = bitsOf(obligations.dueIn(threads[index]));
      core[index] = obligations.withDue(core[index], maskOf(first));
    }
    return { core: demandOf(core), restsOn };
  }
}
