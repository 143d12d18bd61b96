// The checks of the open documents, and of closed files while a command is about them: which there
// are, when they run, and when to tell the editor.
// What is shown is always read from the current text's tasks, so no verdict can be stale.

import { UriUtils } from 'langium';
import type { LangiumDocument } from 'langium';
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { depthFor } from '../checking/decide.js';
import type { Host } from '../checking/host.js';
import { Pool } from '../checking/pool.js';
import { VerdictStore } from '../checking/verdict-store.js';
import type { Entry } from '../checking/verdict-store.js';
import { programOf } from '../language/imports.js';
import { LIBRARY_SCHEME } from '../language/library/index.js';
import { analysisOf } from '../language/lowering/index.js';
import type { Analysis } from '../language/lowering/index.js';
import { loadClosed } from './closed-file.js';
import type { ItlSharedServices } from './module.js';
import type { DocumentChecks } from './protocol.js';
import { statesOf } from './publisher.js';
import type { Publisher } from './publisher.js';
import { TrackedCheck } from './tracked-check.js';

export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly analysis: Analysis;
  readonly checks: readonly TrackedCheck[];
  readonly imports: readonly string[];
}

export function importsOf(document: LangiumDocument): string[] {
  const own = document.uri.toString();
  return [...programOf(document).wanted].filter(
    (uri) => uri !== own && !uri.startsWith(`${LIBRARY_SCHEME}:`),
  );
}

/** An editor shares the machine with everything else. */
const MOST_CORES = 4;
/** "Run Longer" multiplies the last time limit by this. */
const LONGER = 6;

export class CheckManager {
  readonly pool: Pool;
  private readonly store: VerdictStore;
  private readonly documents = new Map<string, OpenDocument>();
  private readonly entriesOf = new Map<string, ReadonlySet<Entry | undefined>>();
  /** How many commands are about each file. While any is, the file stays, open or not. */
  private readonly visits = new Map<string, number>();

  constructor(
    private readonly shared: ItlSharedServices,
    host: Host,
  ) {
    this.pool = new Pool(host, { cores: Math.min(host.cores, MOST_CORES), trials: true });
    this.store = new VerdictStore(this.pool, (entry) => this.changed(entry));
  }

  get all(): OpenDocument[] {
    return [...this.documents.values()];
  }

  get(uri: string): OpenDocument | undefined {
    return this.documents.get(uri);
  }

  /** Follows a build. Runs whose task is gone from the text are cancelled. */
  track(document: LangiumDocument): void {
    const uri = document.uri.toString();
    const earlier = this.documents.get(uri);
    const analysis = analysisOf(document);
    if (analysis === earlier?.analysis) return;
    const namesakes = new Map<string, number>();
    const checks = analysis.checks.map((check) => {
      const rank = (namesakes.get(check.name) ?? 0) + 1;
      namesakes.set(check.name, rank);
      const id = rank === 1 ? check.name : `${check.name} #${rank}`;
      return new TrackedCheck(uri, id, check, check.task && this.store.acquire(check.task));
    });
    const { version } = document.textDocument;
    this.documents.set(uri, { uri, version, analysis, checks, imports: importsOf(document) });
    this.entriesOf.set(uri, new Set(checks.map(({ entry }) => entry)));
    if (earlier) this.release(earlier);
    this.publisher.publishSoon(uri);
  }

  /** Gives `use` the file's checks as they are now, with its imports read again. */
  async visit<T>(uri: string, use: (document: OpenDocument) => T | Promise<T>): Promise<T> {
    this.visits.set(uri, (this.visits.get(uri) ?? 0) + 1);
    try {
      return await use(await this.current(uri));
    } finally {
      const left = (this.visits.get(uri) ?? 0) - 1;
      if (left > 0) this.visits.set(uri, left);
      else this.visits.delete(uri);
      this.publisher.flush();
      if (!this.isOpen(uri)) this.forget(uri);
    }
  }

  list(uri: string): Promise<DocumentChecks> {
    return this.visit(UriUtils.normalize(uri), statesOf);
  }

  isOpen(uri: string): boolean {
    return this.shared.workspace.TextDocuments.get(uri) !== undefined;
  }

  close(uri: string): void {
    this.publisher.clearDiagnostics(uri);
    this.forget(uri);
  }

  private async current(uri: string): Promise<OpenDocument> {
    await this.shared.lsp.DocumentUpdateHandler.builtAfresh(uri);
    if (!this.isOpen(uri)) {
      const closed = await loadClosed(this.shared, uri);
      if (this.isOpen(uri)) return this.current(uri);
      this.track(closed);
    }
    const document = this.documents.get(uri);
    if (!document) throw new ResponseError(ErrorCodes.InvalidParams, `${uri} is no ITL file.`);
    return document;
  }

  private forget(uri: string): void {
    const document = this.documents.get(uri);
    if (!document || this.visits.has(uri)) return;
    this.documents.delete(uri);
    this.entriesOf.delete(uri);
    this.release(document);
    this.publisher.clearStates(uri);
  }

  /**
   * Resolves, to those that were cancelled, when they have all ended; advice follows. `missing` runs
   * only what has no result, `again` runs all, and `longer` gives each more time than it last had.
   */
  async run(
    checks: readonly TrackedCheck[],
    mode: 'missing' | 'again' | 'longer',
  ): Promise<Set<TrackedCheck>> {
    const limit = await this.shared.checking.Client.timeLimit();
    const cancelled = new Set<TrackedCheck>();
    const runs = checks.map(async (tracked) => {
      const { check, entry } = tracked;
      const { task } = check;
      if (!task || !entry) return;
      if (entry.users === 0) return void cancelled.add(tracked);
      const time = mode === 'longer' ? LONGER * Math.max(limit, entry.limit) : limit;
      const ending = this.store[mode === 'missing' ? 'ensure' : 'run'](entry, task, time);
      const { run, result: earlier } = entry;
      await ending;
      if (run?.controller.signal.aborted && entry.result === earlier) {
        return void cancelled.add(tracked);
      }
      const depth = entry.result && depthFor({ check, result: entry.result });
      const advised =
        depth && this.store.advise(entry, task, depth === 'repairs' ? 'models' : depth);
      void Promise.resolve(advised).then(() => this.store.certify(entry, task));
    });
    await Promise.all(runs);
    return cancelled;
  }

  cancel(checks: readonly TrackedCheck[]): void {
    for (const { entry } of checks) if (entry) this.store.cancel(entry);
  }

  private get publisher(): Publisher {
    return this.shared.checking.Publisher;
  }

  private release({ checks }: OpenDocument): void {
    for (const { entry } of checks) if (entry) this.store.release(entry);
  }

  private changed(entry: Entry): void {
    for (const [uri, entries] of this.entriesOf) {
      if (entries.has(entry)) this.publisher.publishSoon(uri);
    }
  }
}
