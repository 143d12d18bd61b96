// The way in for logs. Reading waits for bytes, so it comes first and is asynchronous; the audit
// that follows is a search like any other.

import type { Budget } from '../contract/budget.js';
import type { LogBreach, LogRemark, LogSource, LogSurvey } from '../contract/log.js';
import { openTask } from '../contract/open-task.js';
import type { Finding, Result } from '../contract/result.js';
import type { LogTask } from '../contract/task.js';
import type { Search } from '../contract/work.js';
import { Interrupted } from '../evidence/witnesses/sparse/effort.js';
import { counted } from '../kit/wording.js';
import { fragmentOf } from '../logic/operators.js';
import { Auditor } from './audit/audit.js';
import type { Excerpt } from './audit/excerpt.js';
import type { Bytes } from './formats/bytes.js';
import { readRows } from './formats/index.js';
import { LogError } from './log-error.js';
import type { LogTable } from './reading/log-table.js';
import { readLog } from './reading/read-log.js';
import { RowReader } from './reading/row-reader.js';
import { isSpent, unfinished } from './unfinished.js';

/** Gives the bytes of a file. It may throw, with a message for the user. */
export type OpenLog = (uri: string) => Bytes;

const PROGRESS_MILLISECONDS = 250;

/** The log that was read last, if its source says when it changes. */
let remembered: { readonly key: string; readonly table: LogTable } | undefined;

class Session {
  established = '';
  private readonly started = performance.now();
  private toldAt = this.started;

  constructor(
    private readonly budget: Budget,
    private readonly open: OpenLog,
  ) {}

  get elapsed(): number {
    return performance.now() - this.started;
  }

  /** Tells of progress now and then, and says whether to stop. */
  poll(progress: () => string): boolean {
    const mustStop =
      this.elapsed >= this.budget.milliseconds || (this.budget.cancelled?.() ?? false);
    if (mustStop || performance.now() - this.toldAt >= PROGRESS_MILLISECONDS) {
      this.toldAt = performance.now();
      this.established = progress();
      this.budget.progress?.(this.established);
    }
    return mustStop;
  }

  async read(source: LogSource): Promise<LogTable> {
    const key = JSON.stringify(source);
    if (remembered?.key === key) return remembered.table;
    remembered = undefined;
    const stream = this.bytesOf(source.uri);
    const poll = (rows: number): void => {
      if (this.poll(() => `${counted(rows, 'row')} read`)) throw new Interrupted();
    };
    const table = await readLog(source, stream, poll).finally(() => stream.return(undefined));
    if (source.stamp !== undefined) remembered = { key, table };
    return table;
  }

  async *bytesOf(uri: string): AsyncGenerator<Uint8Array> {
    try {
      yield* this.open(uri);
    } catch (error) {
      throw new LogError(cannotOpen(error));
    }
  }
}

function cannotOpen(error: unknown): string {
  const { code, message } = error as { code?: string; message?: string };
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'There is no such file.';
  if (code === 'EISDIR') return 'This is a folder, not a file.';
  if (code === 'EACCES' || code === 'EPERM') return 'There is no permission to read it.';
  return `It cannot be read: ${message ?? String(error)}`;
}

export async function auditLog(
  task: LogTask,
  open: OpenLog,
  budget: Budget,
): Promise<Search<Result>> {
  const session = new Session(budget, open);
  const read = await session.read(task.log).then(
    (table) => ({ table }),
    (error: unknown) => ({ error }),
  );
  return (function* () {
    const common = { fragment: fragmentOf(openTask(task).formula), engine: 'evaluator' };
    let finding: Omit<Finding, keyof typeof common>;
    try {
      if ('error' in read) throw read.error;
      const auditor = new Auditor(task, read.table);
      const progress = (): string =>
        `${auditor.judged.toLocaleString('en')} of ${counted(auditor.cases.count, 'case')} checked`;
      finding = {
        ...(yield* auditor.run((spent) => session.poll(progress) || isSpent(budget, spent))),
        logRemarks: auditor.remarks,
      };
    } catch (error) {
      if (error instanceof LogError) {
        const remark = error.toRemark(task.log.file);
        finding = { verdict: 'error', reason: remark.message, logRemarks: [remark] };
      } else finding = unfinished(error, budget, session.established);
    }
    return { ...common, ...finding, milliseconds: session.elapsed };
  })();
}

/** The answer to a question about a log, or why there is none. */
export type AboutLog<T> = { readonly found: T } | { readonly fault: Pick<LogRemark, 'message'> };

async function about<T>(
  source: LogSource,
  open: OpenLog,
  budget: Budget,
  ask: (table: LogTable) => T,
): Promise<AboutLog<T>> {
  try {
    return { found: ask(await new Session(budget, open).read(source)) };
  } catch (error) {
    if (error instanceof LogError) return { fault: error.toRemark(source.file) };
    return { fault: { message: unfinished(error, budget).reason } };
  }
}

/** Rows enough to know a log's columns and usual names by. */
const SURVEYED_ROWS = 100_000;

/** What the first rows show. Whatever is wrong in them, what came before it is still of use. */
export async function surveyLog(
  source: LogSource,
  open: OpenLog,
  budget: Budget,
): Promise<AboutLog<LogSurvey>> {
  const reader = new RowReader(source);
  const session = new Session(budget, open);
  const stream = session.bytesOf(source.uri);
  const poll = (): void => {
    if (reader.rows >= SURVEYED_ROWS || session.poll(() => '')) throw new Interrupted();
  };
  try {
    return { found: reader.finish(await readRows(stream, reader, { ...source, poll })).survey };
  } catch (error) {
    if (error instanceof Interrupted) return { found: reader.survey('') };
    if (!(error instanceof LogError)) throw error;
    const found = reader.survey('', true, [error.toRemark(source.file).message]);
    return found.columns.length > 0 ? { found } : { fault: error.toRemark(source.file) };
  } finally {
    await stream.return(undefined);
  }
}

export function showCase(
  task: LogTask,
  breach: Pick<LogBreach, 'case' | 'from' | 'to'>,
  open: OpenLog,
  budget: Budget,
): Promise<AboutLog<Excerpt>> {
  return about(task.log, open, budget, (table) => {
    const index = table.cases.indexOf(breach.case);
    if (index < 0) throw new LogError('The file has changed, and no longer has this case.');
    const auditor = new Auditor(task, table);
    return auditor.excerpt(auditor.cases.at(index), breach);
  });
}
