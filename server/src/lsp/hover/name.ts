// The hover of a name: what it is, and its doc comment.

import type { AstNode } from 'langium';
import { isInLibrary } from '../../language/library/index.js';
import { docCommentOf } from '../../language/names.js';
import type * as ast from '../../language/generated/ast.js';
import type { Meaning, Names } from '../../language/names.js';
import { declaredLetterReading } from '../../language/reading-declarations.js';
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
  if (node.$type === 'Def' && isInLibrary(node)) return node.$cstNode?.text ?? '';
  return node.$type === 'Parameter' ? `(parameter) ${node.name}` : textOf(node);
}

function declaredLetterPage(node: ast.DeclaredLetter): Block[] {
  const statement = node.$container;
  const reading = paragraph(`${declaredLetterReading(node)}.`, 'In words:');
  return [code([textOf(statement)], 'itl'), ...docBlocks(statement), reading];
}

export function namePage(meaning: Meaning, names: Names): Block[] {
  const declared = meaning.kind === 'letter' && names.letters.get(meaning.name);
  if (declared) return declaredLetterPage(declared);
  const value =
    meaning.kind === 'word' ? names.words.get(meaning.name) : 'node' in meaning && meaning.node;
  if (value && value.$container.$type === 'LetterDeclaration')
    return declaredLetterPage(value.$container.names[0]);
  if ('node' in meaning) {
    return [code([declarationOf(meaning.node)], 'itl'), ...docBlocks(meaning.node)];
  }
  return meaning.kind === 'letter' ? [paragraph('is a proposition letter.', meaning.name)] : [];
}
