// Where the files are that may import a given one. A file says what it imports, so the workspace is
// read only when a request looks the other way.

import { DefaultWorkspaceManager, URI, UriUtils } from 'langium';
import type { FileSystemNode } from 'langium';
import { DidChangeWorkspaceFoldersNotification } from 'vscode-languageserver';
import type { InitializedParams, InitializeParams } from 'vscode-languageserver';
import type { ItlSharedServices } from './module.js';

/** What stands at the top of a project under version control. */
const MARKERS = ['.git', '.hg', '.jj', '.svn'];

export function isWithin(uri: URI, folder: URI): boolean {
  return `${uri}/`.startsWith(`${folder}`.replace(/\/?$/, '/'));
}

export class Roots extends DefaultWorkspaceManager {
  constructor(private readonly shared: ItlSharedServices) {
    super(shared);
  }

  override initialize({ workspaceFolders, rootUri, rootPath }: InitializeParams): void {
    const root = rootUri ?? (rootPath && URI.file(rootPath).toString());
    this.folders = workspaceFolders?.length
      ? workspaceFolders
      : root
        ? [{ uri: root, name: '' }]
        : [];
  }

  override initialized(params: InitializedParams): Promise<void> {
    this.shared.lsp.Connection?.onNotification(
      DidChangeWorkspaceFoldersNotification.type,
      ({ event: { added, removed } }) => {
        const kept = this.folders?.filter(({ uri }) => !removed.some((one) => one.uri === uri));
        this.folders = [...(kept ?? []), ...added];
      },
    );
    return super.initialized(params);
  }

  /** The client's folder that holds the file, or else the top of its repository. */
  async rootOf(file: URI): Promise<URI | undefined> {
    const given = this.roots.find((root) => isWithin(file, root));
    if (given) return given;
    for (let folder = file; folder.path !== UriUtils.dirname(folder).path;) {
      folder = UriUtils.dirname(folder);
      const markers = MARKERS.map((name) => UriUtils.joinPath(folder, name));
      const found = await Promise.all(markers.map((one) => this.fileSystemProvider.exists(one)));
      if (found.includes(true)) return folder;
    }
    return undefined;
  }

  /** The .itl files of the workspace and of this file's project. With no project, those beside it. */
  async filesAround(file: URI): Promise<URI[]> {
    const root = await this.rootOf(file);
    const folders = root && !this.roots.some((one) => isWithin(root, one)) ? [root] : [];
    const searches = [...this.roots, ...folders].map((folder) => this.searchFolder(folder));
    const beside = await this.fileSystemProvider
      .readDirectory(UriUtils.dirname(file))
      .catch(() => []);
    const found = [...beside.map(({ uri }) => uri), ...(await Promise.all(searches)).flat()];
    const distinct = new Map(found.map((uri) => [uri.toString(), uri]));
    return [...distinct.values()].filter((uri) => UriUtils.extname(uri) === '.itl');
  }

  /** Langium's own rule leaves out folders named `out` too. */
  override shouldIncludeEntry(entry: FileSystemNode): boolean {
    const isOut = entry.isDirectory && UriUtils.basename(entry.uri) === 'out';
    return isOut || super.shouldIncludeEntry(entry);
  }

  protected override performStartup(): ReturnType<DefaultWorkspaceManager['performStartup']> {
    return super.performStartup([]);
  }

  private get roots(): URI[] {
    return (this.folders ?? []).map(({ uri }) => URI.parse(uri));
  }
}
