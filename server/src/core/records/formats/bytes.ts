// The bytes of a log: a look at the first few, and unpacking within limits.

import { LOG_LIMITS } from '../limits.js';
import { LogError, pastLimit } from '../log-error.js';

export type Bytes = AsyncIterable<Uint8Array>;

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** The first pieces of a stream, up to a size if it has that much, and the stream as it was. */
export async function peek<Piece extends { readonly length: number }>(
  stream: AsyncIterable<Piece>,
  size: number,
): Promise<[head: Piece[], whole: AsyncIterable<Piece>]> {
  const iterator = stream[Symbol.asyncIterator]();
  const head: Piece[] = [];
  for (let seen = 0; seen < size;) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
    seen += next.value.length;
  }
  async function* whole(): AsyncIterable<Piece> {
    yield* head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}

export function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

export function checkGrowth(packed: number, unpacked: number): void {
  if (unpacked > LOG_LIMITS.unpacked) throw pastLimit(LOG_LIMITS.unpacked, 'unpacked byte');
  if (unpacked <= LOG_LIMITS.harmless || unpacked <= LOG_LIMITS.growth * packed) return;
  throw new LogError(
    `The file unpacks to more than ${LOG_LIMITS.growth} times its size, which is the limit. ` +
      'If it is a log, unpack it first.',
  );
}

/** Small, so that what has been fed in says how much a file has grown. */
const PACKED_PIECE = 1 << 14;

export async function* gunzipped(bytes: Bytes): Bytes {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let [packed, unpacked] = [0, 0];
  let failure: unknown;
  const watched = async function* (): Bytes {
    try {
      yield* bytes;
    } catch (error) {
      throw (failure = error);
    }
  };
  const feed = async (): Promise<void> => {
    for await (const piece of watched()) {
      for (let at = 0; at < piece.length; at += PACKED_PIECE) {
        const part = piece.slice(at, at + PACKED_PIECE);
        packed += part.length;
        await writer.write(part);
      }
    }
    await writer.close();
  };
  // Whatever goes wrong in feeding shows when the next piece is read.
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  const damaged = (): never => {
    throw failure ?? new LogError('The gzip file is damaged or cut short.');
  };
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(damaged);
      if (done) return;
      checkGrowth(packed, (unpacked += value.length));
      yield value;
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
