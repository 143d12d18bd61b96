// Timed behaviour without end. A scout unfolds the rules, and what it has laid out is folded into a
// loop wherever something comes again. Beside that, periods are guessed, and the search on named
// points repeats whatever it places in one turn. A guess that has no model drops out.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { checkRepeatingWitness } from '../../../evidence/witnesses/repeating/check.js';
import type { RepeatingWitness } from '../../../evidence/witnesses/repeating/witness.js';
import { Tally } from '../../../kit/schedule/tally.js';
import { TooLarge } from '../../../kit/too-large.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { PlacedCandidate } from './candidate.js';
import { constantsAt } from '../../../logic/constants.js';
import { foldedWitness } from './model.js';
import { DurationSearch } from './search.js';
import {
  FOLDING_COST,
  LAST_HORIZON,
  LOOP_WORK,
  MOST_FOLDING_WORK,
  MOST_RHYTHMS,
  SCOUT_TURNS,
} from './tuning.js';

/** That no guess worked is no reason to give a user. */
const NO_LOOP: Answer = { verdict: 'unknown', reason: '' };

export function* searchLoops(problem: Problem, context: Context): Search<Answer> {
  const tally = new Tally(context);
  const scout = new DurationSearch(problem, tally, 'unfolding');
  const scouting = withinMemory(scout.run());
  const tried = new Set<string>();
  let scouted: Answer | undefined;
  let open: Search<Answer>[] = [];
  for (let work = LOOP_WORK; ; work *= 2) {
    for (let turn = 0; turn < SCOUT_TURNS && !scouted; turn++) {
      scouted = (yield* tally.within(work, scouting))?.value;
      if (scouted?.verdict === 'unsat') return NO_LOOP;
      const answer = scouted?.verdict === 'sat' ? scouted : yield* folded(problem, scout, tally);
      if (answer) return answer;
    }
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
    if (scouted && open.length === 0) return NO_LOOP;
  }
}

/** Cuts the scout's candidate between two occurrences of its rarest atom, and repeats that part. */
function* folded(
  problem: Problem,
  scout: DurationSearch,
  meter: Meter,
): Search<Answer | undefined> {
  const candidate = scout.latest;
  if (!candidate || candidate.heldLetters.size > 0) return undefined;
  const [starts = []] = occurrencesIn(candidate)
    .filter((all) => all.length > 1)
    .sort((one, other) => one.length - other.length);
  const [tidier, at] = candidate.placesOfGoal;
  const middle = (starts.length - 1) >> 1;
  const pairs = new Map([[0, 1], [1, 2], [middle, middle + 1], [1, 3]].map((pair) => [pair.join(), pair])); // prettier-ignore
  for (const [from, to] of pairs.values()) {
    if (to >= starts.length) continue;
    const loop = { start: starts[from], period: starts[to] - starts[from] };
    const witness = foldedWitness(problem, candidate, at, loop);
    if (meter.spend(FOLDING_COST)) yield;
    const holds = (one: RepeatingWitness): boolean =>
      checkRepeatingWitness(one, problem, MOST_FOLDING_WORK).status === 'confirmed';
    if (!holds(witness)) continue;
    const shorter = foldedWitness(problem, candidate, tidier, loop);
    return { verdict: 'sat', witness: holds(shorter) ? shorter : witness };
  }
  return undefined;
}

/** For each atom, the points at which it starts to hold. */
function occurrencesIn(candidate: PlacedCandidate): number[][] {
  return [...candidate.asserted.keys()].map((atom) => {
    const all =
      atom.kind === 'signal'
        ? candidate.runsOf(atom)
        : candidate.assertionsOf(atom).map((one) => candidate.intervalOf(one));
    return [...new Set(all.map(([x]) => x).filter(Number.isFinite))].sort((a, b) => a - b);
  });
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
  return [
    ...periods.map((period) => [0, period] as const),
    ...periods.map((period) => [Math.ceil(room / period) * period, period] as const),
  ];
}

/** The distances at which atoms come again in a candidate, the most frequent first. */
function rhythmsOf(candidate: PlacedCandidate): number[] {
  const frequencies = new Map<number, number>();
  for (const starts of occurrencesIn(candidate)) {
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
