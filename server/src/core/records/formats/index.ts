// Tells the format of a log from its first bytes, whatever its file is called. A format's library
// is loaded only when a log has that format.

import { LogError } from '../log-error.js';
import { gunzipped, joined, peek, startsWith } from './bytes.js';
import type { Bytes } from './bytes.js';
import type { Sink } from './sink.js';
import { textOf } from './text.js';

const HEAD = { bytes: 400, characters: 1 << 16 };

export interface FormatOptions {
  readonly sheet?: string;
  /** Called between pieces. It throws to stop the reading. */
  readonly poll: () => void;
}

/** Returns the name of the format. */
export async function readRows(file: Bytes, sink: Sink, options: FormatOptions): Promise<string> {
  let [pieces, bytes] = await peek(file, HEAD.bytes);
  const isPacked = startsWith(joined(pieces), 0x1f, 0x8b);
  if (isPacked) [pieces, bytes] = await peek(gunzipped(bytes), HEAD.bytes);
  const format = await readUnpacked(joined(pieces), bytes, sink, options);
  return isPacked ? `${format} with gzip` : format;
}

async function readUnpacked(
  first: Uint8Array,
  bytes: Bytes,
  sink: Sink,
  { sheet, poll }: FormatOptions,
): Promise<string> {
  if (startsWith(first, 0x50, 0x4b, 3, 4)) {
    return (await import('./workbook.js')).readWorkbook(bytes, sink, sheet, poll);
  }
  if (startsWith(first, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new LogError(
      'This is an old or encrypted Excel file. Save it as a plain .xlsx or as CSV.',
    );
  }
  async function* polled(): AsyncIterable<string> {
    for await (const piece of textOf(first, bytes)) {
      poll();
      yield piece;
    }
  }
  const [pieces, text] = await peek(polled(), HEAD.characters);
  const head = pieces.join('');
  if (/^\s*<[?!a-z]/i.test(head) && !/^\s*<\w+>[,;\t|]/.test(head)) {
    return (await import('./xes.js')).readXes(text, sink);
  }
  if (/^\s*(\{\s*["}\n]|\[\s*[{\]])/.test(head) || /^.*\n\{\s*"/.test(head)) {
    return (await import('./json-lines.js')).readJsonLines(text, sink);
  }
  return (await import('./delimited.js')).readDelimited(head, text, sink);
}
