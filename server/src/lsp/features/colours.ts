// Semantic tokens. Keywords, comments and numbers are among them, as most editors have no other
// grammar for the language.

import type { LangiumDocument } from 'langium';
import type { SemanticTokenProvider } from 'langium/lsp';
import { SemanticTokensBuilder } from 'vscode-languageserver';
import type { SemanticTokens, SemanticTokensRangeParams } from 'vscode-languageserver';
import { RESERVED } from '../../language/syntax/keywords.js';
import type { Token } from '../../language/syntax/scanner.js';
import { leavesOf } from '../../language/syntax/tree.js';
import type { ItlSharedServices } from '../module.js';
import { KINDS } from './kinds.js';
import { mentionsOf } from './mentions.js';
import type { Mention } from './mentions.js';

const PLAIN: ReadonlyMap<string, string | undefined> = new Map([
  ['SL_COMMENT', 'comment'],
  ['ML_COMMENT', 'comment'],
  ['STRING', 'string'],
  ...['INT', 'DECIMAL', 'AMOUNT', 'UNIT'].map((kind) => [kind, 'number'] as const),
  ...['always', 'sometime', 'E', 'A'].map((kind) => [kind, KINDS.Relation.colour] as const),
  ...'( ) [ ] { } , ; : UNKNOWN UNCLOSED_COMMENT'
    .split(' ')
    .map((kind) => [kind, undefined] as const),
]);

const NAMED = Object.values(KINDS).map(({ colour }) => colour);
const TYPES = [...new Set(['keyword', 'operator', 'comment', 'string', 'number', ...NAMED])];
const MODIFIERS = { declaration: 1, readonly: 2, defaultLibrary: 4 };

export class Colours implements SemanticTokenProvider {
  readonly tokenTypes = Object.fromEntries(TYPES.map((type, index) => [type, index]));
  readonly tokenModifiers = MODIFIERS;
  readonly semanticTokensOptions = {
    legend: { tokenTypes: TYPES, tokenModifiers: Object.keys(MODIFIERS) },
    full: { delta: false },
    range: true,
  };

  constructor(private readonly shared: ItlSharedServices) {}

  semanticHighlight(document: LangiumDocument): Promise<SemanticTokens> {
    return this.ofLines(document, 0, Infinity);
  }

  semanticHighlightDelta(document: LangiumDocument): Promise<SemanticTokens> {
    return this.semanticHighlight(document);
  }

  semanticHighlightRange(
    document: LangiumDocument,
    { range }: SemanticTokensRangeParams,
  ): Promise<SemanticTokens> {
    return this.ofLines(document, range.start.line, range.end.line);
  }

  private async ofLines(
    document: LangiumDocument,
    from: number,
    to: number,
  ): Promise<SemanticTokens> {
    await this.shared.lsp.DocumentUpdateHandler.built();
    const mentions = new Map(mentionsOf(document).map((one) => [one.leaf.token, one]));
    const tokens = leavesOf(document.parseResult.value).map(({ token }) => token);
    const builder = new SemanticTokensBuilder();
    tokens.forEach((token, index) => {
      if (token.endLine - 1 < from || token.startLine - 1 > to) return;
      const mention = mentions.get(token);
      const isRelationAt = (by: number): boolean =>
        mentions.get(tokens[index + by])?.kind === 'Relation';
      const inModality = '<[-'.includes(token.kind)
        ? isRelationAt(1)
        : '>]'.includes(token.kind) && isRelationAt(-1);
      const kind = inModality ? 'Relation' : mention?.kind;
      const type = kind ? KINDS[kind].colour : plainTypeOf(token);
      if (type === undefined) return;
      // Not every editor takes a token of several lines.
      token.image.split(/\r\n?|\n/).forEach(({ length }, below) => {
        const [line, column] = [token.startLine - 1 + below, below > 0 ? 0 : token.startColumn - 1];
        if (length > 0)
          builder.push(line, column, length, this.tokenTypes[type], modifiersOf(mention));
      });
    });
    return { data: builder.build().data };
  }
}

function plainTypeOf({ kind, image }: Token): string | undefined {
  if (PLAIN.has(kind)) return PLAIN.get(kind);
  return /^[a-z]/.test(kind) || RESERVED.has(image) ? 'keyword' : 'operator';
}

function modifiersOf(mention?: Mention): number {
  const { declaration, readonly, defaultLibrary } = MODIFIERS;
  if (mention?.kind === 'Operator' || mention?.kind === 'Option') return defaultLibrary;
  return (mention?.declares ? declaration : 0) | (mention?.kind === 'Const' ? readonly : 0);
}
