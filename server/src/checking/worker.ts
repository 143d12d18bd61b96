// What a worker does on any host: it answers one request at a time with the decision core.
// Without shared memory it pauses now and then, to hear whether it is to stop or change its lane.

import type { Budget } from '../core/contract/budget.js';
import { finish } from '../core/contract/work.js';
import type { Search } from '../core/contract/work.js';
import { advising, certifying, deciding, explaining, seekingScenarios } from '../core/index.js';
import type { WorkerHost } from './host.js';
import { answerAboutWitness } from './inspection/requests.js';
import { answerAboutLog } from './logs/requests.js';
import { FLAG, FLAG_BYTES, internalError, LANES } from './requests.js';
import type { Assignment, Reply, Request } from './requests.js';
import { WorkerFiles } from './worker-files.js';
import type { ReadFile } from './worker-files.js';

/** Without shared memory: how long it works between two pauses. */
const STRETCH_MILLISECONDS = 30;
/** It cannot pause inside the SAT solver, so that gets no more than this much work at a time. */
const LONGEST_BURST = 20_000;
const WEIGHING_MILLISECONDS = 10;

interface Means {
  readonly budget: Budget;
  readonly read: ReadFile;
}

export function serve(host: WorkerHost): void {
  const flags = host.flags ?? new Int32Array(new ArrayBuffer(FLAG_BYTES));
  const files = new WorkerFiles(host);
  const crash = (error: unknown): void =>
    host.send({ kind: 'crashed', reason: internalError(error) });
  host.loadCore(host.flags ? {} : { longestBurst: LONGEST_BURST }).then(() => {
    host.listen((message) => {
      if (message.kind === 'flag') flags[message.slot] = message.value;
      else if (message.kind === 'file') files.receive(message);
      else run(host, flags, message, files.read).catch(crash);
    });
    host.send({ kind: 'ready' });
  }, crash);
}

async function run(
  host: WorkerHost,
  flags: Int32Array,
  assignment: Assignment,
  read: ReadFile,
): Promise<void> {
  let lane = LANES[Atomics.load(flags, FLAG.lane)];
  let weighedAt = performance.now();
  const weigh = (): void => {
    weighedAt = performance.now();
    Atomics.store(flags, FLAG.megabytes, host.megabytes?.() ?? 0);
  };
  const budget: Budget = {
    milliseconds: assignment.milliseconds,
    cancelled() {
      if (performance.now() - weighedAt > WEIGHING_MILLISECONDS) weigh();
      return Atomics.load(flags, FLAG.stop) === 1;
    },
    lane: () => (lane = LANES[Atomics.load(flags, FLAG.lane)]),
    progress: (established) => host.send({ kind: 'progress', established }),
  };
  const search = await answer(assignment.request, { budget, read });
  const reply = host.flags ? finish(search) : await finishWithPauses(search, host);
  weigh();
  Atomics.store(flags, FLAG.working, 0);
  host.send({ kind: 'reply', reply, lane });
}

async function finishWithPauses(search: Search<Reply>, host: WorkerHost): Promise<Reply> {
  let resumedAt = performance.now();
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    if (performance.now() - resumedAt < STRETCH_MILLISECONDS) continue;
    await host.pause();
    resumedAt = performance.now();
  }
}

async function answer(request: Request, { budget, read }: Means): Promise<Search<Reply>> {
  switch (request.kind) {
    case 'decide':
      if (request.task.kind !== 'log')
        return deciding(request.task, { ...budget, work: request.work });
      return (await import('../core/records/log.js')).auditLog(request.task, read, budget);
    case 'survey-log':
    case 'show-case':
      return answerAboutLog(request, read, budget);
    case 'advise':
      return advising(
        request.task,
        request.result,
        { ...budget, work: request.work },
        request.depth,
      );
    case 'certify': {
      const { task, result, wishes, work } = request;
      return certifying(task, result, wishes, { ...budget, work });
    }
    case 'derive':
      return explaining(request.task, request.question, budget);
    case 'scenarios':
      return seekingScenarios(request.task, request.order, { ...budget, work: request.work });
    case 'draw':
    case 'svg':
    case 'inspect':
    case 'another':
    case 'export':
      return answerAboutWitness(request, budget);
  }
}
