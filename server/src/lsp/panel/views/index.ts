// The views of the panel, in the order in which it shows them.

import { logView } from './log.js';
import { conflictsView } from './conflicts.js';
import type { View } from './view.js';
import { warningsView } from './warnings.js';

export const VIEWS: readonly View[] = [warningsView, conflictsView, logView];
