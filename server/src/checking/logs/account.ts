// The sentences and the table that tell the result of a check on a log.

import type { AuditRow, LogBreach, LogResult, LogSurvey } from '../../core/contract/log.js';
import type { LogTask } from '../../core/contract/task.js';
import { formatDuration } from '../../core/kit/time.js';
import { counted, listed } from '../../core/kit/wording.js';
import { inQuotes, printable } from '../../core/records/log-error.js';
import { TimeZone } from '../../core/records/reading/time-zone.js';
import { inDigits } from '../../language/limits.js';
import type { LoweredRequirement } from '../../language/lowered.js';
import { padded, widest } from '../../picture/text/style.js';
import type { Checked } from '../verdict.js';

export interface NamedRow extends AuditRow {
  readonly index: number;
  readonly requirement: LoweredRequirement;
}

export const TABLE_HEAD = ['rule', 'met', 'broken', 'not applicable', 'pending'];

const LONGEST_NAME = 44;
const MOST_ROWS = 40;
const SHOWN_BREACHES = 3;

export class LogAccount {
  /** A declaration is among them only if some case does not keep to it. */
  readonly rows: readonly NamedRow[];
  private readonly zone?: TimeZone;

  private constructor(
    readonly name: string,
    readonly task: LogTask,
    readonly result: LogResult,
    requirements: readonly LoweredRequirement[],
  ) {
    const written = task.audit.rows - task.audit.declarations;
    this.rows = result.rows
      .map((row, index) => ({ ...row, index, requirement: requirements[index] }))
      .filter(({ index, broken, pending }) => index < written || broken + pending > 0);
    if (task.log.zone !== undefined) this.zone = new TimeZone(task.log.zone);
  }

  /** Nothing unless a log has been checked to its end. */
  static of({ check: { task, log, subject }, result }: Checked): LogAccount | undefined {
    if (task?.kind !== 'log' || !log || !result.log) return undefined;
    return new LogAccount(subject?.name ?? 'The log', task, result.log, log.rows);
  }

  /** As in "707 of 1,050 cases fail". */
  get counts(): string {
    const { cases, failing, pending } = this.result;
    const all = counted(cases, 'case');
    const fail = `${inDigits(failing)} of ${all} ${failing === 1 ? 'fails' : 'fail'}`;
    return (failing > 0 ? fail : all) + (pending > 0 ? `, ${inDigits(pending)} pending` : '');
  }

  get headline(): string {
    const { cases, failing, pending } = this.result;
    const all = `${counted(cases, 'case')} of ${this.name}`;
    const open =
      pending > 0 ? `; ${inDigits(pending)} ${pending === 1 ? 'is' : 'are'} pending` : '';
    if (cases === 1 && pending === 0) {
      return `The one case of ${this.name} ${failing > 0 ? 'breaks a rule' : 'breaks no rule'}.`;
    }
    if (failing === 0) return `None of the ${all} fails${open}.`;
    return `${inDigits(failing)} of ${all} ${failing === 1 ? 'fails' : 'fail'}${open}.`;
  }

  /** What the counts do not show. */
  get notes(): string[] {
    const { survey, failing } = this.result;
    const isJoint = failing > 0 && this.rows.every(({ broken }) => broken === 0);
    const joint = 'Each requirement holds somewhere in those cases, but not all on one interval.';
    return [...(isJoint ? [joint] : []), ...notesOn(survey)];
  }

  cellsOf({ requirement, met, broken, notApplicable, pending }: NamedRow): string[] {
    return [requirement.name, ...[met, broken, notApplicable, pending].map(inDigits)];
  }

  /** In columns of fixed width. */
  get table(): string[] {
    const cut = (name: string): string =>
      name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    const isFaulty = ({ broken, pending }: NamedRow): boolean => broken + pending > 0;
    const isLong = this.rows.length > MOST_ROWS;
    const shown = isLong ? this.rows.filter(isFaulty).slice(0, MOST_ROWS) : this.rows;
    const cells = [TABLE_HEAD, ...shown.map((row) => this.cellsOf(row).map(cut))];
    const widths = TABLE_HEAD.map((_, column) => widest(cells.map((row) => row[column])));
    const lines = cells.map(([name, ...numbers]) =>
      [padded(name, widths[0]), ...numbers.map((text, at) => text.padStart(widths[at + 1]))].join(
        '  ',
      ),
    );
    const more = this.rows.length - shown.length;
    return more > 0 ? [...lines, `… and ${counted(more, 'more rule')}.`] : lines;
  }

  /** The first few breaches of each rule that is broken. */
  breachLines(each = SHOWN_BREACHES): string[] {
    return this.rows
      .filter(({ broken }) => broken > 0)
      .slice(0, MOST_ROWS)
      .flatMap((row) => {
        const shown = row.breaches.filter(({ pending }) => !pending).slice(0, each);
        const more = row.broken - new Set(shown.map((breach) => breach.case)).size;
        return [
          `${row.requirement.name} is broken`,
          ...shown.map((breach) => `  ${this.sentenceOf(breach)}`),
          ...(more > 0 ? [`  and in ${counted(more, 'more case')}.`] : []),
        ];
      });
  }

  /** As in "in case 7, at 2024-03-01 08:30:00 UTC: antibiotic came after 2 h; 1 h is allowed". */
  sentenceOf(breach: LogBreach): string {
    const where = breach.case === '' ? '' : `in case ${printable(breach.case)}, `;
    return `${where}${this.whenOf(breach)}${breach.miss && `: ${breach.miss}`}`;
  }

  whenOf({ from, to }: LogBreach): string {
    const start = this.timeText(from);
    if (from === to) return `at ${start}`;
    const end = this.timeText(to);
    if (!this.result.survey.dated) return `from ${start} to ${end}`;
    const [[day, clock, zone], other] = [start.split(' '), end.split(' ')];
    const first = `${day} ${clock}${zone === other[2] ? '' : ` ${zone}`}`;
    return `from ${first} to ${other.slice(day === other[0] ? 1 : 0).join(' ')}`;
  }

  /** In the log's zone. */
  timeText(time: number): string {
    if (!this.result.survey.dated) return time === 0 ? '0 s' : formatDuration(time);
    return this.isoText(time)
      .replace('T', ' ')
      .replace(/(Z|[-+]\d\d:\d\d)$/, ' $1')
      .replace('Z', 'UTC');
  }

  /** For programs: a date as in ISO 8601, or a number in the log's own unit. */
  isoText(time: number): string {
    if (!this.result.survey.dated) return String(time / (this.task.log.unit ?? 1000));
    const minutes = Math.round((this.zone?.offsetAt(time) ?? 0) / 60_000);
    const clock = new Date(time + 60_000 * minutes).toISOString().replace(/(\.000)?Z$/, '');
    if (!this.zone) return `${clock}Z`;
    const offset = new Date(60_000 * Math.abs(minutes)).toISOString().slice(11, 16);
    return `${clock}${minutes < 0 ? '-' : '+'}${offset}`;
  }
}

export function caseTitle(name: string, isExcerpt: boolean): string {
  if (name === '') return isExcerpt ? 'A part of the log' : 'The log';
  return `${isExcerpt ? 'A part of case' : 'Case'} ${printable(name)}`;
}

export function notesOn({ taken, leftOut, notes, names }: LogSurvey): string[] {
  const isOneCase = taken.case === undefined && names.length > 0;
  const transitions = `${leftOut === 1 ? 'was' : 'were'} left out, for a transition other than start or complete`;
  return [
    ...(isOneCase ? ['No column is known to hold cases, so all rows are one case.'] : []),
    ...(leftOut > 0 ? [`${counted(leftOut, 'row')} ${transitions}.`] : []),
    ...notes,
  ];
}

/** As in `case "Case ID", name "Activity" and time "Timestamp"`. */
export function takenText({ taken }: LogSurvey): string {
  return listed(Object.entries(taken).map(([role, column]) => `${role} ${inQuotes(column)}`));
}
