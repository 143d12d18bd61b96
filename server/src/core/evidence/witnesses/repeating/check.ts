// Confirms a repeating witness: its shape fits the problem, and the formula holds where it says.

import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { TooLarge } from '../../../kit/too-large.js';
import { isMixed } from '../../../logic/amounts.js';
import type { Formula } from '../../../logic/formula.js';
import { polaritiesOf, POSITIVE, subformulasOf, transform } from '../../../logic/traverse.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation, Interval } from '../confirmation.js';
import { Effort, Interrupted } from '../sparse/effort.js';
import { truthInRepeating } from './evaluate.js';
import type { RepeatingWitness } from './witness.js';

/** About a second. A witness that needs more stays unconfirmed. */
const MOST_WORK = 10_000_000;

export function checkRepeatingWitness(
  witness: RepeatingWitness,
  problem: Problem,
  mostWork = MOST_WORK,
): Confirmation {
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  const { at } = witness;
  try {
    const effort = new Effort((spent) => spent > mostWork);
    const stronger = withShortTargets(problem, 2 * (witness.loopStart + witness.period));
    if (truthInRepeating(witness, problem, stronger, at[1], effort)(at)) return CONFIRMED;
    if (stronger !== problem.formula) return UNREADABLE;
    return rejected(`the formula is false on [${at.join(',')}]`);
  } catch (error) {
    if (error instanceof Interrupted || error instanceof TooLarge) return UNREADABLE;
    throw error;
  }
}

/**
 * No length settles a sum with both signs. But where it only has to hold somewhere, a short
 * interval is enough to show that.
 */
function withShortTargets({ formulas, formula }: Problem, longest: number): Formula {
  if (!subformulasOf(formula).some(isMixed)) return formula;
  const polarities = polaritiesOf(formula);
  return transform(formulas, formula, (shape, original) => {
    if (shape.kind !== 'diamond' || shape.relation !== 'G') return undefined;
    if (polarities.get(original) !== POSITIVE || !subformulasOf(original).some(isMixed))
      return undefined;
    const short = formulas.and([shape.body, formulas.length('<=', longest)]);
    return formulas.diamond('G', short, shape.delta);
  });
}

function shapeFault(witness: RepeatingWitness, problem: Problem): string | undefined {
  const { loopStart, period, at, endlessPast } = witness;
  const shortest = problem.strict ? 1 : 0;
  const isPair = ([x, y]: Interval, least: number): boolean =>
    Number.isSafeInteger(x) && Number.isSafeInteger(y) && x >= 0 && y - x >= least;
  const end = loopStart + period;
  if (!isPair([loopStart, end], 1)) return 'its period is no whole number of steps';
  if (!isWithin(endlessPast ? 'integers' : 'naturals', problem.order)) {
    return `its order is not ${problem.order}`;
  }
  if (!isPair(at, shortest)) return 'it is read on something that is no interval';
  if (problem.initially && (endlessPast || at[0] !== 0 || at[1] !== shortest)) {
    return 'it is not read on the first interval';
  }
  const occurrences = Object.values(witness.letters).flat();
  if (!occurrences.every((interval) => isPair(interval, shortest) && interval[0] < end)) {
    return 'a letter holds on something that is no interval of the first period';
  }
  const regions = Object.values(witness.regions ?? {}).flat();
  const bounds = regions.flatMap(({ start, end, length }) => [start, end, length]);
  if (!bounds.every(([least, greatest]) => isPair([least, greatest ?? least], 0))) {
    return 'a bound of a region is no natural number';
  }
  const runs = Object.values(witness.signals ?? {}).flat();
  if (!runs.every((run) => isPair(run, 0) && run[1] <= end)) {
    return 'a signal runs beyond the first period';
  }
  if (problem.valuation !== 'free' && occurrences.length + regions.length > 0) {
    return `it is not ${problem.valuation}`;
  }
  return undefined;
}
