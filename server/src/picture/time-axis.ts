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

/** Places the drawn moments, and puts the others between them to scale. */
export function placeAmong(
  times: readonly number[],
  drawn: readonly number[],
  room: number,
  leastGap: number,
): Placing {
  const placing = placeTimes(
    drawn.map((index) => times[index]),
    room,
    leastGap,
  );
  let before = 0;
  const places = times.map((time, index) => {
    if (drawn[before + 1] === index) before++;
    const [from, to] = [placing.places[before], placing.places[before + 1]];
    if (drawn[before] === index) return from;
    const [start, end] = [times[drawn[before]], times[drawn[before + 1]]];
    return from + ((to - from) * (time - start)) / (end - start);
  });
  return { ...placing, places };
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
