// The model that a solution of a network describes.

import type { Problem } from '../../../contract/problem.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { FiniteWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { SparseWitness } from '../../../evidence/witnesses/sparse/witness.js';
import { signalsOf } from '../../../logic/traverse.js';
import type { NamedNetwork } from './network.js';
import type { Times } from './scheduler.js';
import { HERE, LAST } from './translation.js';
import { MOST_POINTS_LISTED } from './tuning.js';

export type Schedule = FiniteWitness | SparseWitness;

export function scheduleAt(times: Times, network: NamedNetwork, problem: Problem): Schedule {
  const points = times[LAST] + 1;
  const signalNames = new Set(signalsOf(problem.formula));
  const letters: [string, Interval[]][] = [];
  const signals: [string, Interval[]][] = [];
  for (const [name, span] of network.spanOf) {
    const [start, end] = span.map((point) => times[point]);
    if (signalNames.has(name)) {
      const run: Interval = [Math.max(start, 0), Math.min(end, points)];
      if (run[0] < run[1]) signals.push([name, [run]]);
    } else if (start >= 0 && end < points && (problem.strict ? start < end : start <= end)) {
      letters.push([name, [[start, end]]]);
    }
  }
  const at: Interval = [times[HERE[0]], times[HERE[1]]];
  const model = { points, letters: Object.fromEntries(letters), at, smallest: false };
  if (signals.length > 0) return { kind: 'sparse', ...model, signals: Object.fromEntries(signals) };
  return { kind: points > MOST_POINTS_LISTED ? 'sparse' : 'finite', ...model };
}
