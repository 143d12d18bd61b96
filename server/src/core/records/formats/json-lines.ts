// JSON Lines: one object on each line. The keys of inner objects are joined with dots.

import { LOG_LIMITS } from '../limits.js';
import { LogError, pastLimit } from '../log-error.js';
import { Records } from './sink.js';
import type { Sink } from './sink.js';
import type { Text } from './text.js';

const DEEPEST = 8;
/** A string; or else Python's `NaN`, or an id with more digits than JSON.parse keeps. */
const UNREAD = /"(?:[^"\\]|\\.)*"?|(?<![\d.eE+-])(NaN|-?\d{16,})(?![\d.eE])/g;

const quoted = (all: string, bare?: string): string => (bare ? `"${bare}"` : all);

export async function readJsonLines(text: Text, sink: Sink): Promise<string> {
  const records = new Records(sink);
  let line = 0;
  const take = (json: string): void => {
    line++;
    if (json.trim() !== '') records.add(entriesOf(objectOf(json, line), '', 0, []), line);
  };
  let rest = '';
  for await (const piece of text) {
    const lines = (rest + piece).split('\n');
    rest = lines.pop() ?? '';
    lines.forEach(take);
    if (rest.length > LOG_LIMITS.rowLength) {
      throw pastLimit(LOG_LIMITS.rowLength, 'character', line + 1);
    }
  }
  take(rest);
  records.end();
  return 'JSON Lines';
}

function objectOf(json: string, line: number): object {
  let value: unknown;
  try {
    const mended = /\d{16}|NaN/.test(json) ? json.replace(UNREAD, quoted) : json;
    value = JSON.parse(mended);
  } catch {
    // The message below says what is wanted.
  }
  if (isObject(value)) return value;
  throw new LogError('This is no JSON object. JSON Lines has one whole object on each line.', {
    line,
  });
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

type Entry = [string, string];

function entriesOf(object: object, prefix: string, depth: number, entries: Entry[]): Entry[] {
  for (const [key, value] of Object.entries(object) as [string, unknown][]) {
    if (isObject(value) && depth < DEEPEST)
      entriesOf(value, `${prefix}${key}.`, depth + 1, entries);
    else entries.push([prefix + key, typeof value === 'object' ? '' : String(value)]);
  }
  return entries;
}
