// Cuts text into tokens, and gives each symbol its main spelling as its kind. Nothing is dropped:
// a character that means nothing becomes a token that no rule accepts.

import type { LexerResult } from 'langium';
import { LIMITS } from '../limits.js';

type ParserToken = LexerResult['tokens'][number];

export interface Token extends ParserToken {
  /** A keyword of the grammar, a terminal's name, `UNKNOWN` or `UNCLOSED_COMMENT`. */
  kind: string;
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** No other token stands before it on its line. */
  readonly opensLine: boolean;
}

/** Each main spelling, with the others. */
const SPELLINGS: Readonly<Record<string, string>> = {
  '<->': '<=> <--> ↔ ⇔ ⟷ ⟺ ≡',
  '->': '=> --> ==> → ⇒ ⟶ ⟹ ⊃',
  '&': '&& ∧ ⋀',
  '|': '|| ∨ ⋁ ∣',
  '!': '~ ¬ ∼',
  '=': '==',
  '!=': '≠ =\u0338',
  '<=': '≤ ⩽ ≦',
  '>=': '≥ ⩾ ≧',
  '<': '⟨ \u2329 \u3008 ‹ ❬ ❮ ⧼ ＜',
  '>': '⟩ \u232a \u3009 › ❭ ❯ ⧽ ＞',
  '[': '［',
  ']': '］',
  '(': '（',
  ')': '）',
  '*': '∗ ×',
  ':=': '≔',
  true: '⊤',
  false: '⊥',
};

const SYMBOLS = new Map([
  ...'{ } , ; : . .. + - / % ?'.split(' ').map((symbol) => [symbol, symbol] as const),
  ...Object.entries(SPELLINGS).flatMap(([main, others]) =>
    [main, ...others.split(' ')].map((spelling) => [spelling, main] as const),
  ),
]);

export const DASHES = /[\u2010-\u2015\u2212\ufe63\uff0d]/g;
const SPACE = /[\s\u0085\u00ad\u200b\u200e\u200f\u2060]/;
const ASCII_WORD = /\w+/y;
const WORD = /[\p{L}\p{Nl}_][\p{L}\p{M}\p{N}_\u00af\u203e\u200c\u200d]*/uy;
const NUMBER = /[0-9]+(\.[0-9]+)?/y;
const PRIMED = /(start|end)['′’]/y;
const STRING = /"[^"\r\n]*"|“[^“”\r\n]*”/y;
const LINE_COMMENT = /[^\r\n]*/y;
const ALONE = '(){}[],;';

/** The main spelling of an operator. */
export function mainSpelling(symbol: string): string {
  return SYMBOLS.get(symbol) ?? symbol;
}

/** It stops, and `isFull`, once it has more tokens than the limit. */
export function scan(text: string): { tokens: Token[]; comments: Token[]; isFull: boolean } {
  const scanner = new Scanner(text);
  scanner.run();
  return scanner;
}

class Scanner {
  readonly tokens: Token[] = [];
  readonly comments: Token[] = [];
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private commentsCanClose = true;

  constructor(private readonly text: string) {}

  get isFull(): boolean {
    return this.tokens.length + this.comments.length > LIMITS.tokens;
  }

  run(): void {
    const { text } = this;
    while (this.offset < text.length && !this.isFull) {
      const character = text[this.offset];
      if (character === ' ') this.offset++;
      else if (character >= 'a' && character <= 'z') this.word();
      else if ((character < ' ' || character > '~') && SPACE.test(character))
        this.advanceTo(this.offset + 1);
      else if (ALONE.includes(character)) this.emit(character, 1);
      else if (character >= '0' && character <= '9') this.number();
      else if (text.startsWith('//', this.offset))
        this.emit('SL_COMMENT', this.match(LINE_COMMENT));
      else if (text.startsWith('/*', this.offset)) this.blockComment();
      else if (!this.word() && !this.symbol()) this.stringOrUnknown();
    }
  }

  private match(pattern: RegExp): number {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text) ? pattern.lastIndex - this.offset : 0;
  }

  private blockComment(): void {
    const close = this.commentsCanClose ? this.text.indexOf('*/', this.offset + 2) : -1;
    this.commentsCanClose = close >= 0;
    if (close >= 0) this.emit('ML_COMMENT', close + 2 - this.offset);
    else this.emit('UNCLOSED_COMMENT', 2);
  }

  private number(): void {
    const length = this.match(NUMBER);
    const isWhole = !this.text.slice(this.offset, this.offset + length).includes('.');
    this.emit(isWhole ? 'INT' : 'DECIMAL', length);
  }

  private word(): boolean {
    const primed = this.match(PRIMED);
    if (primed > 0) {
      this.emit(this.text[this.offset] === 's' ? "start'" : "end'", primed);
      return true;
    }
    // The pattern for all scripts is slow to compile, and most files never need it.
    let length = this.match(ASCII_WORD);
    if (this.text.charCodeAt(this.offset + length) > 0x7f) length = this.match(WORD);
    if (length > 0) this.emit('ID', length);
    return length > 0;
  }

  private symbol(): boolean {
    const ahead = this.text.slice(this.offset, this.offset + 4).replace(DASHES, '-');
    for (let length = ahead.length; length > 0; length--) {
      const kind = SYMBOLS.get(ahead.slice(0, length));
      if (kind === undefined) continue;
      this.emit(kind, length);
      return true;
    }
    return false;
  }

  private stringOrUnknown(): void {
    const length = this.match(STRING);
    if (length > 0) this.emit('STRING', length);
    else this.emit('UNKNOWN', (this.text.codePointAt(this.offset) ?? 0) > 0xffff ? 2 : 1);
  }

  private advanceTo(end: number): void {
    while (this.offset < end) {
      const character = this.text[this.offset++];
      if (character === '\n' || (character === '\r' && this.text[this.offset] !== '\n')) {
        this.line++;
        this.lineStart = this.offset;
      }
    }
  }

  private emit(kind: string, length: number): void {
    const { offset: startOffset, line: startLine, lineStart, tokens } = this;
    if (kind === 'ML_COMMENT') this.advanceTo(startOffset + length);
    else this.offset += length;
    (kind === 'ML_COMMENT' || kind === 'SL_COMMENT' ? this.comments : tokens).push({
      kind,
      image: this.text.slice(startOffset, this.offset),
      opensLine: tokens.at(-1)?.endLine !== startLine,
      startOffset,
      startLine,
      startColumn: startOffset - lineStart + 1,
      endOffset: this.offset - 1,
      endLine: this.line,
      endColumn: this.offset - this.lineStart,
      tokenType: UNTYPED,
      tokenTypeIdx: 0,
    });
  }
}

/** The lexer sets each token's type, once keywords are known. */
const UNTYPED = { name: 'UNKNOWN' };
