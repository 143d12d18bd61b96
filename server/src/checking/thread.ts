// One worker thread, seen from outside. Every run ends exactly once, whatever the worker does:
// one that dies, runs out of memory or ignores its deadline ends its run with a fault.

import { Worker } from 'node:worker_threads';
import type { Lane } from '../core/contract/budget.js';
import { FLAG, LANES } from './requests.js';
import type { FromWorker, Reply, ToWorker } from './requests.js';

export interface ThreadOptions {
  /** The worker's program. */
  readonly program: string | URL;
  /** The most that its JavaScript heap may take. */
  readonly megabytes: number;
  /** How long past its deadline, or past being told to stop, it may go on before it is ended. */
  readonly graceMilliseconds: number;
}

export interface Fault {
  readonly reason: string;
  /** It overran its deadline, so with more time it may answer. */
  readonly timedOut?: boolean;
}

export type Ending = { readonly reply: Reply; readonly lane: Lane } | { readonly fault: Fault };

export interface RunListener {
  progress(established: string): void;
  ended(ending: Ending): void;
}

/** The core recurses on formulas. Only the part of a stack that is used takes memory. */
const STACK_MEGABYTES = 256;
/** Node fires a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export class Thread {
  state: 'starting' | 'idle' | 'busy' | 'dead' = 'starting';
  /** Why it could not start, if so. */
  startFault?: string;
  /** Its longest run. A solver's memory never shrinks, so a thread that worked hard is large. */
  longestRun = 0;
  private readonly worker: Worker;
  private readonly flags = new Int32Array(new SharedArrayBuffer(4 * Object.keys(FLAG).length));
  private listener?: RunListener;
  private startedAt = 0;
  private watchdog?: NodeJS.Timeout;

  constructor(
    private readonly options: ThreadOptions,
    private readonly onStateChange: () => void,
  ) {
    this.worker = new Worker(options.program, {
      workerData: this.flags,
      // The host's own flags, such as --input-type or --inspect, are not meant for a worker.
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: options.megabytes },
    });
    this.worker.on('message', (message: FromWorker) => this.receive(message));
    this.worker.on('error', (error) => this.die(this.describe(error)));
    this.worker.on('exit', () => this.die('the worker stopped unexpectedly'));
    this.worker.unref();
  }

  run(message: ToWorker, lane: Lane, listener: RunListener): void {
    this.state = 'busy';
    this.listener = listener;
    this.startedAt = performance.now();
    Atomics.store(this.flags, FLAG.stop, 0);
    Atomics.store(this.flags, FLAG.working, 1);
    this.setLane(lane);
    this.expectEndWithin(message.milliseconds);
    try {
      this.worker.postMessage(message);
    } catch (error) {
      queueMicrotask(() => this.die(this.describe(error)));
    }
  }

  setLane(lane: Lane): void {
    Atomics.store(this.flags, FLAG.lane, LANES.indexOf(lane));
  }

  /** Ends the run without telling its listener. The thread is idle a few milliseconds later. */
  abandon(): void {
    this.listener = undefined;
    Atomics.store(this.flags, FLAG.stop, 1);
    this.expectEndWithin(0);
  }

  close(): void {
    this.state = 'dead';
    this.listener = undefined;
    clearTimeout(this.watchdog);
    void this.worker.terminate();
  }

  private expectEndWithin(milliseconds: number): void {
    clearTimeout(this.watchdog);
    const delay = Math.min(milliseconds + this.options.graceMilliseconds, LONGEST_TIMER);
    this.watchdog = setTimeout(() => {
      // If this thread was the busy one, the reply is only waiting to be read.
      if (Atomics.load(this.flags, FLAG.working) === 0) this.expectEndWithin(0);
      else this.die('the time limit ran out, and the worker had to be ended', true);
    }, delay);
  }

  private receive(message: FromWorker): void {
    if (this.state === 'dead') return;
    if (message.kind === 'progress') return this.listener?.progress(message.established);
    const { listener } = this;
    this.state = 'idle';
    this.listener = undefined;
    clearTimeout(this.watchdog);
    if (message.kind === 'reply') {
      this.longestRun = Math.max(this.longestRun, performance.now() - this.startedAt);
      listener?.ended(message);
    }
    this.onStateChange();
  }

  private die(reason: string, timedOut = false): void {
    if (this.state === 'dead') return;
    const { listener } = this;
    if (this.state === 'starting') this.startFault = reason;
    this.close();
    listener?.ended({ fault: { reason, timedOut } });
    this.onStateChange();
  }

  private describe(error: unknown): string {
    if (!(error instanceof Error)) return `internal error: ${String(error)}`;
    return 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? `the memory limit of ${this.options.megabytes} MB ran out`
      : `internal error: ${error.message}`;
  }
}
