// A case as a witness: all of it, or what lies nearest to a breach.

import type { Interval } from '../../evidence/witnesses/confirmation.js';
import type { SparseWitness } from '../../evidence/witnesses/sparse/witness.js';
import type { Case } from './cases.js';

const MOST_INTERVALS = 200;

export interface Excerpt {
  readonly witness: SparseWitness;
  readonly isWhole: boolean;
}

/** `words` says which names to show, and which of them are signals. `at` is in the case's points. */
export function excerptOf(
  known: Case,
  words: ReadonlyMap<string, 'letter' | 'signal'>,
  at: Interval,
): Excerpt {
  const lanes = [...words].map(([name, kind]) => {
    return {
      name,
      kind,
      intervals: kind === 'letter' ? known.intervalsOf(name) : known.runs(name),
    };
  });
  const starts = Float64Array.from(
    lanes.flatMap(({ intervals }) => intervals.map(([x]) => x)),
  ).sort();
  const isWhole = starts.length <= MOST_INTERVALS;
  const before = starts.findLastIndex((start) => start < at[0]) + 1;
  const first = Math.max(0, Math.min(before - MOST_INTERVALS / 4, starts.length - MOST_INTERVALS));
  const [from, until] = isWhole
    ? [0, known.last]
    : [Math.min(starts[first], at[0]), Math.max(starts[first + MOST_INTERVALS - 1], at[0])];
  const shown = (wanted: 'letter' | 'signal'): [string, Interval[]][] =>
    lanes
      .filter(({ kind }) => kind === wanted)
      .map(({ name, kind, intervals }) => {
        const isShown = ([x, y]: Interval): boolean =>
          x <= until && (kind === 'letter' ? x >= from : y > from);
        const part = intervals.filter(isShown).slice(0, 2 * MOST_INTERVALS);
        return [name, part.map(([x, y]): Interval => [Math.max(x, from) - from, y - from])];
      });
  const letters = shown('letter');
  const ends = letters.flatMap(([, intervals]) => intervals.map(([, y]) => y));
  const last = ends.reduce((most, end) => Math.max(most, end), Math.max(until, at[1]) - from);
  const signals = shown('signal').map(
    ([name, runs]) => [name, runs.map(([x, y]): Interval => [x, Math.min(y, last + 1)])] as const,
  );
  const witness: SparseWitness = {
    kind: 'sparse',
    points: last + 1,
    origin: known.origin + from,
    letters: Object.fromEntries(letters),
    ...(signals.length > 0 && { signals: Object.fromEntries(signals) }),
    at: [at[0] - from, at[1] - from],
    smallest: false,
  };
  return { witness, isWhole };
}
