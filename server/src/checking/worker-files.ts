// How a worker reads a file: by itself, piece by piece, if its host can; else through its owner.

import type { WorkerHost } from './host.js';
import type { LentFile } from './requests.js';

/** The bytes of a file, in pieces. Throws if it cannot be read. */
export type ReadFile = (uri: string) => AsyncIterable<Uint8Array>;

/** Small enough for a reader to see to its deadline between two pieces. */
export const PIECE_BYTES = 1 << 20;

export class WorkerFiles {
  private readonly waiting = new Map<number, (file: LentFile) => void>();
  private tickets = 0;

  constructor(private readonly host: WorkerHost) {}

  readonly read: ReadFile = (uri) => this.host.openFile?.(uri) ?? this.borrow(uri);

  receive(file: LentFile): void {
    this.waiting.get(file.ticket)?.(file);
    this.waiting.delete(file.ticket);
  }

  private async *borrow(uri: string): AsyncIterable<Uint8Array> {
    const ticket = ++this.tickets;
    const { bytes, failure } = await new Promise<LentFile>((resolve) => {
      this.waiting.set(ticket, resolve);
      this.host.send({ kind: 'read', ticket, uri });
    });
    if (!bytes) throw new Error(failure);
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      yield bytes.subarray(start, start + PIECE_BYTES);
      await this.host.pause();
    }
  }
}
