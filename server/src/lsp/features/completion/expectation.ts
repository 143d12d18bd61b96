// Says what may stand at the cursor, from the tokens before it.

import { isArithmetic, isComparison } from '../../../language/syntax/grouping.js';
import { STATEMENT_WORDS } from '../../../language/syntax/keywords.js';
import { STATE_CLAIMS } from '../../../language/syntax/system-words.js';
import { memberStart } from '../cursor.js';
import type { Cursor } from '../cursor.js';
import { clausesLeft, ENDPOINTS, isInDeclaration, unitsAt, wantedInDeclaration } from './time.js';
import type { SNIPPETS } from './vocabulary.js';

export type Wanted =
  | 'relation'
  | 'order'
  | 'flag'
  | 'formula'
  | 'condition'
  | 'integer'
  | 'letter'
  | 'subject'
  | 'requirement'
  | 'state'
  | 'resource'
  | 'variable';

export interface Expectation {
  readonly wanted?: Wanted;
  readonly keywords?: readonly string[];
  readonly snippets?: keyof typeof SNIPPETS;
}

const words = (text: string): string[] => text.split(' ');
const CONNECTIVES = words('and or implies iff');
const STATEMENT: Expectation = { keywords: [...STATEMENT_WORDS], snippets: 'statement' };
const FORMULA: Expectation = {
  wanted: 'formula',
  keywords: words('true false point len same not always sometime all any exists forall'),
  snippets: 'formula',
};
const CONDITION: Expectation = {
  wanted: 'condition',
  keywords: words('true false not all any if sum min max abs'),
  snippets: 'condition',
};

export function expectationAt(cursor: Cursor): Expectation {
  const { tokens, index, place } = cursor;
  if (index === 0) return STATEMENT;
  const previous = tokens[index - 1];
  if (previous.kind === 'default') return { keywords: words('over with step') };
  if (previous.kind === 'step') return {};
  if (previous.kind === 'initial') return { keywords: ['state'] };
  // These words become keywords only once `action` follows.
  if (place.head === 'system' && !tokens[index].opensLine) {
    const leadsMember = previous.opensLine || tokens[index - 2]?.kind === 'strongly';
    if (leadsMember && previous.image === 'strongly') return { keywords: ['fair'] };
    if (leadsMember && previous.image === 'fair') return { keywords: ['action'] };
  }
  if (place.resting) {
    const after = afterOperand(cursor);
    const units = unitsAt(cursor);
    if (units.length > 0 && tokens[index - 2]?.kind === 'step') return { keywords: units };
    return { ...after, keywords: [...units, ...(after.keywords ?? [])] };
  }
  if (isInDeclaration(cursor)) return { wanted: wantedInDeclaration(cursor) };
  if (place.inPlacement) {
    return {
      wanted: 'integer',
      keywords: previous.kind === '{' ? [...ENDPOINTS, 'delta'] : ENDPOINTS,
    };
  }
  if (previous.kind === 'exists' || previous.kind === 'forall') return { wanted: 'letter' };
  const role = place.roleOf(index);
  if (role === 'Relation') return { wanted: 'relation' };
  if (role === 'Option') return { wanted: place.clause === 'over' ? 'order' : 'flag' };
  if (role === 'RequirementName') return { wanted: 'requirement' };
  if (role === 'Successor') return { wanted: 'state' };
  if (role === 'Letter') return previous.kind === ',' && place.inBody ? {} : { wanted: 'letter' };
  // Any other role but a use is that of a new name.
  if (role !== 'Name' || place.head === 'import') return {};
  if (claimIndex(cursor) === index) {
    return { wanted: 'subject', keywords: words('sat unsat valid invalid') };
  }
  if (place.head === 'system') return inSystem(cursor);
  if (previous.kind === 'within') return { wanted: 'integer' };
  if (hasStateClaim(cursor))
    return { ...CONDITION, keywords: ['deadlock', ...(CONDITION.keywords ?? [])] };
  if (place.head === 'pattern') {
    return place.braces.length > 0
      ? { wanted: 'letter', keywords: words('true false') }
      : { keywords: ['eps'] };
  }
  if (!wantsInteger(cursor)) return FORMULA;
  const isInFormula =
    ['check', 'spec', 'def'].includes(place.head) && place.braces.at(-1) !== 'delta';
  const isInRange = previous.kind === 'in' || previous.kind === '..';
  return {
    wanted: 'integer',
    ...(isInFormula && !isInRange && { keywords: words('len dur count') }),
  };
}

/** Where a check's claim or subject stands. */
export function claimIndex({ tokens }: Cursor): number | undefined {
  if (tokens[0].kind !== 'check') return undefined;
  return tokens[2]?.kind === ':' ? 3 : 1;
}

function hasStateClaim(cursor: Cursor): boolean {
  return STATE_CLAIMS.has(cursor.tokens[(claimIndex(cursor) ?? NaN) + 1]?.kind);
}

function wantsInteger({ tokens, index, place }: Cursor): boolean {
  const { kind } = tokens[index - 1];
  if (place.head === 'const' || place.head === 'timeline') return true;
  const opensBody =
    place.head === 'def' &&
    kind === '=' &&
    tokens.findIndex((one) => one.kind === '=') === index - 1;
  return !opensBody && (isArithmetic(kind) || isComparison(kind) || kind === 'in' || kind === '..');
}

function inSystem({ tokens, index, place }: Cursor): Expectation {
  const { kind } = tokens[index - 1];
  if (
    place.clause === 'do' &&
    place.depth === 0 &&
    place.inBody &&
    (kind === 'do' || kind === ',')
  ) {
    return { wanted: 'variable', keywords: ['all'] };
  }
  if (place.clause !== '' && place.member !== 'state') return CONDITION;
  if (kind === ':') return { wanted: 'integer', keywords: ['bool'] };
  return place.member !== 'state' && (kind === '(' || kind === ',') ? {} : { wanted: 'integer' };
}

function afterOperand(cursor: Cursor): Expectation {
  const { tokens, index, place } = cursor;
  const [previous, earlier] = [tokens[index - 1], tokens[index - 2]];
  const isRange = (token?: { image: string }): boolean =>
    ['all', 'any', 'sum'].includes(token?.image ?? '');
  if (!tokens[index].opensLine) {
    if (isRange(previous)) return {};
    if (isRange(earlier) && previous.kind === 'ID') return { keywords: ['in'] };
  }
  if (claimIndex(cursor) === index - 1)
    return { keywords: words('satisfies violates keeps reaches leads') };
  if (place.closed) return STATEMENT;
  const isFresh = tokens[index].opensLine || previous.kind === ';' || previous.kind === '{';
  const goingOn = previous.kind === ';' || previous.kind === '{' ? [] : continuations(cursor);
  const next = isFresh && place.depth === 0 ? nextPart(cursor) : {};
  return { ...next, keywords: [...(next.keywords ?? []), ...goingOn] };
}

function nextPart({ place }: Cursor): Expectation {
  if (place.braces.length === 0) return STATEMENT;
  if (!place.inBody) return {};
  if (place.head === 'spec') return { keywords: ['require'], snippets: 'spec' };
  if (place.head === 'timeline') return { wanted: 'letter', keywords: ['same'] };
  return {
    keywords: [...words('initial state var action label fair'), 'strongly fair'],
    snippets: 'system',
  };
}

/** The keywords that can go on with the statement or member. */
function continuations(cursor: Cursor): string[] {
  const { tokens, index, place } = cursor;
  const { head, member, clause, depth } = place;
  const seen = new Set(tokens.slice(memberStart(cursor), index).map(({ kind }) => kind));
  const unseen = (text: string): string[] =>
    depth > 0 ? [] : words(text).filter((word) => !seen.has(word));
  const awaited = place.awaited.at(-1);
  if (awaited === 'then' || awaited === 'else') return [awaited, ...CONNECTIVES];
  if (hasStateClaim(cursor)) {
    return [...(seen.has('leads') ? unseen('to within').slice(0, 1) : []), ...CONNECTIVES];
  }
  if (isInDeclaration(cursor)) return clausesLeft(cursor);
  if (place.inPlacement) return [];
  if (head === 'timeline') return place.inBody ? [] : unseen('from to');
  if (head === 'system') {
    if (clause === '') return depth > 0 ? ['in'] : member === 'action' ? unseen('when do') : [];
    return member === 'state' ? [] : [...CONNECTIVES, ...(member === 'action' ? unseen('do') : [])];
  }
  const takesOptions = ['check', 'spec', 'default'].includes(head) && place.braces.length === 0;
  const inFormula =
    member === 'require' ||
    (head === 'check' && !['over', 'with', 'step'].includes(clause)) ||
    (head === 'def' && clause === '=');
  return [
    ...(inFormula ? [...CONNECTIVES, 'chop'] : []),
    ...(takesOptions ? unseen('over with step') : []),
  ];
}
