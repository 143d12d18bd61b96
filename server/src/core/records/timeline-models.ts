// A timeline as a model: sparse, as it is evaluated, or point by point, as a short one is reported.

import type { Semantics } from '../contract/problem.js';
import type { Timeline } from '../contract/task.js';
import type { Interval } from '../evidence/witnesses/confirmation.js';
import { modelOfWord } from '../evidence/witnesses/finite/witness.js';
import type { FiniteModel } from '../evidence/witnesses/finite/witness.js';
import { factsOf } from '../evidence/witnesses/sparse/facts.js';
import type { SparseModel } from '../evidence/witnesses/sparse/witness.js';

type Reading = Pick<Semantics, 'strict' | 'valuation'>;

export function sparseModelOf(timeline: Timeline, { strict, valuation }: Reading): SparseModel {
  const origin = timeline.from;
  const shift = ([x, y]: Interval): Interval => [x - origin, y - origin];
  const letters = new Map<string, Interval[]>();
  const signals = new Map<string, Interval[]>();
  const add = (table: Map<string, Interval[]>, name: string, more: Interval[]): unknown =>
    table.set(name, [...(table.get(name) ?? []), ...more]);
  for (const { name, intervals } of timeline.letters) {
    const shifted = intervals.map(shift);
    const admitted = shifted.filter(([x, y]) => x < y || !strict);
    const runs = shifted.map(([x, y]): Interval => [x, y + 1]);
    if (valuation === 'free') add(letters, name, admitted);
    else add(signals, name, runs);
  }
  for (const { name, intervals } of timeline.signals ?? [])
    add(signals, name, intervals.map(shift));
  return {
    points: timeline.to - origin + 1,
    letters: Object.fromEntries(letters),
    ...(signals.size > 0 && { signals: Object.fromEntries(signals) }),
    ...(timeline.same.length > 0 && { same: timeline.same.map(shift) }),
    origin,
  };
}

export function finiteModelOf(model: SparseModel, reading: Reading): FiniteModel {
  const { points, letters, origin, signals, same } = model;
  const common = { origin, ...(same && { classes: classesOf(points, same) }) };
  if (reading.valuation === 'free' && !signals) return { points, letters, ...common };
  const word = Array.from({ length: points }, (): string[] => []);
  for (const name of Object.keys(signals ?? {})) {
    for (const [from, to] of factsOf(model).runs(name)) {
      for (let point = from; point < Math.min(to, points); point++) word[point].push(name);
    }
  }
  if (reading.valuation === 'free') return { points, letters, word, ...common };
  return { ...modelOfWord(word, reading), ...common };
}

function classesOf(points: number, pairs: readonly Interval[]): number[] {
  const parent = Array.from({ length: points }, (_, point) => point);
  const rootOf = (start: number): number => {
    let point = start;
    while (parent[point] !== point) point = parent[point] = parent[parent[point]];
    return point;
  };
  for (const [x, y] of pairs) parent[rootOf(y)] = rootOf(x);
  return parent.map((_, point) => rootOf(point));
}
