// The user's own names that fit at the cursor.

import type { AstNode, LangiumDocument } from 'langium';
import { namesOf } from '../../../language/names.js';
import { boundAt } from '../cursor.js';
import type { Cursor } from '../cursor.js';
import type { Kind } from '../kinds.js';
import { declarationKey, letterKey, mentionsFrom } from '../mentions.js';
import type { Mention } from '../mentions.js';
import { nameOf } from '../roles.js';
import { claimIndex } from './expectation.js';
import type { Wanted } from './expectation.js';
import { comparedName } from './time.js';

export interface Candidate {
  readonly kind: Kind;
  /** It belongs to this statement, or to the system or timeline that it checks. */
  readonly isNear: boolean;
  readonly declaration?: AstNode;
}

const FITTING: Partial<Record<Wanted, readonly Kind[]>> = {
  formula: ['Letter', 'Spec', 'Def', 'Pattern', 'Const', 'Parameter', 'Binder'],
  condition: ['Variable', 'EnumValue', 'Label', 'Def', 'Const', 'Binder'],
  integer: ['Const', 'Def', 'Parameter', 'Binder'],
  letter: ['Letter'],
  resource: ['Letter', 'Const', 'Binder'],
  subject: ['System', 'Timeline', 'Log'],
  state: ['State'],
  variable: ['Variable'],
};

/** What a check can use of its system, besides letters. */
const OF_THE_SUBJECT: Partial<Record<Wanted, readonly Kind[]>> = {
  formula: ['Variable', 'SystemAction'],
  condition: ['Variable', 'EnumValue', 'Label', 'Letter', 'State'],
  integer: ['Variable', 'EnumValue'],
};

const OF_A_SYSTEM: readonly Kind[] = ['State', 'Label', 'EnumValue', 'Variable'];

/** Inner names come later, and so hide outer ones. */
export function namesAt(
  cursor: Cursor,
  wanted: Wanted,
  document: LangiumDocument,
): Map<string, Candidate> {
  const found = new Map<string, Candidate>();
  const add = (name: string, candidate: Candidate): void => {
    if (FITTING[wanted]?.includes(candidate.kind)) found.set(name, candidate);
  };
  const { tokens, roles, index } = cursor;
  const names = namesOf(document);
  const values = names.valuedSignal(comparedName(cursor) ?? '')?.values ?? [];
  if (values.length > 0)
    return new Map(values.map(({ name }) => [name, { kind: 'EnumValue', isNear: true }]));
  const uri = document.uri.toString();
  const isTyped = (one: Mention): boolean => one.leaf.offset === cursor.start && one.uri === uri;
  const mentions = mentionsFrom(document).filter((one) => !isTyped(one));
  const subject = tokens[claimIndex(cursor) ?? -1]?.image;
  for (const { name, key, statement } of mentions) {
    if (found.get(name)?.isNear || key !== letterKey(name)) continue;
    const declaration = names.letters.get(name)?.$container;
    if ((declaration?.keyword === 'resource') !== (wanted === 'resource')) continue;
    add(name, {
      kind: 'Letter',
      declaration,
      isNear: 'name' in statement && statement.$type !== 'Check' && statement.name === subject,
    });
  }
  // Nothing may use itself.
  const own =
    roles[1] && roles[1] !== 'Check' && roles[1] !== 'Name' ? nameOf(tokens[1]) : undefined;
  for (const { name, kind, key, declares, leaf } of mentions) {
    const { astNode } = leaf;
    // Of the library, only what nothing hides.
    const isVisible = key === declarationKey(name) || names.declarationNamed(name) === astNode;
    if (!declares || !isVisible || name === own) continue;
    add(name, { kind, isNear: false, declaration: astNode.$type === kind ? astNode : undefined });
  }
  for (const { name, kind, declares, statement, leaf } of mentions) {
    const isOwn = declares && statement.$type === 'System' && statement.name === subject;
    if (!isOwn || !OF_THE_SUBJECT[wanted]?.includes(kind)) continue;
    if (!found.get(name)?.isNear)
      found.set(name, { kind, isNear: true, declaration: leaf.astNode });
  }
  for (const kind of OF_A_SYSTEM) {
    roles.forEach((role, at) => {
      if (role === kind && at !== index) add(nameOf(tokens[at]), { kind, isNear: true });
    });
  }
  for (const [name, kind] of boundAt(cursor)) add(name, { kind, isNear: true });
  return found;
}
