// The requirements that can follow `Spec.` and `Spec without`.

import type { LangiumDocument } from 'langium';
import { namesOf } from '../../../language/names.js';
import type { NamedRequirement } from '../../../language/selection.js';
import type { Cursor } from '../cursor.js';
import { nameOf, selectionStart } from '../roles.js';

/** Those that the selection does not list yet. */
export function requirementsAt(
  { tokens, index }: Cursor,
  document: LangiumDocument,
): NamedRequirement[] {
  const start = selectionStart(tokens, index);
  if (start === undefined) return [];
  const spec = namesOf(document).declarationNamed(nameOf(tokens[start]));
  if (spec?.$type !== 'Spec') return [];
  const listed = new Set(tokens.slice(start + 2, index).map(nameOf));
  return spec.requirements.filter(
    (one): one is NamedRequirement => one.name !== undefined && !listed.has(one.name),
  );
}

export function followsSpec({ tokens, index }: Cursor, document: LangiumDocument): boolean {
  return namesOf(document).declarationNamed(nameOf(tokens[index - 1]))?.$type === 'Spec';
}
