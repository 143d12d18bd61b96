// Lets a caller of the command line or the API say what a log is read from, instead of its file.

import type { Input } from '../checked-file.js';

export interface Redirection {
  readonly uri: string;
  /** What messages call it. */
  readonly file: string;
}

/** With `everyBreach`, results list all breaches and not only the first few. */
export function withLogs(
  input: Input,
  redirections: ReadonlyMap<string, Redirection>,
  everyBreach = false,
): Input {
  const checks = input.checks.map((check) => {
    const { task, subject } = check;
    if (task?.kind !== 'log') return check;
    const other = redirections.get(subject?.name ?? '');
    const log = other ? { ...task.log, ...other, stamp: undefined } : task.log;
    return { ...check, task: { ...task, log, ...(everyBreach && { everyBreach }) } };
  });
  return { ...input, checks };
}

/** The names of the logs that its checks are about. */
export function logNamesOf({ checks }: Input): string[] {
  return checks.flatMap(({ subject }) => (subject?.isLog ? [subject.name] : []));
}
