// Hands a witness to the sketcher of its kind.

import type { Counterexample, Witness } from '../core/evidence/witnesses/witness.js';
import type { Clock } from './clock.js';
import type { Sketch } from './sketch.js';
import { sketchFinite } from './sketches/finite.js';
import { sketchPartial } from './sketches/partial.js';
import { sketchPeriodic } from './sketches/periodic.js';
import { sketchRepeating } from './sketches/repeating.js';
import { sketchRows } from './sketches/rows.js';
import { sketchShuffled } from './sketches/shuffled.js';
import { sketchSparse } from './sketches/sparse.js';
import { sketchSubinterval } from './sketches/subinterval.js';
import { onTimeAxis } from './sketches/timed.js';
import { sketchTree } from './sketches/tree.js';
import { sketchWord } from './sketches/word.js';
import { sketchPath } from './sketches/path.js';

const LOCAL = 'A letter holds on an interval if it holds at its first point.';

/** On a time axis, `landmarks` are further points that a user can pick. */
export function sketchOf(
  witness: Witness | Counterexample,
  clock: Clock = {},
  landmarks: readonly number[] = [],
): Sketch {
  const sketch = plainSketchOf(witness, clock, landmarks);
  // A word knows its own rule.
  const needsRule = clock.isLocal && sketch.shape === 'line' && witness.kind !== 'word';
  return needsRule && sketch.lanes.length > 0
    ? { ...sketch, notes: [...sketch.notes, LOCAL] }
    : sketch;
}

function plainSketchOf(
  witness: Witness | Counterexample,
  clock: Clock,
  landmarks: readonly number[],
): Sketch {
  switch (witness.kind) {
    case 'finite': {
      const timed = onTimeAxis(witness, clock);
      return timed ? sketchSparse(timed, clock, landmarks) : sketchFinite(witness);
    }
    case 'partial':
      return sketchPartial(witness);
    case 'periodic':
      return sketchPeriodic(witness);
    case 'repeating':
      return sketchRepeating(witness, clock, landmarks);
    case 'rows':
      return sketchRows(witness);
    case 'shuffled':
      return sketchShuffled(witness);
    case 'sparse':
      return sketchSparse(witness, clock, landmarks);
    case 'subinterval':
      return sketchSubinterval(witness);
    case 'tree':
      return sketchTree(witness);
    case 'word':
      return sketchWord(witness);
    case 'track':
    case 'lasso':
      return sketchPath(witness);
  }
}
