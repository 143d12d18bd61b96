// Decides which words are keywords, and where statements start. Two names never stand side by
// side, so a word that follows a complete operand is a keyword, and elsewhere it is a name.

import { slipsBetween } from '../text.js';
import { UNITS } from '../time.js';
import { Context, MEMBER_WORDS } from './context.js';
import type { Token } from './scanner.js';
import { isSystemWord } from './system-words.js';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const LETTER_WORDS = words('activity event signal resource');
export const DECLARATION_CLAUSES = words('once lasting uses capacity');
export const STATEMENT_WORDS: ReadonlySet<string> = new Set([
  ...words('check spec def const pattern system timeline log import default'),
  ...LETTER_WORDS,
]);

/** The only words that cannot be letters, each with the keyword that it spells. */
export const RESERVED: ReadonlyMap<string, string> = new Map([
  ...[...words('true false point same len always sometime')].map((word) => [word, word] as const),
  ...Object.entries({
    π: 'point',
    '𝜋': 'point',
    not: '!',
    and: '&',
    or: '|',
    implies: '->',
    iff: '<->',
  }),
]);

export const CLAIMS = words('sat unsat valid invalid');
const INNER_WORDS = words('chop in');

const LOG_WORDS = words(
  'case name time start end lifecycle instance dates zone sheet letter signal where in',
);

/** The keywords that may follow an operand: outside braces, and in the body of a statement. */
export const CLAUSE_WORDS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ['', words('chop in over with step satisfies violates from to')],
  ['spec', words('chop in require')],
  ['system', words('chop in initial state var action label when do')],
  ['timeline', new Set()],
  ['log', LOG_WORDS],
]);

const JOINING_WORDS = words('and or implies iff chop in when do satisfies violates then else');
const CONTINUATIONS = words('; over with step , & | -> <-> chop [');

/** Sets the kind of each keyword, and returns the tokens of each statement. */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [];
  for (const statement of new Splitter(tokens).run()) {
    const previous = statements.at(-1);
    if (!previous || !isRestOfBody(statement)) statements.push(statement);
    else for (const token of statement) previous.push(token);
  }
  return statements;
}

/** Text with no keyword and a brace to spare shows that the body before it closed too early. */
function isRestOfBody(tokens: readonly Token[]): boolean {
  if (STATEMENT_WORDS.has(tokens[0].kind)) return false;
  const count = (brace: string): number => tokens.filter(({ kind }) => kind === brace).length;
  return count('}') > count('{');
}

/** The keyword of a statement that a word is, or is a slip for. */
export function statementWordNear(word: string): string | undefined {
  if (word.length < 3 || word.length > 10) return undefined;
  const isNear = (keyword: string): boolean =>
    slipsBetween(word, keyword) <= (keyword === 'log' ? 0 : keyword.length > 5 ? 2 : 1);
  return [...STATEMENT_WORDS].find(isNear);
}

class Splitter {
  private index = 0;
  private context = new Context('');

  constructor(private readonly tokens: readonly Token[]) {}

  run(): Token[][] {
    const statements: Token[][] = [];
    let inComment = false;
    for (; this.index < this.tokens.length; this.index++) {
      const token = this.tokens[this.index];
      if (token.kind === 'ID') token.kind = this.kindOfWord(token.image);
      else if (this.startsDuration(token)) token.kind = 'AMOUNT';
      if (this.index === 0 || (!inComment && this.startsStatement(token))) {
        statements.push([]);
        this.context = new Context(token.kind);
      }
      inComment ||= token.kind === 'UNCLOSED_COMMENT';
      statements[statements.length - 1].push(token);
      this.context.pass(token.kind);
    }
    return statements;
  }

  private kindAt(distance: number): string | undefined {
    return this.tokens[this.index + distance]?.kind;
  }

  private imageAt(distance: number): string {
    return this.tokens[this.index + distance]?.image ?? '';
  }

  private startsDuration({ kind }: Token): boolean {
    if (kind !== 'INT' && kind !== 'DECIMAL') return false;
    return UNITS.has(this.imageAt(1)) && !this.tokens[this.index + 1].opensLine;
  }

  /** Text that may belong to the statement before it stays there, and stops it from running. */
  private startsStatement({ kind, image, opensLine }: Token): boolean {
    if (this.isLogClause(kind)) return false;
    if (STATEMENT_WORDS.has(kind)) return true;
    if (this.context.closed && opensLine) {
      const isRow = this.context.head === 'timeline' && ['[', '('].includes(this.kindAt(1) ?? '');
      return !CONTINUATIONS.has(kind) && !MEMBER_WORDS.has(image) && !isRow;
    }
    const couldStart =
      kind === 'ID' && opensLine && this.context.resting && this.context.braces.length === 0;
    return couldStart && this.leadsLine() && statementWordNear(image) !== undefined;
  }

  /** The word opens its line, and a name follows it there: it cannot be an operand. */
  private leadsLine(): boolean {
    const next = this.tokens[this.index + 1];
    if (!this.tokens[this.index].opensLine || !next || next.opensLine) return false;
    if (next.image === 'over' || next.image === 'with') {
      return statementWordNear(this.imageAt(0)) === 'default';
    }
    return next.kind === 'STRING' || (next.kind === 'ID' && !JOINING_WORDS.has(next.image));
  }

  private kindOfWord(word: string): string {
    if (this.kindAt(-1) === 'AMOUNT') return 'UNIT';
    if (this.isLogClause(word) && this.context.resting) return word;
    if (isSystemWord(this.tokens, this.index, this.context)) return word;
    if (word === 'without' && this.followsName()) return word;
    if (word === 'log' && !this.context.resting && this.imageAt(2) !== 'from') return 'ID';
    if (LETTER_WORDS.has(word) && !this.context.resting && this.isKeywordAhead()) return 'ID';
    if (DECLARATION_CLAUSES.has(word) && LETTER_WORDS.has(this.context.head)) {
      if (this.context.resting && this.context.braces.length === 0) return word;
    }
    if (STATEMENT_WORDS.has(word)) {
      const isNamed = this.kindAt(1) === 'ID' || this.kindAt(1) === 'STRING';
      if (this.context.resting ? this.context.braces.length === 0 || isNamed : this.leadsLine())
        return word;
    }
    const inBody = this.context.braces.at(-1) === 'body';
    const clauses =
      this.context.braces.length === 0 || inBody ? this.clauseWords(inBody) : INNER_WORDS;
    if (
      clauses.has(word) &&
      (this.context.resting || (MEMBER_WORDS.has(word) && this.leadsLine()))
    ) {
      return word;
    }
    const reserved = RESERVED.get(word);
    if (reserved !== undefined) return this.onlyNamesFit(inBody) ? 'ID' : reserved;
    return this.isKeywordOperand(word) ? word : 'ID';
  }

  /** In a formula. The rows of a timeline and the members of a system may follow a name too. */
  private followsName(): boolean {
    return this.kindAt(-1) === 'ID' && ['check', 'spec', 'def'].includes(this.context.head);
  }

  private isLogClause(word: string): boolean {
    return this.context.head === 'log' && this.context.braces.length > 0 && LOG_WORDS.has(word);
  }

  /** As in `signal require q`, where `signal` is a letter that ends a requirement. */
  private isKeywordAhead(): boolean {
    const next = this.imageAt(1);
    const isClause = [...CLAUSE_WORDS.values()].some(
      (clauses) => clauses !== LOG_WORDS && clauses.has(next),
    );
    return isClause || STATEMENT_WORDS.has(next) || this.context.awaited.includes(next);
  }

  private clauseWords(inBody: boolean): ReadonlySet<string> {
    return CLAUSE_WORDS.get(inBody ? this.context.head : '') ?? INNER_WORDS;
  }

  private onlyNamesFit(inBody: boolean): boolean {
    const [previous, next] = [this.kindAt(-1), this.kindAt(1)];
    if (previous === 'without' || (previous === '.' && this.context.head !== 'pattern'))
      return true;
    if (previous === 'check' || previous === 'require') return next === ':';
    if (previous === 'action' || (inBody && this.context.member === 'state')) return true;
    return (previous === '<' && next === '>') || (previous === '[' && next === ']');
  }

  private isKeywordOperand(word: string): boolean {
    switch (word) {
      case 'all':
      case 'any':
        return this.kindAt(1) === 'ID' && this.imageAt(2) === 'in';
      case 'exists':
      case 'forall':
        return !this.context.resting && this.isLetterBound();
      case 'start':
      case 'end':
        return this.context.inPlacement;
      case 'E':
      case 'A':
        return !this.context.resting && this.isModalityAhead();
      case 'delta':
        return this.context.braces.at(-1) === 'delta' && this.kindAt(-1) === '{';
      case 'eps':
        return (
          this.context.head === 'pattern' &&
          this.context.braces.length === 0 &&
          this.kindAt(-1) !== 'pattern'
        );
      case 'bool':
        return this.context.member === 'var' && this.kindAt(-1) === ':';
      default:
        return CLAIMS.has(word) && this.isClaim();
    }
  }

  /** Not so in `exists chop (p)`, where `exists` is a letter. */
  private isLetterBound(): boolean {
    if (this.kindAt(1) !== 'ID') return false;
    if (this.kindAt(2) !== '(') return this.kindAt(2) === ':' || this.kindAt(2) === ',';
    const isClause = [...CLAUSE_WORDS.values()].some((clauses) => clauses.has(this.imageAt(1)));
    return !isClause && !RESERVED.has(this.imageAt(1));
  }

  private isModalityAhead(): boolean {
    const brackets = `${this.kindAt(1)}${this.kindAt(3)}`;
    return this.kindAt(2) === 'ID' && (brackets === '<>' || brackets === '[]');
  }

  private isClaim(): boolean {
    const follows = this.kindAt(-1) === ':' ? this.kindAt(-3) : this.kindAt(-1);
    return follows === 'check' && ![':', 'satisfies', 'violates'].includes(this.imageAt(1));
  }
}
