// Hands a witness to the sketcher of its kind.

import type { Counterexample, Witness } from '../core/evidence/witnesses/witness.js';
import type { Sketch } from './sketch.js';
import { sketchFinite } from './sketches/finite.js';
import { sketchPartial } from './sketches/partial.js';
import { sketchPeriodic } from './sketches/periodic.js';
import { sketchRows } from './sketches/rows.js';
import { sketchShuffled } from './sketches/shuffled.js';
import { sketchSparse } from './sketches/sparse.js';
import { sketchSubinterval } from './sketches/subinterval.js';
import { sketchTree } from './sketches/tree.js';
import { sketchWord } from './sketches/word.js';
import { sketchPath } from './sketches/path.js';

export function sketchOf(witness: Witness | Counterexample): Sketch {
  switch (witness.kind) {
    case 'finite':
      return sketchFinite(witness);
    case 'partial':
      return sketchPartial(witness);
    case 'periodic':
      return sketchPeriodic(witness);
    case 'rows':
      return sketchRows(witness);
    case 'shuffled':
      return sketchShuffled(witness);
    case 'sparse':
      return sketchSparse(witness);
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
