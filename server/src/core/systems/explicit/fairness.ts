// Infinite paths. A fair one ends in a fair component: a strongly connected set of places with a
// cycle, which has a grant of every condition of which it has a request, and is fair to the
// fair actions.

import { ABSENT } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import { componentsOf, hasCycle } from '../../kit/graph/components.js';
import { GRANT, REQUEST } from './arena.js';
import type { Arena } from './arena.js';
import { FairnessToActions } from './fair-actions.js';
import { BATCH } from './graph.js';

/** What is said of a place that is in no fair component, and of one that has to be judged again. */
const [DOOMED, LEADS_ON, RETRY] = [-2, -3, -4];

/** The components among the places that have no verdict, each after all those that it leads to. */
function openComponents(arena: Arena, verdicts: Int32Array): Search<Iterable<Int32Array>> {
  return componentsOf(arena.graph, arena.workshop, (place) => verdicts[place] === ABSENT);
}

/**
 * For each place, a member of its fair component, or `DOOMED`. A component with a request that it
 * cannot grant may still have a fair part without those places.
 */
export function* fairComponents(arena: Arena): Search<Int32Array> {
  const { size } = arena.graph;
  const verdicts = new Int32Array(size).fill(ABSENT);
  const actions = FairnessToActions.in(arena);
  function* judge(members: Int32Array): Search<void> {
    const [first] = members;
    const denied: Uint8Array[] = [];
    for (const marks of arena.fairness) {
      const has = (mark: number): boolean => members.some((place) => marks[place] === mark);
      if (!has(GRANT) && has(REQUEST)) denied.push(marks);
      if (arena.workshop.spend(0.1 + 0.02 * members.length)) yield;
    }
    for (const place of members) verdicts[place] = first;
    const isInside = (place: number): boolean => verdicts[place] === first;
    const unfair = actions ? yield* actions.unfairPlaces(members, isInside) : [];
    if (denied.length + unfair.length === 0) return;
    for (const place of members) verdicts[place] = RETRY;
    for (const place of unfair) verdicts[place] = DOOMED;
    for (const marks of denied) {
      for (const place of members) if (marks[place] === REQUEST) verdicts[place] = DOOMED;
    }
  }
  for (;;) {
    for (const members of yield* openComponents(arena, verdicts)) {
      if (hasCycle(arena.graph, members)) yield* judge(members);
      else verdicts[members[0]] = DOOMED;
    }
    if (!verdicts.includes(RETRY)) return verdicts;
    for (let place = 0; place < size; place++) {
      if (verdicts[place] === RETRY) verdicts[place] = ABSENT;
    }
  }
}

/** Drops the places that lie on no fair path from an initial place. */
export function* keepFairPaths(arena: Arena): Search<void> {
  const { offsets, targets } = arena.graph;
  const verdicts = yield* fairComponents(arena);
  for (let place = 0; place < verdicts.length; place++) {
    if (verdicts[place] === DOOMED) verdicts[place] = ABSENT;
  }
  const leadsOn = (place: number): boolean => {
    for (let edge = offsets[place]; edge < offsets[place + 1]; edge++) {
      const verdict = verdicts[targets[edge]];
      if (verdict !== ABSENT && verdict !== DOOMED) return true;
    }
    return false;
  };
  for (const members of yield* openComponents(arena, verdicts)) {
    const verdict = members.some(leadsOn) ? LEADS_ON : DOOMED;
    for (const place of members) verdicts[place] = verdict;
    if (arena.workshop.spend(0.1 * members.length)) yield;
  }
  if (arena.isRefined && !verdicts.includes(DOOMED)) return;
  yield* arena.restrict((place) => verdicts[place] !== DOOMED);
}

/** Keeps only the paths that have infinitely many grants if they have infinitely many requests. */
export function* requireFair(
  arena: Arena,
  isGrant: (place: number) => boolean,
  isRequest: (place: number) => boolean = () => true,
): Search<void> {
  const marks = new Uint8Array(arena.graph.size);
  for (let place = 0; place < marks.length; place++) {
    if (isGrant(place)) marks[place] = GRANT;
    else if (isRequest(place)) marks[place] = REQUEST;
    if ((place & BATCH) === BATCH && arena.workshop.spend(8)) yield;
  }
  if (marks.includes(REQUEST)) arena.fairness.push(marks);
  yield* keepFairPaths(arena);
}
