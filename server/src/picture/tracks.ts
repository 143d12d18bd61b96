// Spreads the intervals of a lane over as few tracks as will keep them apart.

import type { Interval } from '../core/evidence/witnesses/confirmation.js';

/** Intervals that share an endpoint go on different tracks, so each bar has two visible ends. */
export function tracksOf(intervals: readonly Interval[]): Interval[][] {
  const tracks: Interval[][] = [];
  const sorted = intervals.toSorted(
    (first, second) => first[0] - second[0] || first[1] - second[1],
  );
  let open = 0;
  let start = -1;
  for (const interval of sorted) {
    // Tracks found busy for one start stay busy for the other intervals with that start.
    if (interval[0] !== start) [open, start] = [0, interval[0]];
    while (open < tracks.length && tracks[open][tracks[open].length - 1][1] >= start) open++;
    (tracks[open] ??= []).push(interval);
  }
  return tracks;
}
