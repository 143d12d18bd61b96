// Turns the editor's events into builds and runs. Langium holds exactly the open documents; each is
// rebuilt when it or an import changes, and is checked when it is opened or saved.

import { URI, UriUtils } from 'langium';
import type { LangiumDocument } from 'langium';
import { DefaultDocumentUpdateHandler } from 'langium/lsp';
import type { CancellationToken, DidChangeWatchedFilesParams } from 'vscode-languageserver';
import type { TextDocumentChangeEvent } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { importsOf } from './check-manager.js';
import type { ItlSharedServices } from './module.js';

type DocumentEvent = TextDocumentChangeEvent<TextDocument>;

export class UpdateHandler extends DefaultDocumentUpdateHandler {
  /** To be parsed or linked again. */
  private readonly changed = new Set<string>();
  /** To be checked once they are built. */
  private readonly due = new Set<string>();
  /** The version of each open document that was last opened or saved. */
  private readonly savedVersions = new Map<string, number>();
  private latest: Promise<void> = Promise.resolve();

  constructor(private readonly shared: ItlSharedServices) {
    super(shared);
  }

  /** Resolves once every event so far is reflected in the documents and their checks. */
  async built(): Promise<void> {
    for (let awaited; awaited !== this.latest;) await (awaited = this.latest);
  }

  /** As `built`, with the document's imports read again. */
  async builtAfresh(uri: string): Promise<void> {
    await this.built();
    if (this.doubtImportsOf(uri)) this.rebuild();
    await this.built();
  }

  /** The text itself follows as a change. */
  didOpenDocument({ document }: DocumentEvent): void {
    this.savedVersions.set(document.uri, document.version);
    this.due.add(document.uri);
    this.touchImporters([document.uri]);
  }

  override didChangeContent({ document }: DocumentEvent): void {
    this.changed.add(document.uri);
    this.rebuild();
  }

  didSaveDocument({ document: { uri, version } }: DocumentEvent): void {
    this.savedVersions.set(uri, version);
    this.due.add(uri);
    this.doubtImportsOf(uri);
    this.touchImporters([uri]);
    this.rebuild();
  }

  didCloseDocument({ document: { uri } }: DocumentEvent): void {
    this.savedVersions.delete(uri);
    this.shared.checking.CheckManager.close(uri);
    this.touchImporters([uri]);
    this.rebuild();
  }

  override didChangeWatchedFiles(params: DidChangeWatchedFilesParams): void {
    this.onWatchedFilesChangeEmitter.fire(params);
    const uris = params.changes.map(({ uri }) => UriUtils.normalize(uri));
    // What is open is read from the editor, whatever happens on disk.
    if (this.touchImporters(uris.filter((uri) => !this.savedVersions.has(uri)))) this.rebuild();
  }

  private get held(): LangiumDocument[] {
    return this.shared.workspace.LangiumDocuments.all.toArray();
  }

  /** Not every client watches files, and none watches outside its workspace. */
  private doubtImportsOf(uri: string): boolean {
    const held = this.held.find((document) => document.uri.toString() === uri);
    const hasImports = held !== undefined && importsOf(held).length > 0;
    if (hasImports) this.changed.add(uri);
    return hasImports;
  }

  /** Marks the documents that import these files, or something in these folders. Says if any does. */
  private touchImporters(uris: readonly string[]): boolean {
    const isTouched = (imported: string): boolean =>
      uris.some((uri) => imported === uri || imported.startsWith(`${uri}/`));
    const importers = this.held.filter((document) => importsOf(document).some(isTouched));
    for (const importer of importers) {
      const uri = importer.uri.toString();
      this.changed.add(uri);
      const version = this.shared.workspace.TextDocuments.get(uri)?.version;
      if (version === this.savedVersions.get(uri)) this.due.add(uri);
    }
    return importers.length > 0;
  }

  /** Cancels the build under way; this one takes over what that leaves undone. */
  private rebuild(): void {
    this.latest = this.workspaceLock
      .write((token) => this.build(token))
      .catch((error: unknown) => console.error(error));
  }

  private async build(token: CancellationToken): Promise<void> {
    const isOpen = (uri: URI): boolean =>
      this.savedVersions.has(uri.toString()) && this.serviceRegistry.hasServices(uri);
    const changed = [...this.changed].map((uri) => URI.parse(uri)).filter(isOpen);
    const closed = this.held.map(({ uri }) => uri).filter((uri) => !isOpen(uri));
    this.changed.clear();
    await this.documentBuilder.update(changed, closed, token);
    if (token.isCancellationRequested) return;
    const { CheckManager, Publisher } = this.shared.checking;
    for (const document of this.held) CheckManager.track(document);
    for (const uri of this.due) {
      void CheckManager.run(CheckManager.get(uri)?.checks ?? [], 'missing');
      Publisher.publishAgain(uri);
    }
    this.due.clear();
  }
}
