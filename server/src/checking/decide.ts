// The pool's requests as plain questions: a fault becomes an `unknown`, or no advice.

import type { Order } from '../core/contract/problem.js';
import type { Advice, Result } from '../core/contract/result.js';
import type { Task } from '../core/contract/task.js';
import type { JobOptions } from './job.js';
import type { Pool } from './pool.js';

export const DEFAULT_TIMEOUT_SECONDS = 10;

/** The `engine` of an `unknown` that no engine gave, and that another try might not repeat. */
export const NO_ENGINE = 'none';

/** Resolves to nothing if it was cancelled. */
export async function decideIn(
  pool: Pool,
  task: Task,
  options: JobOptions,
): Promise<Result | undefined> {
  let known = '';
  const progress = (established?: string): void => {
    if (established) known = ` Established: ${established}.`;
    options.progress?.(established);
  };
  const completion = await pool.run({ kind: 'decide', task }, { ...options, progress });
  if (completion.status === 'cancelled') return undefined;
  const { milliseconds } = completion;
  if (completion.status === 'done') return { ...completion.reply, milliseconds };
  const reason = `No verdict: ${completion.reason}.${known}`;
  const { timedOut } = completion;
  return { verdict: 'unknown', fragment: '', engine: NO_ENGINE, milliseconds, reason, timedOut };
}

/** Resolves to nothing if it was cancelled or went wrong: advice is never worth an error. */
export async function adviseIn(
  pool: Pool,
  task: Task,
  result: Result,
  options: JobOptions,
): Promise<Advice | undefined> {
  const completion = await pool.run({ kind: 'advise', task, result }, options);
  return completion.status === 'done' ? completion.reply : undefined;
}

/** The other orders over which a refuted task has a model, without the rest of the advice. */
export async function otherOrdersIn(
  pool: Pool,
  task: Task,
  refutation: Result,
  options: JobOptions,
): Promise<{ readonly orders: readonly Order[]; readonly milliseconds: number }> {
  const result: Result = { ...refutation, conflict: { requirements: [], minimal: false } };
  let milliseconds = 0;
  const ask = async (roots: readonly number[]): Promise<readonly Order[]> => {
    const part = { ...task, table: { ...task.table, roots } };
    const left = { ...options, milliseconds: Math.max(options.milliseconds - milliseconds, 0) };
    const completion = await pool.run({ kind: 'advise', task: part, result }, left);
    if (completion.status !== 'done') return [];
    milliseconds += completion.milliseconds;
    return completion.reply.satisfiableOver;
  };
  // Most conflicts are there on every order, which the conflict alone shows much sooner.
  const { roots } = task.table;
  const conflict = refutation.conflict?.requirements.map((index) => roots[index]) ?? roots;
  let orders = await ask(conflict);
  if (orders.length > 0 && conflict.length < roots.length) orders = await ask(roots);
  return { orders, milliseconds };
}
