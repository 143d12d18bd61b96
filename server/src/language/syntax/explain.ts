// Puts a syntax error into a user's words. The parser says only where it stopped and what it was
// reading; the tokens around that place say what went wrong.

import { AbstractParserErrorMessageProvider } from 'langium';
import { codePointOf, didYouMean, nearest, quoted } from '../text.js';
import { mistakeOfTime, UNIT_LIST } from './explain-time.js';
import { habitAt } from './habits.js';
import { CLAIMS, CLAUSE_WORDS, RESERVED, STATEMENT_WORDS, statementWordNear } from './keywords.js';
import { LETTER_WORDS } from './keywords.js';
import type { Mistake } from './mistake.js';
import type { Token } from './scanner.js';
import { STATE_CLAIMS } from './system-words.js';

/** Has the parser report the rule that it was in and the token that it lacked, for `explain`. */
export class ExpectationProvider extends AbstractParserErrorMessageProvider {
  override buildMismatchTokenMessage(at: { expected: { name: string }; ruleName: string }): string {
    return `${at.ruleName.replace(/\W/g, '')} ${at.expected.name}`;
  }

  override buildNoViableAltMessage(at: { ruleName: string }): string {
    return at.ruleName.replace(/\W/g, '');
  }

  override buildNotAllInputParsedMessage(): string {
    return 'File';
  }
}

const STATEMENT = "a statement, such as 'check', 'spec', 'def' or 'system'";

/** By rule and token, else by token, else by rule. */
const EXPECTED = new Map(
  Object.entries({
    'Spec }': "'require' or '}'",
    'System }': "'state', 'var', 'action', 'label' or '}'",
    'Timeline }': "a letter with its intervals, or '}'",
    'Log from': `'from' and a file, as in 'log Ward from "ward.csv"'`,
    'Log }': "a clause, such as 'case', 'time', 'letter' or 'signal', or '}'",
    'LogSetting STRING': 'text in double quotes',
    'LogSetting ID': `a unit: ${UNIT_LIST}`,
    'LogLetter STRING': 'a name of the log in double quotes',
    RowTest: `a column in double quotes, as in '"Level" > 2'`,
    RowValue: 'a number, or text in double quotes',
    'State }': "',' or '}'",
    'Variable }': "',' or '}'",
    'Variable :': "':' and a type, as in 'var x: 0..3'",
    'Interval [': "an interval, such as '[1, 6]'",
    Row: "an interval, such as '[1, 6]'",
    'Successor ID': 'the name of a state',
    'Bounds ..': "'..', as in '1..N'",
    'DeltaBound delta': "'delta', as in '<B>{delta <= -2}'",
    'Time AMOUNT': `a duration, such as '10 ms', in one of the units ${UNIT_LIST}`,
    Placement: "a condition, such as end <= start'",
    'Placement }': "',' or '}'",
    LetterDeclaration: "values such as '{ off, on }', or a range such as '0..100'",
    'LetterDeclaration }': "',' or '}'",
    ID: 'a name',
    STRING: 'a file name in double quotes',
    Atom: 'a formula',
    Prefix: 'a formula',
    Check: "'sat', 'unsat', 'valid', 'invalid', or a system or timeline and 'satisfies'",
    Options: "'over' and an order, 'with' and flags, or 'step' and a duration",
    Piece: "a point such as '{p}', a bracket, or 'eps'",
    Variable: "'bool', a range such as '0..3', or values such as '{ on, off }'",
    DeltaBound: "a comparison, such as '<='",
    File: STATEMENT,
  }),
);

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const OPERAND_ENDS = ['ID', 'INT', 'UNIT', ')', 'true', 'false', 'point', 'same'];
const OPERAND_STARTS = ['ID', 'INT', '(', '!', '[', 'true', 'false', 'point', 'same', 'len'];

/** `index` is where the parser stopped, which may be just past the statement's last token. */
export function explain(tokens: readonly Token[], index: number, expectation: string): Mistake {
  return (
    habitAt(tokens, index) ??
    mistakeOfTime(tokens, index, expectation) ??
    strayCharacter(tokens[index]) ??
    reservedWord(tokens[index], expectation) ??
    strayFairness(tokens[0], tokens[index]) ??
    misspeltKeyword(tokens, index, expectation) ??
    unbalanced(tokens, index, expectation) ??
    misplaced(tokens, index, expectation) ??
    unexpected(tokens, index, expectation)
  );
}

function at(token: Token, message: string, replacement?: string): Mistake {
  return { code: 'syntax-error', message, first: token, last: token, replacement };
}

function strayCharacter(token?: Token): Mistake | undefined {
  if (token?.kind === 'UNCLOSED_COMMENT') {
    return { ...at(token, "This comment is never closed by '*/'."), code: 'unclosed-comment' };
  }
  if (token?.kind !== 'UNKNOWN') return undefined;
  const { image } = token;
  if (`"'`.includes(image)) return at(token, 'Only a file name is quoted: "lib.itl", on one line.');
  const shown = image > '~' ? `${quoted(image)} (${codePointOf(image)})` : quoted(image);
  // What text in another code page turns into.
  const isDebris = /[\u0080-\u00bf\ufffd]/.test(image);
  const cause = isDebris ? ' If you did not type it, the encoding is wrong: save as UTF-8.' : '';
  const message = `The character ${shown} has no meaning here.${cause}`;
  return { ...at(token, message), code: 'unknown-character' };
}

function reservedWord(token: Token | undefined, expectation: string): Mistake | undefined {
  if (!token || !expectation.endsWith(' ID') || !RESERVED.has(token.image)) return undefined;
  const message = `${quoted(token.image)} is a reserved word. Choose another name.`;
  return { ...at(token, message), code: 'reserved-word' };
}

function strayFairness(head: Token, token?: Token): Mistake | undefined {
  if (head.kind !== 'system' || token?.kind !== 'ID') return undefined;
  if (!['fair', 'strongly', 'weakly', 'strong', 'weak'].includes(token.image)) return undefined;
  return at(token, "Write 'fair action' or 'strongly fair action'.");
}

function misspeltKeyword(
  tokens: readonly Token[],
  index: number,
  expectation: string,
): Mistake | undefined {
  const suggest = (token: Token, keyword?: string): Mistake | undefined => {
    if (keyword === undefined || keyword === token.image) return undefined;
    return at(token, `${quoted(token.image)} is not a keyword.${didYouMean(keyword)}`, keyword);
  };
  const token: Token | undefined = tokens[index];
  if (index === 0) return suggest(token, statementWordNear(token.image));
  const near = (word: Token | undefined, keywords: Iterable<string>): Mistake | undefined =>
    word?.kind === 'ID' && word.image.length > 2
      ? suggest(word, nearest(word.image, keywords))
      : undefined;
  if (expectation === 'Check') {
    return (
      near(token, ['satisfies', 'violates', ...STATE_CLAIMS]) ?? near(tokens[index - 1], CLAIMS)
    );
  }
  if (index + 1 >= tokens.length || LETTER_WORDS.has(tokens[0].kind)) return undefined;
  const inBody = tokens.slice(0, index).some(({ kind }) => kind === '{');
  const clauses = (inBody && CLAUSE_WORDS.get(tokens[0].kind)) || ['over', 'with', 'from'];
  return near(
    token,
    [...clauses, 'implies', 'and'].filter((keyword) => keyword.length > 2),
  );
}

function unbalanced(
  tokens: readonly Token[],
  index: number,
  expectation: string,
): Mistake | undefined {
  const open: Token[] = [];
  for (const token of tokens.slice(0, index)) {
    if (CLOSERS.has(token.kind)) open.push(token);
    else if (')]}'.includes(token.kind)) open.pop();
  }
  const [token, opener] = [tokens.at(index), open.at(-1)];
  const closer = CLOSERS.get(opener?.kind ?? '');
  const wantsOperand = !expectation.includes(' ') && expectation !== 'File';
  if (token && ')]}'.includes(token.kind) && !wantsOperand && !expectation.endsWith('ID')) {
    const isSpare = !opener || (token.kind !== closer && closer === '}');
    if (isSpare) return at(token, `This ${quoted(token.image)} closes nothing.`, '');
  }
  const ends = !token || ['}', ';', 'over', 'with', 'require'].includes(token.kind);
  if (!opener || !ends || !expectation.endsWith(` ${closer}`)) return undefined;
  return at(opener, `This ${quoted(opener.image)} is never closed by '${closer}'.`);
}

function misplaced(
  tokens: readonly Token[],
  index: number,
  expectation: string,
): Mistake | undefined {
  const [head, previous, token] = [tokens[0].kind, tokens[index - 1], tokens.at(index)];
  if (!token || index === 0) return undefined;
  if (head === 'spec' && previous.kind === '}' && ['over', 'with'].includes(token.kind)) {
    return at(token, "The options of a spec go after its name, before '{'.");
  }
  if (previous.image === 'if' && previous.kind === 'ID')
    return at(previous, "Write 'if c then a else b'.");
  if (previous.image === 'sum' || previous.image === 'all' || previous.image === 'any') {
    return at(token, `Write '${previous.image} i in 1..N: f'.`);
  }
  if (expectation === 'Timeline }' && token.kind === '[')
    return at(token, "A ',' is missing here.");
  if (
    !/^File$|[)}]$/.test(expectation) ||
    /^(State|Variable|Def|Timeline|Log|RowTest) /.test(expectation)
  ) {
    return undefined;
  }
  const before = tokens.slice(0, index);
  const clause = before.findLast(({ kind }) =>
    /^(over|with|state|require|var|action|label)$/.test(kind),
  );
  if (head === 'pattern' && ['{', '(', 'eps'].includes(token.kind)) {
    return at(token, "Put '.' or '|' between the parts of a pattern.");
  }
  if (!OPERAND_ENDS.includes(previous.kind) || !OPERAND_STARTS.includes(token.kind))
    return undefined;
  if (clause?.kind === 'over') return at(token, "Put 'with' before flags. There is one order.");
  if (clause?.kind === 'with' || clause?.kind === 'state') {
    return at(token, `A ',' ${clause.kind === 'state' ? "or '->' " : ''}is missing here.`);
  }
  const orElse = head === 'spec' && token.opensLine ? ", or 'require'," : '';
  const pair = `${quoted(previous.image)} and ${quoted(token.image)}`;
  return at(token, `An operator such as '&'${orElse} is missing between ${pair}.`);
}

function unexpected(tokens: readonly Token[], index: number, expectation: string): Mistake {
  const [rule, lacking] = expectation.split(' ');
  const previous = tokens[Math.max(0, index - 1)];
  const literal = lacking === undefined ? 'something else' : `'${lacking}'`;
  let wanted = EXPECTED.get(expectation) ?? EXPECTED.get(lacking ?? rule) ?? literal;
  if (rule === 'Hyphenated') wanted = wordAfter(previous.kind);
  if (
    rule === 'Atom' &&
    /^([-+*/%]|\.\.|[<>!]=|in|from|to|:=|lasting|uses|capacity)$/.test(previous.kind)
  )
    wanted = 'a value';
  const token = tokens.at(index);
  if (!token) return at(previous, `After ${quoted(previous.image)}, expected ${wanted}.`);
  if (rule === 'File' && STATEMENT_WORDS.has(tokens[0].kind)) {
    return at(
      token,
      `${quoted(token.image)} does not fit here: the statement could end before it.`,
    );
  }
  return at(token, `Expected ${wanted}, but found ${quoted(token.image)}.`);
}

function wordAfter(kind: string): string {
  if (kind === 'over') return "an order, such as 'finite'";
  if (kind === 'with' || kind === ',') return "a flag, such as 'nonstrict'";
  return kind === '-' ? 'a word' : "a relation, such as 'A' or 'during'";
}
