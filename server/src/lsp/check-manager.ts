// The checks of the open documents: which there are, when they run, and when to tell the editor.
// What is shown is always read from the current text's tasks, so no verdict can be stale.

import type { LangiumDocument } from 'langium';
import type { Host } from '../checking/host.js';
import { Pool } from '../checking/pool.js';
import { VerdictStore } from '../checking/verdict-store.js';
import type { Entry } from '../checking/verdict-store.js';
import { wantsModel } from '../checking/verdict.js';
import { analysisOf } from '../language/lowering/index.js';
import type { Analysis } from '../language/lowering/index.js';
import type { ItlSharedServices } from './module.js';
import type { Publisher } from './publisher.js';
import { TrackedCheck } from './tracked-check.js';

export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly analysis: Analysis;
  readonly checks: readonly TrackedCheck[];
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
    this.documents.set(uri, { uri, version: document.textDocument.version, analysis, checks });
    this.entriesOf.set(uri, new Set(checks.map(({ entry }) => entry)));
    if (earlier) this.release(earlier);
    this.publisher.publishSoon(uri);
  }

  forget(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    this.documents.delete(uri);
    this.entriesOf.delete(uri);
    this.release(document);
    this.publisher.clear(uri);
  }

  /**
   * Resolves when they have all ended; advice follows. `missing` runs only what has no result,
   * `again` runs all, and `longer` gives each more time than it last had.
   */
  async run(checks: readonly TrackedCheck[], mode: 'missing' | 'again' | 'longer'): Promise<void> {
    const limit = await this.shared.checking.Client.timeLimit();
    const runs = checks.map(async ({ check, entry }) => {
      const { task } = check;
      if (!task || !entry || entry.users === 0) return;
      if (mode === 'missing') await this.store.ensure(entry, task, limit);
      else if (mode === 'again') await this.store.run(entry, task, limit);
      else await this.store.run(entry, task, LONGER * Math.max(limit, entry.limit));
      const verdict = entry.result?.verdict;
      if (check.claim === 'spec' || (wantsModel(check) && verdict === 'unsat')) {
        void this.store.advise(entry, task);
      }
    });
    await Promise.all(runs);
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
