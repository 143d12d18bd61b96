// Confirms that no word satisfies a formula, by an invariant: a set of remainders, which are what is
// left of the formula after some points have been read. Every first point leads into the set, no
// further point leads out of it, and in none of them the formula holds.

import type { Problem } from '../../contract/problem.js';
import type { Formula } from '../../logic/formula.js';
import { looksOnlyInside } from '../../logic/inward.js';
import { operatorsOf } from '../../logic/operators.js';
import { conjunctsOf, lettersOf, signalsOf } from '../../logic/traverse.js';
import { TooLarge } from '../../kit/too-large.js';
import { StretchReader } from '../witnesses/system/stretches.js';
import type { Stretch } from '../witnesses/system/stretches.js';
import { demand, flawIn } from './certificate.js';
import type { WordInvariant } from './certificate.js';

const MOST_LETTERS = 12;
/** Reading a point takes about as long as so many steps through a decision diagram. */
const STEPS_PER_POINT = 1_000;

export interface Words {
  /** Bit i of a point's number says whether it has the i-th letter, in alphabetical order. */
  readonly points: number;
  readonly formula: Formula;
  readonly reader: StretchReader;
}

/**
 * A formula that holds on some stretch of any model of the requirements: one that takes in the
 * interval on which they are read, and a witness of each `<G>`. Conjuncts that look outside that
 * stretch are left out, which can only let more words pass.
 */
function onOneStretch({ formulas, strict }: Problem, requirements: readonly Formula[]): Formula {
  const isInward = (one: Formula): boolean =>
    looksOnlyInside(one) && !operatorsOf(one).includes('same');
  const somewhere = (one: Formula): Formula => formulas.or([one, formulas.diamond('Dp', one)]);
  const bodyOf = (one: Formula): Formula[] =>
    one.kind === 'diamond' && one.relation === 'G' && !one.delta && isInward(one.body)
      ? [one.body]
      : [];
  const conjuncts = requirements.flatMap((requirement) => conjunctsOf(requirement));
  const here = formulas.and(conjuncts.filter(isInward));
  const goals = [...(here === formulas.true ? [] : [here]), ...conjuncts.flatMap(bodyOf)];
  const forbidden = conjuncts.flatMap((one) => bodyOf(formulas.not(one)));
  return formulas.and([
    strict ? formulas.not(formulas.point) : formulas.true,
    ...(goals.length > 1 ? goals.map(somewhere) : goals),
    ...forbidden.map((one) => formulas.not(somewhere(one))),
  ]);
}

/** Nothing unless models are words, over few enough letters. */
export function wordsOf(problem: Problem, indices: readonly number[]): Words | undefined {
  const { valuation, strict, requirements } = problem;
  if (valuation === 'free' || indices.some((index) => index >= requirements.length))
    return undefined;
  const formula = onOneStretch(
    problem,
    indices.map((index) => requirements[index]),
  );
  const letters = [...new Set([...lettersOf(formula), ...signalsOf(formula)])].sort();
  if (letters.length > MOST_LETTERS) return undefined;
  const lettersAt = (point: number): string[] => letters.filter((_, bit) => (point >> bit) & 1);
  try {
    const reader = new StretchReader(formula, lettersAt, {
      strict,
      isLocal: valuation === 'local',
    });
    return { points: 2 ** letters.length, formula, reader };
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** `spend` is told of each point that is read, and may throw to end a check that takes too long. */
export function flawOfWords(
  { requirements, remainders }: WordInvariant,
  problem: Problem,
  spend: (steps: number) => void,
): string | undefined {
  return flawIn(() => {
    const words = wordsOf(problem, requirements);
    demand(words, 'the check is not about words, or has other requirements');
    const read = (point: number, before?: Stretch): Stretch => {
      spend(STEPS_PER_POINT);
      return words.reader.read(point, before);
    };
    const stretches: (Stretch | undefined)[] = [undefined];
    for (const [before, point] of remainders) {
      demand(
        before < stretches.length && point < words.points,
        `remainder ${stretches.length} is out of range`,
      );
      stretches.push(read(point, stretches[before]));
    }
    const invariant = new Set(stretches.map((stretch) => stretch?.rest));
    for (const [number, stretch] of stretches.entries()) {
      demand(!stretch?.holds, `the formula holds on the word of remainder ${number}`);
      for (let point = 0; point < words.points; point++) {
        demand(
          invariant.has(read(point, stretch).rest),
          `a point leads out of the invariant from remainder ${number}`,
        );
      }
    }
  });
}
