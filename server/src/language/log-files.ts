// Finds the file of each log when a document is linked. Nothing here reads one: that is left to a
// worker, since a log may be gigabytes.

import type { FileSystemProvider, URI } from 'langium';

export interface LogFile {
  readonly uri: string;
  /** Changes when the file does. */
  readonly stamp?: string;
  /** Why it may not be read. */
  readonly refusal?: string;
}

/** A file system that may forbid some logs, as an editor's does in an untrusted workspace. */
export interface LogGuard {
  refusalOfLog(uri: URI): Promise<string | undefined>;
}

export async function findLog(
  fileSystem: FileSystemProvider & Partial<LogGuard>,
  uri: URI,
): Promise<LogFile> {
  const refusal = await fileSystem.refusalOfLog?.(uri);
  if (refusal !== undefined) return { uri: uri.toString(), refusal };
  const stat: object = await fileSystem.stat(uri).catch(() => ({}));
  const stamp = 'size' in stat && 'mtime' in stat ? `${stat.size} ${stat.mtime}` : undefined;
  return { uri: uri.toString(), stamp };
}
