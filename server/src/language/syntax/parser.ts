// Runs Langium's parser on one statement at a time, without its error recovery. A statement is
// thus read whole or not at all: a syntax error turns it, and only it, into a `BrokenStatement`.

import { CstUtils, createParser, LangiumParser } from 'langium';
import type { AstNode, CstNode, LangiumCoreServices, ParseResult, ParserOptions } from 'langium';

import type { Range } from 'vscode-languageserver';
import type { Code } from '../codes.js';
import { refusalOf, TOO_MANY_TOKENS } from '../decode.js';
import type { Chain, File, Statement } from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { FILE_START } from '../text.js';
import { brokenStatement, unreadFile } from './broken.js';
import { PieceBuilder, rootFor } from './builder.js';
import { group } from './grouping.js';
import type { ItlLexer } from './lexer.js';
import { explain } from './explain.js';
import type { Mistake } from './mistake.js';
import { cut, mayBeDeep, nestingMistake, tooDeep } from './pieces.js';
import type { Token } from './scanner.js';
import { addComments, adopt, concreteOf, firstBelow, replace, setContent } from './tree.js';

type ParserError = ParseResult['parserErrors'][number];

/** Every entry of a document's `parserErrors` is one of these. */
export interface SyntaxFault extends ParserError {
  readonly code: Code;
  readonly range: Range;
  readonly replacement?: string;
  readonly statement: Statement;
}

export function createItlParser(services: LangiumCoreServices): LangiumParser {
  const { Grammar: grammar, parser: parts } = services;
  const parser = createParser(grammar, new ItlParser(services), parts.Lexer.definition);
  parser.finalize();
  return parser;
}

class ItlParser extends LangiumParser {
  declare protected readonly lexer: ItlLexer;

  private readonly builder = new PieceBuilder();

  constructor(services: LangiumCoreServices) {
    super(services);
    // Langium has no service for this part of its parser.
    Reflect.set(this, 'nodeBuilder', this.builder);
  }

  override parse<T extends AstNode>(text: string, options?: ParserOptions): ParseResult<T> {
    const root = (this.builder.root = rootFor(text));
    if (options?.rule) return super.parse(text, options);
    const file: File = { $type: 'File', statements: [] };
    const content: CstNode[] = [];
    const faults: SyntaxFault[] = [];
    const refusal = refusalOf(text);
    const tokenised = refusal ? undefined : this.lexer.read(text);
    const { statements = [], comments = [] } = tokenised ?? {};
    if (!tokenised) {
      file.statements.push(unreadFile(root));
      faults.push(faultOf(refusal ?? TOO_MANY_TOKENS, FILE_START, file.statements[0]));
    }
    for (const tokens of statements) {
      const read = tooDeep(tokens) ?? this.parseStatement(text, tokens);
      if ('code' in read) {
        const statement = brokenStatement(tokens, read.first, root);
        file.statements.push(statement);
        content.push(concreteOf(statement));
        faults.push(faultOf(read, rangeOf(read), statement, read.first));
      } else {
        file.statements.push(...read.statements);
        content.push(...concreteOf(read).content);
      }
    }
    file.statements.forEach((statement, index) => adopt(file, 'statements', statement, index));

    setContent(file, content, root);
    addComments(root, comments);
    return { value: file as AstNode as T, lexerErrors: [], parserErrors: faults };
  }

  /** A file of the one statement, or the first mistake in it. */
  private parseStatement(text: string, tokens: Token[]): File | Mistake {
    const pieces = cut(tokens, (first) => this.lexer.setType({ ...first, kind: 'INT' }));
    const parsed: ParsedPiece[] = [];
    let failure: { offset: number; expected: string } | undefined;
    for (const [index, piece] of pieces.entries()) {
      this.lexer.prepare(piece.tokens);
      const { value, parserErrors } = super.parse(text, index > 0 ? { rule: 'Expression' } : {});
      parsed.push({ top: concreteOf(value), chains: this.builder.chains });
      if (parserErrors.length === 0) continue;
      const [{ token, message }] = parserErrors;
      const atEnd = Number.isNaN(token.startOffset);
      const offset = atEnd ? (tokens[piece.end]?.startOffset ?? Infinity) : token.startOffset;
      if (!failure || offset < failure.offset) failure = { offset, expected: message };
    }
    const indexAt = (offset: number): number =>
      tokens.findLastIndex((token) => token.startOffset < offset) + 1;
    if (failure) return explain(tokens, indexAt(failure.offset), failure.expected);

    const file = assemble(parsed);
    const deep = mayBeDeep(tokens) && firstBelow(concreteOf(file), LIMITS.nesting + 8);
    if (!deep) return file;
    return nestingMistake(tokens[indexAt(deep.offset)], LIMITS.nesting);
  }
}

interface ParsedPiece {
  readonly top: CstNode;
  readonly chains: readonly Chain[];
}

/** Groups every chain, inner ones first, and puts each piece in the place of its stand-in. */
function assemble(pieces: readonly ParsedPiece[]): File {
  const cutOut = new Map<number, AstNode>();
  for (const { top, chains } of pieces.toReversed()) {
    for (const chain of chains) {
      const isStandIn = cutOut.size > 0 && chain.operands[0].$type === 'Integer';
      replace(chain, (isStandIn && cutOut.get(concreteOf(chain).offset)) || group(chain));
    }
    cutOut.set(top.offset, top.astNode);
  }
  return pieces[0].top.astNode as File;
}

function rangeOf({ first, last }: Mistake): Range {
  return { start: CstUtils.tokenToRange(first).start, end: CstUtils.tokenToRange(last).end };
}

const NO_TOKEN = { image: '', startOffset: NaN, tokenTypeIdx: 0, tokenType: { name: 'EOF' } };

function faultOf(
  { code, message, replacement }: Pick<Mistake, 'code' | 'message' | 'replacement'>,
  range: Range,
  statement: Statement,
  token: ParserError['token'] = NO_TOKEN,
): SyntaxFault {
  const context = { ruleStack: [], ruleOccurrenceStack: [] };
  return {
    name: code,
    code,
    message,
    replacement,
    range,
    statement,
    token,
    context,
    resyncedTokens: [],
  };
}
