// A model on the points 0 .. points - 1.

import type { Valuation } from '../../../contract/problem.js';
import type { Interval } from '../confirmation.js';

export interface FiniteModel {
  readonly points: number;
  /** Every interval on which each letter is true. A name may be `constructor`: see `intervalsOf`. */
  readonly letters: Readonly<Record<string, readonly Interval[]>>;
  /** With `homogeneous` or `local`: the letters of each point, from which `letters` follows. Else the signals that are true at each point, if there are any. */
  readonly word?: readonly (readonly string[])[];
  /** With `same`: a number for each point, equal for the points of one class. */
  readonly classes?: readonly number[];
  /** In a timeline: the number that its text gives to point 0. */
  readonly origin?: number;
}

export interface FiniteWitness extends FiniteModel {
  readonly kind: 'finite';
  readonly at: Interval;
  /** No model has fewer points. */
  readonly smallest: boolean;
}

export function intervalsOf(model: FiniteModel, letter: string): readonly Interval[] {
  return Object.hasOwn(model.letters, letter) ? model.letters[letter] : [];
}

/** The model in which the letters of the points decide those of the intervals. */
export function modelOfWord(
  word: readonly (readonly string[])[],
  { strict, valuation }: { readonly strict: boolean; readonly valuation: Valuation },
): FiniteModel {
  const letters = new Map<string, Interval[]>();
  const sets = word.map((names) => new Set(names));
  sets.forEach((names, x) => {
    for (const name of names) {
      const intervals = letters.get(name) ?? [];
      letters.set(name, intervals);
      for (let y = strict ? x + 1 : x; y < word.length; y++) {
        if (valuation === 'homogeneous' && !sets[y].has(name)) break;
        intervals.push([x, y]);
      }
    }
  });
  return { points: word.length, letters: Object.fromEntries(letters), word };
}

/** The same model with time reversed, which satisfies the mirror image of the formula. */
export function mirrorWitness(witness: FiniteWitness): FiniteWitness {
  const last = witness.points - 1;
  const flip = ([x, y]: Interval): Interval => [last - y, last - x];
  const letters = Object.entries(witness.letters).map(
    ([name, intervals]) => [name, intervals.map(flip).reverse()] as const,
  );
  return {
    ...witness,
    at: flip(witness.at),
    letters: Object.fromEntries(letters),
    ...(witness.word && { word: witness.word.toReversed() }),
    ...(witness.classes && { classes: witness.classes.toReversed() }),
  };
}
