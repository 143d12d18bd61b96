// The questions on one spec are much alike, so the engines that have found its models and its
// refutations get a turn by themselves before the whole portfolio starts.

import type { Engine } from '../../contract/engine.js';
import type { Search } from '../../contract/work.js';
import { ENGINES } from '../engines/index.js';
import type { Decision, Ruling } from '../portfolio/attempts.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { FAVOUR } from './tuning.js';

interface Favourite {
  readonly engine: Engine;
  /** The conjuncts of the question that it won, and its work for each. */
  readonly size: number;
  readonly pace: number;
}

export class Favourites {
  private readonly best: Partial<Record<Decision['verdict'], Favourite>> = {};

  *decide(portfolio: Portfolio, work: number): Search<Ruling> {
    const size = portfolio.problem.requirements.length + 1;
    for (const favourite of [this.best.sat, this.best.unsat]) {
      if (!favourite) continue;
      const before = portfolio.spent;
      const share = Math.min(FAVOUR.least + FAVOUR.factor * favourite.pace * size, work / 4);
      const decision = yield* portfolio.continueWith(favourite.engine, share, Infinity);
      if (decision) return this.note(decision, size, portfolio.spent - before);
    }
    const before = portfolio.spent;
    const ruling = yield* portfolio.decide(work - before);
    // The winner had only a part of that work.
    return 'engine' in ruling ? this.note(ruling, size, (portfolio.spent - before) / 2) : ruling;
  }

  /** Who wins a small question says little about the large ones. */
  private note(decision: Decision, size: number, work: number): Decision {
    const engine = ENGINES.find(({ name }) => name === decision.engine);
    if (engine && 2 * size >= (this.best[decision.verdict]?.size ?? 0)) {
      this.best[decision.verdict] = { engine, size, pace: work / size };
    }
    return decision;
  }
}
