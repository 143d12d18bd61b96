// Follows a name through imports in both directions. The server holds only open files, so those
// that may import them are read from the workspace when a request needs them.

import type { FileSystemNode, FileSystemProvider, URI } from 'langium';
import type { LangiumCoreServices, LangiumDocument } from 'langium';
import { decode } from '../../language/decode.js';
import { bytesOf } from '../../language/imports.js';
import { parseFile } from '../../language/load.js';
import type { ItlSharedServices } from '../module.js';
import { isShared, mentionsFrom, mentionsOf } from './mentions.js';
import type { Mention } from './mentions.js';

export interface Reach {
  /** The linked documents that hold a mention or import one. */
  readonly documents: readonly LangiumDocument[];
  readonly mentions: readonly Mention[];
}

export class Workspace {
  constructor(
    private readonly shared: ItlSharedServices,
    private readonly services: LangiumCoreServices,
  ) {}

  /** A letter of the same name in a file that no import connects is another letter. */
  async reachOf(start: LangiumDocument, key: string): Promise<Reach> {
    const withKey = (mentions: Mention[]): Mention[] => mentions.filter((one) => one.key === key);
    if (!isShared(key)) return { documents: [start], mentions: withKey(mentionsOf(start)) };
    const open = this.shared.workspace.LangiumDocuments.all.toArray();
    const others = [...open.filter((one) => one !== start), ...(await this.importers(start.uri))];
    const waiting = new Map(others.map((other) => [other, withKey(mentionsFrom(other))]));
    const reached = new Map([[start, withKey(mentionsFrom(start))]]);
    const byFile = new Map<string, Mention[]>();
    for (const mentions of reached.values()) {
      const fresh = mentions.filter(({ uri }) => !byFile.has(uri));
      for (const { uri } of fresh) if (!byFile.has(uri)) byFile.set(uri, []);
      for (const mention of fresh) byFile.get(mention.uri)?.push(mention);
      for (const [other, own] of waiting) {
        if (own.some(({ uri }) => byFile.has(uri)) && waiting.delete(other))
          reached.set(other, own);
      }
    }
    return { documents: [...reached.keys()], mentions: [...byFile.values()].flat() };
  }

  private async importers(near: URI): Promise<LangiumDocument[]> {
    const documents = await closedFilesAround(this.shared, near);
    for (const document of documents) await this.services.references.Linker.link(document);
    return documents;
  }
}

/** The closed files that name another file, in the workspace and around the given one. Unlinked. */
export async function closedFilesAround(
  shared: ItlSharedServices,
  near: URI,
): Promise<LangiumDocument[]> {
  const { FileSystemProvider, LangiumDocuments, WorkspaceManager } = shared.workspace;
  const documents: LangiumDocument[] = [];
  for (const uri of await WorkspaceManager.filesAround(near)) {
    if (LangiumDocuments.hasDocument(uri)) continue;
    const bytes = await bytesOf(FileSystemProvider, uri);
    const decoded = typeof bytes === 'string' ? undefined : decode(bytes);
    if (!decoded || !('text' in decoded) || !/import|from/.test(decoded.text)) continue;
    documents.push(parseFile(shared.ServiceRegistry.getServices(uri), uri, decoded.text));
  }
  return documents;
}

/** Nothing, if the folder cannot be read. */
export async function entriesOf(
  fileSystem: FileSystemProvider,
  folder: URI,
): Promise<FileSystemNode[]> {
  return fileSystem.readDirectory(folder).catch(() => []);
}
