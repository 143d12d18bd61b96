// One search on one problem, from its transition system to a witness. Sums that no finite counter
// follows exactly take several systems.

import type { Answer, Context, Engine, Scope } from '../../../contract/engine.js';
import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { confirm } from '../../../evidence/witnesses/confirm.js';
import { mirrorWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import { Tally } from '../../../kit/schedule/tally.js';
import { TooLarge } from '../../../kit/too-large.js';
import { searchLoaded } from '../../../kit/transition/explicit.js';
import type { Trace, TransitionSystem } from '../../../kit/transition/system.js';
import { endlessWitness, finiteWitness, readTrace } from './models.js';
import { facingForwards } from './orientation.js';
import { EXACTLY, Preparation } from './preparation.js';
import { Totals } from './totals.js';
import { FIRST_REACH, WORK_ON_TOTALS } from './tuning.js';
import type { Weighing } from './weighing.js';

export interface Method extends Pick<Engine, 'id' | 'name' | 'share'> {
  /** Its finite words are shortest ones. */
  readonly isBreadthFirst: boolean;
  /** It ends on an endless system, with a run or without. */
  readonly alwaysEnds?: boolean;
  /** It lists states one by one, and so can weigh paths. */
  readonly isExplicit?: boolean;
  scope(isEndless: boolean, isExact: boolean): Scope | undefined;
  search(system: TransitionSystem, context: Context, isEndless: boolean): Search<Trace | undefined>;
}

export class Decision {
  private readonly problem: Problem;
  private readonly preparation: Preparation;

  constructor(
    private readonly method: Method,
    private readonly asked: Problem,
    private readonly context: Context,
  ) {
    this.problem = facingForwards(asked);
    this.preparation = Preparation.of(this.problem);
  }

  *answer(): Search<Answer> {
    const { mixed, weighing, isExact } = this.preparation;
    const needsSeveral = mixed === 'unbounded' && !weighing && this.method.isExplicit;
    if (needsSeveral && isExact && (yield* this.failsInTotal())) return { verdict: 'unsat' };
    let witness: Witness | undefined;
    if (weighing && this.method.isExplicit) witness = yield* this.byWeight(weighing);
    else witness = yield* mixed === 'none' ? this.model() : this.byBrackets();
    if (witness) return { verdict: 'sat', witness };
    return isExact
      ? { verdict: 'unsat' }
      : { verdict: 'unknown', reason: 'no model has letters that depend on the first point alone' };
  }

  /** Whether the problem has no model even if its inequalities only have to hold added up. */
  private *failsInTotal(): Search<boolean> {
    const { formulas, formula } = this.problem;
    const weaker = problemOf(formulas, [new Totals(formulas).weakened(formula)], this.problem);
    const { isRegular, isExact, mixed, weighing } = Preparation.of(weaker);
    if (!isRegular || !isExact || (mixed !== 'none' && !weighing)) return false;
    const tally = new Tally(this.context);
    const search = new Decision(this.method, weaker, silenced(this.context, tally)).answer();
    return (yield* tally.within(WORK_ON_TOTALS, search))?.value.verdict === 'unsat';
  }

  /** One longest-path search for each way to need a sum, after a search that needs none. */
  private *byWeight({ sums, needs }: Weighing): Search<Witness | undefined> {
    for (const weighed of [undefined, ...needs]) {
      const witness = yield* this.model({ side: 'sure', sums, weighed }, weighed === needs.at(-1));
      if (witness) return witness;
    }
    return undefined;
  }

  /** Widens the counters until the weaker problem has no model, or one that the sums accept too. */
  private *byBrackets(): Search<Witness | undefined> {
    const { problem, method } = this;
    for (let reach = FIRST_REACH; ; reach *= 2) {
      const candidate = yield* this.model({ side: 'possible', reach });
      const status = candidate && confirm(candidate, this.asked).status;
      if (status === 'unreadable') throw new TooLarge('a model is too long to be confirmed');
      if (status !== 'rejected') return candidate;
      // A loop can drift out of any range, so a wider one need not bring a better lasso.
      if (problem.order === 'naturals' && method.alwaysEnds) {
        const witness = yield* this.model({ side: 'sure', reach });
        if (witness) return witness;
      }
    }
  }

  private *model(treatment = EXACTLY, hasNoRival = true): Search<Witness | undefined> {
    const { problem, preparation, method } = this;
    const { encoding, system } = yield* preparation.prepared(this.context, {
      ...treatment,
      monitors: method.isExplicit,
    });
    // What a stronger problem lacks says nothing of the models of this one.
    const isStronger = treatment !== EXACTLY && treatment.side === 'sure';
    const context = isStronger ? silenced(this.context) : this.context;
    const trace = yield* encoding.load
      ? searchLoaded(system, encoding.load, context)
      : method.search(system, context, problem.order === 'naturals');
    if (!trace) return undefined;
    const model = readTrace(encoding, trace);
    if (trace.loopStart !== undefined) {
      const valuation = problem.valuation === 'homogeneous' ? 'homogeneous' : 'local';
      return endlessWitness(model, trace.loopStart, valuation);
    }
    const witness = finiteWitness(problem, preparation, model, method.isBreadthFirst && hasNoRival);
    return problem === this.asked ? witness : mirrorWitness(witness);
  }
}

function silenced(context: Context, meter: Meter = context): Context {
  return {
    spend: (units) => meter.spend(units),
    solver: (options) => context.solver(options),
    establish: () => undefined,
  };
}
