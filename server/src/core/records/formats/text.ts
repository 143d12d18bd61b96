// Decodes a log in any usual encoding, and gives every line the ending "\n".

import { LogError } from '../log-error.js';
import { joined, startsWith } from './bytes.js';
import type { Bytes } from './bytes.js';

export type Text = AsyncIterable<string>;

/** What is made of one piece then dies young, which costs the garbage collector nothing. */
const PIECE = 1 << 16;
const SNIFFED = 400;

interface Decoder {
  decode(bytes: Uint8Array, isLast: boolean): string;
}

export async function* textOf(head: Uint8Array, bytes: Bytes): Text {
  const decoder = decoderFor(head);
  let endedInReturn = false;
  const decode = (piece: Uint8Array, isLast: boolean): string => {
    const raw = withoutPadding(decoder.decode(piece, isLast));
    const text = endedInReturn && raw[0] === '\n' ? raw.slice(1) : raw;
    if (raw !== '') endedInReturn = raw.endsWith('\r');
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  };
  for await (const piece of bytes) {
    for (let at = 0; at < piece.length; at += PIECE) {
      yield decode(piece.subarray(at, at + PIECE), false);
    }
  }
  yield decode(new Uint8Array(), true);
}

/** Exports of fixed width pad their cells with zeros. Other control characters too mean no text. */
function withoutPadding(text: string): string {
  if (!text.includes('\0')) return text;
  const rest = text.replaceAll('\0', '');
  if (rest !== '' && !/[^\P{Cc}\s]/u.test(rest)) return rest;
  throw new LogError('This is not text, nor a workbook or a gzip file.');
}

function decoderFor(head: Uint8Array): Decoder {
  if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
    throw new LogError('UTF-32 is not read. Save the file as UTF-8.');
  }
  const start = head.subarray(0, SNIFFED);
  const isZeroAt = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  if (startsWith(head, 0xff, 0xfe) || isZeroAt(1)) return fixed('utf-16le');
  if (startsWith(head, 0xfe, 0xff) || isZeroAt(0)) return fixed('utf-16be');
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...start))?.[1];
  if (!declared || /^(utf|us-ascii)/i.test(declared)) return new GuessingDecoder();
  try {
    return fixed(declared);
  } catch {
    throw new LogError(`The encoding ${declared} is not known. Save the file as UTF-8.`);
  }
}

function fixed(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return { decode: (bytes, isLast) => decoder.decode(bytes, { stream: !isLast }) };
}

/** UTF-8, unless the first character beyond ASCII shows it to be Windows-1252. */
class GuessingDecoder implements Decoder {
  private readonly unicode = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  private windows?: Decoder;
  private isUnicode = false;
  private isFirst = true;
  private rest: Uint8Array = new Uint8Array();

  decode(piece: Uint8Array, isLast: boolean): string {
    if (this.windows) return this.windows.decode(piece, isLast);
    const bytes = this.rest.length > 0 ? joined([this.rest, piece]) : piece;
    // Decoding whole characters is several times quicker than decoding a stream.
    let end = bytes.length;
    while (!isLast && end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    end = !isLast && bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
    this.rest = Uint8Array.from(bytes.subarray(end));
    let text: string;
    try {
      text = this.unicode.decode(bytes.subarray(0, end));
    } catch {
      if (this.isUnicode) {
        throw new LogError('The file is partly UTF-8 and partly not. Save it again as UTF-8.');
      }
      this.windows = fixed('windows-1252');
      return this.windows.decode(bytes, isLast);
    }
    this.isUnicode ||= text.length < end;
    if (!this.isFirst || text === '') return text;
    this.isFirst = false;
    return text.replace(/^\ufeff/, '');
  }
}

export function linesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
