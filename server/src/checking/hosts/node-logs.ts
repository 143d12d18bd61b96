// Logs that a program hands to the API. Bytes are lent to the worker that asks for them. A stream can
// be read only once, and may be larger than the memory, so it goes through a private temporary file.

import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { pathToFileURL } from 'node:url';
import type { LogContent } from '../logs/content.js';
import type { Redirection } from '../logs/redirect.js';

export class GivenLogs {
  private readonly lent = new Map<string, Uint8Array>();
  private count = 0;

  readonly lend = (uri: string): Promise<Uint8Array> => {
    const bytes = this.lent.get(uri);
    return bytes ? Promise.resolve(bytes) : Promise.reject(new Error('it is not on a disk'));
  };

  /** The logs can be read for as long as `use` runs. */
  async during<T>(
    logs: Readonly<Record<string, LogContent>>,
    signal: AbortSignal | undefined,
    use: (redirections: Map<string, Redirection>) => Promise<T>,
  ): Promise<T> {
    const redirections = new Map<string, Redirection>();
    let folder: string | undefined;
    try {
      for (const [name, content] of Object.entries(logs)) {
        const number = ++this.count;
        if (content instanceof Uint8Array) {
          this.lent.set(`given:${number}`, content);
          redirections.set(name, { uri: `given:${number}`, file: name });
        } else if (typeof content === 'object' && content && Symbol.asyncIterator in content) {
          const path = join((folder ??= await mkdtemp(join(tmpdir(), 'itl-'))), String(number));
          await pipeline(content, createWriteStream(path), { signal }).catch((error: unknown) => {
            signal?.throwIfAborted();
            throw error;
          });
          redirections.set(name, { uri: pathToFileURL(path).href, file: name });
        } else if (typeof content?.path === 'string') {
          redirections.set(name, {
            uri: pathToFileURL(resolve(content.path)).href,
            file: content.path,
          });
        } else throw new TypeError(`The log ${name} must be a Uint8Array, a stream or { path }.`);
      }
      return await use(redirections);
    } finally {
      for (const { uri } of redirections.values()) this.lent.delete(uri);
      if (folder !== undefined) await rm(folder, { recursive: true, force: true });
    }
  }
}
