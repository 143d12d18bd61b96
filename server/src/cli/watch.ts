// `itl check --watch`: runs again whenever an input changes, on warm workers, and works out only what
// the change has touched. It polls, which also sees new files, missing imports and replaced folders.

import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Input } from '../checking/checked-file.js';
import type { Completion, JobOptions } from '../checking/job.js';
import type { Pool, Workers } from '../checking/pool.js';
import type { Replies, Request } from '../checking/requests.js';
import { counted } from '../core/kit/wording.js';
import { Failure } from './command.js';
import { filesOf } from './paths.js';
import { INTERRUPTED, runChecks } from './run-checks.js';
import type { CheckSettings } from './run-checks.js';
import { harmless } from './terminal.js';

const LEAST_PAUSE_MILLISECONDS = 150;
/** Looking at a large tree takes at most one part in so many of the time. */
const PAUSE_PER_LOOK = 10;
const CLEAR_SCREEN = '\x1b[2J\x1b[3J\x1b[H';

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'missing';
  }
}

function pathsOf(uris: readonly string[]): string[] {
  return uris.filter((uri) => uri.startsWith('file:')).map((uri) => fileURLToPath(uri));
}

/** Answers a request as it did in this round or the last, if it is the same request. */
class Memory implements Workers {
  /** The verdicts that were worked out in this round. */
  decided = 0;
  private current = new Map<string, Completion>();
  private earlier = new Map<string, Completion>();

  constructor(private readonly pool: Pool) {}

  /** A round that was cut short has not shown what is no longer needed. */
  startRound(wasComplete: boolean): void {
    this.earlier = wasComplete ? this.current : new Map([...this.earlier, ...this.current]);
    this.current = new Map();
    this.decided = 0;
  }

  async run<R extends Request>(
    request: R,
    options: JobOptions,
  ): Promise<Completion<Replies[R['kind']]>> {
    const task = 'task' in request ? request.task : undefined;
    const stamps = pathsOf(task?.kind === 'log' ? [task.log.uri] : []).map(stampOf);
    const key = this.pool.host.digest(JSON.stringify([request, stamps]));
    let completion = this.current.get(key) ?? this.earlier.get(key);
    if (!completion) {
      if (request.kind === 'decide') this.decided++;
      completion = await this.pool.run(request, options);
    }
    if (completion.status === 'done') this.current.set(key, completion);
    return completion as Completion<Replies[R['kind']]>;
  }
}

/** The files that one round has read, as they were just before. */
class Sources {
  /** Of imports and logs. */
  readonly paths = new Set<string>();
  private readonly listing: string;
  private readonly stamps = new Map<string, string>();

  constructor(
    private readonly operands: readonly string[],
    known: Iterable<string>,
  ) {
    this.listing = JSON.stringify(filesOf(operands));
    for (const path of [...filesOf(operands).map((file) => file.path), ...known]) this.add(path);
  }

  readonly addThoseOf = ({ sources = [], checks }: Input): void => {
    const logs = checks.flatMap(({ task }) => (task?.kind === 'log' ? task.log.uri : []));
    for (const path of pathsOf([...sources, ...logs])) {
      this.paths.add(path);
      this.add(path);
    }
  };

  /** Resolves when one has changed, or the signal has been given. */
  async change(signal: AbortSignal): Promise<void> {
    for (let pause = 0; !signal.aborted;) {
      await setTimeout(Math.max(LEAST_PAUSE_MILLISECONDS, pause));
      const started = performance.now();
      if (JSON.stringify(filesOf(this.operands)) !== this.listing) return;
      if ([...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp)) return;
      pause = PAUSE_PER_LOOK * (performance.now() - started);
    }
  }

  private add(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }
}

export async function watchChecks(
  pool: Pool,
  operands: readonly string[],
  settings: CheckSettings,
): Promise<number> {
  const interruption = new AbortController();
  process.once('SIGINT', () => interruption.abort());
  const memory = new Memory(pool);
  let known = new Set<string>();
  for (let wasComplete = true; !interruption.signal.aborted;) {
    if (process.stdout.isTTY) process.stdout.write(CLEAR_SCREEN);
    memory.startRound(wasComplete);
    const sources = new Sources(operands, known);
    const outdated = new AbortController();
    const changed = sources.change(interruption.signal).then(() => outdated.abort());
    try {
      await runChecks(memory, operands, settings, {
        signal: outdated.signal,
        loaded: sources.addThoseOf,
      });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      process.stderr.write(`itl: ${harmless(error.message)}\n`);
    }
    wasComplete = !outdated.signal.aborted;
    if (wasComplete) {
      const ran = counted(memory.decided, 'check');
      process.stdout.write(`Ran ${ran} anew. Watching for changes; Ctrl-C ends this.\n\n`);
    }
    await changed;
    known = sources.paths;
  }
  return INTERRUPTED;
}
