// The views of the panel, in the order in which it shows them.

import { logView } from './log.js';
import type { View } from './view.js';

export const VIEWS: readonly View[] = [logView];
