// All that the server needs of its platform, so that it can run under Node or in a browser. What
// both have alike, such as `performance.now`, timers and `AbortSignal`, is used directly.

import type { DefaultSharedCoreModuleContext, FileSystemNode } from 'langium';
import type { loadCore } from '../core/index.js';
import type { FromWorker, ToWorker } from './requests.js';

/** The platform, as the thread that owns the workers sees it. */
export interface Host {
  /** How many threads can run at once. */
  readonly cores: number;
  /** How much memory all workers together may take. */
  readonly megabytes: number;
  /** Whether workers can be given a `SharedArrayBuffer`. If not, messages steer them. */
  readonly sharesMemory: boolean;
  /** Reads the files that are not open in an editor. */
  readonly fileSystem: DefaultSharedCoreModuleContext;
  /** Reads a file for a worker that cannot open it. */
  readonly lendFile?: (uri: string) => Promise<Uint8Array>;
  /** Starts a program that calls `serve`. The worker does not keep the process alive. */
  startWorker(setup: WorkerSetup, listener: WorkerListener): WorkerHandle;
  /** A key that no other text has. Verdicts are kept by it, so a weak hash will not do. */
  digest(text: string): string;
  absolutePath(path: string): string;
  /** With all links followed, on a platform that has links. */
  realPath?(path: string): Promise<string>;
  /** A timer that does not keep the process alive. */
  setBackgroundTimeout(callback: () => void, milliseconds: number): Timer;
}

/** What `stat` gives on any of our hosts. The size and the time tell whether a file has changed. */
export interface FileStat extends FileSystemNode {
  readonly size: number;
  readonly mtime: number;
}

export type Timer = ReturnType<typeof setTimeout>;

export interface WorkerSetup {
  /** The most memory that it may take, as far as the host can enforce that. */
  readonly megabytes: number;
  /** To be handed to the worker. Absent if the host shares no memory. */
  readonly flags?: Int32Array;
}

export interface WorkerListener {
  received(message: FromWorker): void;
  /** `reason` completes the sentence "No verdict: ...". */
  died(reason: string): void;
}

export interface WorkerHandle {
  send(message: ToWorker): void;
  /** Ends it at once, whatever it is doing. */
  terminate(): void;
}

/** The platform, as a worker sees it. */
export interface WorkerHost {
  /** Those of its `WorkerSetup`. */
  readonly flags?: Int32Array;
  /** Loads the core with its WebAssembly. */
  readonly loadCore: typeof loadCore;
  /** All the memory that the worker has now, if the platform tells. */
  megabytes?(): number;
  /** The bytes of a file in pieces, or nothing if the owner has to read it. */
  openFile?(uri: string): AsyncIterable<Uint8Array> | undefined;
  listen(receive: (message: ToWorker) => void): void;
  send(message: FromWorker): void;
  /** Resolves once the messages that are waiting have been received. */
  pause(): Promise<void>;
}
