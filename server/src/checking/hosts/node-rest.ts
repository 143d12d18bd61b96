// V8 collects garbage when a thread allocates, so a server that falls idle keeps the heap of its
// busiest moment. This hands that memory back once the thread has been at rest for a while.

import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';
import { getHeapStatistics } from 'node:v8';

const REST_MILLISECONDS = 5_000;
const BUSIEST_REST = 0.005;
const WORTHWHILE_BYTES = 12 * 2 ** 20;

export function shrinkAtRest(): void {
  let since = performance.eventLoopUtilization();
  let lean = getHeapStatistics().total_heap_size;
  const look = (): void => {
    const { utilization } = performance.eventLoopUtilization(since);
    const hasGrown = getHeapStatistics().total_heap_size > lean + WORTHWHILE_BYTES;
    if (utilization < BUSIEST_REST && hasGrown) {
      collectGarbage(() => (lean = getHeapStatistics().total_heap_size));
    }
    since = performance.eventLoopUtilization();
  };
  setInterval(look, REST_MILLISECONDS).unref();
}

/** A session within the thread opens no port. `--expose-gc` would void the workers' code cache. */
function collectGarbage(done: () => void): void {
  // Some builds of Node have no inspector, and throw when it is loaded.
  if (!process.features.inspector) return;
  const { Session } = createRequire(import.meta.url)(
    'node:inspector',
  ) as typeof import('node:inspector');
  const session = new Session();
  session.connect();
  session.post('HeapProfiler.collectGarbage', () => {
    done();
    setImmediate(() => session.disconnect());
  });
}
