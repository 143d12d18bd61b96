// The pool of worker threads. At most `cores` jobs run to their end at a time. In an editor one
// more thread gives the waiting ones ever longer trials, so a slow check never delays a quick one.

import type { Host, Timer } from './host.js';
import { Job } from './job.js';
import type { Completion, JobOptions } from './job.js';
import { keepWithin } from './memory.js';
import { Queue } from './queue.js';
import type { Replies, Request } from './requests.js';
import { Thread } from './thread.js';
import type { ThreadOptions } from './thread.js';

export interface PoolOptions extends Partial<ThreadOptions> {
  readonly cores?: number;
  /** Try waiting jobs while slow ones hold all cores. A job that outlasts a trial starts afresh. */
  readonly trials?: boolean;
}

/** A job that has outlasted all of these waits for a core. */
const TRIAL_MILLISECONDS = [80, 500, 3_000];
/** A job that has run for this long may use a second, idle core. */
const HARD_MILLISECONDS = 300;
/**
 * Most jobs end sooner than a thread starts, so a thread starts only for one that has waited. In an
 * editor, which keeps its threads and has a user waiting, that is soon.
 */
const PATIENCE_MILLISECONDS = { editor: 40, batch: 200 };
const TICK_MILLISECONDS = 20;
const IDLE_MILLISECONDS = 5_000;
/** Many short runs grow a thread's heap as one long run does, and it does not shrink at rest. */
const SMALL_MEGABYTES = 60;
const MOST_DEFAULT_CORES = 8;
const MEGABYTES_OF_A_CHECK = 2048;

/** What a caller needs that only hands in work. */
export type Workers = Pick<Pool, 'run'>;

export class Pool {
  private readonly cores: number;
  private readonly mostThreads: number;
  private readonly patience: number;
  private readonly threadOptions: ThreadOptions;
  private threads: Thread[] = [];
  private readonly waiting = new Queue();
  private running: Job[] = [];
  private timer?: Timer;
  private scheduled = false;
  private closed = false;

  /** Starts one thread at once, so that it loads while the caller parses. */
  constructor(
    readonly host: Host,
    options: PoolOptions = {},
  ) {
    this.cores = options.cores ?? Math.min(host.cores, MOST_DEFAULT_CORES);
    this.mostThreads = this.cores + (options.trials ? 1 : 0);
    this.patience = PATIENCE_MILLISECONDS[options.trials ? 'editor' : 'batch'];
    this.threadOptions = {
      megabytes: Math.min(options.megabytes ?? MEGABYTES_OF_A_CHECK, host.megabytes),
      graceMilliseconds: options.graceMilliseconds ?? 3_000,
    };
    this.addThread();
  }

  /** Never rejects. Once `options.signal` is aborted it resolves at once, as cancelled. */
  run<R extends Request>(request: R, options: JobOptions): Promise<Completion<Replies[R['kind']]>> {
    if (this.closed || options.signal?.aborted) return Promise.resolve({ status: 'cancelled' });
    return new Promise((resolve) => {
      const job: Job = new Job(request, options, (completion) => {
        this.waiting.delete(job);
        resolve(completion as Completion<Replies[R['kind']]>);
        this.scheduleSoon();
      });
      this.waiting.add(job);
      this.scheduleSoon();
    });
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    for (const job of [...this.running, ...this.waiting.all]) job.finish({ status: 'cancelled' });
    for (const thread of this.threads) thread.close();
  }

  private addThread(): void {
    this.threads.push(new Thread(this.host, this.threadOptions, () => this.scheduleSoon()));
  }

  private scheduleSoon(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    queueMicrotask(() => {
      this.scheduled = false;
      if (!this.closed) this.schedule();
    });
  }

  private schedule(): void {
    keepWithin({ each: this.threadOptions.megabytes, all: this.host.megabytes }, this.threads);
    this.buryThreads();
    this.endTrials();
    let job = this.nextJob();
    for (let thread; job && (thread = this.idleThread()); job = this.nextJob()) {
      this.waiting.delete(job);
      job.settled = job.trials > 0 && this.freeCores() > 0;
      job.start(thread);
      this.running.push(job);
    }
    if (job) this.makeRoomFor(job);
    else this.shareIdleCore();
    this.setTimer();
  }

  /** If no thread can start at all, waiting would never end. */
  private buryThreads(): void {
    const reason = this.threads.find((thread) => thread.startFault)?.startFault;
    this.threads = this.threads.filter((thread) => thread.state !== 'dead');
    if (reason === undefined || this.threads.length > 0) return;
    for (const job of this.waiting.all) job.finish({ status: 'fault', reason, milliseconds: 0 });
  }

  private endTrials(): void {
    this.running = this.running.filter((job) => !job.finished);
    for (const job of this.running) {
      if (job.settled || job.threads.length === 0 || job.age < TRIAL_MILLISECONDS[0]) continue;
      if (this.freeCores() > 0) job.settled = true;
      else this.endTrial(job);
    }
    for (const job of this.running) if (job.threads.length === 0) this.waiting.add(job);
    this.running = this.running.filter((job) => job.threads.length > 0);
  }

  /** A trial goes on until its thread is wanted for a job that has had less of a chance. */
  private endTrial(job: Job): void {
    const isOver = job.age >= (TRIAL_MILLISECONDS[job.trials] ?? 0);
    const trials = job.trials + Number(isOver);
    const isWanted = (this.waiting.first?.trials ?? Infinity) < trials;
    if (!isWanted && trials < TRIAL_MILLISECONDS.length) return;
    job.trials = trials;
    job.putBack();
  }

  private freeCores(): number {
    return this.cores - this.running.filter((job) => job.settled).length;
  }

  /** The most urgent job, if it may start now. */
  private nextJob(): Job | undefined {
    const job = this.waiting.first;
    return job && (job.trials < TRIAL_MILLISECONDS.length || this.freeCores() > 0)
      ? job
      : undefined;
  }

  private idleThread(): Thread | undefined {
    return this.threads.find((thread) => thread.state === 'idle');
  }

  private count(state: Thread['state']): number {
    return this.threads.filter((thread) => thread.state === state).length;
  }

  private makeRoomFor(first: Job): void {
    const helped = this.running.find((job) => job.threads.length > 1);
    if (helped) return helped.dismissHelper();
    // A thread that is busy without a job was told to stop, and is about to be free.
    const isFreeing = this.count('busy') > this.running.length;
    const advice = this.running.find((job) => job.isAdvice);
    if (advice && !isFreeing && !first.isAdvice && first.trials === 0) return advice.putBack();
    const most = this.freeCores() > 0 ? this.cores : this.mostThreads;
    const patience = first.isAdvice ? HARD_MILLISECONDS : this.patience;
    const overdue =
      performance.now() - first.submittedAt >= patience &&
      this.count('busy') > 0 &&
      this.count('starting') < this.waiting.size;
    if (this.threads.length === 0 || (overdue && this.threads.length < most)) this.addThread();
  }

  private shareIdleCore(): void {
    if (this.count('busy') >= this.cores) return;
    const hard = this.running.find((job) => job.wantsHelp && job.age >= HARD_MILLISECONDS);
    if (!hard) return;
    const thread = this.idleThread();
    if (thread) hard.join(thread);
    else if (this.count('starting') === 0) this.addThread();
  }

  /** Only the tick keeps the process alive, so an idle pool need not be closed. */
  private setTimer(): void {
    clearTimeout(this.timer);
    this.timer =
      this.running.length + this.waiting.size > 0
        ? setTimeout(() => this.schedule(), TICK_MILLISECONDS)
        : this.host.setBackgroundTimeout(() => this.shrink(), IDLE_MILLISECONDS);
  }

  /** Gives memory back, keeping one small thread warm. */
  private shrink(): void {
    const kept = this.threads.find(
      (thread) => thread.longestRun < HARD_MILLISECONDS && thread.megabytes < SMALL_MEGABYTES,
    );
    const surplus = this.threads.filter((thread) => thread !== kept);
    for (const thread of surplus) thread.close();
    this.threads = kept ? [kept] : [];
    if (!kept && surplus.length > 0) this.addThread();
  }
}
