// Continues a path to a fair lasso. Its loop stays in one fair component and visits a grant of
// every condition that has one there; of the other conditions, the component has no request.

import { ABSENT, IntList } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import { GRANT } from './arena.js';
import type { Arena } from './arena.js';
import { fairComponents } from './fairness.js';
import { FairnessToActions } from './fair-actions.js';
import { BATCH } from './graph.js';

/** A shortest walk of one step or more to a wanted place, without its first place. There is one. */
function* walk(
  arena: Arena,
  from: number,
  isWanted: (place: number) => boolean,
  isAllowed: (place: number) => boolean,
): Search<number[]> {
  const { size, offsets, targets } = arena.graph;
  const parents = new Int32Array(size).fill(ABSENT);
  const queue = new IntList();
  queue.push(from);
  for (let head = 0; head < queue.length; head++) {
    const place = queue.items[head];
    for (let edge = offsets[place]; edge < offsets[place + 1]; edge++) {
      const next = targets[edge];
      if (parents[next] !== ABSENT || !isAllowed(next)) continue;
      parents[next] = place;
      queue.push(next);
      if (!isWanted(next)) continue;
      const places = [next];
      for (let back = place; back !== from; back = parents[back]) places.push(back);
      return places.reverse();
    }
    if ((head & BATCH) === BATCH && arena.workshop.spend(15)) yield;
  }
  throw new Error('a place that was kept as fair has no fair path');
}

export interface Lasso {
  readonly prefix: readonly number[];
  readonly loop: readonly number[];
}

/** Continues a path to a fair lasso, in an arena that has only places on fair paths. */
export function* lassoThrough(arena: Arena, path: readonly number[]): Search<Lasso> {
  const verdicts = yield* fairComponents(arena);
  const last = path[path.length - 1];
  const isSettled = (place: number): boolean => verdicts[place] >= 0;
  const stem = path.concat(isSettled(last) ? [] : yield* walk(arena, last, isSettled, () => true));
  const knot = stem[stem.length - 1];
  const isInside = (place: number): boolean => verdicts[place] === verdicts[knot];
  const loopFrom = (start: number): Search<Lasso> => fairLoop(arena, stem, start, isInside);
  const late = yield* loopFrom(stem.length - 1);
  // The stem may have gone most of the way round a loop already.
  const early = yield* loopFrom(stem.findLastIndex((place) => !isInside(place)) + 1);
  return sizeOf(tidied(early)) <= sizeOf(tidied(late)) ? early : late;
}

const sizeOf = ({ prefix, loop }: Lasso): number => prefix.length + loop.length;

/** Goes on from the stem through every fairness set, and back to its position `start`. */
function* fairLoop(
  arena: Arena,
  stem: readonly number[],
  start: number,
  isInside: (place: number) => boolean,
): Search<Lasso> {
  let loop = stem.slice(start);
  const onTo = (isWanted: (place: number) => boolean): Search<number[]> =>
    walk(arena, loop[loop.length - 1], isWanted, isInside);
  for (const marks of arena.fairness) {
    const isGrant = (place: number): boolean => marks[place] === GRANT && isInside(place);
    if (loop.some(isGrant) || !marks.some((_, place) => isGrant(place))) continue;
    loop = loop.concat(yield* onTo(isGrant));
  }
  const actions = FairnessToActions.in(arena);
  for (const { from, to } of actions ? yield* actions.stopsIn(isInside, loop) : []) {
    if (from !== loop.at(-1)) loop = loop.concat(yield* onTo((place) => place === from));
    if (to !== undefined) loop.push(to);
  }
  const home = yield* onTo((place) => place === stem[start]);
  return { prefix: stem.slice(0, start), loop: loop.concat(home.slice(0, -1)) };
}

/** The same infinite path, with the shortest loop and prefix that reach the position `through`. */
export function tidied({ prefix, loop }: Lasso, through = 0): Lasso {
  const repeatsAfter = (period: number): boolean =>
    loop.length % period === 0 && loop.every((state, index) => state === loop[index % period]);
  let period = 1;
  while (!repeatsAfter(period)) period++;
  const at = (position: number): number =>
    position < prefix.length ? prefix[position] : loop[(position - prefix.length) % period];
  let start = prefix.length;
  while (start > 0 && at(start - 1) === at(start - 1 + period)) start--;
  start = Math.max(start, through + 1 - period);
  return {
    prefix: Array.from({ length: start }, (_, position) => at(position)),
    loop: Array.from({ length: period }, (_, offset) => at(start + offset)),
  };
}
