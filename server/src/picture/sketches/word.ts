// An endless word as a line: its prefix, and its loop written out until the interval has ended.

import type { Formula } from '../../core/logic/formula.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { WordEvaluator } from '../../core/evidence/witnesses/word/evaluate.js';
import { lettersAt } from '../../core/evidence/witnesses/word/witness.js';
import type { WordWitness } from '../../core/evidence/witnesses/word/witness.js';
import type { Problem } from '../../core/contract/problem.js';
import { counted } from '../../core/kit/wording.js';
import type { LineSketch } from '../sketch.js';
import { runsOf } from './finite.js';

export function sketchWord(witness: WordWitness): LineSketch {
  const { prefix, loop, at, valuation } = witness;
  const copies = Math.max(2, Math.ceil((at[1] + 1 - prefix.length) / loop.length));
  const count = prefix.length + copies * loop.length;
  const word = Array.from({ length: count }, (_, point) => lettersAt(witness, point));
  const letters = [...new Set(word.flat())].sort();
  const repeated = `a loop of ${counted(loop.length, 'point')} for ever`;
  const rule = valuation === 'homogeneous' ? 'at all its points' : 'at its first point';
  const notes = [
    'A bar covers the points at which its letter holds.',
    `A letter holds on an interval if it holds ${rule}.`,
  ];
  return {
    shape: 'line',
    summary: prefix.length > 0 ? `${counted(prefix.length, 'point')}, then ${repeated}` : repeated,
    points: word.map((_, point) => String(point)),
    regions: [{ from: count - loop.length, to: count - 1, kind: 'repeats-right' }],
    lanes: letters.map((letter) => ({ letter, intervals: runsOf(letter, word) })),
    at,
    notes: letters.length > 0 ? notes : [],
  };
}

/** The truth of any formula on an interval of the sketch, whose points are the first naturals. */
export function truthInWord(
  witness: WordWitness,
  problem: Problem,
): (formula: Formula, interval: Interval) => boolean | undefined {
  const evaluator = new WordEvaluator(witness, problem.strict);
  return (formula, interval) => evaluator.holds(formula, interval);
}
