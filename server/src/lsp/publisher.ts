// Tells the editor of diagnostics, check states and lenses. The language's diagnostics and the
// verdicts go out together, so those that an edit leaves alone never blink.

import { CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Connection } from 'vscode-languageserver';
import { SEVERITY } from '../checking/diagnostics.js';
import type { Timer } from '../checking/host.js';
import type { OpenDocument } from './check-manager.js';
import type { ItlSharedServices } from './module.js';
import { Progress } from './progress.js';
import { ChecksNotification } from './protocol.js';
import type { DocumentChecks } from './protocol.js';

/** Results that come within this time of each other share a message. */
const GATHER_MILLISECONDS = 10;
/** Publishing takes at most about one part in this many of the server's time. */
const PUBLISHING_SHARE = 4;
const MOST_ERRORS = 50;

export function statesOf({ uri, checks, analysis, imports }: OpenDocument): DocumentChecks {
  const errors = analysis.diagnostics
    .filter(({ severity }) => severity === SEVERITY.error)
    .slice(0, MOST_ERRORS)
    .map(({ range, message }) => ({ range, message }));
  return { uri, checks: checks.map(({ state }) => state), errors, imports };
}

export class Publisher {
  private readonly due = new Set<string>();
  /** The last diagnostics sent for each document, as JSON. */
  private readonly sent = new Map<string, string>();
  private readonly progress: Progress;
  private timer?: Timer;
  private delay = GATHER_MILLISECONDS;

  constructor(
    private readonly shared: ItlSharedServices,
    private readonly connection: Connection,
  ) {
    this.progress = new Progress(shared, connection);
  }

  publishSoon(uri: string): void {
    this.due.add(uri);
    this.timer ??= setTimeout(() => this.flush(), this.delay);
  }

  /** A save is always answered, even if nothing has changed. */
  publishAgain(uri: string): void {
    this.sent.delete(uri);
    this.publishSoon(uri);
  }

  clearDiagnostics(uri: string): void {
    this.sent.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  clearStates(uri: string): void {
    this.sendStates(() => ({ uri, checks: [], errors: [], imports: [], isClosed: true }));
    this.progress.update();
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { CheckManager, Client } = this.shared.checking;
    const startedAt = performance.now();
    const documents = [...this.due].flatMap((uri) => CheckManager.get(uri) ?? []);
    this.due.clear();
    for (const document of documents) this.publish(document);
    this.progress.update();
    const isShown = documents.some(({ uri }) => CheckManager.isOpen(uri));
    if (isShown && Client.capabilities.workspace?.codeLens?.refreshSupport) {
      this.connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
    }
    this.delay = Math.max(GATHER_MILLISECONDS, PUBLISHING_SHARE * (performance.now() - startedAt));
  }

  private publish(document: OpenDocument): void {
    const open = this.shared.workspace.TextDocuments.get(document.uri);
    // After an edit the ranges are wrong until the build that follows it, which publishes again.
    if (open && open.version !== document.version) return;
    if (open) this.sendDiagnostics(document);
    this.sendStates(() => statesOf(document));
  }

  private sendDiagnostics({ uri, version, analysis, checks }: OpenDocument): void {
    const diagnostics = [...analysis.diagnostics, ...checks.flatMap((check) => check.diagnostics)];
    const json = JSON.stringify([version, diagnostics]);
    if (this.sent.get(uri) !== json) {
      this.sent.set(uri, json);
      void this.connection.sendDiagnostics({ uri, version, diagnostics });
    }
  }

  private sendStates(states: () => DocumentChecks): void {
    if (!this.shared.checking.Client.options.checkStates) return;
    void this.connection.sendNotification(ChecksNotification, states());
  }
}
