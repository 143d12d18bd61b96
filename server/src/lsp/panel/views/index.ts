// The views of the panel, in the order in which it shows them.

import { logView } from './log.js';
import { conflictsView } from './conflicts.js';
import { exploreView } from './explore.js';
import { scenariosView } from './scenarios.js';
import type { View } from './view.js';
import { warningsView } from './warnings.js';
import { whyView } from './why.js';

export const VIEWS: readonly View[] = [
  warningsView,
  conflictsView,
  scenariosView,
  whyView,
  logView,
  exploreView,
];
