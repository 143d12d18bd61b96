// Which states of a long path get a row. Those at its ends, at the offence and at the start of its
// loop do; then those where a label changes, the nearest to the offence first. The rest are folded.

import type { Interval } from '../core/evidence/witnesses/confirmation.js';
import type { PathSketch } from './sketch.js';

export interface Room {
  /** A path of so many states is not folded, and a longer one gets about as many rows at most. */
  readonly rows: number;
  readonly atEachEnd: number;
}

/** The states that are shown on either side of one that matters. */
const CONTEXT = 2;

/** Consecutive stretches that cover the path. One of several states is a fold. */
export function stretchesOf({ steps, focus, loopStart }: PathSketch, room: Room): Interval[] {
  const last = steps.length - 1;
  if (steps.length <= room.rows) return steps.map((_, position) => [position, position]);
  const shown = new Set<number>();
  const show = (from: number, to: number): void => {
    for (let one = Math.max(0, from); one <= Math.min(last, to); one++) shown.add(one);
  };
  show(0, room.atEachEnd);
  show(last + 1 - room.atEachEnd, last);
  const marks = [...(focus ?? [last]), ...(loopStart === undefined ? [] : [loopStart])];
  for (const mark of marks) show(mark - CONTEXT, mark + CONTEXT);
  const distance = (one: number): number => Math.min(...marks.map((mark) => Math.abs(mark - one)));
  const changes = [...steps.keys()]
    .filter((one) => one > 0 && String(steps[one].labels) !== String(steps[one - 1].labels))
    .sort((a, b) => distance(a) - distance(b));
  for (const change of changes) if (shown.size < room.rows) show(change, change);
  const sorted = [...shown].sort((a, b) => a - b);
  return sorted.flatMap((position, index): Interval[] => {
    const gap: Interval = [position + 1, (sorted[index + 1] ?? 0) - 1];
    return gap[0] <= gap[1] ? [[position, position], gap] : [[position, position]];
  });
}

/** The values that the variables have after a stretch, if it has set them. */
export function changesIn({ steps }: PathSketch, [from, to]: Interval): string[] {
  const changes = steps.slice(from, to + 1).flatMap((step) => Object.entries(step.changes ?? {}));
  return [...new Map(changes)].map(([name, value]) => `${name} = ${value}`);
}
