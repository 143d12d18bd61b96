// Infinite paths. A fair one ends in a fair component: a strongly connected set of places with a
// cycle, which has a grant of every condition of which it has a request.

import { ABSENT, IntList } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import { GRANT, REQUEST } from './arena.js';
import type { Arena } from './arena.js';
import { BATCH } from './graph.js';

/** What is said of a place that is in no fair component, and of one that has to be judged again. */
const [DOOMED, LEADS_ON, RETRY] = [-2, -3, -4];

/** Gives every member of a strongly connected component its verdict. */
type Judge = (members: Int32Array) => Search<void>;

/**
 * Tarjan's search, with a stack, among the places whose verdict is `ABSENT`. A component is judged
 * after all those that it leads to.
 */
function* judgeComponents(arena: Arena, verdicts: Int32Array, judge: Judge): Search<void> {
  const { size, offsets, targets } = arena.graph;
  // The position on the stack of open places, from 1, and the lowest one that can be reached.
  const [position, lowest] = [new Int32Array(size), new Int32Array(size)];
  const nextEdge = offsets.slice();
  const [open, trail] = [new IntList(), new IntList()];
  const visit = (place: number): void => {
    open.push(place);
    trail.push(place);
    position[place] = lowest[place] = open.length;
  };
  for (let root = 0, moves = 0; root < size; root++) {
    if (verdicts[root] === ABSENT) visit(root);
    while (trail.length > 0) {
      if ((++moves & BATCH) === 0 && arena.workshop.spend(12)) yield;
      const place = trail.items[trail.length - 1];
      if (nextEdge[place] < offsets[place + 1]) {
        // An edge to a new place is looked at twice: on the way down, and on the way back.
        const next = targets[nextEdge[place]];
        if (verdicts[next] !== ABSENT) nextEdge[place]++;
        else if (position[next] === 0) visit(next);
        else {
          lowest[place] = Math.min(lowest[place], lowest[next]);
          nextEdge[place]++;
        }
        continue;
      }
      trail.length--;
      if (lowest[place] < position[place]) continue;
      yield* judge(open.items.subarray(position[place] - 1, open.length));
      open.length = position[place] - 1;
    }
  }
}

/**
 * For each place, a member of its fair component, or `DOOMED`. A component with a request that it
 * cannot grant may still have a fair part without those places.
 */
export function* fairComponents(arena: Arena): Search<Int32Array> {
  const { size, offsets, targets } = arena.graph;
  const verdicts = new Int32Array(size).fill(ABSENT);
  function* judge(members: Int32Array): Search<void> {
    const [first] = members;
    if (members.length === 1) {
      const hasLoop = targets.subarray(offsets[first], offsets[first + 1]).includes(first);
      verdicts[first] = DOOMED;
      if (!hasLoop) return;
    }
    const denied: Uint8Array[] = [];
    for (const marks of arena.fairness) {
      const has = (mark: number): boolean => members.some((place) => marks[place] === mark);
      if (!has(GRANT) && has(REQUEST)) denied.push(marks);
      if (arena.workshop.spend(0.1 + 0.02 * members.length)) yield;
    }
    for (const place of members) verdicts[place] = denied.length === 0 ? first : RETRY;
    for (const marks of denied) {
      for (const place of members) if (marks[place] === REQUEST) verdicts[place] = DOOMED;
    }
  }
  for (;;) {
    yield* judgeComponents(arena, verdicts, judge);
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
  yield* judgeComponents(arena, verdicts, function* (members) {
    const verdict = members.some(leadsOn) ? LEADS_ON : DOOMED;
    for (const place of members) verdicts[place] = verdict;
    if (arena.workshop.spend(0.1 * members.length)) yield;
  });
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
