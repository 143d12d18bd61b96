// What a worker does on any host: it answers one request at a time with the decision core.

import type { Budget } from '../core/contract/budget.js';
import { advise, decide } from '../core/index.js';
import type { WorkerHost } from './host.js';
import { answerAboutWitness } from './inspection/requests.js';
import { FLAG, FLAG_BYTES, internalError, LANES } from './requests.js';
import type { Assignment, Reply, Request } from './requests.js';

export function serve(host: WorkerHost): void {
  const flags = host.flags ?? new Int32Array(new ArrayBuffer(FLAG_BYTES));
  const crash = (error: unknown): void =>
    host.send({ kind: 'crashed', reason: internalError(error) });
  host.loadCore().then(() => {
    host.listen((message) => {
      if (message.kind === 'flag') flags[message.slot] = message.value;
      else run(host, flags, message).catch(crash);
    });
    host.send({ kind: 'ready' });
  }, crash);
}

async function run(host: WorkerHost, flags: Int32Array, assignment: Assignment): Promise<void> {
  let lane = LANES[Atomics.load(flags, FLAG.lane)];
  const reply = answer(assignment.request, {
    milliseconds: assignment.milliseconds,
    cancelled: () => Atomics.load(flags, FLAG.stop) === 1,
    lane: () => (lane = LANES[Atomics.load(flags, FLAG.lane)]),
    progress: (established) => host.send({ kind: 'progress', established }),
  });
  Atomics.store(flags, FLAG.working, 0);
  host.send({ kind: 'reply', reply, lane });
}

function answer(request: Request, budget: Budget): Reply {
  switch (request.kind) {
    case 'decide':
      return decide(request.task, budget);
    case 'advise':
      return advise(request.task, request.result, budget);
    case 'draw':
    case 'svg':
    case 'inspect':
    case 'another':
    case 'export':
      return answerAboutWitness(request, budget);
  }
}
