// XES, the XML format of process mining. An event is a row, and the attributes of its trace are
// further columns, with `case:` before their keys.

import { Parser } from 'saxen';
import { LOG_LIMITS } from '../limits.js';
import { LogError, pastLimit, printable } from '../log-error.js';
import { Records } from './sink.js';
import type { Sink } from './sink.js';
import { linesIn } from './text.js';
import type { Text } from './text.js';

type Entry = readonly [string, string];

const CASE = 'case:concept:name';
/** A trace's events wait for its name, which may follow them, but not more than this many. */
const MOST_WAITING = 100_000;

class XesReader {
  /** Of the text that the parser was last given. */
  lines = { first: 1, last: 1 };
  private readonly open: string[] = [];
  private readonly traces = new Set<string>();
  private trace: Entry[] = [];
  private name?: string;
  private event: Entry[] = [];
  private waiting: { readonly entries: Entry[]; readonly line: number }[] = [];

  constructor(private readonly records: Records) {}

  opened(
    tag: string,
    attributes: () => Record<string, string>,
    decode: (text: string) => string,
  ): void {
    const name = tag.slice(tag.indexOf(':') + 1);
    const parent = this.open.at(-1);
    this.open.push(name);
    if (parent === undefined && name !== 'log') {
      const message = `This XML is no XES log: it starts with <${printable(tag)}>, not <log>.`;
      throw new LogError(message);
    }
    if (name === 'event') {
      this.waiting.push({ entries: (this.event = []), line: this.lines.last });
    } else if (parent === 'event' || parent === 'trace') {
      const { key, value } = attributes();
      if (key === undefined || value === undefined) return;
      if (parent === 'event') this.event.push([decode(key), decode(value)]);
      else this.trace.push([`case:${decode(key)}`, decode(value)]);
    }
  }

  closed(): void {
    const name = this.open.pop();
    const isLoose = name === 'event' && this.open.at(-1) !== 'trace';
    if (isLoose) {
      for (const { entries, line } of this.waiting.splice(0)) this.records.add(entries, line);
    } else if (name === 'trace' || (name === 'event' && this.waiting.length >= MOST_WAITING)) {
      this.trace.push([CASE, (this.name ??= this.freshName())]);
      for (const { entries, line } of this.waiting.splice(0)) {
        this.records.add([...entries, ...this.trace], line);
      }
    }
    if (name === 'trace') [this.trace, this.name] = [[], undefined];
  }

  /** Two traces are two cases, even if they have one name or none. */
  private freshName(): string {
    const given = this.trace.find(([key]) => key === CASE)?.[1].trim();
    const isFresh = given && !this.traces.has(given);
    // The copy lets go of the piece of text that the name was cut from.
    const name = ` ${isFresh ? given : `${given || 'trace'} #${this.traces.size + 1}`}`.slice(1);
    this.traces.add(name);
    return name;
  }
}

export async function readXes(text: Text, sink: Sink): Promise<string> {
  const records = new Records(sink);
  const reader = new XesReader(records);
  const refuse = (error: Error, context: () => { line: number }): never => {
    const line = Math.min(reader.lines.first + context().line, reader.lines.last);
    throw new LogError(`The XML is not well formed: ${printable(error.message)}.`, { line });
  };
  let silence = 0;
  const parser = new Parser().on('error', refuse).on('warn', refuse);
  parser.on('closeTag', () => reader.closed());
  parser.on('openTag', (tag, attributes, decode) => {
    silence = 0;
    reader.opened(tag, attributes, decode);
  });
  const write = (part: string): void => {
    reader.lines = { first: reader.lines.last, last: reader.lines.last + linesIn(part) };
    parser.write(part);
  };
  // The parser does not count lines, so it is given the text up to the start of each event.
  const eventStart = /<(\w+:)?event\b[^>]{0,200}>/g;
  let rest = '';
  for await (const next of text) {
    const piece = rest + next;
    let from = 0;
    for (; eventStart.test(piece); from = eventStart.lastIndex) {
      write(piece.slice(from, eventStart.lastIndex));
    }
    const end = Math.max(from, piece.lastIndexOf('>') + 1);
    write(piece.slice(from, end));
    rest = piece.slice(end);
    if ((silence += next.length) > 2 * LOG_LIMITS.rowLength) {
      throw pastLimit(LOG_LIMITS.rowLength, 'character', reader.lines.last);
    }
  }
  write(rest);
  reader.lines.first = reader.lines.last;
  parser.end();
  records.end();
  return 'XES';
}
