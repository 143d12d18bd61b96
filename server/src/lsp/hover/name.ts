// The hover of a name: what it is, and its doc comment.

import type { AstNode } from 'langium';
import { docCommentOf } from '../../language/names.js';
import type { Meaning } from '../../language/names.js';
import { textOf } from '../../language/text.js';
import { code, paragraph } from './page.js';
import type { Block } from './page.js';

export function docBlocks(node: AstNode): Block[] {
  const paragraphs = docCommentOf(node)?.split(/\n\s*\n/) ?? [];
  return paragraphs.map((text) => paragraph(text));
}

function declarationOf(node: AstNode & { readonly name: string }): string {
  const hasBody = ['Spec', 'System', 'Timeline', 'Log'].includes(node.$type);
  if (hasBody) return `${node.$type.toLowerCase()} ${node.name}`;
  return node.$type === 'Parameter' ? `(parameter) ${node.name}` : textOf(node);
}

export function namePage(meaning: Meaning): Block[] {
  if ('node' in meaning) {
    return [code([declarationOf(meaning.node)], 'itl'), ...docBlocks(meaning.node)];
  }
  return meaning.kind === 'letter' ? [paragraph('is a proposition letter.', meaning.name)] : [];
}
