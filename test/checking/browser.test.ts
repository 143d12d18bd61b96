// The server and its worker are bundled for a browser, and run where none of Node's globals exist.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { MessageChannel } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterAll, expect, test, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { PortMessageReader, PortMessageWriter } from 'vscode-languageserver/node.js';
import { ROOT } from '../../scripts/support/project.js';
import { COMMANDS } from '../../server/src/lsp/protocol.js';
import type { CheckState } from '../../server/src/lsp/protocol.js';
import { CONFLICT, hopeless, SYSTEM, TIMELINE } from '../cli/samples.js';

const PATIENTLY = { timeout: 60_000 };

const { outputFiles, metafile } = await build({
  entryPoints: ['test/checking/in-process-host.ts'],
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'browser',
  globalName: 'page',
  external: ['node:*'],
  define: { 'import.meta.url': '"memory:/worker.js"' },
  write: false,
  metafile: true,
  logLevel: 'error',
});

const wasm = readFileSync(join(ROOT, 'node_modules/cadical-wasm/dist/cadical.wasm'));
const page = runInNewContext(`${outputFiles[0].text}; page`, {
  ...{ setTimeout, clearTimeout, queueMicrotask, performance, console, MessageChannel, URL },
  ...{ AbortController, TextDecoder, TextEncoder },
  navigator: { userAgent: '' },
  WorkerGlobalScope: {},
  SharedArrayBuffer: undefined,
  fetch: async () => new Response(wasm, { headers: { 'content-type': 'application/wasm' } }),
});

const { port1, port2 } = new MessageChannel();
const stop = page.start(port2);
const client = createMessageConnection(new PortMessageReader(port1), new PortMessageWriter(port1));
const states = new Map<string, CheckState[]>();
client.onNotification('itl/checks', ({ uri, checks }) => void states.set(uri, checks));
client.listen();
const initializationOptions = { checkStates: true, timeLimit: 60 };
await client.sendRequest('initialize', { capabilities: {}, initializationOptions });
await client.sendNotification('initialized', {});

afterAll(() => {
  stop();
  port1.close();
});

function open(uri: string, text: string) {
  const textDocument = { uri, languageId: 'itl', version: 1, text };
  return client.sendNotification('textDocument/didOpen', { textDocument });
}

function execute(command: string, uri: string) {
  const params = { command, arguments: [{ uri }] };
  return client.sendRequest<CheckState[]>('workspace/executeCommand', params);
}

test("only the solver's loader names Node, for when it finds itself there", () => {
  const users = Object.entries(metafile.inputs)
    .filter(([, { imports }]) => imports.some(({ path }) => path.startsWith('node:')))
    .map(([file]) => file);
  expect(users).toEqual([expect.stringContaining('cadical-wasm')]);
});

test('a message cancels a check, and its worker lives on', async () => {
  const uri = 'memory:/hard.itl';
  await open(uri, hopeless('pigeons', 14));
  const running = execute(COMMANDS.checkFile, uri);
  await vi.waitFor(() => expect(states.get(uri)?.[0].status).toBe('running'), PATIENTLY);
  // By now it is deep in the solver.
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(page.events).not.toContain('reply');
  await execute(COMMANDS.cancelChecks, uri);
  expect(await running).toMatchObject([{ status: 'idle' }]);
  await vi.waitFor(() => expect(page.events).toContain('reply'), PATIENTLY);
  expect(page.events).not.toContain('terminated');
});

test('specs, timelines and systems get their verdicts', async () => {
  const uri = 'memory:/all.itl';
  await open(uri, `${CONFLICT}${TIMELINE}${SYSTEM}check sat <A> p & <B> q`);
  const checks = await execute(COMMANDS.checkFile, uri);
  const verdicts = checks.map(({ result }) => result?.verdict);
  expect(verdicts, checks[0].result?.message).toEqual(['unsat', 'fails', 'fails', 'sat']);
});
