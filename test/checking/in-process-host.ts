// The language server on a host with only what browsers have, and no shared memory. Its workers run
// on the server's own thread, so nothing would be heard if they did not pause.

import { EmptyFileSystem } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import { BrowserMessageReader, BrowserMessageWriter } from 'vscode-languageserver/browser.js';
import { createConnection } from 'vscode-languageserver/browser.js';
import type { Host } from '../../server/src/checking/host.js';
import { serve } from '../../server/src/checking/worker.js';
import { loadCore } from '../../server/src/core/index.js';
import { createServer } from '../../server/src/lsp/module.js';

/** The kinds of the messages that workers have sent, and `terminated` for each that was ended. */
export const events: string[] = [];

const host: Host = {
  cores: 1,
  megabytes: 1_000,
  sharesMemory: false,
  fileSystem: EmptyFileSystem,
  digest: (text) => text,
  absolutePath: (path) => path,
  setBackgroundTimeout: (callback, milliseconds) => setTimeout(callback, milliseconds),
  startWorker(_, listener) {
    const { port1: owner, port2: worker } = new MessageChannel();
    owner.onmessage = ({ data }) => {
      events.push(data.kind);
      listener.received(data);
    };
    serve({
      loadCore,
      listen: (receive) => (worker.onmessage = ({ data }) => receive(data)),
      send: (message) => worker.postMessage(message),
      pause: () => new Promise((resolve) => setTimeout(resolve)),
    });
    return {
      send: (message) => owner.postMessage(message),
      terminate() {
        events.push('terminated');
        owner.close();
      },
    };
  },
};

/** Returns the function that stops it. */
export function start(port: MessagePort) {
  const connection = createConnection(
    new BrowserMessageReader(port),
    new BrowserMessageWriter(port),
  );
  const shared = createServer(connection, host);
  startLanguageServer(shared);
  return () => shared.checking.CheckManager.pool.close();
}
