// Places moments on an axis to scale, except that no two come closer than a least gap. So a second
// stays visible beside a week.

export interface Placing {
  /** The distance of each moment from the first. */
  readonly places: readonly number[];
  /** Some gap is much wider than its time. */
  readonly isStretched: boolean;
}

/** The axis is `room` long, or as much longer as the least gaps need. */
export function placeTimes(times: readonly number[], room: number, leastGap: number): Placing {
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  // The shortest gaps get the least width; the others share what is left, to scale.
  let [time, width] = [gaps.reduce((sum, gap) => sum + gap, 0), room];
  for (const gap of gaps.toSorted((one, other) => one - other)) {
    if (gap * width >= leastGap * time) break;
    time -= gap;
    width -= leastGap;
  }
  const scale = time > 0 ? Math.max(0, width) / time : 0;
  const widths = gaps.map((gap) => Math.max(leastGap, gap * scale));
  const places = [0];
  for (const gap of widths) places.push(places[places.length - 1] + gap);
  const rates = widths.map((gap, index) => gap / gaps[index]).sort((one, other) => one - other);
  return { places, isStretched: rates[rates.length - 1] > 2 * rates[0] };
}

/** For each label the first of `rows` rows in which it fits, or -1. */
export function rowsOfLabels(
  extents: readonly (readonly [from: number, to: number])[],
  rows: number,
): number[] {
  const reached = new Array<number>(rows).fill(-Infinity);
  return extents.map(([from, to]) => {
    const row = reached.findIndex((end) => end <= from);
    if (row >= 0) reached[row] = to;
    return row;
  });
}
