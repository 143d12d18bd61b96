// When files or folders move, the paths that lead to them or from them are written anew.

import { URI, UriUtils } from 'langium';
import type { LangiumDocument } from 'langium';
import type { FileOperationHandler } from 'langium/lsp';
import type { RenameFilesParams, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { File } from '../language/generated/ast.js';
import { importedUri } from '../language/imports.js';
import { rangeOf } from '../language/text.js';
import { closedFilesAround } from './features/workspace.js';
import type { ItlSharedServices } from './module.js';
import { isWithin } from './roots.js';

type Mover = (uri: URI) => URI;

const ABSOLUTE = /^([a-z]:)?[/\\]/i;

function moverOf({ files }: RenameFilesParams): Mover {
  const moves = files.map(({ oldUri, newUri }) => [URI.parse(oldUri), URI.parse(newUri)]);
  return (uri) => {
    const [from, to] = moves.find(([old]) => isWithin(uri, old)) ?? [uri, uri];
    return to.with({ path: to.path + uri.path.slice(from.path.length) });
  };
}

function editsOf({ uri, parseResult }: LangiumDocument, moved: Mover): TextEdit[] {
  return (parseResult.value as File).statements.flatMap((statement) => {
    if (statement.$type !== 'Import' && statement.$type !== 'Log') return [];
    const { path } = statement;
    const [importer, target] = [moved(uri), moved(importedUri(uri, path))];
    if (UriUtils.equals(importedUri(importer, path), target)) return [];
    const relative = UriUtils.relative(UriUtils.dirname(importer), target);
    const isDotted = path.startsWith('./') && !relative.startsWith('../');
    const newText = ABSOLUTE.test(path) ? target.fsPath : isDotted ? `./${relative}` : relative;
    // The quotes stay.
    const { start, end } = rangeOf(statement, 'path');
    const range = {
      start: { ...start, character: start.character + 1 },
      end: { ...end, character: end.character - 1 },
    };
    return [{ range, newText }];
  });
}

export class FileMoves implements FileOperationHandler {
  readonly fileOperationOptions = { willRename: { filters: [{ pattern: { glob: '**' } }] } };

  constructor(private readonly shared: ItlSharedServices) {}

  async willRenameFiles(params: RenameFilesParams): Promise<WorkspaceEdit | null> {
    const [first] = params.files;
    if (!first) return null;
    await this.shared.lsp.DocumentUpdateHandler.built();
    const documents = [
      ...this.shared.workspace.LangiumDocuments.all,
      ...(await closedFilesAround(this.shared, URI.parse(first.oldUri))),
    ];
    const moved = moverOf(params);
    const changes = documents
      .map((document) => [document.uri.toString(), editsOf(document, moved)] as const)
      .filter(([, edits]) => edits.length > 0);
    return changes.length > 0 ? { changes: Object.fromEntries(changes) } : null;
  }
}
