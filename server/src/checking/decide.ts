// The pool's requests as plain questions: a fault becomes an `unknown`, or no advice.

import { NO_ADVICE } from '../core/contract/advice.js';
import type { Advice, Depth } from '../core/contract/advice.js';
import { WORK_PER_EFFORT } from '../core/contract/budget.js';
import type { Result } from '../core/contract/result.js';
import type { Task } from '../core/contract/task.js';
import type { JobOptions } from './job.js';
import type { Workers } from './pool.js';
import { outcomeOf, wantsModel } from './verdict.js';
import type { Checked } from './verdict.js';

export const DEFAULT_TIMEOUT_SECONDS = 10;

/** The `engine` of an `unknown` that no engine gave, and that another try might not repeat. */
export const NO_ENGINE = 'none';

export interface Limits {
  readonly milliseconds: number;
  /** A limit in counted work. */
  readonly work?: number;
}

/** With a limit on effort the clock has no say, unless it is given one too. */
export function limitsFor(seconds?: number, effort?: number): Limits {
  if (effort === undefined) return { milliseconds: 1000 * (seconds ?? DEFAULT_TIMEOUT_SECONDS) };
  return { milliseconds: 1000 * (seconds ?? Infinity), work: effort * WORK_PER_EFFORT };
}

/** Resolves to nothing if it was cancelled. */
export async function decideIn(
  pool: Workers,
  task: Task,
  options: JobOptions & Limits,
): Promise<Result | undefined> {
  let known = '';
  const progress = (established?: string): void => {
    if (established) known = ` Established: ${established}.`;
    options.progress?.(established);
  };
  const completion = await pool.run(
    { kind: 'decide', task, work: options.work },
    { ...options, progress },
  );
  if (completion.status === 'cancelled') return undefined;
  const { milliseconds } = completion;
  if (completion.status === 'done') return { ...completion.reply, milliseconds };
  const reason = `No verdict: ${completion.reason}.${known}`;
  const { timedOut } = completion;
  return { verdict: 'unknown', fragment: '', engine: NO_ENGINE, milliseconds, reason, timedOut };
}

/** How much advice the verdict calls for, if any. */
export function depthFor(checked: Checked): Depth | undefined {
  const { check, result } = checked;
  const { task } = check;
  if (task?.kind !== 'satisfiability') return undefined;
  if (result.verdict === 'sat') return check.claim === 'spec' ? 'repairs' : undefined;
  if (result.verdict !== 'unsat') return undefined;
  if (wantsModel(check)) return 'repairs';
  return task.parts || (task.suspicions && outcomeOf(checked) === 'pass') ? 'needs' : undefined;
}

/** What is known of the rules of a satisfiable spec when advice has come to nothing. */
function unadvised(task: Task, { verdict }: Result): Advice {
  const rules = (task.kind === 'satisfiability' && verdict === 'sat' && task.parts?.rules) || [];
  return { ...NO_ADVICE, unexamined: [...rules.keys()].filter((rule) => !rules[rule].forbids) };
}

/** Resolves to nothing if it was cancelled. Advice that goes wrong is never worth an error. */
export async function adviseIn(
  pool: Workers,
  task: Task,
  result: Result,
  options: JobOptions & Limits & { readonly depth?: Depth },
): Promise<{ readonly advice: Advice; readonly milliseconds: number } | undefined> {
  const { depth, work } = options;
  const completion = await pool.run({ kind: 'advise', task, result, depth, work }, options);
  if (completion.status === 'cancelled') return undefined;
  const advice = completion.status === 'done' ? completion.reply : unadvised(task, result);
  return { advice, milliseconds: completion.milliseconds };
}
