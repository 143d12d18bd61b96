// Which column plays which role: the one that a clause names, or else one with a usual header.

import { ROLES } from '../../contract/log.js';
import type { LogSource, Role } from '../../contract/log.js';
import { listed } from '../../kit/wording.js';
import { inQuotes, LogError } from '../log-error.js';
import { closest, keyOf } from './names.js';

/** The likeliest first. */
export const USUAL_HEADERS: Readonly<Record<Role, readonly string[]>> = {
  case: keys`case:concept:name, case id, case, case identifier, case name, case key, case number,
    case no, case nr, trace id, trace`,
  name: keys`concept:name, activity, activity name, event name, event, name, task, action, event type`,
  time: keys`time:timestamp, timestamp, complete timestamp, datetime, event time, event timestamp,
    time, ts, t, date`,
  start: keys`start timestamp, start time, start, start date, start datetime, started, started at,
    begin, begin time`,
  end: keys`end timestamp, complete timestamp, end time, complete time, completion time, end,
    end date, end datetime, ended, ended at, complete, completed, completed at, finish, finish time,
    finished, stop, stop time`,
  lifecycle: keys`lifecycle:transition, lifecycle, transition, lifecycle id`,
  instance: keys`concept:instance, activity instance, activity instance id, instance, instance id`,
};

function keys([list]: TemplateStringsArray): string[] {
  return list.split(',').map(keyOf);
}

/** `day` is a column of dates beside one of times of day. */
export type Places = Partial<Record<Role | 'day', number>>;

const MOST_LISTED = 12;

export class Header {
  readonly columns: readonly string[];
  private readonly keys: readonly string[];

  constructor(
    cells: readonly string[],
    private readonly line?: number,
  ) {
    this.columns = cells.map((cell) => cell.trim());
    this.keys = this.columns.map(keyOf);
  }

  /** An attribute of a trace may be named without its `case:`. */
  matches(wanted: string): number[] {
    const key = keyOf(wanted);
    const tiers = [
      () => indicesOf(this.columns, wanted.trim()),
      () => indicesOf(this.keys, key),
      () => indicesOf(this.keys, `case${key}`).filter((at) => this.columns[at].startsWith('case:')),
    ];
    return tiers.reduce<number[]>((found, tier) => (found.length > 0 ? found : tier()), []);
  }

  find(wanted: string): number | undefined {
    const [first, second] = this.matches(wanted);
    if (second === undefined) return first;
    const message = `Columns ${first + 1} and ${second + 1} are both called ${inQuotes(wanted)}.`;
    throw new LogError(message, { line: this.line }, { about: { text: wanted } });
  }

  missing(wanted: string): LogError {
    const replacement = closest(wanted, this.columns);
    const advice = replacement ? `Did you mean ${inQuotes(replacement)}?` : this.listing();
    const remark = { code: 'unknown-column', about: { text: wanted }, replacement } as const;
    return new LogError(`There is no column ${inQuotes(wanted)}. ${advice}`, {}, remark);
  }

  /** How many roles, and other columns that are asked for, it could fill. */
  fitness(given: LogSource['columns'], others: readonly string[]): number {
    const isFilled = (role: Role): boolean => {
      const wanted = given[role];
      if (wanted !== undefined) return this.matches(wanted).length > 0;
      return USUAL_HEADERS[role].some((key) => this.keys.includes(key));
    };
    const found = others.filter((column) => this.matches(column).length > 0);
    return ROLES.filter(isFilled).length + found.length;
  }

  places(given: LogSource['columns']): Places {
    const places: Places = {};
    for (const role of ROLES) {
      const wanted = given[role];
      if (wanted === undefined) continue;
      places[role] = this.find(wanted);
      if (places[role] === undefined) throw this.missing(wanted);
    }
    const usual = (role: Role): number | undefined => {
      if (places[role] !== undefined) return places[role];
      const isFree = (key: string): boolean =>
        this.keys.includes(key) && !Object.values(places).includes(this.keys.indexOf(key));
      const key = USUAL_HEADERS[role].find(isFree);
      return key === undefined ? undefined : this.find(this.columns[this.keys.indexOf(key)]);
    };
    if (places.time === undefined) {
      places.start = usual('start');
      if (places.start !== undefined) places.end = usual('end') ?? usual('time');
      else places.time = places.end ?? usual('time') ?? usual('end');
      if (places.end === undefined || places.start === undefined) {
        [places.time, places.start, places.end] = [
          places.time ?? places.start,
          undefined,
          undefined,
        ];
      }
    }
    for (const role of ['case', 'name', 'lifecycle', 'instance'] as const)
      places[role] = usual(role);
    const first = places.time ?? places.start;
    if (first === undefined) throw this.lacking('time', 'the times');
    const day = this.keys.findIndex((key, at) => at !== first && (key === 'date' || key === 'day'));
    return day < 0 ? places : { ...places, day };
  }

  /** No column has a usual header for a role that is needed. */
  lacking(role: Role, content: string): LogError {
    const guess = USUAL_HEADERS[role]
      .filter((key) => key.length > 3)
      .map((key) => closest(key, this.columns))
      .find(Boolean);
    const clause = `${role} ${inQuotes(guess ?? 'COLUMN')}`;
    const message = `No column is known to hold ${content}. Name it in the braces of the log, as in: ${clause}. ${this.listing()}`;
    return new LogError(message, {}, { code: 'unknown-column' });
  }

  private listing(): string {
    const names = this.columns.filter(Boolean).map(inQuotes);
    const more = names.length > MOST_LISTED ? [`${names.length - MOST_LISTED} more`] : [];
    const shown = listed([...names.slice(0, MOST_LISTED), ...more]);
    return names.length === 1
      ? `The only column is ${shown}.`
      : `The columns are ${shown || 'none'}.`;
  }
}

function indicesOf(texts: readonly string[], wanted: string): number[] {
  return texts.flatMap((text, index) => (text === wanted && text !== '' ? [index] : []));
}
