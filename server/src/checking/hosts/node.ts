// The host under Node: worker threads that share memory with their owner, and the local disk.

import { createHash } from 'node:crypto';
import { realpath, stat } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { URI } from 'langium';
import { NodeFileSystemProvider } from 'langium/node';
import type { FileStat, Host, WorkerHandle, WorkerListener, WorkerSetup } from '../host.js';
import { outOfMemory } from '../memory.js';
import { internalError } from '../requests.js';

/** The core recurses on formulas. Windows sets all of a stack aside; others, only what is used. */
const STACK_MEGABYTES = process.platform === 'win32' ? 32 : 256;
/** Under Electron all threads share one heap of 4 GB, and the process ends when that is full. */
const ELECTRON_MEGABYTES = 3_000;
/** Of the machine's memory, or of a container's. */
const MEMORY_SHARE = 3 / 4;

class Disk extends NodeFileSystemProvider {
  override async stat(uri: URI): Promise<FileStat> {
    const found = await stat(uri.fsPath);
    const { size, mtimeMs: mtime } = found;
    return { uri, isFile: found.isFile(), isDirectory: found.isDirectory(), size, mtime };
  }
}

function megabytesForWorkers(): number {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const most = process.versions.electron ? ELECTRON_MEGABYTES : Infinity;
  return Math.min(most, Math.round((MEMORY_SHARE * bytes) / 2 ** 20));
}

/** `program` is the workers'. By default it is the bundle of node-worker.ts, beside this one. */
export function nodeHost(program = new URL('./worker.cjs', import.meta.url)): Host {
  return {
    cores: availableParallelism(),
    megabytes: megabytesForWorkers(),
    sharesMemory: true,
    fileSystem: { fileSystemProvider: () => new Disk() },
    startWorker: (setup, listener) => startWorker(program, setup, listener),
    digest: (text) => createHash('sha256').update(text).digest('base64'),
    absolutePath: (path) => resolve(path),
    realPath: (path) => realpath(path),
    setBackgroundTimeout: (callback, milliseconds) => setTimeout(callback, milliseconds).unref(),
  };
}

function startWorker(
  program: URL,
  { flags, megabytes }: WorkerSetup,
  listener: WorkerListener,
): WorkerHandle {
  const worker = new Worker(program, {
    workerData: flags,
    // The process's own flags, such as --input-type or --inspect, are not meant for a worker.
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: megabytes },
  });
  worker.on('message', (message) => listener.received(message));
  worker.on('error', (error?: NodeJS.ErrnoException) => {
    const isFull = error?.code === 'ERR_WORKER_OUT_OF_MEMORY';
    listener.died(isFull ? outOfMemory(megabytes) : internalError(error));
  });
  worker.on('exit', () => listener.died('the worker stopped unexpectedly'));
  worker.unref();
  return {
    send: (message) => worker.postMessage(message),
    terminate: () => void worker.terminate(),
  };
}
