// The `log` field of a check's report, and the file of all breaches.

import type { LogBreach } from '../../core/contract/log.js';
import type { LogReport, ReportedBreach } from '../report-log.js';
import type { Checked } from '../verdict.js';
import { LogAccount } from './account.js';

const REPORTED_BREACHES = 20;

function reported(account: LogAccount, breach: LogBreach): ReportedBreach {
  return {
    case: breach.case,
    start: account.isoText(breach.from),
    end: account.isoText(breach.to),
    pending: breach.pending,
    message: breach.miss,
    ...(breach.by !== undefined && { missedBy: breach.by }),
  };
}

export function logReportOf(checked: Checked): { readonly log: LogReport } | undefined {
  const account = LogAccount.of(checked);
  if (!account) return undefined;
  const { cases, failing, pending, survey, shown } = account.result;
  const rules = account.rows.map(({ requirement, met, broken, notApplicable, pending }) => {
    return { requirement: requirement.name, met, broken, notApplicable, pending };
  });
  const breaches = account.rows.flatMap(({ requirement, breaches }) =>
    breaches
      .slice(0, REPORTED_BREACHES)
      .map((breach) => ({ requirement: requirement.name, ...reported(account, breach) })),
  );
  const { rows, leftOut, taken: columns } = survey;
  const witness = shown && { witnessCase: shown.case };
  return { log: { cases, failing, pending, rules, breaches, rows, leftOut, columns, ...witness } };
}

export const BREACHES_HEADER = 'check,requirement,case,start,end,status,missed_by_seconds,message';

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function cell(text: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The lines of CSV for one check, under `BREACHES_HEADER`. */
export function* breachLinesOf(checked: Checked): Generator<string> {
  const account = LogAccount.of(checked);
  for (const { requirement, breaches } of account?.rows ?? []) {
    const lead = `${cell(checked.check.name)},${cell(requirement.name)}`;
    for (const breach of breaches) {
      const { start, end, message, missedBy } = reported(account as LogAccount, breach);
      const status = breach.pending ? 'pending' : 'broken';
      const seconds = missedBy === undefined ? '' : missedBy / 1000;
      yield `${lead},${cell(breach.case)},${start},${end},${status},${seconds},${cell(message)}`;
    }
  }
}
