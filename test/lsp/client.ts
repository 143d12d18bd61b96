// A small editor: it starts `itl lsp --stdio` and talks to it as any client would.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import type { CodeLens, Diagnostic, Hover, MarkupContent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CheckState, DocumentChecks } from '../../server/src/lsp/protocol.js';
import { PROGRAM } from '../cli/program.js';

export class TestClient {
  readonly server = spawn(process.execPath, [PROGRAM, 'lsp', '--stdio']);
  readonly connection = createMessageConnection(this.server.stdout, this.server.stdin);
  /** Every list of diagnostics that was published, for each document. */
  readonly published = new Map<string, { version?: number; diagnostics: Diagnostic[] }[]>();
  readonly states = new Map<string, readonly CheckState[]>();
  readonly errors = new Map<string, DocumentChecks['errors']>();
  private readonly documents = new Map<string, TextDocument>();
  private waiting: (() => void)[] = [];

  async start(capabilities = {}, initializationOptions?: object, more = {}) {
    const { connection } = this;
    const wake = () => this.waiting.splice(0).forEach((resume) => resume());
    connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.get(params.uri)?.push(params);
      wake();
    });
    connection.onNotification('itl/checks', ({ uri, checks, errors }: DocumentChecks) => {
      this.states.set(uri, checks);
      this.errors.set(uri, errors);
      wake();
    });
    connection.listen();
    const params = { processId: process.pid, rootUri: null, capabilities, initializationOptions };
    await connection.sendRequest('initialize', { ...params, ...more });
    await connection.sendNotification('initialized', {});
    return this;
  }

  /** Resolves to the server's exit status. */
  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [status] = await once(this.server, 'exit');
    this.connection.dispose();
    return status;
  }

  open(uri: string, text: string) {
    this.documents.set(uri, TextDocument.create(uri, 'itl', 1, text));
    this.published.set(uri, []);
    this.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'itl', version: 1, text },
    });
  }

  change(uri: string, text: string) {
    const version = this.documents.get(uri)!.version + 1;
    this.documents.set(uri, TextDocument.create(uri, 'itl', version, text));
    this.notify('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text }],
    });
  }

  save(uri: string) {
    this.notify('textDocument/didSave', { textDocument: { uri } });
  }

  close(uri: string) {
    this.documents.delete(uri);
    this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  notify(method: string, params: object) {
    void this.connection.sendNotification(method, params);
  }

  async until<T>(probe: () => T) {
    for (;;) {
      const value = probe();
      if (value) return value;
      await new Promise<void>((resume) => this.waiting.push(resume));
    }
  }

  /** The first diagnostics of the current text that `accept` takes. */
  diagnostics(uri: string, accept = (found: Diagnostic[]): unknown => found.length > 0) {
    return this.until(() => {
      const last = this.published.get(uri)?.at(-1);
      const isCurrent = last && last.version === this.documents.get(uri)?.version;
      return isCurrent && accept(last.diagnostics) ? last.diagnostics : undefined;
    });
  }

  async hover(uri: string, text: string) {
    const document = this.documents.get(uri)!;
    const position = document.positionAt(document.getText().indexOf(text));
    const params = { textDocument: { uri }, position };
    const hover = await this.connection.sendRequest<Hover | null>('textDocument/hover', params);
    return (hover?.contents as MarkupContent | undefined)?.value;
  }

  async lenses(uri: string) {
    const params = { textDocument: { uri } };
    const lenses = await this.connection.sendRequest<CodeLens[]>('textDocument/codeLens', params);
    return lenses.map(({ command }) => command!);
  }

  execute(command: string, ...args: unknown[]) {
    const params = { command, arguments: args };
    return this.connection.sendRequest<CheckState[]>('workspace/executeCommand', params);
  }
}
