// The program of a worker in a browser.

import { loadCore } from '../../core/index.js';
import { serve } from '../worker.js';
import type { WorkerStart } from './web-messages.js';

/** A timer would do, but a browser delays those of a hidden tab. */
function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

self.onmessage = ({ data: { flags, wasmBinary }, ports: [port] }: MessageEvent<WorkerStart>) =>
  serve({
    flags,
    loadCore: async (options) =>
      loadCore({ ...options, compiled: await WebAssembly.compile(wasmBinary) }),
    listen: (receive) => (port.onmessage = ({ data }) => receive(data)),
    send: (message) => port.postMessage(message),
    pause,
  });
