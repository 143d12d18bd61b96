// Takes the text of a date apart. Which of its three numbers is the day is left open.

import { offsetOf } from './time-zone.js';

export const DAY = 86_400_000;

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd', 'ydm'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a `dates` clause says, such as "dd/mm/yyyy", "%m/%d/%Y %H:%M" or "excel". */
export function dateOrderOf(clause: string): DateOrder | 'excel' | undefined {
  const text = clause.trim().toLowerCase();
  if (text === 'excel') return text;
  const [date] = text.split(/[h:]/);
  if (/[^\Wdmyt_]/.test(date)) return undefined;
  const fields = (date.match(/d+|m+|y+/g) ?? []).map((field) => field[0]).join('');
  return DATE_ORDERS.find((order) => order === fields);
}

export interface WrittenTime {
  /** As they stand. Absent if there is only a time of day. */
  readonly fields?: readonly [number, number, number];
  /** The orders that its form allows, whatever the numbers. */
  readonly orders: readonly DateOrder[];
  /** Milliseconds since midnight. */
  readonly clock: number;
  readonly offset?: number;
}

const MONTHS = `january february march april may june july august september october november
  december`.split(/\s+/);
const CLOCK = String.raw`(\d\d?)(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,:](\d+))?)?)?\s*(?:([ap])\.?m\.?)?`;
const ZONE = String.raw`\s*(z|(?:utc|gmt)?\s*[-+−]\d\d?(?::?\d\d)?|utc|gmt)?(?:\[[\w/+-]+\]| utc)?`;
const TIME = new RegExp(`^${CLOCK}${ZONE}$`, 'i');
const COMPACT_TIME = new RegExp(String.raw`^(\d\d)(\d\d)(\d\d)?(?:[.,](\d+))?()${ZONE}$`, 'i');
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?(?:(?:t|_|,?\s+)(.+))?$/i;
const COMPACT = /^(\d{8})(?:[t_ ](.+)|(\d{6}))?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const DAY_MONTH =
  /^(\d{1,4})(?:st|nd|rd|th|\.)?[- /]?([a-z]{3,9})\.?,?[- /]?(\d{1,4})(?:(?::|,?\s+(?:at )?)(.+))?$/i;
const MONTH_DAY =
  /^([a-z]{3,9})\.?[- /](\d\d?)(?:st|nd|rd|th)?,?[- /](\d{2,4})(?:,?\s+(?:at )?(.+))?$/i;
const LONGEST = 80;

/** `given` is the order of the `dates` clause, if there is one. Nothing if the text is no date. */
export function takeApart(text: string, given?: DateOrder): WrittenTime | undefined {
  if (text.length > LONGEST) return undefined;
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [, first, mark, second, third, time] = numeric;
    const fields = [Number(first), Number(second), Number(third)] as const;
    if (first.length === 4 && third.length <= 2) {
      return withClock(fields, given === 'ydm' ? ['ydm'] : ['ymd'], time);
    }
    if (first.length > 2 || third.length % 2 === 1) return undefined;
    if (third.length === 4 && Number(third) < 100) return undefined;
    // With dots, the day comes first wherever they are in use.
    if (mark === '.' && !given) return withClock(fields, ['dmy'], time);
    return withClock(fields, third.length === 4 ? ['dmy', 'mdy'] : SHORT_YEAR[given ? 1 : 0], time);
  }
  const compact = COMPACT.exec(text);
  if (compact) {
    const order = given ?? 'ymd';
    const cuts = order[0] === 'y' ? [0, 4, 6, 8] : [0, 2, 4, 8];
    const field = (at: number): number => Number(compact[1].slice(cuts[at], cuts[at + 1]));
    return withClock([field(0), field(1), field(2)], [order], compact[2] ?? compact[3]);
  }
  if (/^\d\d?:\d\d/.test(text)) return withClock(undefined, [], text);
  return withMonthName(text.replace(WEEKDAY, ''), given);
}

const SHORT_YEAR: readonly (readonly DateOrder[])[] = [['dmy', 'mdy', 'ymd'], DATE_ORDERS];

function withMonthName(text: string, given?: DateOrder): WrittenTime | undefined {
  const monthOf = (word: string): number =>
    MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1;
  const leading = MONTH_DAY.exec(text);
  if (leading) {
    const [, month, day, year, time] = leading;
    return withClock([monthOf(month), Number(day), Number(year)], ['mdy'], time);
  }
  const [, first, month, third, time] = DAY_MONTH.exec(text) ?? [];
  if (month === undefined) return undefined;
  const isYearFirst = first.length === 4 || (given === 'ymd' && third.length <= 2);
  const fields = [Number(first), monthOf(month), Number(third)] as const;
  return withClock(fields, [isYearFirst ? 'ymd' : 'dmy'], time);
}

function withClock(
  fields: WrittenTime['fields'],
  orders: readonly DateOrder[],
  time: string | undefined,
): WrittenTime | undefined {
  if (time === undefined) return { fields, orders, clock: 0 };
  const match = TIME.exec(time) ?? COMPACT_TIME.exec(time);
  if (!match) return undefined;
  const [, hour, minutes = 0, seconds = 0, fraction = '', half, zone] = match;
  let hours = Number(hour);
  if (half && hours > 12) return undefined;
  if (half) hours = (hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, '0'));
  const clock = 1000 * (3600 * hours + 60 * Number(minutes) + Number(seconds)) + milliseconds;
  // Without a date, the hours may count on past midnight.
  if (Number(minutes) > 59 || Number(seconds) > 60 || (fields && clock > DAY)) return undefined;
  const offset = zone === undefined ? undefined : offsetOf(zone);
  return Math.abs(offset ?? 0) < DAY ? { fields, orders, clock, offset } : undefined;
}

const DAYS_IN_MONTH = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE = [0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
/** From the year 1 to 1970. */
const DAYS_TO_1970 = 719_162;

/** Since 1970. `NaN` if the calendar has no such day. */
function daysTo(year: number, month: number, day: number): number {
  const leap = Number(year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));
  if (!(year >= 1 && day >= 1 && day <= DAYS_IN_MONTH[month] + (month === 2 ? leap : 0)))
    return NaN;
  const years = year - 1;
  const leaps = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leaps + DAYS_BEFORE[month] + (month > 2 ? leap : 0) + day - 1 - DAYS_TO_1970;
}

/** A year of two digits is one from 1969 to 2068. */
export function dayOf(fields: ArrayLike<number>, order: DateOrder): number {
  const year = fields[order.indexOf('y')];
  const century = year >= 100 ? 0 : year >= 69 ? 1900 : 2000;
  return daysTo(century + year, fields[order.indexOf('m')], fields[order.indexOf('d')]);
}

const ISO = /^\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(\.\d{3,9})?(Z|[-+]\d\d:\d\d)?$/;

/**
 * The usual form, "2014-10-22T11:15:41.000+02:00", read without making any object. `instantOf` is
 * for a time without an offset. `NaN` for every other form.
 */
export function readIso(text: string, instantOf: (clock: number) => number): number {
  if (!ISO.test(text)) return NaN;
  const hours = pairAt(text, 11);
  const minutes = pairAt(text, 14);
  const seconds = pairAt(text, 17);
  if (hours > 23 || minutes > 59 || seconds > 59) return NaN;
  const day = daysTo(100 * pairAt(text, 0) + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
  if (Number.isNaN(day)) return NaN;
  const fraction = text[19] === '.' ? 10 * pairAt(text, 20) + text.charCodeAt(22) - 48 : 0;
  const clock = day * DAY + 1000 * (3600 * hours + 60 * minutes + seconds) + fraction;
  const end = text.length;
  if (text[end - 1] === 'Z') return clock;
  const sign = text[end - 6];
  if (sign !== '+' && sign !== '-') return instantOf(clock);
  const offset = 60_000 * (60 * pairAt(text, end - 5) + pairAt(text, end - 2));
  return offset >= DAY ? NaN : sign === '+' ? clock - offset : clock + offset;
}

function pairAt(text: string, at: number): number {
  return 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
}
