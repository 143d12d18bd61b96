// Lowers a timeline, checking that its intervals run forwards and lie within its bounds.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { Timeline } from '../../core/contract/task.js';
import type * as ast from '../generated/ast.js';
import { inDigits, LIMITS } from '../limits.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { sourceOf, textOf } from '../text.js';
import type { Expander } from './expander.js';

export function lowerTimeline(node: ast.Timeline, expander: Expander, report: Report): Timeline {
  const [first, last] = [node.from, node.to].map((bound) => bound && expander.stepsOf(bound));
  let [from, to] = [first ?? last ?? Infinity, last ?? first ?? -Infinity];
  const letters = new Map<string, Map<string, Interval>>();
  const same: Interval[] = [];
  for (const { letter, intervals } of node.rows) {
    const name = letter && expander.letterOf(letter);
    if (name !== undefined && !letters.has(name)) letters.set(name, new Map());
    for (const span of intervals) {
      const [start, end] = [expander.stepsOf(span.low), expander.stepsOf(span.high)];
      const interval = [Math.min(start, end), Math.max(start, end)] as const;
      if (letter && start > end) {
        const details = { replacement: `[${textOf(span.high)}, ${textOf(span.low)}]` };
        report.add('bad-timeline', 'This interval ends before it starts.', span, details);
      } else if (interval[0] < (first ?? -Infinity)) {
        report.add(
          'bad-timeline',
          `This starts before the timeline, at ${textOf(node.from ?? node)}.`,
          span,
        );
      } else if (interval[1] > (last ?? Infinity)) {
        report.add(
          'bad-timeline',
          `This ends after the timeline, at ${textOf(node.to ?? node)}.`,
          span,
        );
      }
      if (first === undefined) from = Math.min(from, interval[0]);
      if (last === undefined) to = Math.max(to, interval[1]);
      if (name === undefined) same.push(interval);
      else letters.set(name, (letters.get(name) ?? new Map()).set(interval.join(), interval));
    }
  }
  checkExtent(node, from, to);
  const rows = [...letters].map(([name, intervals]) => ({
    name,
    intervals: [...intervals.values()],
  }));
  return { from, to, letters: rows, same };
}

/** Whether it has a duration, so that its points depend on the step of each check. */
export function isTimed({ from, to, rows }: ast.Timeline, expander: Expander): boolean {
  const bounds = rows.flatMap(({ intervals }) => intervals.flatMap(({ low, high }) => [low, high]));
  return [from, to, ...bounds].some(
    (bound) => bound && typeof expander.fixedOf(bound) !== 'number',
  );
}

function checkExtent(node: ast.Timeline, from: number, to: number): void {
  const place = sourceOf(node, 'name');
  if (!Number.isFinite(from)) {
    throw new Fault('bad-timeline', "An empty timeline needs 'from' and 'to'.", place);
  }
  if (from > to) throw new Fault('bad-timeline', 'This timeline ends before it starts.', place);
  if (to - from < LIMITS.timelinePoints) return;
  const message = `This timeline has ${inDigits(to - from + 1)} points: the limit is ${inDigits(LIMITS.timelinePoints)}. Use a coarser unit.`;
  throw new Fault('timeline-too-long', message, place);
}
