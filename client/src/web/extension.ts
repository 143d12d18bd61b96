// The extension in a browser. The language server is a web worker, and so is each thread of its
// pool. VS Code lets no worker of an extension start another, so they are all started here.

import { Uri, workspace } from 'vscode';
import type { ExtensionContext } from 'vscode';
import { BaseLanguageClient } from 'vscode-languageclient/browser.js';
import { BrowserMessageReader, BrowserMessageWriter } from 'vscode-languageclient/browser.js';
import type { LanguageClientOptions, MessageTransports } from 'vscode-languageclient/browser.js';
import type { Death, Order, WorkerStart } from '../../../server/src/checking/hosts/web-messages.js';
import { startViews } from '../views.js';
import type { Views } from '../views.js';

export { deactivate } from '../views.js';

interface Programs {
  /** These two are object URLs, which a worker can load wherever the extension is served from. */
  readonly server: string;
  readonly worker: string;
  readonly wasm: Uint8Array<ArrayBuffer>;
}

class WebClient extends BaseLanguageClient {
  private server?: Worker;
  private readonly threads = new Map<number, Worker>();

  constructor(
    private readonly programs: Programs,
    options: LanguageClientOptions,
  ) {
    super('itl', 'ITL', options);
  }

  override async stop(timeout?: number): Promise<void> {
    await super.stop(timeout).finally(() => this.endWorkers());
  }

  protected override async createMessageTransports(): Promise<MessageTransports> {
    this.endWorkers();
    const [protocol, orders] = [new MessageChannel(), new MessageChannel()];
    const { port1: port } = orders;
    port.onmessage = ({ data }: MessageEvent<Order>) => this.obey(data, port);
    this.server = new Worker(this.programs.server, { name: 'ITL server' });
    this.server.postMessage(undefined, [protocol.port2, orders.port2]);
    return {
      reader: new BrowserMessageReader(protocol.port1),
      writer: new BrowserMessageWriter(protocol.port1),
    };
  }

  private obey(order: Order, server: MessagePort): void {
    const { id } = order;
    this.threads.get(id)?.terminate();
    this.threads.delete(id);
    if (order.kind === 'end') return;
    const thread = new Worker(this.programs.worker, { name: 'ITL check' });
    thread.onerror = ({ message }) => server.postMessage({ id, message } satisfies Death);
    const start: WorkerStart = { flags: order.flags, wasmBinary: this.programs.wasm };
    thread.postMessage(start, [order.port]);
    this.threads.set(id, thread);
  }

  private endWorkers(): void {
    for (const worker of [this.server, ...this.threads.values()]) worker?.terminate();
    this.threads.clear();
  }
}

export async function activate(context: ExtensionContext): Promise<Views> {
  const read = async (name: string): Promise<Uint8Array<ArrayBuffer>> =>
    new Uint8Array(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', name)));
  const urlOf = async (name: string): Promise<string> =>
    URL.createObjectURL(new Blob([await read(name)], { type: 'text/javascript' }));
  const [server, worker, wasm] = await Promise.all([
    urlOf('web-server.js'),
    urlOf('web-worker.js'),
    read('cadical.wasm'),
  ]);
  return startViews(context, (options) => new WebClient({ server, worker, wasm }, options));
}
