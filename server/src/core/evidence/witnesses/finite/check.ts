// Confirms a finite witness: its shape fits the problem, and the formula holds where it says.

import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { canRead, HS } from '../../../logic/features.js';
import { CONFIRMED, rejected } from '../confirmation.js';
import type { Confirmation, Interval } from '../confirmation.js';
import { checkSparseWitness } from '../sparse/check.js';
import { FiniteEvaluator } from './evaluate.js';
import { intervalsOf, modelOfWord } from './witness.js';
import type { FiniteWitness } from './witness.js';

const SPARSE = { points: 200, occurrencesPerPoint: 4 };

export function checkFiniteWitness(witness: FiniteWitness, problem: Problem): Confirmation {
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  if (isSparse(witness, problem)) {
    const { points, letters, at, smallest } = witness;
    const confirmation = checkSparseWitness(
      { kind: 'sparse', points, letters, at, smallest },
      problem,
    );
    if (confirmation.status !== 'unreadable') return confirmation;
  }
  const evaluator = new FiniteEvaluator(witness, problem.strict, problem.valuation);
  return evaluator.holds(problem.formula, witness.at)
    ? CONFIRMED
    : rejected(`the formula is false on [${witness.at.join(',')}]`);
}

/** Few occurrences on many points, for which a row at each point and for each subformula is a waste. */
function isSparse({ points, letters, word, classes }: FiniteWitness, problem: Problem): boolean {
  if (points < SPARSE.points || word || classes || problem.valuation !== 'free') return false;
  const occurrences = Object.values(letters).reduce((sum, { length }) => sum + length, 0);
  return (
    occurrences <= SPARSE.occurrencesPerPoint * points && canRead({ reads: HS }, problem.formula)
  );
}

function shapeFault(witness: FiniteWitness, problem: Problem): string | undefined {
  const { points, at, word, classes } = witness;
  const shortest = problem.strict ? 1 : 0;
  const isInterval = ([x, y]: Interval): boolean =>
    Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y - x >= shortest && y < points;
  // A single point has no two points with nothing between them, so it is a dense order.
  const isDense = points === 1 && problem.order === 'dense';
  if (!isWithin('finite', problem.order) && !isDense) return `its order is not ${problem.order}`;
  if (!isInterval(at)) return 'it is read on something that is no interval';
  if (problem.initially && (at[0] !== 0 || at[1] !== shortest)) {
    return 'it is not read on the first interval';
  }
  if (!Object.values(witness.letters).every((intervals) => intervals.every(isInterval))) {
    return 'a letter holds on something that is no interval';
  }
  if (classes && classes.length !== points) return 'its classes do not cover its points';
  if (problem.valuation === 'free') return undefined;
  if (word?.length !== points) return 'it does not give the letters of each point';
  return lettersFollowWord(witness, word, problem) ? undefined : `it is not ${problem.valuation}`;
}

function lettersFollowWord(
  witness: FiniteWitness,
  word: readonly (readonly string[])[],
  problem: Problem,
): boolean {
  const expected = modelOfWord(word, problem);
  const codes = (intervals: readonly Interval[]): Float64Array =>
    Float64Array.from(intervals, ([x, y]) => x * witness.points + y).sort();
  return Object.keys({ ...expected.letters, ...witness.letters }).every((name) => {
    const given = codes(intervalsOf(witness, name));
    const wanted = codes(intervalsOf(expected, name));
    return given.length === wanted.length && given.every((code, index) => code === wanted[index]);
  });
}
