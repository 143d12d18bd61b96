// One worker thread, seen from outside. Every run ends exactly once, whatever the worker does:
// one that dies, runs out of memory or ignores its deadline ends its run with a fault.

import type { Lane } from '../core/contract/budget.js';
import type { Host, Timer, WorkerHandle } from './host.js';
import { FLAG, FLAG_BYTES, internalError, LANES, messageOf } from './requests.js';
import type { Assignment, FromWorker, Reply } from './requests.js';

export interface ThreadOptions {
  /** The most memory that it may take. */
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

/** Time enough to receive a reply that is waiting already. */
const LAST_CALL_MILLISECONDS = 50;
/** A longer timer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export class Thread {
  state: 'starting' | 'idle' | 'busy' | 'dead' = 'starting';
  /** Why it could not start, if so. */
  startFault?: string;
  /** Its longest run. A solver's memory never shrinks, so a thread that worked hard is large. */
  longestRun = 0;
  private readonly worker: WorkerHandle;
  private readonly flags?: Int32Array;
  private listener?: RunListener;
  private startedAt = 0;
  private watchdog?: Timer;

  constructor(
    private readonly host: Host,
    private readonly options: ThreadOptions,
    private readonly onStateChange: () => void,
  ) {
    if (host.sharesMemory) this.flags = new Int32Array(new SharedArrayBuffer(FLAG_BYTES));
    this.worker = host.startWorker(
      { flags: this.flags, megabytes: options.megabytes },
      { received: (message) => this.receive(message), died: (reason) => this.die(reason) },
    );
  }

  /** As it last reported. */
  get megabytes(): number {
    return this.flags ? Atomics.load(this.flags, FLAG.megabytes) : 0;
  }

  run(assignment: Assignment, lane: Lane, listener: RunListener): void {
    this.state = 'busy';
    this.listener = listener;
    this.startedAt = performance.now();
    this.setFlag(FLAG.stop, 0);
    this.setFlag(FLAG.working, 1);
    this.setLane(lane);
    this.expectEndWithin(assignment.milliseconds);
    try {
      this.worker.send({ kind: 'run', ...assignment });
    } catch (error) {
      queueMicrotask(() => this.die(internalError(error)));
    }
  }

  setLane(lane: Lane): void {
    this.setFlag(FLAG.lane, LANES.indexOf(lane));
  }

  /** Ends the run without telling its listener. The thread is idle a few milliseconds later. */
  abandon(): void {
    this.listener = undefined;
    this.setFlag(FLAG.stop, 1);
    this.expectEndWithin(0);
  }

  close(): void {
    this.state = 'dead';
    this.listener = undefined;
    clearTimeout(this.watchdog);
    this.worker.terminate();
  }

  private setFlag(slot: number, value: number): void {
    if (this.flags) Atomics.store(this.flags, slot, value);
    else this.worker.send({ kind: 'flag', slot, value });
  }

  private expectEndWithin(milliseconds: number): void {
    clearTimeout(this.watchdog);
    const delay = Math.min(milliseconds + this.options.graceMilliseconds, LONGEST_TIMER);
    this.watchdog = setTimeout(() => this.overdue(), delay);
  }

  /** If the owner's thread was the busy one, the reply is only waiting to be read. */
  private overdue(): void {
    const end = (): void =>
      this.die('the time limit ran out, and the worker had to be ended', true);
    if (!this.flags) this.watchdog = setTimeout(end, LAST_CALL_MILLISECONDS);
    else if (Atomics.load(this.flags, FLAG.working) === 0) this.expectEndWithin(0);
    else end();
  }

  private receive(message: FromWorker): void {
    if (this.state === 'dead') return;
    if (message.kind === 'progress') return this.listener?.progress(message.established);
    if (message.kind === 'crashed') return this.die(message.reason);
    if (message.kind === 'read') return void this.lend(message.ticket, message.uri);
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

  private async lend(ticket: number, uri: string): Promise<void> {
    const reading = this.host.lendFile?.(uri) ?? Promise.reject(new Error('it is not on a disk'));
    const file = await reading.then(
      (bytes) => ({ bytes }),
      (error: unknown) => ({ failure: messageOf(error) }),
    );
    if (this.state !== 'dead') this.worker.send({ kind: 'file', ticket, ...file });
  }

  /** Ends it, and its run with a fault. */
  die(reason: string, timedOut = false): void {
    if (this.state === 'dead') return;
    const { listener } = this;
    if (this.state === 'starting') this.startFault = reason;
    this.close();
    listener?.ended({ fault: { reason, timedOut } });
    this.onStateChange();
  }
}
