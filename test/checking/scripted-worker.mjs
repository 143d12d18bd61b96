// A worker that speaks the pool's protocol, and does what a task's `script` says for its lane.

import { parentPort, workerData as flags } from 'node:worker_threads';

const [STOP, LANE, WORKING, MEGABYTES] = [0, 1, 2, 3];
const LANES = ['all', 'models', 'refutations'];
const sleeper = new Int32Array(new SharedArrayBuffer(4));

function unknown(lane, timedOut) {
  const bound = lane === 'models' ? '1,000' : '9';
  const established = [`no model with up to ${bound} points`, `${lane} tried`];
  const shortfall = { cause: `No luck with ${lane}.`, established, outlook: 'Try on.' };
  return { verdict: 'unknown', shortfall, timedOut };
}

function play(script, milliseconds) {
  const deadline = performance.now() + milliseconds;
  const hoard = [];
  for (let last; ; Atomics.wait(sleeper, 0, 0, 2)) {
    const lane = LANES[Atomics.load(flags, LANE)];
    if (lane !== last || script[lane] === 'report') {
      parentPort.postMessage({ kind: 'progress', established: (last = lane) });
    }
    const step = script[lane] ?? 'work';
    Atomics.store(flags, MEGABYTES, script.megabytes ?? 0);
    if (step === 'exit') process.exit(1);
    if (step === 'throw') throw new Error('broken');
    if (step === 'hoard') hoard.push(new Array(100_000).fill(0.5));
    if (step === 'hang' || step === 'hoard') continue;
    if (step === 'give up') return { lane, reply: unknown(lane, false) };
    if (step !== 'work' && step !== 'report')
      return { lane, reply: { verdict: step, engine: lane } };
    if (Atomics.load(flags, STOP) || performance.now() > deadline) {
      return { lane, reply: unknown(lane, true) };
    }
  }
}

parentPort.on('message', ({ request, milliseconds }) => {
  const ending = play(request.task.script, milliseconds);
  Atomics.store(flags, WORKING, 0);
  parentPort.postMessage({ kind: 'reply', ...ending });
});
parentPort.postMessage({ kind: 'ready' });
