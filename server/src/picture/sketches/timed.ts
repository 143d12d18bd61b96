// Which models are drawn on a time axis: the long ones, and all whose steps have a duration.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { FiniteWitness } from '../../core/evidence/witnesses/finite/witness.js';
import type { SparseWitness } from '../../core/evidence/witnesses/sparse/witness.js';
import type { Clock } from '../clock.js';
import { pointLettersOf, runsOf } from './finite.js';

/** Up to here, a picture has room for every point. */
const MOST_EVEN_POINTS = 60;

/** The same model by its events, unless it is better drawn point by point. */
export function onTimeAxis(witness: FiniteWitness, clock: Clock): SparseWitness | undefined {
  const { points, at, smallest, origin, word = [], classes } = witness;
  if (classes || (clock.step === undefined && points <= MOST_EVEN_POINTS)) return undefined;
  const ofPoints = pointLettersOf(witness);
  const letters = Object.entries(witness.letters).filter(([name]) => !ofPoints.includes(name));
  const signals = ofPoints.map(
    (name) => [name, runsOf(name, word).map(([x, y]): Interval => [x, y + 1])] as const,
  );
  const lanes = { letters: Object.fromEntries(letters), signals: Object.fromEntries(signals) };
  return { kind: 'sparse', points, at, smallest, origin, ...lanes };
}
