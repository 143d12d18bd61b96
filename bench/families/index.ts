// The targets of all families.

import type { Target } from '../target.js';
import { amountsTargets } from './amounts.js';
import { coarseTargets } from './coarse.js';
import { generalTargets } from './general.js';
import { metricTargets } from './metric.js';
import { neighborhoodTargets } from './neighborhood.js';
import { requirementsTargets } from './requirements.js';
import { systemsTargets } from './systems.js';
import { wordsTargets } from './words.js';

export const TARGETS: readonly Target[] = [
  ...neighborhoodTargets,
  ...generalTargets,
  ...coarseTargets,
  ...metricTargets,
  ...wordsTargets,
  ...amountsTargets,
  ...systemsTargets,
  ...requirementsTargets,
];
