// What a worker can be asked about a log, besides checking it.

import type { Budget } from '../../core/contract/budget.js';
import type { LogBreach, LogSource, LogSurvey } from '../../core/contract/log.js';
import type { LogTask } from '../../core/contract/task.js';
import type { Search } from '../../core/contract/work.js';
import type { Excerpt } from '../../core/records/audit/excerpt.js';
import type { AboutLog } from '../../core/records/log.js';
import type { ReadFile } from '../worker-files.js';

export type LogRequest =
  | { readonly kind: 'survey-log'; readonly source: LogSource }
  | { readonly kind: 'show-case'; readonly task: LogTask; readonly breach: LogBreach };

export interface LogReplies {
  readonly 'survey-log': AboutLog<LogSurvey>;
  readonly 'show-case': AboutLog<Excerpt>;
}

export async function answerAboutLog(
  request: LogRequest,
  read: ReadFile,
  budget: Budget,
): Promise<Search<LogReplies[keyof LogReplies]>> {
  const { showCase, surveyLog } = await import('../../core/records/log.js');
  const reply = await (request.kind === 'survey-log'
    ? surveyLog(request.source, read, budget)
    : showCase(request.task, request.breach, read, budget));
  return (function* () {
    yield;
    return reply;
  })();
}
