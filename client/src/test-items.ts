// The tree of the Testing view: an item for each .itl file, and under it its checks. A file is
// parsed only once it is opened, unfolded or run, and its items stay when it is closed.

import { Disposable, FileType, Uri, workspace } from 'vscode';
import type { FileStat, TestController, TestItem, TestRunRequest } from 'vscode';
import type { Protocol2CodeConverter } from 'vscode-languageclient';
import type { DocumentChecks } from '../../server/src/lsp/protocol.js';
import { strayErrors } from './check-states.js';
import { documentOf } from './editors.js';
import { withoutIcons } from './notifications.js';

/** The item for the errors that belong to no check. No check's id starts with a space. */
export const ERRORS = ' errors';

const FILES = '**/*.itl';
const NOT_SEARCHED = '**/node_modules/**';
/** New folders come in bursts, as at a checkout. */
const SEARCH_DELAY_MILLISECONDS = 300;

function isWithin(id: string, place: Uri): boolean {
  return `${id}/`.startsWith(`${place}/`);
}

function statOf(uri: Uri): Thenable<FileStat | undefined> {
  return workspace.fs.stat(uri).then(
    (stat) => stat,
    () => undefined,
  );
}

export class TestItems implements Disposable {
  /** The files that were found on disk; any other has an item only while it is open. */
  private readonly found = new Set<string>();
  /** Files that were deleted or moved. VS Code may hold their documents open for minutes. */
  private readonly gone = new Set<string>();
  /** For each file that has been parsed. */
  private readonly imports = new Map<string, readonly string[]>();
  private readonly watcher = this.watch();
  private hasSearched = false;
  private search?: ReturnType<typeof setTimeout>;

  /** `onTouch` is told of each parsed file that has changed on disk, or whose import has. */
  constructor(
    private readonly controller: TestController,
    private readonly onTouch: (file: TestItem) => void,
  ) {}

  dispose(): void {
    clearTimeout(this.search);
    this.watcher.dispose();
  }

  file(uri: Uri): TestItem {
    const known = this.controller.items.get(uri.toString());
    if (known) return known;
    const label = withoutIcons(workspace.asRelativePath(uri));
    const item = this.controller.createTestItem(uri.toString(), label, uri);
    item.canResolveChildren = true;
    this.controller.items.add(item);
    return item;
  }

  async discover(): Promise<void> {
    this.hasSearched = true;
    const uris = await workspace.findFiles(FILES, NOT_SEARCHED);
    const present = new Set(uris.map(String));
    for (const id of this.found) if (!present.has(id)) this.found.delete(id);
    for (const uri of uris) this.add(uri);
    for (const [id, { uri }] of [...this.controller.items]) {
      if (!uri || present.has(id) || uri.scheme === 'untitled') continue;
      if (!(await statOf(uri))) this.bury(id);
    }
  }

  /** An item that stays keeps its last result. A file that is gone has none. */
  update(document: DocumentChecks, converter: Protocol2CodeConverter): TestItem | undefined {
    if (this.gone.has(document.uri)) return undefined;
    const file = this.file(Uri.parse(document.uri));
    this.imports.set(file.id, document.imports);
    const errors = strayErrors(document).slice(0, 1);
    const parts = errors.map(({ range }) => ({ id: ERRORS, name: 'Errors in the file', range }));
    const items = [...parts, ...document.checks].map(({ id, name, range }) => {
      const item =
        file.children.get(id) ?? this.controller.createTestItem(id, withoutIcons(name), file.uri);
      item.range = converter.asRange(range);
      return item;
    });
    file.children.replace(items);
    return file;
  }

  /** Keeps the item if the file is one of the workspace. */
  async close(id: string): Promise<void> {
    this.gone.delete(id);
    if (this.found.has(id)) return;
    const uri = Uri.parse(id);
    const stays = workspace.getWorkspaceFolder(uri) && (await statOf(uri));
    if (stays) this.add(uri);
    else if (!documentOf(id)) this.remove(id);
  }

  filesOf({ include, exclude }: TestRunRequest): TestItem[] {
    const asked = include ?? [...this.controller.items].map(([, item]) => item);
    const files = new Set(asked.map((item) => item.parent ?? item));
    return [...files]
      .filter((file) => !exclude?.includes(file))
      .sort((a, b) => a.label.localeCompare(b.label));
  }

  /** The checks of a file that a request asks for, or nothing if it asks for all. */
  idsOf(file: TestItem, { include, exclude = [] }: TestRunRequest): string[] | undefined {
    const isWhole = !include || include.includes(file);
    if (isWhole && !exclude.some(({ parent }) => parent === file)) return undefined;
    return [...file.children]
      .filter(([, item]) => (isWhole || include.includes(item)) && !exclude.includes(item))
      .map(([id]) => id);
  }

  private add(uri: Uri): void {
    if (uri.path.includes('/node_modules/')) return;
    this.gone.delete(uri.toString());
    this.found.add(this.file(uri).id);
  }

  private remove(id: string): void {
    this.found.delete(id);
    this.imports.delete(id);
    this.controller.items.delete(id);
  }

  private bury(id: string): void {
    this.remove(id);
    if (documentOf(id)) this.gone.add(id);
  }

  private touch(place: Uri, isExact = false): void {
    const isTouched = (id: string): boolean => (isExact ? id === `${place}` : isWithin(id, place));
    for (const [id, imports] of this.imports) {
      const file = this.controller.items.get(id);
      if (file && [id, ...imports].some(isTouched)) this.onTouch(file);
    }
  }

  private async created(uri: Uri): Promise<void> {
    for (const id of this.gone) if (isWithin(id, uri)) this.gone.delete(id);
    this.touch(uri);
    if (!this.hasSearched || uri.path.includes('/node_modules/')) return;
    if (uri.path.endsWith('.itl')) return this.add(uri);
    const stat = await statOf(uri);
    if (!stat || !(stat.type & FileType.Directory)) return;
    clearTimeout(this.search);
    this.search = setTimeout(() => void this.discover(), SEARCH_DELAY_MILLISECONDS);
  }

  private deleted(uri: Uri): void {
    for (const [id] of this.controller.items) if (isWithin(id, uri)) this.bury(id);
    this.touch(uri);
  }

  /** A folder that is moved or deleted is reported alone, without its files. */
  private watch(): Disposable {
    const watcher = workspace.createFileSystemWatcher('**');
    watcher.onDidCreate((uri) => this.created(uri));
    watcher.onDidChange((uri) => this.touch(uri, true));
    watcher.onDidDelete((uri) => this.deleted(uri));
    const moves = workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) {
        this.deleted(oldUri);
        void this.created(newUri);
      }
    });
    return Disposable.from(watcher, moves);
  }
}
