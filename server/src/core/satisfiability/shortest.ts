// The flag `shortest`: from any model to one with the fewest points, for as long as time lasts.

import { scopeOf } from '../contract/engine.js';
import { inOwnStore } from '../contract/open-task.js';
import { problemOf } from '../contract/problem.js';
import type { Problem } from '../contract/problem.js';
import type { Finding, Remark } from '../contract/result.js';
import type { Search } from '../contract/work.js';
import { confirm } from '../evidence/witnesses/confirm.js';
import type { Counterexample, Witness } from '../evidence/witnesses/witness.js';
import { runInSlices } from '../kit/schedule/run.js';
import { formatDuration } from '../kit/time.js';
import { TooLarge } from '../kit/too-large.js';
import { schedules } from './engines/schedules/index.js';
import type { Schedule } from './engines/schedules/model.js';
import { shorten } from './engines/schedules/shorten.js';
import type { Shortening } from './engines/schedules/shorten.js';
import type { Inquiry } from './portfolio/inquiry.js';

const FIRST_PATIENCE = 100_000;

function isMeasured(witness: Witness | Counterexample | undefined): witness is Schedule {
  return witness?.kind === 'finite' || witness?.kind === 'sparse';
}

/** `step` is in milliseconds, and serves the wording. */
export function* shortest(
  found: Finding,
  problem: Problem,
  inquiry: Inquiry,
  step?: number,
): Search<Finding> {
  if (found.verdict !== 'sat' || !isMeasured(found.witness) || found.witness.smallest) return found;
  const search = new Shrinking(found.witness, found.engine, inOwnStore(problem), inquiry, step);
  yield* search.asSchedule();
  yield* search.byHalving();
  const { best, engine, isProved } = search;
  const remarks = [...(found.remarks ?? []), ...search.remarks];
  const witness = { ...best, smallest: isProved };
  return { ...found, engine, witness, ...(remarks.length > 0 && { remarks }) };
}

class Shrinking {
  /** No model has fewer points. */
  private atLeast: number;
  private readonly faults: Remark[] = [];

  constructor(
    public best: Schedule,
    public engine: string,
    private readonly problem: Problem,
    private readonly inquiry: Inquiry,
    private readonly step?: number,
  ) {
    this.atLeast = problem.strict ? 2 : 1;
  }

  get isProved(): boolean {
    return this.atLeast >= this.best.points;
  }

  get remarks(): Remark[] {
    if (this.isProved) return this.faults;
    const cause = this.inquiry.stop() ? 'More time can help.' : 'More time will not help.';
    const message = `A shorter model may exist: ${this.standing(this.best.points)}. ${cause}`;
    return [...this.faults, { code: 'not-shortest', message }];
  }

  /** One search that keeps what it has learnt from each limit to the next. */
  *asSchedule(): Search<void> {
    const problem: Problem = { ...this.problem, order: 'finite' };
    if (!scopeOf(schedules, problem)) return;
    const progress: Shortening = { atLeast: this.atLeast, found: [] };
    try {
      const { spent } = yield* runInSlices(
        (context) =>
          shorten(problem, this.best.points, progress, context, (points) =>
            context.establish(this.standing(points, progress.atLeast)),
          ),
        this.inquiry.stop,
        (this.inquiry.budget.work ?? Infinity) - this.inquiry.spent,
        this.inquiry.budget.progress,
      );
      this.inquiry.charge(spent);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
    const last = progress.found.at(-1);
    const confirmation = last && confirm(last, problem);
    if (confirmation?.status === 'rejected') {
      const message = `Internal error, please report it: a schedule failed its re-check: ${confirmation.reason}.`;
      this.faults.push({ code: 'internal-error', message });
      return;
    }
    if (last && confirmation?.status === 'confirmed')
      [this.best, this.engine] = [last, schedules.name];
    this.atLeast = Math.max(this.atLeast, progress.atLeast);
  }

  /** Asks the portfolio. A size that it leaves open is passed over, and tried again with more work. */
  *byHalving(): Search<void> {
    const { formulas, requirements } = this.problem;
    for (let patience = FIRST_PATIENCE, isOpen = true; isOpen; patience *= 4) {
      isOpen = false;
      for (let least = this.atLeast; least < this.best.points;) {
        if (this.inquiry.stop()) return;
        const points = least + Math.floor((this.best.points - 1 - least) / 2);
        const limit = formulas.box('G', formulas.length('<', points));
        const semantics = { ...this.problem, order: 'finite' } as const;
        const limited = problemOf(formulas, [...requirements, limit], semantics);
        const ruling = yield* this.inquiry.decide(limited, patience);
        if (ruling.verdict === 'sat' && isMeasured(ruling.witness)) {
          [this.best, this.engine] = [ruling.witness, ruling.engine];
          if (ruling.witness.smallest) this.atLeast = ruling.witness.points;
          if (this.isProved) return;
        } else {
          least = points + 1;
          if (ruling.verdict === 'unsat') this.atLeast = least;
          isOpen ||= ruling.verdict === 'open';
        }
        this.inquiry.budget.progress?.(this.standing(this.best.points));
      }
      isOpen &&= !this.isProved;
    }
  }

  private standing(points: number, atLeast = this.atLeast): string {
    const span = (count: number): string =>
      this.step === undefined
        ? `${(count - 1).toLocaleString('en')} ${count === 2 ? 'step' : 'steps'}`
        : formatDuration((count - 1) * this.step);
    return `the best one found lasts ${span(points)}, and none lasts less than ${span(atLeast)}`;
  }
}
