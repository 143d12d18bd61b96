// An endless word as a line: its prefix, and its loop written out until the interval has ended.

import { lettersAt } from '../../core/evidence/witnesses/word/witness.js';
import type { WordWitness } from '../../core/evidence/witnesses/word/witness.js';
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
