// The outline of a file: its statements, and under each its requirements, members or rows.

import type { LangiumDocument } from 'langium';
import type { DocumentSymbolProvider } from 'langium/lsp';
import type { DocumentSymbol } from 'vscode-languageserver';
import type * as ast from '../../language/generated/ast.js';
import { rangeOf, textOf } from '../../language/text.js';
import type { ItlSharedServices } from '../module.js';
import { KINDS } from './kinds.js';
import type { Kind } from './kinds.js';
import { mentionsOf } from './mentions.js';
import type { Mention } from './mentions.js';

const OUTLINED: readonly Kind[] = [
  'Spec',
  'System',
  'Timeline',
  'Log',
  'Def',
  'Const',
  'Pattern',
  'Check',
];

export class Outliner implements DocumentSymbolProvider {
  constructor(private readonly shared: ItlSharedServices) {}

  async getSymbols(document: LangiumDocument): Promise<DocumentSymbol[]> {
    await this.shared.lsp.DocumentUpdateHandler.built();
    const { statements } = document.parseResult.value as ast.File;
    const declaring = new Map<ast.Statement, Mention>();
    for (const mention of mentionsOf(document).toReversed()) {
      if (mention.declares && OUTLINED.includes(mention.kind))
        declaring.set(mention.statement, mention);
    }
    return statements.flatMap((statement) => {
      if (statement.$type === 'Import' || statement.$type === 'Default') return [];
      if (statement.$type === 'LetterDeclaration') return statement.names.map(letterSymbol);
      if (statement.$type !== 'BrokenStatement') return symbolOf(statement);
      const mention = declaring.get(statement);
      if (!mention) return [];
      const { name, kind, leaf } = mention;
      return {
        name,
        kind: KINDS[kind].outline,
        range: rangeOf(statement),
        selectionRange: leaf.range,
      };
    });
  }
}

type Part = ast.Requirement | ast.Member | ast.Row;

/** The members of a statement with a body. */
export function partsOf(node: ast.Statement | Part): readonly Part[] {
  if (node.$type === 'Spec') return node.requirements;
  if (node.$type === 'System') return node.members;
  return node.$type === 'Timeline' ? node.rows : [];
}

function letterSymbol(node: ast.DeclaredLetter): DocumentSymbol {
  return {
    name: node.text,
    detail: node.$container.keyword,
    kind: KINDS.Letter.outline,
    range: rangeOf(node),
    selectionRange: rangeOf(node, 'text'),
  };
}

function symbolOf(node: ast.Declaration | ast.Check | Part): DocumentSymbol {
  if (node.$type === 'Row') {
    const name = node.letter ? textOf(node.letter) : 'same';
    return {
      name,
      kind: KINDS.Letter.outline,
      range: rangeOf(node),
      selectionRange: rangeOf(node, 'letter'),
    };
  }
  const { noun, outline: kind } = KINDS[node.$type];
  return {
    name: node.name ?? (textOf(node).replace(/^(check|require)\s*/, '') || noun),
    detail: node.$type === 'State' && node.initial ? 'initial state' : noun,
    kind,
    range: rangeOf(node),
    selectionRange: rangeOf(node, 'name'),
    children: partsOf(node).map(symbolOf),
  };
}
