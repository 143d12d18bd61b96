// What may stand at the cursor in a declaration, after a number, and among conditions on endpoints.

import { isArithmetic } from '../../../language/syntax/grouping.js';
import { LETTER_WORDS } from '../../../language/syntax/keywords.js';
import { SHORT_UNITS } from '../../../language/time.js';
import type { Cursor } from '../cursor.js';

const CLAUSES: Readonly<Record<string, readonly string[]>> = {
  activity: ['once', 'lasting', 'uses'],
  event: ['once'],
  resource: ['capacity'],
};

export const ENDPOINTS = ['start', 'end', "start'", "end'"];

/** The clauses that can still follow in a declaration. */
export function clausesLeft({ tokens, index, place }: Cursor): string[] {
  const clauses = CLAUSES[place.head] ?? [];
  if (place.depth > 0 || place.braces.length > 0) return [];
  const last = tokens.slice(0, index).findLast(({ kind }) => clauses.includes(kind));
  return clauses.slice(clauses.indexOf(last?.kind ?? '') + 1);
}

export function unitsAt({ tokens, index, place }: Cursor): string[] {
  const isNumber = ['INT', 'DECIMAL'].includes(tokens[index - 1].kind);
  return isNumber && !tokens[index].opensLine && place.head !== 'system' ? SHORT_UNITS : [];
}

/** Where an operand is due in a declaration. Nothing is offered for a new name. */
export function wantedInDeclaration({
  tokens,
  index,
  place,
}: Cursor): 'resource' | 'integer' | undefined {
  const { kind } = tokens[index - 1];
  const isInUses = tokens.slice(0, index).some((one) => one.kind === 'uses');
  if (isInUses) return place.depth === 0 ? 'resource' : 'integer';
  const takesNumber = isArithmetic(kind) || ['lasting', 'capacity', 'in', '..', ':'].includes(kind);
  return takesNumber ? 'integer' : undefined;
}

export function isInDeclaration({ place }: Cursor): boolean {
  return LETTER_WORDS.has(place.head);
}

/** The name before `=` or `!=`, and before its indices, if the cursor follows that. */
export function comparedName({ tokens, index }: Cursor): string | undefined {
  if (!['=', '!='].includes(tokens[index - 1]?.kind)) return undefined;
  let at = index - 2;
  for (let depth = 0; at > 0 && (depth > 0 || tokens[at].kind === ')'); at--) {
    depth += Number(tokens[at].kind === ')') - Number(tokens[at].kind === '(');
  }
  return tokens[at]?.kind === 'ID' ? tokens[at].image.normalize('NFC') : undefined;
}
