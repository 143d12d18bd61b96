// A spec or check as a file for another solver. That solver speaks of the task, so the heading says
// what each of its answers means for the claim that the user wrote.

import type { ExportFormat } from '../core/export/formats.js';
import { exportTask } from '../core/export/index.js';
import type { Task } from '../core/contract/task.js';
import type { LoweredCheck } from '../language/lowered.js';
import { headlineOf } from './explanation.js';
import { outcomeOf } from './verdict.js';

/** The solver's answer, and the verdict that it stands for. It seeks a system's counterexample. */
const VERDICTS = {
  satisfiability: { satisfiable: 'sat', unsatisfiable: 'unsat' },
  model: { satisfiable: 'fails', unsatisfiable: 'holds' },
} as const;

/** @throws Inexpressible if the format cannot say it. */
export function exportCheck(
  check: LoweredCheck & { readonly task: Task },
  source: string,
  format: ExportFormat,
  points?: number,
): string {
  const { name, range, task } = check;
  const verdicts = VERDICTS[task.kind === 'satisfiability' ? task.kind : 'model'];
  const meanings = Object.entries(verdicts).map(([answer, verdict]) => {
    const checked = { check, result: { verdict, fragment: '', engine: '', milliseconds: 0 } };
    const outcome = outcomeOf(checked) === 'pass' ? 'passes' : 'fails';
    return `"${answer}", if it carries over: ${headlineOf(checked)} The check ${outcome}.`;
  });
  const heading = [`${name}, from line ${range.start.line + 1} of ${source}`, ...meanings];
  return exportTask(task, format, { heading, points }).text;
}
