// What the evaluator asks of a model, and the answers of a model that is written out as data.

import { union } from './combine.js';
import type { Effort } from './effort.js';
import { listed } from './witness.js';
import type { SparseModel } from './witness.js';
import { ZoneIndex } from './zone-index.js';
import { cell, zoneOf } from './zone.js';
import type { Interval } from '../confirmation.js';

export interface Facts {
  /** The points are 0 .. last. */
  readonly last: number;
  /** Where a letter holds, in disjoint zones. */
  occurrences(name: string, effort: Effort): ZoneIndex;
  /** Ascending runs that do not touch. The run [x, y] has the points x .. y - 1. */
  runs(name: string): readonly Interval[];
  /** The classes of `same` that have several points, each ascending. */
  classes(): readonly (readonly number[])[];
}

export function factsOf(model: SparseModel): Facts {
  return {
    last: model.points - 1,
    occurrences(name, effort) {
      const cells = listed(model.letters, name)
        .toSorted(byStart)
        .filter((one, at, all) => at === 0 || byStart(one, all[at - 1]) !== 0)
        .map(([x, y]) => cell(x, y));
      const regions = listed(model.regions, name).flatMap(
        ({ start, end, length }) =>
          zoneOf(...start, ...end, Math.max(0, length[0]), length[1]) ?? [],
      );
      return ZoneIndex.of(regions.length === 0 ? cells : union([...cells, ...regions], effort));
    },
    runs: (name) => joinedRuns(listed(model.signals, name)),
    classes: () => classesOf(model.same ?? []),
  };
}

function byStart(one: Interval, other: Interval): number {
  return one[0] - other[0] || one[1] - other[1];
}

export function joinedRuns(runs: readonly Interval[]): Interval[] {
  const joined: [number, number][] = [];
  for (const [from, to] of runs.toSorted(byStart)) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else if (from < to) joined.push([from, to]);
  }
  return joined;
}

/** The runs of the other points before `end`. */
export function gapsOf(runs: readonly Interval[], end: number): Interval[] {
  const gaps = runs.map(([from], at): Interval => [at === 0 ? 0 : runs[at - 1][1], from]);
  gaps.push([runs.at(-1)?.[1] ?? 0, end]);
  return gaps.filter(([from, to]) => from < to);
}

function classesOf(pairs: readonly Interval[]): number[][] {
  const classOf = new Map<number, number[]>();
  for (const pair of pairs) {
    const [small, large] = pair
      .map((point) => classOf.get(point) ?? (classOf.set(point, [point]).get(point) as number[]))
      .sort((one, other) => one.length - other.length);
    if (small === large) continue;
    for (const point of small) {
      large.push(point);
      classOf.set(point, large);
    }
  }
  return [...new Set(classOf.values())].map((points) => points.sort((a, b) => a - b));
}
