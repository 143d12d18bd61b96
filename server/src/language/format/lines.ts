// Sets the gap before each word. Statements and members start lines; within them the author's line
// breaks stay, and each line is indented one step from the line that opened its bracket.

import type { AstNode } from 'langium';
import { concreteOf } from '../syntax/tree.js';
import { isSpaced } from './spacing.js';
import type { Word } from './words.js';

const STEP = '  ';
const DEEPEST_LEVEL = 20;
const BREAKS = /\r\n?|\n/g;
const MEMBERS = ['requirements', 'members', 'rows', 'clauses'];
const WITH_BODY = ['Spec', 'System', 'Timeline', 'Log'];
const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];

/** `newline` ends the lines that are added; every other line keeps its own ending. */
export function layOut(words: readonly Word[], newline: string): void {
  const { starts, levels } = structureOf(words);
  const indenter = new Indenter(levels);
  let tokenAt = 0;
  words.forEach((word, index) => {
    while (tokenAt < index || !words[tokenAt].owner) tokenAt++;
    const previous: Word | undefined = words[index - 1];
    const typed = word.typed.gap.match(BREAKS) ?? [];
    const breaks = word.fixed ? typed.length : breaksBefore(word, previous, typed.length, starts);
    if (breaks > 0 || !previous) indenter.startLine(word, words[tokenAt]);
    if (!word.fixed) {
      if (breaks > 0) word.gap = (typed[0] ?? newline).repeat(breaks) + indenter.indentation;
      else word.gap = previous && isSpaced(previous, word) ? ' ' : '';
      if (!word.owner) word.text = tidyComment(word, breaks > 0 || !previous, indenter.indentation);
    }
    indenter.pass(word, words.at(index + 1));
  });
}

function isBodyBrace(word: Word, kind: '{' | '}'): boolean {
  return word.kind === kind && WITH_BODY.includes(word.owner?.$type ?? '');
}

function breaksBefore(
  word: Word,
  previous: Word | undefined,
  typed: number,
  starts: Set<Word>,
): number {
  if (!previous) return 0;
  if (word.kind === 'END') return 1;
  if (previous.owner && (isBodyBrace(word, '{') || word.kind === ';')) return 0;
  if (isBodyBrace(previous, '{') && word.kind === '}') return 0;
  const most = isBodyBrace(previous, '{') || isBodyBrace(word, '}') ? 1 : 2;
  return Math.max(starts.has(word) ? 1 : 0, Math.min(typed, most));
}

/** The words that must start a line, and the level of each that starts a statement or member. */
function structureOf(words: readonly Word[]): { starts: Set<Word>; levels: Map<Word, number> } {
  const starts = new Set<Word>();
  const levels = new Map<Word, number>();
  const start = (index: number, level: number): void => {
    levels.set(words[index], level);
    // A comment that leads up to it on its line moves with it.
    const leads = (): boolean => !/[\r\n]/.test(words[index].gap) && !words[index - 1].owner;
    while (index > 0 && leads()) index--;
    starts.add(words[index]);
  };
  let body = { opensAt: 0, members: [] as number[] };
  words.forEach((word, index) => {
    const part = partStartedBy(word);
    if (part === 'statement') start(index, 0);
    if (part === 'member') body.members.push(index);
    if (isBodyBrace(word, '{')) body = { opensAt: index, members: [] };
    if (!isBodyBrace(word, '}')) return;
    const inside = words.slice(body.opensAt + 1, index + 1);
    const isOneLine = !inside.some(({ gap, text }) => /[\r\n]/.test(gap + text));
    if (isOneLine && body.members.length <= 1) return;
    for (const member of body.members) start(member, 1);
    starts.add(word);
  });
  return { starts, levels };
}

function partStartedBy({ owner, offset }: Word): 'statement' | 'member' | undefined {
  const node: AstNode | undefined =
    owner?.$containerProperty === 'letter' ? owner.$container : owner;
  const property = node?.$containerProperty ?? '';
  const part = property === 'statements' ? 'statement' : MEMBERS.includes(property) && 'member';
  return node && part && concreteOf(node).offset === offset ? part : undefined;
}

class Indenter {
  private level = 0;
  /** That of the current statement or member. */
  private base = 0;
  /** The levels of the lines that opened brackets, or the bodies of ranges, which last `until`. */
  private open: { readonly level: number; readonly until: number }[] = [];

  constructor(private readonly levels: ReadonlyMap<Word, number>) {}

  get indentation(): string {
    return STEP.repeat(Math.min(this.level, DEEPEST_LEVEL));
  }

  /** `token` is the word itself, or the first token after a comment. */
  startLine(word: Word, token: Word): void {
    this.leaveRanges(token);
    const outer = this.open.at(-1)?.level ?? this.base;
    if (token.kind === 'END' || isBodyBrace(token, '{')) this.level = 0;
    else if (isBodyBrace(token, '}')) this.level = word === token ? 0 : 1;
    else this.level = this.levels.get(token) ?? (CLOSERS.includes(word.kind) ? outer : outer + 1);
  }

  pass(word: Word, next?: Word): void {
    const { kind, owner } = word;
    const base = this.levels.get(word);
    if (base !== undefined) [this.base, this.open] = [base, []];
    this.leaveRanges(word);
    if (OPENERS.includes(kind)) this.open.push({ level: this.level, until: Infinity });
    if (CLOSERS.includes(kind)) this.open.pop();
    if (
      kind === ':' &&
      owner &&
      ['Quantifier', 'LetterQuantifier', 'Aggregate'].includes(owner.$type) &&
      /[\r\n]/.test(next?.typed.gap ?? '')
    ) {
      this.open.push({ level: this.level, until: concreteOf(owner.$container ?? owner).end });
    }
  }

  private leaveRanges({ offset }: Word): void {
    while ((this.open.at(-1)?.until ?? Infinity) <= offset) this.open.pop();
  }
}

/** A column of stars follows the opening of its comment. All other text stays where it is. */
function tidyComment({ kind, text }: Word, opensLine: boolean, indentation: string): string {
  if (kind === 'SL_COMMENT') return text.trimEnd();
  const [, ...rest] = text.split(BREAKS);
  if (!opensLine || !rest.every((line) => /^[ \t]*\*/.test(line))) return text;
  return text.replace(/([\r\n])[ \t]*\*/g, `$1${indentation} *`);
}
