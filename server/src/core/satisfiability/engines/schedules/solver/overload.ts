// The overload check of schedulers: the tasks that must lie in a window cannot need more of a
// resource than the window has. Choices between pairs would find this out only by trying each order.

import type { Point } from '../conditions.js';
import type { Distances, Edge } from './distances.js';

/** A task that surely happens. It runs from `start + lead` to `end + lag`. */
export interface Load {
  readonly start: Point;
  readonly lead: number;
  readonly end: Point;
  readonly lag: number;
  /** Its least length times its demand. */
  readonly energy: number;
}

export interface Workload {
  /** The point from which the windows are measured. */
  readonly anchor: Point;
  readonly capacity: number;
  /** The check keeps them in the order of their latest ends. */
  readonly loads: Load[];
}

let earliestStarts = new Float64Array(0);
let latestEnds = new Float64Array(0);

/** Bounds that hold and that leave too little room, if there are such. */
export function overloadOf(workload: Workload, distances: Distances): Edge[] | undefined {
  const { anchor, capacity, loads } = workload;
  sortByLatestEnd(workload, distances);
  distances.steps += (loads.length * loads.length) >> 1;
  for (let first = 0; first < loads.length; first++) {
    const opens = earliestStarts[first];
    let energy = 0;
    for (let last = 0; last < loads.length; last++) {
      if (earliestStarts[last] < opens) continue;
      energy += loads[last].energy;
      if (energy <= capacity * (latestEnds[last] - opens)) continue;
      const closes = opens + Math.ceil(energy / capacity) - 1;
      const inside = loads.filter((_, index) => index <= last && earliestStarts[index] >= opens);
      return inside.flatMap(({ start, lead, end, lag }) => [
        { from: start, to: anchor, most: lead - opens },
        { from: anchor, to: end, most: closes - lag },
      ]);
    }
  }
  return undefined;
}

/** By insertion, since the order changes little from one check to the next. */
function sortByLatestEnd({ anchor, loads }: Workload, distances: Distances): void {
  if (latestEnds.length < loads.length) {
    earliestStarts = new Float64Array(loads.length);
    latestEnds = new Float64Array(loads.length);
  }
  for (let index = 0; index < loads.length; index++) {
    const load = loads[index];
    const latest = distances.between(anchor, load.end) + load.lag;
    let place = index;
    for (; place > 0 && latestEnds[place - 1] > latest; place--) {
      loads[place] = loads[place - 1];
      latestEnds[place] = latestEnds[place - 1];
      earliestStarts[place] = earliestStarts[place - 1];
    }
    loads[place] = load;
    latestEnds[place] = latest;
    earliestStarts[place] = load.lead - distances.between(load.start, anchor);
  }
}
