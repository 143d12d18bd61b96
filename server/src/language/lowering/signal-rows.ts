// The rows of a timeline that belong to signals. The row [x, y] gives the points x .. y - 1.

import type { Timeline } from '../../core/contract/task.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type * as ast from '../generated/ast.js';
import type { Names } from '../names.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { quoted, sourceOf, textOf } from '../text.js';
import { durationText } from '../time.js';
import type { Expander } from './expander.js';
import { constantFor, thresholdName, valueName } from './signals.js';
import type { ValuedSignal } from './signals.js';

interface Stretch {
  readonly interval: Interval;
  readonly value: string | number;
  readonly node: ast.Bounds;
}

/** `expander` is that of a check, and so knows what each signal is compared with. */
export function withSignals(
  timeline: Timeline,
  node: ast.Timeline,
  expander: Expander,
  { names, report }: { readonly names: Names; readonly report: Report },
): Timeline {
  const plain = new Set<string>();
  const stretches = new Map<string, Stretch[]>();
  for (const { letter, value, intervals } of node.rows) {
    if (!letter) continue;
    const valued = expander.valuedOf(letter);
    if (value && !valued) {
      const message = `${quoted(letter.text)} has no values. Declare them, as in ${quoted(`signal ${letter.text}: { off, on }`)}.`;
      throw new Fault('type-mismatch', message, letter);
    }
    if (names.letters.get(letter.text)?.$container.keyword !== 'signal') continue;
    const spans = intervals.map((span) => {
      const interval = [expander.stepsOf(span.low), expander.stepsOf(span.high)] as const;
      const message =
        'A signal holds from the start of this interval until its end, so on a single point it never does.';
      if (interval[0] === interval[1]) report.add('ignored-interval', message, span);
      return { interval, node: span };
    });
    if (!valued) plain.add(expander.letterOf(letter));
    else {
      const constant = constantIn(valued, value && expander.valueOf(value), value ?? letter);
      const known = stretches.get(valued.signal) ?? [];
      stretches.set(valued.signal, known);
      for (const span of spans) known.push({ ...span, value: constant });
    }
  }
  const signals = timeline.letters.filter(({ name }) => plain.has(name));
  const at = (point: number): string => {
    const { step } = expander.setting.clock;
    return step === undefined ? String(point) : durationText(point * step);
  };
  for (const valued of expander.valued.values()) {
    const given = stretches.get(valued.signal) ?? [];
    const runs = runsOf(valued, given, timeline, (from, to, value) => {
      const message = `${quoted(valued.signal)} has no row from ${at(from)} to ${at(to)}, so it is taken to be ${value} there.`;
      if (given.length > 0) report.add('missing-value', message, sourceOf(node, 'name'));
    });
    signals.push(...booleanSignals(valued, runs));
  }
  if (signals.length + stretches.size === 0) return timeline;
  const letters = timeline.letters.filter(({ name }) => !plain.has(name) && !stretches.has(name));
  return { ...timeline, letters, signals };
}

function constantIn(
  valued: ValuedSignal,
  given: unknown,
  node: ast.Expression | ast.Letter,
): string | number {
  const { signal, domain } = valued;
  if (given === undefined) {
    const example = `${signal} = ${'values' in domain ? domain.values[0] : domain.min} [0, 5]`;
    throw new Fault('type-mismatch', `This row needs a value, as in ${quoted(example)}.`, node);
  }
  const value = constantFor(valued, given, node);
  if ('values' in domain || (Number(value) >= domain.min && Number(value) <= domain.max))
    return value;
  const message = `${quoted(signal)} has the range ${domain.min}..${domain.max}, so it cannot be ${value}.`;
  throw new Fault('out-of-range', message, node);
}

type Run = Omit<Stretch, 'node'>;

/** They cover every point. A gap takes the first value, as one of a Boolean signal is false. */
function runsOf(
  { signal, domain }: ValuedSignal,
  given: readonly Stretch[],
  { from, to }: Timeline,
  onGap: (from: number, to: number, value: string | number) => void,
): Run[] {
  const first = 'values' in domain ? domain.values[0] : domain.min;
  const runs: Run[] = [];
  let [reached, current] = [from, first];
  const extend = (end: number, value: string | number): void => {
    if (end <= reached) return;
    runs.push({ interval: [reached, end], value });
    [reached, current] = [end, value];
  };
  const fill = (end: number): void => {
    if (end > reached) onGap(reached, end, first);
    extend(end, first);
  };
  for (const { interval, value, node } of given.toSorted(
    (one, other) => one.interval[0] - other.interval[0],
  )) {
    if (interval[0] === interval[1]) continue;
    if (interval[0] < reached && value !== current) {
      const message = `${quoted(signal)} is ${current} already in a part of ${textOf(node)}.`;
      throw new Fault('bad-timeline', message, node);
    }
    fill(interval[0]);
    extend(interval[1], value);
  }
  fill(to);
  // No row can give the last point, which keeps the value before it.
  extend(to + 1, current);
  return runs;
}

function booleanSignals(
  { signal, domain, thresholds }: ValuedSignal,
  runs: readonly Run[],
): Timeline['letters'] {
  const row = (
    name: string,
    holds: (value: string | number) => boolean,
  ): Timeline['letters'][0] => ({
    name,
    intervals: runs.filter(({ value }) => holds(value)).map(({ interval }) => interval),
  });
  return 'values' in domain
    ? domain.values.map((word) => row(valueName(signal, word), (value) => value === word))
    : [...thresholds].map((least) =>
        row(thresholdName(signal, least), (value) => Number(value) >= least),
      );
}
