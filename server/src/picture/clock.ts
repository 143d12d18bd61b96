// How the points of a model are read.

import { earliestDateOf } from '../core/contract/log.js';
import type { Task } from '../core/contract/task.js';
import { formatDuration } from '../core/kit/time.js';
import { counted } from '../core/kit/wording.js';

export interface Clock {
  /** How many milliseconds a step lasts. Without it, points go by their numbers. */
  readonly step?: number;
  /** A model's `origin` is a date, in steps since 1970, and times are shown from there. */
  readonly dates?: boolean;
  /** An `origin` nearer to 0 than this is no date after all, but a time of day or a plain number. */
  readonly earliestDate?: number;
  /** The model is a case of a log, shown for a breach. */
  readonly isLog?: boolean;
  /** An interval has the letters of its first point. */
  readonly isLocal?: boolean;
}

export function clockOf(task: Task | undefined): Clock {
  const time = task && 'step' in task && typeof task.step === 'number' ? { step: task.step } : {};
  if (task?.kind === 'log')
    return { ...time, isLog: true, dates: true, earliestDate: earliestDateOf(task.log) };
  const isLocal = task && task.kind !== 'system' && task.semantics.valuation === 'local';
  return isLocal ? { ...time, isLocal } : time;
}

export function isDate(origin: number, { dates = false, earliestDate = 0 }: Clock): boolean {
  return dates && Math.abs(origin) >= earliestDate;
}

export function timeText(point: number, origin: number, clock: Clock): string {
  const { step } = clock;
  const steps = isDate(origin, clock) ? point : origin + point;
  return step === undefined ? String(steps) : formatDuration(steps * step);
}

export function lengthText(steps: number, { step }: Clock): string {
  return step === undefined ? counted(steps, 'step') : formatDuration(steps * step);
}

/** As in "2024-03-01 08:30:00 UTC". */
export function dateText(steps: number, { step = 1 }: Clock): string {
  const date = new Date(steps * step);
  if (Number.isNaN(date.getTime())) return String(steps);
  return `${date
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '')} UTC`;
}
