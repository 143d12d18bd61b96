// An endless timed model: its beginning and one period, on a time axis.

import { unrolled } from '../../core/evidence/witnesses/repeating/unroll.js';
import type { RepeatingWitness } from '../../core/evidence/witnesses/repeating/witness.js';
import { lengthText, timeText } from '../clock.js';
import type { Clock } from '../clock.js';
import { sketchSparse } from './sparse.js';
import type { TimedSketch } from './sparse.js';

export function sketchRepeating(
  witness: RepeatingWitness,
  clock: Clock = {},
  landmarks: readonly number[] = [],
): TimedSketch {
  const { loopStart, period, at, endlessPast } = witness;
  const ends = [at, ...Object.values(witness.letters).flat()].map(([, y]) => y);
  const last = ends.reduce((most, end) => Math.max(most, end), loopStart + period);
  const stretch = unrolled(witness, [0, last]);
  // A run that starts at the edge of the picture would look like a single point.
  const signals = Object.fromEntries(
    Object.entries(stretch.signals ?? {}).map(([name, runs]) => [
      name,
      runs.filter(([x]) => x < last),
    ]),
  );
  const shown = { ...stretch, signals, kind: 'sparse', at, smallest: false } as const;
  const sketch = sketchSparse(shown, clock, landmarks, [loopStart, loopStart + period]);
  const [from, to] = [loopStart, loopStart + period].map((time) => sketch.times.indexOf(time));
  const start = loopStart === 0 ? 'from the start' : `from ${timeText(loopStart, 0, clock)} on`;
  const notes = [...sketch.notes];
  if (
    Object.values(witness.regions ?? {})
      .flat()
      .some(({ end }) => end[1] === null)
  ) {
    notes.push('A set of intervals that reaches the end of the picture goes on for ever.');
  }
  if (endlessPast) notes.push('Time has no beginning, and nothing changes before 0.');
  return {
    ...sketch,
    summary:
      period === 1
        ? `endless, with nothing new ${start}`
        : `endless, repeating every ${lengthText(period, clock)} ${start}`,
    regions: [{ from, to, kind: 'repeats-right' }],
    notes,
  };
}
