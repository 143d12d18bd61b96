// Families with a size to turn up.

import { nestedFamily } from './coarse.js';
import { phases } from './metric.js';
import { boundedChain, combinatorics, counter, orderingCycle } from './neighborhood.js';
import { requirementsSpec } from './requirements.js';
import { ring } from './systems.js';
import { nestedActivities, subintervalCounter } from './words.js';

export interface Family {
  readonly name: string;
  /** An `.itl` file with one spec or check. */
  text(size: number): string;
  /** The three sizes at which its growth is shown. */
  readonly grown: readonly number[];
}

export const FAMILIES: readonly Family[] = [
  {
    name: 'COMBINATORICS(n)',
    text: combinatorics,
    grown: [20, 60, 200],
  },
  { name: 'COUNTER(n)', text: counter, grown: [4, 6, 8] },
  {
    name: 'Ordering cycle of n, linear',
    text: (size) => orderingCycle(size, 'linear'),
    grown: [5, 15, 50],
  },
  {
    name: 'Bounded chain among n jobs, naturals',
    text: (size) => boundedChain(size, 'naturals'),
    grown: [3, 10, 30],
  },
  { name: 'HS3 family, k = n', text: nestedFamily, grown: [15, 63, 255] },
  {
    name: 'n phases that miss a deadline',
    text: (size) => phases(size, -1),
    grown: [5, 15, 50],
  },
  {
    name: 'n chained activities, homogeneous',
    text: (size) => nestedActivities(size, 'finite'),
    grown: [10, 30, 100],
  },
  {
    name: 'Sub-interval counter of n bits',
    text: (size) => subintervalCounter(size, true),
    grown: [4, 6, 8],
  },
  {
    name: 'n requirements with a conflict',
    text: (size) => requirementsSpec(size, true),
    grown: [100, 1_000, 10_000],
  },
  { name: 'Ring of n states', text: ring, grown: [10_000, 100_000, 1_000_000] },
];
