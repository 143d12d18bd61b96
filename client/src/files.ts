// Reads for the server what only VS Code can reach: the files of a virtual workspace or a browser.

import { Disposable, FileType, Uri, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { toBase64 } from '../../server/src/lsp/base64.js';
import { ReadFileRequest, ReadFolderRequest, StatRequest } from '../../server/src/lsp/protocol.js';
import type { FileKind } from '../../server/src/lsp/protocol.js';

function kindOf(type: FileType): FileKind {
  return { isFile: (type & FileType.File) !== 0, isDirectory: type === FileType.Directory };
}

export function serveFiles(client: BaseLanguageClient): Disposable {
  return Disposable.from(
    client.onRequest(StatRequest, async ({ uri }) => {
      const { type, size, mtime } = await workspace.fs.stat(Uri.parse(uri));
      return { ...kindOf(type), size, mtime };
    }),
    client.onRequest(ReadFileRequest, async ({ uri }) =>
      toBase64(await workspace.fs.readFile(Uri.parse(uri))),
    ),
    client.onRequest(ReadFolderRequest, async ({ uri }) => {
      const entries = await workspace.fs.readDirectory(Uri.parse(uri));
      return entries.map(([name, type]) => ({ name, ...kindOf(type) }));
    }),
  );
}
