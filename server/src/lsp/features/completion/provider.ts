// Completion. It reads the tokens around the cursor and never waits for validation or a check.

import { UriUtils } from 'langium';
import type { LangiumDocument } from 'langium';
import type { CompletionProvider } from 'langium/lsp';
import { CompletionItemKind, CompletionTriggerKind } from 'vscode-languageserver';
import type { CompletionItem, CompletionList, CompletionParams } from 'vscode-languageserver';
import { importedUri } from '../../../language/imports.js';
import { LIBRARY } from '../../../language/library/index.js';
import { clauseItems, letterItems, quotedItems } from '../../logs/completion.js';
import type { ItlSharedServices } from '../../module.js';
import { cursorAt } from '../cursor.js';
import { entriesOf } from '../workspace.js';
import { expectationAt } from './expectation.js';
import { Items } from './items.js';

const IN_IMPORT = /(?:^|[\s;])(import|log\s+\S+\s+from)\s*["“]([^"”]*[/\\])?([^"”/\\]*)$/;
const LOG_FILE = /\.(csv|tsv|txt|log|xes|jsonl|ndjson|xlsx)(\.gz)?$/i;
const LONGEST_PATH = 1_000;

export class Completer implements CompletionProvider {
  readonly completionOptions = { triggerCharacters: ['<', '[', '⟨', '"', '/', '.'] };

  constructor(private readonly shared: ItlSharedServices) {}

  async getCompletion(
    document: LangiumDocument,
    params: CompletionParams,
  ): Promise<CompletionList> {
    const items =
      (await this.paths(document, params)) ??
      (await quotedItems(this.shared.checking.LogSurveys, document, params.position)) ??
      (await this.words(document, params));
    return { isIncomplete: false, items };
  }

  private async words(
    document: LangiumDocument,
    { position, context }: CompletionParams,
  ): Promise<CompletionItem[]> {
    const text = document.textDocument.getText();
    const cursor = cursorAt(text, document.textDocument.offsetAt(position));
    if (!cursor || (cursor.start < cursor.end && /\d/.test(text[cursor.start]))) return [];
    const expectation = expectationAt(cursor);
    // A list that opened by itself after the `<` of `len < 3` would be in the way.
    const isUnasked = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    if (isUnasked && expectation.wanted !== 'relation' && expectation.wanted !== 'requirement')
      return [];
    const abilities = this.shared.checking.Client.capabilities.textDocument?.completion;
    const isInLog =
      cursor.place.head === 'log' && (cursor.index < 3 || cursor.place.braces.length > 0);
    if (isInLog) return clauseItems(cursor);
    const items = new Items(document, cursor, abilities?.completionItem ?? {}).for(expectation);
    if (expectation.wanted !== 'formula') return items;
    const letters = await letterItems(this.shared.checking.LogSurveys, document);
    const byLabel = new Map(letters.map((item) => [item.label, item]));
    const isTold = ({ label, detail }: CompletionItem): boolean =>
      detail === 'letter' && byLabel.has(label);
    return [...byLabel.values(), ...items.filter((item) => !isTold(item))];
  }

  /** Absent unless the cursor is in the path of an import or a log. */
  private async paths(
    document: LangiumDocument,
    { position }: CompletionParams,
  ): Promise<CompletionItem[] | undefined> {
    const { line, character } = position;
    const before = document.textDocument.getText({
      start: { line, character: Math.max(0, character - LONGEST_PATH) },
      end: position,
    });
    const match = IN_IMPORT.exec(before);
    if (!match) return undefined;
    const [, keyword, folder = '.', typed] = match;
    const after = document.textDocument.getText({
      start: position,
      end: { line, character: character + LONGEST_PATH },
    });
    const rest = /^[^"”/\\]*(?=["”/\\])/.exec(after)?.[0];
    const range = {
      start: { line, character: character - typed.length },
      end: { line, character: character + (rest?.length ?? 0) },
    };
    const entries = await entriesOf(
      this.shared.workspace.FileSystemProvider,
      importedUri(document.uri, folder),
    );
    const wanted = keyword === 'import' ? /\.itl$/ : LOG_FILE;
    const start = { line, character: range.start.character - (match[2]?.length ?? 0) };
    const library = [...(keyword === 'import' ? LIBRARY.keys() : [])]
      .filter((path) => path.startsWith(match[2] ?? ''))
      .map((label) => {
        const textEdit = {
          range: { ...range, start },
          newText: rest === undefined ? `${label}"` : label,
        };
        return { label, kind: CompletionItemKind.Module, detail: 'standard library', textEdit };
      });
    const files = entries.flatMap(({ uri, isDirectory }) => {
      const label = UriUtils.basename(uri);
      const fits = isDirectory || (wanted.test(label) && !UriUtils.equals(uri, document.uri));
      if (!fits || label.startsWith('.')) return [];
      const newText = label + (isDirectory ? '/' : rest === undefined ? '"' : '');
      const kind = isDirectory ? CompletionItemKind.Folder : CompletionItemKind.File;
      return { label, kind, textEdit: { range, newText } };
    });
    return [...files, ...library];
  }
}
