// The engines of the portfolio. Among those that have done equal work, the earlier runs first.

import type { Engine } from '../../contract/engine.js';
import { beginsAndLater } from './layouts/blocks/begins.js';
import { lightChop } from './layouts/blocks/light-chop.js';
import { blockSearch } from './layouts/blocks/search.js';
import { treeGame } from './trees/index.js';
import { chase } from './chase/index.js';
import { hs3 } from './hs3/index.js';
import { columns, endlessColumns, sameAsLetter } from './columns/index.js';
import { equivalence } from './equivalence/index.js';
import { finiteSearch, leapingSearch } from './finite/index.js';
import { foldedSearch, spanDiagram, typeElimination } from './neighborhood/index.js';
import { partialSearch } from './layouts/partial/index.js';
import { periodicSearch } from './layouts/periodic/index.js';
import { refuter } from './refuter/index.js';
import { leastInterval } from './refuter/least-interval.js';
import { rewriting } from './rewriting/index.js';
import { rowSearch } from './begins-later/index.js';
import { schedules } from './schedules/index.js';
import { subintervalEngine } from './subinterval/index.js';
import { wordsEngines } from './words/index.js';
import { durations, timedLoops } from './durations/index.js';

export const ENGINES: readonly Engine[] = [
  rewriting,
  schedules,
  chase,
  finiteSearch,
  leapingSearch,
  refuter,
  leastInterval,
  foldedSearch,
  typeElimination,
  spanDiagram,
  treeGame,
  subintervalEngine,
  blockSearch,
  lightChop,
  beginsAndLater,
  periodicSearch,
  partialSearch,
  rowSearch,
  hs3,
  durations,
  timedLoops,
  columns,
  endlessColumns,
  equivalence,
  sameAsLetter,
  ...wordsEngines,
];
