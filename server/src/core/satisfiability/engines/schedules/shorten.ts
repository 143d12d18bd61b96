// The least span of a schedule: ask for a shorter one than the last, until there is none.

import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { runWithin } from '../../../kit/schedule/run.js';
import { scheduleAt } from './model.js';
import type { Schedule } from './model.js';
import { lettersAtMostOnce, networkOf, simpleModelsOf } from './network.js';
import { Scheduler } from './scheduler.js';
import { LAST } from './translation.js';
import { WORK_WHEN_INEXACT } from './tuning.js';

/** How far the search has come. It may be stopped at any time. */
export interface Shortening {
  /** No model has fewer points. */
  atLeast: number;
  /** Each is shorter than the one before. None has been confirmed. */
  readonly found: Schedule[];
}

/** Looks for finite models with fewer than `points` points. `report` hears of the fewest so far. */
export function* shorten(
  problem: Problem,
  points: number,
  progress: Shortening,
  meter: Meter,
  report?: (points: number) => void,
): Search<void> {
  const once = yield* lettersAtMostOnce(problem, meter);
  const implied = yield* networkOf(problem, once, 'weaker', meter);
  const { isExact } = implied;
  if (!isExact && once.length === 0) return;
  const network = isExact ? implied : yield* simpleModelsOf(problem, meter);
  yield* runWithin(isExact ? Infinity : WORK_WHEN_INEXACT, meter, function* (context) {
    const scheduler = yield* Scheduler.of(network, context, true);
    let best = points;
    // The first schedule has no limit, so it comes at once, and each later search starts near one.
    for (let times; (times = yield* scheduler.solve(context));) {
      if (times[LAST] + 1 < best) {
        best = times[LAST] + 1;
        progress.found.push(scheduleAt(times, network, problem));
      }
      scheduler.limitSpan(times[LAST] - 1);
      const bound = Math.min(best, scheduler.leastSpan + 1);
      if (isExact) progress.atLeast = Math.max(progress.atLeast, bound);
      report?.(best);
    }
    if (isExact) progress.atLeast = best;
  });
}
