// Writes a task for another tool, so that a verdict can be confirmed there. The formula is translated
// as it was written: none of our rewriting stands between the user and the second opinion.

import { openSystemTask, openTask } from '../contract/open-task.js';
import type { Task } from '../contract/task.js';
import { toDimacs } from './dimacs.js';
import { commentLines, describeCarried, Inexpressible } from './exported.js';
import type { Exported } from './exported.js';
import { EXPORT_FORMATS } from './formats.js';
import type { ExportFormat } from './formats.js';
import { systemToMona, toMona } from './mona.js';
import { refuseUnread } from './readers.js';
import { toSmtlib } from './smtlib.js';
import { toTptp } from './tptp.js';

export interface ExportOptions {
  /** Lines for the comment at the top, such as the check's name and what a model means for it. */
  readonly heading?: readonly string[];
  /** For DIMACS: the most points that a model may have. */
  readonly points?: number;
}

const DEFAULT_POINTS = 8;

/** @throws Inexpressible if the format cannot say it. */
export function exportTask(
  task: Task,
  format: ExportFormat,
  options: ExportOptions = {},
): Exported {
  const { text, carries } = translate(task, format, options.points ?? DEFAULT_POINTS);
  const heading = [...(options.heading ?? []), ...describeCarried(carries)];
  return {
    text: [...commentLines(EXPORT_FORMATS[format].comment, heading), text, ''].join('\n'),
    carries,
  };
}

function translate(task: Task, format: ExportFormat, points: number): Exported {
  if (task.kind === 'timeline' || task.kind === 'log') {
    throw new Inexpressible(`A ${task.kind} is evaluated directly, and leaves nothing to solve.`);
  }
  if (task.kind === 'system') {
    if (format === 'mona') return systemToMona(openSystemTask(task));
    throw new Inexpressible('A check of a system can be exported to mona only.');
  }
  const problem = openTask(task);
  refuseUnread(format, problem.formula);
  return format === 'dimacs'
    ? toDimacs(problem, points)
    : { tptp: toTptp, smtlib: toSmtlib, mona: toMona }[format](problem);
}
