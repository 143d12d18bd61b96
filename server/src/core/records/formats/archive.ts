// The XML files inside a ZIP archive, each unpacked and parsed piece by piece.

import JSZip from 'jszip';
import { Parser } from 'saxen';
import { LOG_LIMITS } from '../limits.js';
import { LogError, pastLimit } from '../log-error.js';
import { checkGrowth, joined } from './bytes.js';
import type { Bytes } from './bytes.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags and attributes come without their prefixes. */
export interface XmlHandler {
  opened?(tag: string, attributes: () => Attributes): void;
  closed?(tag: string): void;
  text?(text: string): void;
  /** The rest of the file is not needed. */
  isDone?(): boolean;
}

/** The package's types leave out this documented method. */
interface Streaming {
  internalStream(type: 'uint8array'): JSZip.JSZipStreamHelper<Uint8Array>;
}

export function damaged(): LogError {
  return new LogError('The workbook is damaged or cut short.');
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

export class Archive {
  private constructor(
    private readonly zip: JSZip,
    private readonly size: number,
    private readonly poll: () => void,
  ) {}

  /** `poll` is called between pieces, and may throw. */
  static async open(bytes: Bytes, poll: () => void): Promise<Archive> {
    const pieces: Uint8Array[] = [];
    let size = 0;
    for await (const piece of bytes) {
      pieces.push(piece);
      size += piece.length;
      if (size > LOG_LIMITS.workbook) throw pastLimit(LOG_LIMITS.workbook, 'byte');
    }
    const zip = await JSZip.loadAsync(joined(pieces)).catch(() => Promise.reject(damaged()));
    return new Archive(zip, size, poll);
  }

  has(path: string): boolean {
    return this.zip.file(path) !== null;
  }

  async read(path: string, handler: XmlHandler): Promise<void> {
    const file = this.zip.file(path) as Streaming | null;
    if (!file) throw damaged();
    let silence = 0;
    const parser = parserFor(handler, () => (silence = 0));
    const decoder = new TextDecoder();
    const stream = file.internalStream('uint8array');
    let unpacked = 0;
    await new Promise<void>((resolve, reject) => {
      let isOver = false;
      const take = (piece: Uint8Array): void => {
        if (isOver) return;
        try {
          this.poll();
          checkGrowth(this.size, (unpacked += piece.length));
          silence += piece.length;
          if (silence > 4 * LOG_LIMITS.rowLength)
            throw pastLimit(LOG_LIMITS.rowLength, 'character');
          parser.write(decoder.decode(piece, { stream: true }));
          if (!handler.isDone?.()) return;
          resolve();
        } catch (error) {
          reject(error);
        }
        isOver = true;
        stream.pause();
      };
      stream.on('data', take).on('end', resolve);
      stream.on('error', () => reject(damaged())).resume();
    });
    if (!handler.isDone?.()) parser.end();
  }
}

function parserFor(handler: XmlHandler, onTag: () => void): Parser {
  const parser = new Parser();
  parser.on('error', () => {
    throw damaged();
  });
  parser.on('openTag', (tag, attributes, decode) => {
    onTag();
    handler.opened?.(local(tag), () => {
      const decoded: Record<string, string> = {};
      for (const [key, value] of Object.entries(attributes())) decoded[local(key)] = decode(value);
      return decoded;
    });
  });
  parser.on('closeTag', (tag) => handler.closed?.(local(tag)));
  parser.on('cdata', (text) => handler.text?.(text));
  return parser.on('text', (text, decode) => handler.text?.(decode(text)));
}
