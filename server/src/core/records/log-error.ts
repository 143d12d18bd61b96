// A log that cannot be read, and where.

import type { LogRemark } from '../contract/log.js';
import { counted } from '../kit/wording.js';

export interface LogPlace {
  readonly line?: number;
  /** From 1. Absent where a format has keys and no columns. */
  readonly column?: number;
  readonly header?: string;
}

export class LogError extends Error {
  constructor(
    message: string,
    public place: LogPlace = {},
    readonly remark: Partial<Omit<LogRemark, 'message'>> = {},
  ) {
    super(message);
  }

  /** As in `ward.csv, line 7, column 3 ("Time"): ...`. */
  toRemark(file: string): LogRemark {
    const { line, column, header } = this.place;
    const named = header === undefined ? '' : inQuotes(header);
    const cell = column === undefined ? named : `column ${column}${named && ` (${named})`}`;
    const where = [file, line !== undefined && `line ${line}`, cell].filter(Boolean).join(', ');
    return { code: 'unreadable-log', ...this.remark, message: `${where}: ${this.message}` };
  }
}

export function pastLimit(limit: number, noun: string, line?: number): LogError {
  return new LogError(`The log is past the limit of ${counted(limit, noun)}.`, { line });
}

const LONGEST_QUOTE = 60;

/** A log's text for a message: short, on one line, and with nothing that steers a terminal. */
export function printable(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
  return short.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

export function inQuotes(text: string): string {
  return `"${printable(text)}"`;
}
