// The times of one log. If a date can be read in several orders, the log's other dates decide; it is
// kept aside until they have, and is an error if they never do.

import type { LogSource } from '../../contract/log.js';
import type { Layout } from '../formats/sink.js';
import { inQuotes, LogError } from '../log-error.js';
import type { LogPlace } from '../log-error.js';
import { DATE_ORDERS, dateOrderOf, DAY, dayOf, readIso, takeApart } from './dates.js';
import type { DateOrder, WrittenTime } from './dates.js';
import { GrowingColumn } from './growing.js';
import { NumberReader } from './numbers.js';
import { TimeZone } from './time-zone.js';

const CLAUSES: Readonly<Record<DateOrder, string>> = {
  dmy: 'dates "dd/mm/yyyy"',
  mdy: 'dates "mm/dd/yyyy"',
  ymd: 'dates "yy/mm/dd"',
  ydm: 'dates "yy/dd/mm"',
};
const EXCEL = { epoch: 25_569, first: 20_000, last: 80_000 };
/** The greatest time, on either side of 1970: it is before the year 10000. */
const FARTHEST = 2.5e14;
/** A date that is kept aside takes its slot, three fields, its clock and its offset. */
const ASIDE = 6;

export class TimeReader {
  private readonly given?: DateOrder;
  private readonly isExcel: boolean;
  private readonly zone?: TimeZone;
  private readonly numbers: NumberReader;
  private readonly instantOf: (clock: number) => number;
  /** Those that fit every date so far. */
  private orders: readonly DateOrder[];
  private decidedBy?: string;
  private readonly aside = new GrowingColumn(Float64Array);
  private doubt?: { readonly text: string; readonly place: LogPlace };
  private readonly seen = { dates: false, timesOfDay: false, serials: false };

  constructor(
    private readonly source: Pick<LogSource, 'unit' | 'dates' | 'zone'>,
    private readonly layout: Layout,
  ) {
    const order = source.dates === undefined ? undefined : dateOrderOf(source.dates);
    this.isExcel = order === 'excel';
    this.given = order === 'excel' ? undefined : order;
    this.orders = this.given ? [this.given] : DATE_ORDERS;
    const zone = (this.zone = source.zone === undefined ? undefined : new TimeZone(source.zone));
    this.instantOf = zone ? (clock) => zone.instantOf(clock) : (clock) => clock;
    this.numbers = new NumberReader(layout.decimalMark);
  }

  /** `NaN` if the time is kept aside: `finish` then gives it, with its `slot`. */
  read(text: string, slot: number, line: number, placeOf: (line: number) => LogPlace): number {
    const { unit } = this.source;
    if (unit !== undefined) {
      const time = Math.round(this.numbers.read(text, line) * unit);
      if (Math.abs(time) <= FARTHEST) return time;
      const fault = Number.isNaN(time) ? "is no plain number, as 'in' says" : 'is too great a time';
      throw new LogError(`${inQuotes(text)} ${fault}.`);
    }
    const iso = this.given === 'ydm' ? NaN : readIso(text, this.instantOf);
    if (!Number.isNaN(iso)) return this.dated(iso, text);
    const written = takeApart(text, this.given);
    if (!written) return this.readNumber(text, line);
    const { fields, orders, clock, offset } = written;
    if (!fields) return this.timeOfDay(clock - (offset ?? 0), text);
    const fitting = orders.length === 1 ? orders : this.narrow(written, fields, text);
    const day = dayOf(fields, fitting[0]);
    if (Number.isNaN(day)) {
      if (/^\d+$/.test(text)) return this.readNumber(text, line);
      const fitsOther = !this.given && fields[0] <= 12 && !Number.isNaN(dayOf(fields, 'mdy'));
      const advice = fitsOther ? ` If its month comes first, add the clause ${CLAUSES.mdy}.` : '';
      throw new LogError(`${inQuotes(text)} is no day of the calendar.${advice}`);
    }
    if (fitting.length === 1) return this.dated(this.instant(day, clock, offset), text);
    if (!this.doubt && fitting.some((order) => dayOf(fields, order) !== day)) {
      this.doubt = { text, place: placeOf(line) };
    }
    for (const value of [slot, ...fields, clock, offset ?? NaN]) this.aside.push(value);
    return this.dated(NaN, text);
  }

  /** Whether a cell has a time of day and no date. */
  isTimeOfDay(text: string): boolean {
    if (this.layout.epoch !== undefined && Number(text) < 1) return true;
    return text[1] === ':' || text[2] === ':';
  }

  /** The cell of a column of dates and that of a column of times of day, as one text. */
  joined(day: string, time: string): string {
    if (this.layout.epoch === undefined) return `${day} ${time}`;
    const asText = (days: number): string => new Date(Math.round(days * DAY)).toISOString();
    const isSerial = (text: string): boolean => Math.abs(Number(text)) <= EXCEL.last;
    const date = isSerial(day) ? asText(Number(day) - this.layout.epoch).slice(0, 10) : day;
    return `${date} ${isSerial(time) ? asText(Number(time)).slice(11, 23) : time}`;
  }

  get isDated(): boolean {
    return this.seen.dates;
  }

  /** Returns sentences on what was assumed. */
  finish(fill: (slot: number, time: number) => void): string[] {
    this.numbers.finish();
    const { orders, doubt, zone } = this;
    if (orders.length > 1 && doubt) {
      const clauses = orders.map((order) => CLAUSES[order]).join(' or ');
      const message = `The date ${inQuotes(doubt.text)} can be read in more than one way, and no other row says which. Add the clause ${clauses}.`;
      throw new LogError(message, doubt.place);
    }
    const aside = this.aside.values();
    for (let at = 0; at < aside.length; at += ASIDE) {
      const day = dayOf([aside[at + 1], aside[at + 2], aside[at + 3]], orders[0]);
      const offset = Number.isNaN(aside[at + 5]) ? undefined : aside[at + 5];
      fill(aside[at], this.instant(day, aside[at + 4], offset));
    }
    const notes: string[] = [];
    if (this.seen.serials && this.layout.epoch === undefined && !this.isExcel) {
      notes.push("The times were read as Excel's numbers for dates. If they are not, add 'in s'.");
    }
    if (zone && zone.doubtful > 0) {
      notes.push(
        `Times in an hour that the clocks of ${zone.name} showed twice or skipped ` +
          `(${zone.doubtful}) were read by the offset before the change.`,
      );
    }
    return notes;
  }

  private instant(day: number, clock: number, offset: number | undefined): number {
    return offset === undefined ? this.instantOf(day * DAY + clock) : day * DAY + clock - offset;
  }

  private narrow(
    written: WrittenTime,
    fields: readonly number[],
    text: string,
  ): readonly DateOrder[] {
    const fits = (order: DateOrder): boolean =>
      written.orders.includes(order) && !Number.isNaN(dayOf(fields, order));
    if (this.orders.every(fits)) return this.orders;
    const fitting = this.orders.filter(fits);
    if (fitting.length > 0) {
      this.decidedBy = text;
      return (this.orders = fitting);
    }
    if (!written.orders.some(fits)) return written.orders;
    const other = this.given ? `dates "${this.source.dates}"` : inQuotes(this.decidedBy ?? '');
    throw new LogError(`${inQuotes(text)} does not have day and month in the order of ${other}.`);
  }

  private readNumber(text: string, line: number): number {
    const days = this.numbers.read(text, line);
    if (Number.isNaN(days)) {
      throw new LogError(`${inQuotes(text)} is no time. Write it as in 2024-03-01 08:30:00.`);
    }
    const { epoch } = this.layout;
    if (epoch !== undefined && days >= 0 && days < 1) {
      return this.timeOfDay(Math.round(days * DAY), text);
    }
    if (!(this.isExcel ? days >= 0 && days < 3e6 : days >= EXCEL.first && days <= EXCEL.last)) {
      throw new LogError(
        `${inQuotes(text)} is a plain number. Say what it counts, as in: time "COLUMN" in s`,
      );
    }
    this.seen.serials = true;
    // Text with fewer digits than a millisecond needs was rounded from a whole second.
    const grain = epoch !== undefined || /[.,]\d{9}/.test(text) ? 1 : 1000;
    const clock = grain * Math.round(((days - (epoch ?? EXCEL.epoch)) * DAY) / grain);
    return this.dated(this.instantOf(clock), text);
  }

  private dated(time: number, text: string): number {
    if (this.seen.timesOfDay)
      throw new LogError(`${inQuotes(text)} has a date; rows above have none.`);
    this.seen.dates = true;
    return time;
  }

  private timeOfDay(time: number, text: string): number {
    if (this.seen.dates) throw new LogError(`${inQuotes(text)} has no date; rows above have one.`);
    this.seen.timesOfDay = true;
    return time;
  }
}
