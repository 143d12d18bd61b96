// Reads a file that the command line names. What goes wrong becomes a diagnostic of that file.

import { createReadStream } from 'node:fs';
import type { Input } from '../checking/checked-file.js';
import { nodeHost } from '../checking/hosts/node.js';
import { InputReader } from '../checking/input.js';
import { LIMITS } from '../language/limits.js';
import { cannotRead, STANDARD_INPUT } from './paths.js';
import type { NamedFile } from './paths.js';

const inputs = new InputReader(nodeHost());

/** Stops soon after the limit on a file's size, since a device or a pipe may never end. */
async function bytesOf(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === STANDARD_INPUT ? process.stdin : createReadStream(path)) {
    chunks.push(chunk as Buffer);
    size += (chunk as Buffer).length;
    if (size > LIMITS.fileSize) break;
  }
  return Buffer.concat(chunks);
}

export async function load({ path, problem }: NamedFile): Promise<Input> {
  if (problem) return inputs.unreadable(path, problem);
  return bytesOf(path).then(
    (bytes) => inputs.read(path, bytes),
    (error) => inputs.unreadable(path, cannotRead(path, error)),
  );
}
