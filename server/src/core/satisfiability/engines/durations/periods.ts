// Timed behaviour without end. A period is guessed, and the search on named points then repeats
// whatever it places in one turn. The guesses take turns; one that has no model drops out.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { Tally } from '../../../kit/schedule/tally.js';
import { TooLarge } from '../../../kit/too-large.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { PlacedCandidate } from './candidate.js';
import { constantsAt } from '../../../logic/constants.js';
import { DurationSearch } from './search.js';
import { LAST_HORIZON, LOOP_WORK, MOST_RHYTHMS } from './tuning.js';

/** That no guess worked is no reason to give a user. */
const NO_LOOP: Answer = { verdict: 'unknown', reason: '' };

export function* searchLoops(problem: Problem, context: Context): Search<Answer> {
  const tally = new Tally(context);
  const scout = new DurationSearch(problem, tally);
  const scouting = withinMemory(scout.run());
  const tried = new Set<string>();
  let open: Search<Answer>[] = [];
  for (let work = LOOP_WORK; ; work *= 2) {
    const ended = yield* tally.within(work, scouting);
    if (ended?.value?.verdict === 'unsat') return NO_LOOP;
    if (ended?.value?.verdict === 'sat') return ended.value;
    for (const [start, period] of guessesOf(problem, scout.latest)) {
      if (tried.has(`${start} ${period}`) || period > LAST_HORIZON) continue;
      tried.add(`${start} ${period}`);
      open.push(withinMemory(new DurationSearch(problem, tally, { start, period }).run()));
    }
    const unfinished: Search<Answer>[] = [];
    for (const attempt of open) {
      const result = yield* tally.within(work, attempt);
      if (result?.value.verdict === 'sat') return result.value;
      if (!result) unfinished.push(attempt);
    }
    open = unfinished;
    if (ended && open.length === 0) return NO_LOOP;
  }
}

function* withinMemory(search: Search<Answer>): Search<Answer> {
  try {
    return yield* search;
  } catch (error) {
    if (error instanceof TooLarge) return NO_LOOP;
    throw error;
  }
}

/** Where the loop starts, and its period: what repeats already, and what leaves room for all. */
function guessesOf(problem: Problem, scouted?: PlacedCandidate): (readonly [number, number])[] {
  const constants = subformulasOf(problem.formula).flatMap(constantsAt);
  const room = roundedUp(constants.reduce((sum, steps) => sum + steps, 2));
  const rhythms = scouted ? rhythmsOf(scouted) : [];
  const common = rhythms.reduce(leastCommonMultiple, 1);
  const roomy = [common, ...rhythms, 1].map((rhythm) => Math.ceil(room / rhythm) * rhythm);
  const periods = [...new Set([common, ...rhythms, ...roomy, 2 * roomy[0]])].filter(
    (one) => one > 1,
  );
  return periods.flatMap((period) => [
    [0, period],
    [Math.ceil(room / period) * period, period],
  ]);
}

/** The distances at which atoms come again in a candidate, the most frequent first. */
function rhythmsOf(candidate: PlacedCandidate): number[] {
  const frequencies = new Map<number, number>();
  for (const atom of candidate.asserted.keys()) {
    const all =
      atom.kind === 'signal'
        ? candidate.runsOf(atom)
        : candidate.assertionsOf(atom).map((one) => candidate.intervalOf(one));
    const starts = [...new Set(all.map(([x]) => x).filter(Number.isFinite))].sort((a, b) => a - b);
    // An atom may come several times in each turn.
    for (let perTurn = 1; 2 * perTurn < starts.length && perTurn <= MOST_RHYTHMS; perTurn++) {
      const gaps = starts.slice(perTurn).map((start, index) => start - starts[index]);
      const again = gaps.filter((gap, index) => gap > 1 && gap === gaps[index - 1]);
      for (const gap of again) frequencies.set(gap, (frequencies.get(gap) ?? 0) + 1);
      if (again.length > 0) break;
    }
  }
  const ranked = [...frequencies].sort((one, other) => other[1] - one[1]);
  return ranked.slice(0, MOST_RHYTHMS).map(([gap]) => gap);
}

function leastCommonMultiple(one: number, other: number): number {
  let [divisor, rest] = [one, other];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (one / divisor) * other;
}

/** To two digits, which reads better in a picture. */
function roundedUp(steps: number): number {
  const unit = 10 ** Math.max(0, String(steps).length - 2);
  return Math.ceil(steps / unit) * unit;
}
