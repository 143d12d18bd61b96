// Finds the rules that hold only because their premise never occurs where the rule looks. Each is
// one more search: for a path that breaks the rule with its conclusion replaced by `false`.

import type { Formula } from '../../logic/formula.js';
import { restore } from '../../logic/table.js';
import type { Premises } from '../../evidence/witnesses/system/premises.js';
import type { SystemProblem } from '../../contract/problem.js';
import type { Remark } from '../../contract/result.js';
import type { Search } from '../../contract/work.js';
import { Hunt } from './hunt.js';
import type { Terrain } from './hunt.js';
import { Tally } from '../../kit/schedule/tally.js';
import { MAX_WARNINGS, VACUITY_WORK } from './tuning.js';

function* neverHolds(formula: Formula, hunt: Hunt): Search<boolean> {
  const { sighting, doubt } = yield* hunt.path(formula);
  return !sighting && doubt === undefined;
}

function* search(
  problem: SystemProblem,
  premises: Premises | undefined,
  terrain: Terrain,
  messages: Set<string>,
): Search<void> {
  const { formulas, paths, strict } = problem;
  const hunt = new Hunt(problem, terrain);
  if (yield* neverHolds(formulas.true, hunt)) {
    const path = paths === 'traces' ? 'infinite path' : 'step from an initial state';
    messages.add(`The system has no ${path}, so every rule holds.`);
    return;
  }
  if (!premises) return;
  const withPoints = new Hunt({ ...problem, strict: false }, terrain);
  const absent = new Set<number | undefined>();
  for (const [index, occurrence] of restore(formulas, premises.occurrences).entries()) {
    const { text, outer } = premises.written[index];
    if (absent.has(outer)) absent.add(index);
    else if (messages.size < MAX_WARNINGS && (yield* neverHolds(occurrence, hunt))) {
      absent.add(index);
      const cause = `its premise ${text} never occurs where it applies`;
      const message = `A rule holds only because ${cause}.`;
      messages.add(message);
      if (strict && (yield* withPoints.path(occurrence)).sighting) {
        messages.delete(message);
        messages.add(`${message} It does 'with nonstrict', where a single state is an interval.`);
      }
    }
  }
}

/** For rules that all hold. Says nothing of those that the allowance does not reach. */
export function vacuousRules(
  problem: SystemProblem,
  premises: Premises | undefined,
  terrain: Terrain,
): Remark[] {
  const messages = new Set<string>();
  briefly(terrain, (limited) => search(problem, premises, limited, messages));
  return [...messages].map((message) => ({ code: 'vacuous-rule', message }));
}

/** Runs a search for a warning without a pause, and gives it up if it takes long. */
export function briefly<T>(
  terrain: Terrain,
  start: (limited: Terrain) => Search<T>,
): T | undefined {
  const allowance = Math.min(Math.max(terrain.tally.spent, VACUITY_WORK.min), VACUITY_WORK.max);
  const tally: Tally = new Tally({ spend: () => tally.spent > allowance });
  const step = start({ ...terrain, tally }).next();
  terrain.tally.spend(tally.spent);
  return step.done ? step.value : undefined;
}
