// The statement around the cursor, as tokens. The word at the cursor, even an empty one, is blanked
// out first, so that it is one token and never taken for a keyword.

import { refusalOf } from '../../language/decode.js';
import { MEMBER_WORDS } from '../../language/syntax/context.js';
import { splitStatements } from '../../language/syntax/keywords.js';
import { scan } from '../../language/syntax/scanner.js';
import type { Token } from '../../language/syntax/scanner.js';
import type { Kind } from './kinds.js';
import { nameOf, Place, rolesOf } from './roles.js';
import type { Role } from './roles.js';

export interface Cursor {
  /** The text that the tokens are of. */
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly roles: readonly (Role | undefined)[];
  /** That of the blanked word. */
  readonly index: number;
  readonly place: Place;
  /** The offsets of the word in the document. */
  readonly start: number;
  readonly end: number;
}

const LONGEST_WORD = 200;
const LOOK_AHEAD = 1_000;
const WORD_BEFORE = /[\p{L}\p{M}\p{N}_]*$/u;
const WORD_AFTER = /^[\p{L}\p{M}\p{N}_]*/u;

/** Absent in a comment or a string. */
export function cursorAt(source: string, offset: number): Cursor | undefined {
  if (refusalOf(source)) return undefined;
  const before = source.slice(Math.max(0, offset - LONGEST_WORD), offset);
  const start = offset - (WORD_BEFORE.exec(before)?.[0].length ?? 0);
  const end = offset + (WORD_AFTER.exec(source.slice(offset))?.[0].length ?? 0);
  const text = source.slice(0, start) + '_'.repeat(end - start || 1) + source.slice(end);
  const statementIn = (part: string): Token[] =>
    splitStatements(scan(part).tokens).findLast(([first]) => first.startOffset <= start) ?? [];
  // Only in a system does much depend on what follows: its later states and variables.
  const near = statementIn(text.slice(0, end + LOOK_AHEAD));
  const tokens = near[0]?.kind === 'system' ? statementIn(text) : near;
  const index = tokens.findIndex(({ startOffset }) => startOffset === start);
  const isComment = ({ kind }: Token, at: number): boolean =>
    at < index && kind === 'UNCLOSED_COMMENT';
  if (index < 0 || tokens.some(isComment)) return undefined;
  const place = new Place(tokens);
  for (let passed = 0; passed < index; passed++) place.advance(passed);
  return { text, tokens, roles: rolesOf(tokens), index, place, start, end };
}

/** The index of the first token of the member, or else the statement, that holds the cursor. */
export function memberStart({ tokens, index }: Cursor): number {
  while (index > 0 && !MEMBER_WORDS.has(tokens[index].kind)) index--;
  return index;
}

/** The comma in `all i in 1..2, j in 1..2:` separates no arguments. */
export function separatesArguments(tokens: readonly Token[], index: number): boolean {
  return tokens[index].kind === ',' && tokens[index + 2]?.kind !== 'in';
}

/** The parameters and indices that are in scope. */
export function boundAt(cursor: Cursor): Map<string, Kind> {
  const { tokens, roles, index } = cursor;
  // Those of a def or a member last to its end; those of a range, to the end of its bracket.
  let bound: { name: string; kind: Kind; depth: number }[] = [];
  let [depth, inRange] = [0, false];
  for (let at = memberStart(cursor); at < index; at++) {
    const [{ kind }, role] = [tokens[at], roles[at]];
    inRange ||= ['all', 'any', 'sum', 'min', 'max'].includes(kind);
    if (role === 'Parameter' || role === 'Binder') {
      bound.push({ name: nameOf(tokens[at]), kind: role, depth: inRange ? depth : -1 });
    }
    if (kind === ')' || kind === '}' || kind === 'do' || separatesArguments(tokens, at)) {
      bound = bound.filter((one) => one.depth < Math.max(0, depth));
    }
    if (kind === '(' || kind === '{') depth++;
    if (kind === ')' || kind === '}') depth--;
  }
  return new Map(bound.map(({ name, kind }) => [name, kind]));
}
