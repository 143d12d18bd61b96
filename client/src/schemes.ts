// Which documents are checked: those of the workspace and of any file system that can be written.
// Not the old versions that source control shows, whose verdicts would crowd the Problems view.

import { Disposable, workspace } from 'vscode';

export class Schemes {
  /** The language client reads it at each start. */
  readonly selector = ['file', 'untitled'].map((scheme) => ({ language: 'itl', scheme }));

  constructor() {
    this.extend();
  }

  onDidGrow(listener: () => void): Disposable {
    const look = (): unknown => this.extend() && listener();
    return Disposable.from(
      workspace.onDidOpenTextDocument(look),
      workspace.onDidChangeWorkspaceFolders(look),
    );
  }

  /** Says whether there was a new scheme. */
  private extend(): boolean {
    const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);
    const writable = workspace.textDocuments
      .filter(({ languageId }) => languageId === 'itl')
      .map(({ uri }) => uri.scheme)
      .filter((scheme) => workspace.fs.isWritableFileSystem(scheme));
    const fresh = [...new Set([...folders, ...writable])].filter(
      (scheme) => !this.selector.some((known) => known.scheme === scheme),
    );
    this.selector.push(...fresh.map((scheme) => ({ language: 'itl', scheme })));
    return fresh.length > 0;
  }
}
