// Turns what may stand at the cursor into the items of a completion list.

import type { LangiumDocument } from 'langium';
import { CompletionItemKind, InsertTextFormat } from 'vscode-languageserver';
import type { CompletionClientCapabilities, CompletionItem } from 'vscode-languageserver';
import type { MarkupContent, Range } from 'vscode-languageserver';
import { RELATION_NAMES, RELATIONS } from '../../../core/logic/relations.js';
import { ORDERS } from '../../../core/contract/problem.js';
import { FLAGS } from '../../../language/lowering/options.js';
import { textOf } from '../../../language/text.js';
import { docBlocks } from '../../hover/name.js';
import { code, render } from '../../hover/page.js';
import type { Block } from '../../hover/page.js';
import { modalityPage } from '../../hover/relation.js';
import type { Cursor } from '../cursor.js';
import { KINDS } from '../kinds.js';
import type { Expectation, Wanted } from './expectation.js';
import { namesAt } from './names.js';
import { followsSpec, requirementsAt } from './requirements.js';
import { FLAG_MEANINGS, KEYWORD_MEANINGS, OPERATORS, ORDER_MEANINGS } from './vocabulary.js';
import { allensWord, SNIPPETS } from './vocabulary.js';
import type { Glossary } from './vocabulary.js';

type Abilities = NonNullable<CompletionClientCapabilities['completionItem']>;

/** Editors sort equally good matches in this order. */
const RANKS = { near: 0, name: 1, keyword: 2, snippet: 3, modality: 4 } as const;

export class Items {
  private readonly items: CompletionItem[] = [];
  private range: Range;

  constructor(
    private readonly document: LangiumDocument,
    private readonly cursor: Cursor,
    private readonly abilities: Abilities,
  ) {
    this.range = this.rangeOf(cursor.start, cursor.end);
  }

  for({ wanted, keywords = [], snippets }: Expectation): CompletionItem[] {
    if (wanted === 'relation') this.relations();
    else if (wanted === 'order') this.options(ORDERS, ORDER_MEANINGS);
    else if (wanted === 'flag') this.options(this.openFlags(), FLAG_MEANINGS);
    else if (wanted === 'requirement') this.requirements();
    else if (wanted) this.names(wanted);
    const more =
      keywords.includes('chop') && followsSpec(this.cursor, this.document) ? ['without'] : [];
    for (const label of [...more, ...keywords]) {
      this.add('keyword', {
        label,
        kind: CompletionItemKind.Keyword,
        detail:
          label === 'min' && keywords.includes('ms')
            ? 'minutes'
            : (KEYWORD_MEANINGS[label] ?? OPERATORS.get(label)?.meaning),
      });
    }
    for (const [label, body] of Object.entries(snippets ? SNIPPETS[snippets] : {})) {
      const documentation = this.page([code(plain(body).split('\n'), 'itl')]);
      this.addSnippet({ label, kind: CompletionItemKind.Snippet, documentation }, body);
    }
    if (wanted === 'formula') this.operators();
    return this.items;
  }

  private rangeOf(start: number, end: number): Range {
    const { textDocument } = this.document;
    return { start: textDocument.positionAt(start), end: textDocument.positionAt(end) };
  }

  private page(blocks: readonly Block[]): MarkupContent | undefined {
    const readsMarkdown = this.abilities.documentationFormat?.includes('markdown') ?? false;
    return blocks.length > 0 ? render(blocks, readsMarkdown) : undefined;
  }

  private add(rank: keyof typeof RANKS, item: CompletionItem, newText = item.label): void {
    const sortText = `${RANKS[rank]}${String(this.items.length).padStart(6, '0')}`;
    this.items.push({ ...item, sortText, textEdit: { range: this.range, newText } });
  }

  private addSnippet(item: CompletionItem, body: string): void {
    if (!this.abilities.snippetSupport) return this.add('snippet', item, plain(body));
    this.add('snippet', { ...item, insertTextFormat: InsertTextFormat.Snippet }, body);
  }

  private names(wanted: Wanted): void {
    for (const [label, { kind, isNear, declaration }] of namesAt(
      this.cursor,
      wanted,
      this.document,
    )) {
      const isShort =
        declaration &&
        (['Def', 'Const', 'Pattern'].includes(kind) || declaration.$type === 'LetterDeclaration');
      this.add(isNear ? 'near' : 'name', {
        label,
        kind: KINDS[kind].item,
        detail: isShort ? textOf(declaration) : KINDS[kind].noun,
        documentation: declaration && this.page(docBlocks(declaration)),
      });
    }
  }

  private requirements(): void {
    for (const one of requirementsAt(this.cursor, this.document)) {
      const documentation = this.page(docBlocks(one));
      const detail = textOf(one.formula);
      this.add('near', { label: one.name, kind: KINDS.Requirement.item, detail, documentation });
    }
  }

  private options(words: readonly string[], meanings: Glossary): void {
    for (const label of words)
      this.add('name', { label, kind: KINDS.Option.item, detail: meanings[label] });
  }

  /** Those that no given flag excludes, and those of systems only where they can apply. */
  private openFlags(): string[] {
    const { tokens, roles } = this.cursor;
    const taken = new Set(
      tokens.map(({ image }, at) => roles[at] === 'Option' && FLAGS.get(image)),
    );
    const hasSubject = tokens.some(({ kind }) => kind === 'satisfies' || kind === 'violates');
    if (!hasSubject && tokens[0].kind !== 'default') taken.add('paths').add('ongoing');
    if (hasSubject) taken.add('shortest');
    return [...FLAGS].filter(([, slot]) => !taken.has(slot)).map(([flag]) => flag);
  }

  /** Replaces all up to the closing bracket, which the editor may have put in already. */
  private relations(): void {
    const { tokens, index, end } = this.cursor;
    let opening = index - 1;
    while (tokens[opening].kind === '-' || tokens[opening].kind === 'ID') opening--;
    const opener = tokens[opening];
    const box = opener.kind === '[';
    const following = this.document.textDocument.getText().slice(end, end + 40);
    const rest = (box ? /^(?:-\p{L}+)?(\])?/u : /^(?:-\p{L}+)?([>⟩〉](?!=))?/u).exec(following);
    this.range = this.rangeOf(tokens[opening + 1].startOffset, end + (rest?.[0].length ?? 0));
    const closer = rest?.[1] ?? (box ? ']' : opener.image === '<' ? '>' : '⟩');
    const before = tokens[opening - 1];
    const path = /^[EA]$/.test(before?.image ?? '') ? before.image : undefined;
    for (const relation of path ? (['A'] as const) : RELATION_NAMES) {
      const documentation = this.page(modalityPage(relation, box, path));
      const { aliases, reading } = RELATIONS[relation];
      const detail = `${box ? 'every' : 'some'} interval that ${reading}`;
      for (const label of path ? [relation] : [relation, ...aliases]) {
        this.add(
          'name',
          { label, kind: KINDS.Relation.item, detail, documentation },
          label + closer,
        );
      }
    }
  }

  /** Whole modalities too, so that typing `during` finds `<during>`. */
  private operators(): void {
    for (const [name, { parameters, meaning }] of OPERATORS) {
      const holes = parameters.map((parameter, at) => `\${${at + 1}:${parameter}}`);
      const item = {
        label: `${name}(${parameters.join(', ')})`,
        filterText: name,
        detail: meaning,
      };
      this.addSnippet({ ...item, kind: KINDS.Operator.item }, `${name}(${holes.join(', ')})`);
    }
    for (const relation of RELATION_NAMES) {
      for (const box of [false, true]) {
        const documentation = this.page(modalityPage(relation, box));
        const filterText = allensWord(relation) ?? relation;
        const label = box ? `[${filterText}]` : `<${filterText}>`;
        const detail = `${box ? 'every' : 'some'} interval that ${RELATIONS[relation].reading}`;
        this.add('modality', {
          label,
          filterText,
          kind: KINDS.Relation.item,
          detail,
          documentation,
        });
      }
    }
  }
}

/** A snippet with each hole filled by its default. */
function plain(body: string): string {
  return body.replace(/\$\{\d+:((?:\\\}|[^}])*)\}/g, '$1').replaceAll('\\}', '}');
}
