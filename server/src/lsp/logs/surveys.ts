// What the first rows of a log show, for completion and hovers. It is worked out from the tokens of
// the statement, which is seldom whole while it is being typed.

import type { URI } from 'langium';
import { ROLES } from '../../core/contract/log.js';
import type { LogSource, LogSurvey } from '../../core/contract/log.js';
import type { AboutLog } from '../../core/records/log.js';
import { dateOrderOf } from '../../core/records/reading/dates.js';
import { importedUri } from '../../language/imports.js';
import { findLog } from '../../language/log-files.js';
import type { Token } from '../../language/syntax/scanner.js';
import { UNITS } from '../../language/time.js';
import type { ItlSharedServices } from '../module.js';

const KEPT = 20;
const READING_MILLISECONDS = 3_000;
/** Completion goes on without a survey that takes longer. The next one will have it. */
const PATIENCE_MILLISECONDS = 2_500;

type Answer = AboutLog<LogSurvey> | undefined;

export class LogSurveys {
  private readonly known = new Map<string, Promise<Answer>>();

  constructor(private readonly shared: ItlSharedServices) {}

  /** `tokens` are those of a log statement in `owner`. The clause of `typed` is left out. */
  async of(owner: URI, tokens: readonly Token[], typed?: Token): Promise<Answer> {
    const after = (kind: string): number =>
      tokens.findIndex((one, at) => one.kind === kind && tokens[at + 1]?.kind === 'STRING') + 1;
    const text = (kind: string): string | undefined => {
      const at = after(kind);
      return at > 0 && tokens[at] !== typed ? tokens[at].image.slice(1, -1) : undefined;
    };
    const path = text('from');
    if (!path) return undefined;
    const { FileSystemProvider: files } = this.shared.workspace;
    const { uri, stamp, refusal } = await findLog(files, importedUri(owner, path));
    if (refusal !== undefined) return { fault: { message: refusal } };
    const dates = text('dates');
    const source: LogSource = {
      uri,
      file: path,
      stamp,
      columns: Object.fromEntries(
        ROLES.flatMap((role) => (text(role) ? [[role, text(role)]] : [])),
      ),
      unit: UNITS.get(tokens.find((_, at) => tokens[at - 1]?.kind === 'in')?.image ?? ''),
      dates: dates && dateOrderOf(dates) && dates,
      sheet: text('sheet'),
      letters: [],
      signals: [],
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<undefined>((resolve) => {
      timer = setTimeout(() => resolve(undefined), PATIENCE_MILLISECONDS);
    });
    return Promise.race([this.survey(source), late]).finally(() => clearTimeout(timer));
  }

  private survey(source: LogSource): Promise<Answer> {
    const key = JSON.stringify(source);
    let answer = this.known.get(key);
    if (answer) return answer;
    const { pool } = this.shared.checking.CheckManager;
    answer = pool
      .run({ kind: 'survey-log', source }, { milliseconds: READING_MILLISECONDS })
      .then((completion) => {
        if (completion.status === 'done' && source.stamp !== undefined) return completion.reply;
        this.known.delete(key);
        return completion.status === 'done' ? completion.reply : undefined;
      });
    this.known.set(key, answer);
    for (const oldest of [...this.known.keys()].slice(0, -KEPT)) this.known.delete(oldest);
    return answer;
  }
}
