// The model that a word of the transition system stands for.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { modelOfWord } from '../../../evidence/witnesses/finite/witness.js';
import type { FiniteWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { WordWitness } from '../../../evidence/witnesses/word/witness.js';
import type { Problem } from '../../../contract/problem.js';
import { signalsOf } from '../../../logic/traverse.js';
import type { Encoding } from './encoding.js';
import type { Preparation } from './preparation.js';
import type { Trace } from '../../../kit/transition/system.js';

export type Word = readonly (readonly string[])[];

/** The letters of each point, and the marked interval. */
export function readTrace(encoding: Encoding, { steps }: Trace): { word: Word; at: Interval } {
  const { inputs, startMark, endMark } = encoding;
  const names = new Map([...inputs].map(([name, input]) => [input, name]));
  const word = steps.map((step) => step.flatMap((input) => names.get(input) ?? []).sort());
  const first = (mark: number): number => steps.findIndex((step) => step.includes(mark));
  const start = startMark ? first(startMark) : 0;
  if (encoding.steps !== undefined) return { word, at: [start, start + encoding.steps] };
  return { word, at: [start, endMark ? first(endMark) : word.length - 1] };
}

export function finiteWitness(
  problem: Problem,
  preparation: Preparation,
  { word, at }: { word: Word; at: Interval },
  smallest: boolean,
): FiniteWitness {
  if (problem.valuation !== 'free') {
    return { kind: 'finite', ...modelOfWord(word, problem), at, smallest };
  }
  // A free letter is true where its endpoint says so, on the lengths on which it is read.
  const { lengths } = preparation;
  const letters = lengths.subformulas.flatMap((formula) => {
    if (formula.kind !== 'letter') return [];
    const { min, max } = lengths.matters(formula);
    const isOn = word.map((names) => names.includes(formula.name));
    const isByEnd = preparation.placeOf(formula) === 'end';
    const intervals: Interval[] = [];
    for (let x = 0; x < word.length; x++) {
      const last = Math.min(x + max, word.length - 1);
      for (let y = x + Math.max(min, problem.strict ? 1 : 0); y <= last; y++) {
        if (isOn[isByEnd ? y : x]) intervals.push([x, y]);
      }
    }
    return intervals.length > 0 ? [[formula.name, intervals] as const] : [];
  });
  const signals = new Set(signalsOf(problem.formula));
  return {
    kind: 'finite',
    points: word.length,
    letters: Object.fromEntries(letters),
    ...(signals.size > 0 && { word: word.map((names) => names.filter((one) => signals.has(one))) }),
    at,
    smallest,
  };
}

/** The same endless word with the shortest loop, and then the shortest prefix. */
export function endlessWitness(
  { word, at }: { word: Word; at: Interval },
  loopStart: number,
  valuation: WordWitness['valuation'],
): WordWitness {
  const keys = word.map((names) => JSON.stringify(names));
  const loop = keys.slice(loopStart);
  let period = 1;
  while (loop.some((key, index) => key !== loop[(index + period) % loop.length])) period++;
  let start = loopStart;
  while (start > 0 && keys[start - 1] === keys[start - 1 + period]) start--;
  const prefix = word.slice(0, start);
  return { kind: 'word', valuation, prefix, loop: word.slice(start, start + period), at };
}
