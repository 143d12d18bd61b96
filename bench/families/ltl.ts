// Random sets of LTL rules, each for Spot and restated in interval logic, on finite or endless traces.

import { Dice } from '../dice.js';

/** One formula in the two notations. */
export interface Restated {
  readonly ltl: string;
  readonly itl: string;
}

/** Every formula is read on a point. `next` needs a next point, as Spot's `X[!]` does. */
export const LTL_DEFS = `def at_end(f) = <A> (point & f)
def next(f) = <A> (len = 1 & at_end(f))
def finally(f) = <A> at_end(f)
def globally(f) = !finally(!f)
def until(f, g) = <A> (at_end(g) & [B] at_end(f))`;

const LETTERS = 8;
const UNARY = { 'X[!]': 'next', F: 'finally', G: 'globally' };

function formulaOf(dice: Dice, depth: number): Restated {
  const choice = depth === 0 ? 0 : dice.below(10);
  if (choice < 2) {
    const literal = `${dice.pick(['', '!'])}p${dice.below(LETTERS)}`;
    return { ltl: literal, itl: literal };
  }
  const first = formulaOf(dice, depth - 1);
  if (choice < 6) {
    const [sign, word] = dice.pick(Object.entries(UNARY));
    return { ltl: `${sign}(${first.ltl})`, itl: `${word}(${first.itl})` };
  }
  const second = formulaOf(dice, depth - 1);
  if (choice < 8) {
    return { ltl: `(${first.ltl} U ${second.ltl})`, itl: `until(${first.itl}, ${second.itl})` };
  }
  const sign = dice.pick(['&', '|']);
  return {
    ltl: `(${first.ltl} ${sign} ${second.ltl})`,
    itl: `(${first.itl} ${sign} ${second.itl})`,
  };
}

/** A goal, and 4 to 15 rules of the form "whenever this, then that". */
export function ltlRules(seed: number): Restated {
  const dice = new Dice(seed);
  const rules = Array.from({ length: 4 + dice.below(12) }, (): Restated => {
    const [premise, conclusion] = [formulaOf(dice, 1), formulaOf(dice, 2)];
    return {
      ltl: `G(${premise.ltl} -> ${conclusion.ltl})`,
      itl: `globally(${premise.itl} -> ${conclusion.itl})`,
    };
  });
  const parts = [formulaOf(dice, 3), ...rules];
  return {
    ltl: parts.map(({ ltl }) => ltl).join(' & '),
    itl: parts.map(({ itl }) => itl).join(' & '),
  };
}
