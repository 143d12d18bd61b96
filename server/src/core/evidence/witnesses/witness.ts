// The kinds of witness. Each is plain data, and is the JSON form of the report.

import type { FiniteWitness } from './finite/witness.js';
import type { PartialWitness } from './partial/witness.js';
import type { PeriodicWitness } from './periodic/witness.js';
import type { RepeatingWitness } from './repeating/witness.js';
import type { RowsWitness } from './rows/witness.js';
import type { ShuffledWitness } from './shuffled/witness.js';
import type { SparseWitness } from './sparse/witness.js';
import type { SubintervalWitness } from './subinterval/witness.js';
import type { TreeWitness } from './tree/witness.js';
import type { WordWitness } from './word/witness.js';
import type { LassoWitness, TrackWitness } from './system/witness.js';

/** A model of a formula. */
export type Witness =
  | FiniteWitness
  | PartialWitness
  | PeriodicWitness
  | RepeatingWitness
  | RowsWitness
  | ShuffledWitness
  | SparseWitness
  | SubintervalWitness
  | TreeWitness
  | WordWitness;

/** A path of a system on which a formula fails. */
export type Counterexample = TrackWitness | LassoWitness;
