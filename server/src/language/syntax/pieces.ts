// Cuts a deeply bracketed statement into shallow pieces, so that the parser's stack stays small.
// In each piece, a number token stands in for every piece cut out of it.

import { inDigits, LIMITS } from '../limits.js';
import type { Mistake } from './mistake.js';
import type { Token } from './scanner.js';

const LEVELS_IN_A_PIECE = 32;

export interface Piece {
  readonly tokens: Token[];
  /** The index, in the statement, of the token after it. */
  end: number;
}

const BINDING = ['all', 'any', 'exists', 'forall'];
const PREFIX_STARTS = new Set(['!', '<', '[', 'always', 'sometime', ...BINDING]);
const PREFIX_RUN_ENDS = new Set(['&', '|', '->', '<->', 'chop', ',', 'require', 'action', 'label']);

/** Its brackets hold no expressions, so they are few and are parsed in one piece. */
function isUncut([{ kind }]: readonly Token[]): boolean {
  return kind === 'pattern' || kind === 'log';
}

/** Refuses brackets, or a run of prefix operators, past the limit before anything is parsed. */
export function tooDeep(tokens: readonly Token[]): Mistake | undefined {
  const limit = isUncut(tokens) ? LIMITS.patternNesting : LIMITS.nesting;
  let depth = 0;
  let prefixes = 0;
  for (const token of tokens) {
    const { kind } = token;
    if (kind === ')') depth--;
    else if (kind === '(' && ++depth > limit) return nestingMistake(token, limit);
    else if (kind === '}' || PREFIX_RUN_ENDS.has(kind)) prefixes = 0;
    else if (PREFIX_STARTS.has(kind) && ++prefixes > LIMITS.nesting) {
      return nestingMistake(token, LIMITS.nesting);
    }
  }
  return undefined;
}

/** No bracket or prefix operator adds more levels to the tree than this. */
const PRECEDENCES = 12;

/** Whether a statement's tree needs measuring. */
export function mayBeDeep(tokens: readonly Token[]): boolean {
  const nests = ({ kind }: Token): boolean =>
    PREFIX_STARTS.has(kind) || kind === '(' || kind === '-' || kind === 'in';
  return tokens.filter(nests).length * PRECEDENCES > LIMITS.nesting;
}

export function nestingMistake(token: Token, limit: number): Mistake {
  const message = `This is nested too deeply: the limit is ${inDigits(limit)} levels.`;
  return { code: 'nesting-too-deep', message, first: token, last: token };
}

/** The statement itself comes first; all other pieces are expressions. */
export function cut(tokens: Token[], standIn: (first: Token) => Token): Piece[] {
  const whole = { tokens: [], end: tokens.length };
  if (isUncut(tokens) || !tokens.some(({ kind }) => kind === '(')) return [{ ...whole, tokens }];
  const pieces: Piece[] = [whole];
  const open: Piece[] = [whole];
  let depth = 0;
  // Commas in `all i in 1..2, j in 1..2:` and in braces separate no arguments.
  let bindersAt = -1;
  tokens.forEach((token, index) => {
    const { kind } = token;
    if (BINDING.includes(kind) || kind === '{') bindersAt = depth;
    if (kind === ':' || kind === '}') bindersAt = -1;
    const separates = kind === ',' && bindersAt !== depth;
    const isCut = (): boolean => depth > 0 && depth % LEVELS_IN_A_PIECE === 0;
    if ((kind === ')' || separates) && isCut() && open.length > 1) {
      open[open.length - 1].end = index;
      open.pop();
    }
    open[open.length - 1].tokens.push(token);
    if (kind === '(') depth++;
    if ((kind === '(' || separates) && isCut() && index + 1 < tokens.length) {
      open[open.length - 1].tokens.push(standIn(tokens[index + 1]));
      open.push({ tokens: [], end: tokens.length });
      pieces.push(open[open.length - 1]);
    }
    if (kind === ')') depth--;
  });
  return pieces;
}
