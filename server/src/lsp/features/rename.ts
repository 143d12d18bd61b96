// Renames a name in every file that can see it. The edit is first tried on copies of those files,
// and refused unless every name in them still refers to what it did.

import { AstUtils, TextDocument, URI } from 'langium';
import type { LangiumCoreServices, LangiumDocument } from 'langium';
import type { RenameProvider } from 'langium/lsp';
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver';
import type { Diagnostic, Position, Range, RenameParams, TextEdit } from 'vscode-languageserver';
import type { TextDocumentPositionParams, WorkspaceEdit } from 'vscode-languageserver';
import type { File } from '../../language/generated/ast.js';
import { filesFrom, linkWith, programOf } from '../../language/imports.js';
import { LIBRARY_SCHEME } from '../../language/library/index.js';
import { parseFile } from '../../language/load.js';
import { analysisOf } from '../../language/lowering/index.js';
import { RESERVED } from '../../language/syntax/keywords.js';
import { scan } from '../../language/syntax/scanner.js';
import { concreteOf } from '../../language/syntax/tree.js';
import { quoted } from '../../language/text.js';
import type { ItlSharedServices } from '../module.js';
import { KINDS } from './kinds.js';
import { isShared, mentionAt, mentionsFrom } from './mentions.js';
import type { Mention } from './mentions.js';
import type { Workspace } from './workspace.js';

type Changes = Record<string, TextEdit[]>;

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

export class Renamer implements RenameProvider {
  constructor(
    private readonly shared: ItlSharedServices,
    private readonly services: LangiumCoreServices,
    private readonly workspace: Workspace,
  ) {}

  async prepareRename(
    document: LangiumDocument,
    { position }: TextDocumentPositionParams,
  ): Promise<Range | undefined> {
    return (await this.targetAt(document, position))?.leaf.range;
  }

  async rename(
    document: LangiumDocument,
    params: RenameParams,
  ): Promise<WorkspaceEdit | undefined> {
    const target = await this.targetAt(document, params.position);
    if (!target?.key) return undefined;
    const newText = params.newName.trim();
    checkName(newText);
    const { documents, mentions } = await this.workspace.reachOf(document, target.key);
    if (isShared(target.key)) await this.checkRooted(target, mentions);
    const changes: Changes = {};
    for (const { uri, leaf } of mentions)
      (changes[uri] ??= []).push({ range: leaf.range, newText });
    for (const before of documents) {
      if (isShared(target.key)) checkWhole(mentionsFrom(before), target.name);
      checkAlike(before, await this.copyWith(changes, before), newText);
    }
    return { changes };
  }

  /** In an importer that was missed, the old name would silently become a letter. */
  private async checkRooted(target: Mention, mentions: readonly Mention[]): Promise<void> {
    const { FileSystemProvider, WorkspaceManager } = this.shared.workspace;
    const home = URI.parse((mentions.find(({ declares }) => declares) ?? target).uri);
    if (!(await FileSystemProvider.exists(home)) || (await WorkspaceManager.rootOf(home))) return;
    const cause = `${quoted(target.name)} may be used in files that cannot be found, as no folder is open.`;
    if (target.kind !== 'Letter') refuse(`${cause} Open the project's folder, and rename again.`);
    const message = `${cause} Only the files beside this one were searched.`;
    const notice = { type: MessageType.Warning, message };
    await this.shared.lsp.Connection?.sendNotification(ShowMessageNotification.type, notice);
  }

  private async targetAt(
    document: LangiumDocument,
    position: Position,
  ): Promise<Mention | undefined> {
    await this.shared.lsp.DocumentUpdateHandler.built();
    const mention = mentionAt(document, position);
    if (mention) checkWhole([mention], mention.name);
    const isOfLibrary = ({ key, uri }: Mention): boolean =>
      key === mention?.key && uri.startsWith(`${LIBRARY_SCHEME}:`);
    if (mention?.key && mentionsFrom(document).some((one) => one.declares && isOfLibrary(one))) {
      refuse(`${quoted(mention.name)} belongs to the standard library, so it cannot be renamed.`);
    }
    if (!mention || mention.key) return mention;
    const cause = mention.kind === 'Letter' ? 'is not declared' : 'is part of the language';
    return refuse(`${quoted(mention.name)} ${cause}, so it cannot be renamed.`);
  }

  private async copyWith(changes: Changes, original: LangiumDocument): Promise<LangiumDocument> {
    const program = programOf(original);
    const copies = new Map<string, LangiumDocument<File>>();
    for (const file of filesFrom(program.root, program)) {
      const uri = AstUtils.getDocument(file).uri.toString();
      const text = TextDocument.create(uri, 'itl', 0, concreteOf(file).root.fullText);
      copies.set(
        uri,
        parseFile(this.services, uri, TextDocument.applyEdits(text, changes[uri] ?? [])),
      );
    }
    const [copy] = copies.values();
    const missing = { code: 'missing-import', message: '' } as const;
    await linkWith(copy, (uri) => copies.get(uri.toString())?.parseResult.value ?? missing);
    return copy;
  }
}

function checkName(name: string): void {
  const [first] = scan(name).tokens;
  if (first?.kind !== 'ID' || first.image !== name) {
    refuse(`${quoted(name)} is not a name. Use letters, digits and '_', and no digit first.`);
  }
  if (RESERVED.has(name)) refuse(`${quoted(name)} is a reserved word. Choose another name.`);
}

function placeOf({ uri, leaf }: Mention): string {
  const file = decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
  return `line ${leaf.range.start.line + 1} of ${quoted(file)}`;
}

/** What a name means in a statement with a syntax error is only a guess. */
function checkWhole(mentions: readonly Mention[], name: string): void {
  const guessed = mentions.find(
    (one) => one.name === name && one.statement.$type === 'BrokenStatement',
  );
  if (guessed) refuse(`First mend the syntax error in the statement at ${placeOf(guessed)}.`);
}

function checkAlike(before: LangiumDocument, after: LangiumDocument, name: string): void {
  const [old, now] = [mentionsFrom(before), mentionsFrom(after)];
  if (
    old.length !== now.length ||
    old.some((one, at) => one.statement.$type !== now[at].statement.$type)
  ) {
    refuse(`${quoted(name)} would be read as a keyword. Choose another name.`);
  }
  const forwards = new Map<unknown, unknown>();
  const backwards = new Map<unknown, Mention>();
  old.forEach((mention, index) => {
    const { key, kind } = now[index];
    if (kind === 'Operator' && mention.kind !== kind) {
      refuse(`${quoted(name)} would be read as an operator. Choose another name.`);
    }
    const first = backwards.get(key) ?? mention;
    if (first.key !== mention.key || (forwards.get(mention.key) ?? key) !== key) {
      const other =
        [first, mention, ...old].find((one) => one.name === name.normalize('NFC')) ?? mention;
      refuse(
        `${quoted(name)} would clash with the ${KINDS[other.kind].noun} at ${placeOf(other)}.`,
      );
    }
    forwards.set(mention.key, key);
    backwards.set(key, first);
  });

  const errorsOf = (document: LangiumDocument): Diagnostic[] =>
    analysisOf(document).diagnostics.filter(({ severity }) => severity === 1);
  const placeKey = ({ code, range }: Diagnostic): string => `${code} ${range.start.line}`;
  const known = new Set(errorsOf(before).map(placeKey));
  const fresh = errorsOf(after).find((error) => !known.has(placeKey(error)));
  if (fresh) refuse(`This would cause an error: ${fresh.message}`);
}
