// One request on its way through the pool. A hard satisfiability task may run on two threads, one
// seeking models and one refutations. The first verdict wins; `unknown` needs both to have ended.

import type { Lane } from '../core/contract/budget.js';
import { reasonOf } from '../core/contract/result.js';
import type { Result } from '../core/contract/result.js';
import { onAbort } from './abort.js';
import type { Reply, Request } from './requests.js';
import type { Ending, Fault, Thread } from './thread.js';

export interface JobOptions {
  readonly milliseconds: number;
  readonly signal?: AbortSignal;
  /** Told when a thread takes it up, and then what has been established so far. */
  readonly progress?: (established?: string) => void;
}

export type Completion<R = Reply> =
  | { readonly status: 'done'; readonly reply: R; readonly milliseconds: number }
  | ({ readonly status: 'fault'; readonly milliseconds: number } & Fault)
  | { readonly status: 'cancelled' };

export class Job {
  finished = false;
  /** It holds a core until it ends; before that it is on trial. */
  settled = false;
  /** How many trials it has outlasted. */
  trials = 0;
  readonly submittedAt = performance.now();
  /** In the order in which they took it up. */
  readonly threads: Thread[] = [];
  private startedAt = 0;
  private earlierMilliseconds = 0;
  private maySplit: boolean;
  private readonly unknowns = new Map<Lane, Result>();
  private readonly stopListening?: () => void;

  constructor(
    readonly request: Request,
    private readonly options: JobOptions,
    private readonly complete: (completion: Completion) => void,
  ) {
    this.maySplit =
      request.kind === 'decide' && !request.work && request.task.kind === 'satisfiability';
    const cancel = (): void => this.finish({ status: 'cancelled' });
    this.stopListening = options.signal && onAbort(options.signal, cancel);
  }

  /** How long its present run has lasted. */
  get age(): number {
    return performance.now() - this.startedAt;
  }

  get isAdvice(): boolean {
    return this.request.kind === 'advise' || this.request.kind === 'certify';
  }

  get wantsHelp(): boolean {
    return this.maySplit && this.threads.length === 1 && this.unknowns.size === 0;
  }

  start(thread: Thread): void {
    this.startedAt = performance.now();
    this.runOn(thread, 'all');
    this.options.progress?.();
  }

  join(helper: Thread): void {
    this.threads[0].setLane('refutations');
    this.runOn(helper, 'models');
  }

  /** Gives the second thread back. The first takes up its share where it had left it. */
  dismissHelper(): void {
    this.threads.pop()?.abandon();
    this.threads[0].setLane('all');
  }

  /** Gives up its threads, to start afresh when a core is free. */
  putBack(): void {
    this.earlierMilliseconds += this.age;
    for (const thread of this.threads.splice(0)) thread.abandon();
    this.unknowns.clear();
    this.settled = false;
  }

  finish(completion: Completion): void {
    if (this.finished) return;
    this.finished = true;
    this.stopListening?.();
    for (const thread of this.threads.splice(0)) thread.abandon();
    this.complete(completion);
  }

  private get milliseconds(): number {
    return this.earlierMilliseconds + this.age;
  }

  private runOn(thread: Thread, lane: Lane): void {
    const { request, options } = this;
    const milliseconds = options.milliseconds - (lane === 'all' ? 0 : Math.round(this.age));
    this.threads.push(thread);
    thread.run({ request, milliseconds }, lane, {
      // The first thread's search for models stands still while a helper has taken it over.
      progress: (established) => {
        if (established && thread === this.threads.at(-1)) options.progress?.(established);
      },
      ended: (ending) => {
        this.threads.splice(this.threads.indexOf(thread), 1);
        this.ended(ending);
      },
    });
  }

  private ended(ending: Ending): void {
    if ('fault' in ending) this.failed(ending.fault);
    else if ('verdict' in ending.reply && ending.reply.verdict === 'unknown') {
      this.unknowns.set(ending.lane, ending.reply);
      if (ending.lane === 'all') this.done(ending.reply);
      else if (this.threads.length === 0) this.concludeUnknown();
    } else this.done(ending.reply);
  }

  private failed(fault: Fault): void {
    this.maySplit = false;
    if (this.threads.length > 0) this.threads[0].setLane('all');
    else this.finish({ status: 'fault', ...fault, milliseconds: this.milliseconds });
  }

  private concludeUnknown(): void {
    const [main, helper] = [this.unknowns.get('refutations'), this.unknowns.get('models')];
    const only = main ?? helper;
    if (main && helper) this.done(bothUnknown(main, helper));
    else if (only?.timedOut) this.done(only);
    else {
      // One lane ran dry just as the other thread left, so the other lane is still to be tried.
      this.maySplit = false;
      this.putBack();
    }
  }

  private done(reply: Reply): void {
    this.finish({ status: 'done', reply, milliseconds: this.milliseconds });
  }
}

/** The cause comes from the first thread, which had the whole time limit, unless it ran dry. */
function bothUnknown(main: Result, helper: Result): Result {
  const base = main.timedOut || !helper.timedOut ? main : helper;
  if (!base.shortfall) return base;
  const facts = [main, helper].flatMap(({ shortfall }) => shortfall?.established ?? []);
  const shortfall = { ...base.shortfall, established: facts };
  return { ...base, shortfall, reason: reasonOf(shortfall) };
}
