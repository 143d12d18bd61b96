// A candidate on the naturals or the integers has letters on finitely many intervals. As a periodic
// witness it is those points, with an endless row of unlabelled points at each open side.

import type { Answer } from '../../../contract/engine.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { checkPeriodicWitness } from '../../../evidence/witnesses/periodic/check.js';
import type {
  IntervalKind,
  Part,
  PeriodicWitness,
} from '../../../evidence/witnesses/periodic/witness.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { MOST_SAMPLES, PAIRS_PER_UNIT, TURNS_PER_STEP } from './tuning.js';

const UNCONFIRMED: Answer = {
  verdict: 'unknown',
  reason: 'a likely model has durations too long to confirm; try a coarser unit of time',
  hasRemedy: true,
};

export function* endlessAnswer(
  problem: Problem,
  letters: Readonly<Record<string, readonly Interval[]>>,
  at: Interval,
  meter: Meter,
): Search<Answer> {
  const sides = problem.order === 'integers' ? 2 : 1;
  const ends = [at, ...Object.values(letters).flat()].flat();
  const first = sides === 2 ? ends.reduce((least, end) => Math.min(least, end)) : 0;
  const points = ends.reduce((most, end) => Math.max(most, end)) - first + 1;
  const longest = subformulasOf(problem.formula).reduce(
    (most, part) => Math.max(most, part.kind === 'length' ? part.steps : 0),
    0,
  );
  const samples = points + sides * TURNS_PER_STEP * longest;
  if (samples > MOST_SAMPLES) return UNCONFIRMED;
  // The evaluator cannot pause, so paying first lets an engine with a shorter model go ahead.
  if (meter.spend(samples ** 2 / PAIRS_PER_UNIT)) yield;
  const slotOf = (position: number): number => position - first + sides - 1;
  const kindOf = ([x, y]: Interval): IntervalKind =>
    x === y ? [slotOf(x)] : [slotOf(x), slotOf(y), 1];
  const before: Part[] = sides === 2 ? [{ repeat: 'backwards', cells: ['point'] }] : [];
  const witness: PeriodicWitness = {
    kind: 'periodic',
    parts: [
      ...before,
      { repeat: 'once', cells: Array.from({ length: points }, () => 'point') },
      { repeat: 'forwards', cells: ['point'] },
    ],
    far: 1,
    at: kindOf(at),
    letters: Object.fromEntries(
      Object.entries(letters).map(([name, intervals]) => [name, intervals.map(kindOf)]),
    ),
  };
  // How much the evaluator has to read shows only as it reads. A rejection is for the caller to report.
  const isReadable = checkPeriodicWitness(witness, problem).status !== 'unreadable';
  return isReadable ? { verdict: 'sat', witness } : UNCONFIRMED;
}
