// The program of a worker thread under Node.

import { createReadStream } from 'node:fs';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { loadCore } from '../../core/index.js';
import { serve } from '../worker.js';
import { PIECE_BYTES } from '../worker-files.js';

/** Roughly, the bytes of code that a function runs before it is optimised. */
const TIERING_BUDGET = { usual: 1_800_000, patient: 40_000_000 };
/** That of Node 20. Later ones are patient themselves, and have another usual budget. */
const IS_HASTY_V8 = process.versions.v8.startsWith('11.3.');

/**
 * V8 optimises a function of the solver after a few milliseconds of use, and a process cannot end
 * while it does so. That takes longer than most checks, so the functions are made to wait.
 */
async function loadCoreForShortRuns(...options: Parameters<typeof loadCore>): Promise<void> {
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.patient}`);
  await loadCore(...options);
  // The module keeps its budget. Under changed flags, later threads could use no code cache.
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.usual}`);
}

serve({
  flags: workerData as Int32Array | undefined,
  loadCore: IS_HASTY_V8 ? loadCoreForShortRuns : loadCore,
  megabytes() {
    // Typed arrays and WebAssembly are external.
    const { total_heap_size: heap, external_memory: external } = getHeapStatistics();
    return (heap + external) / 2 ** 20;
  },
  openFile: (uri) =>
    uri.startsWith('file:')
      ? createReadStream(new URL(uri), { highWaterMark: PIECE_BYTES })
      : undefined,
  listen: (receive) => parentPort?.on('message', receive),
  send: (message) => parentPort?.postMessage(message),
  pause: () => new Promise((resolve) => setImmediate(resolve)),
});
