// The program of a worker thread: it answers one request at a time with the decision core.
// An exception ends the thread on purpose, since the solver's memory cannot be trusted after it.

import { parentPort, workerData } from 'node:worker_threads';
import type { Budget } from '../core/contract/budget.js';
import { advise, decide } from '../core/index.js';
import { loadCoreForShortRuns } from './load-core.js';
import { FLAG, LANES } from './requests.js';
import type { FromWorker, Reply, Request, ToWorker } from './requests.js';
import { answerAboutWitness } from './inspection/requests.js';

const flags = workerData as Int32Array;

function answer(request: Request, budget: Budget): Reply {
  switch (request.kind) {
    case 'decide':
      return decide(request.task, budget);
    case 'advise':
      return advise(request.task, request.result, budget);
    default:
      return answerAboutWitness(request, budget);
  }
}

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

function serve({ request, milliseconds }: ToWorker): void {
  let lane = LANES[Atomics.load(flags, FLAG.lane)];
  const reply = answer(request, {
    milliseconds,
    cancelled: () => Atomics.load(flags, FLAG.stop) === 1,
    lane: () => (lane = LANES[Atomics.load(flags, FLAG.lane)]),
    progress: (established) => send({ kind: 'progress', established }),
  });
  Atomics.store(flags, FLAG.working, 0);
  send({ kind: 'reply', reply, lane });
}

void loadCoreForShortRuns().then(() => {
  parentPort?.on('message', serve);
  send({ kind: 'ready' });
});
