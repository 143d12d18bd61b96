// Works out what a statement with a syntax error may have been meant to give the others: names,
// imports, options. Checks that could depend on those do not run, so this errs on the safe side.

import { CompositeCstNodeImpl } from 'langium';
import type { RootCstNode } from 'langium';
import type { BrokenStatement } from '../generated/ast.js';
import { Leaf } from './builder.js';
import { DECLARATION_CLAUSES, LETTER_WORDS, STATEMENT_WORDS } from './keywords.js';
import { statementWordNear } from './keywords.js';
import type { Token } from './scanner.js';
import { setContent } from './tree.js';

const DECLARING = ['def', 'const', 'pattern', 'spec', 'system', 'timeline', 'log'];

export function brokenStatement(
  tokens: readonly Token[],
  mistake: Token,
  root: RootCstNode,
): BrokenStatement {
  const [first] = tokens;
  const keyword = STATEMENT_WORDS.has(first.kind) ? first.kind : statementWordNear(first.image);
  const declares = new Set<string>();
  const name = tokens.find((token, index) => index > 0 && token.kind === 'ID');
  if (name && DECLARING.includes(keyword ?? '')) declares.add(name.image);

  if (LETTER_WORDS.has(keyword ?? '')) {
    for (const { kind, image } of tokens.slice(1)) if (kind === 'ID') declares.add(image);
  }

  // Whole statements may hide behind the mistake, such as one whose keyword was read as a letter.
  const hasOptions = tokens.slice(0, 2).some(({ image }) => image === 'over' || image === 'with');
  let maySetDefault = keyword === 'default' || (keyword === undefined && hasOptions);
  const closers = closersOf(tokens);
  for (let index = Math.max(0, tokens.indexOf(mistake) - 1); index < tokens.length; index++) {
    const { kind, image } = tokens[index];
    const next = tokens[(closers.get(index + 1) ?? index) + 1]?.image ?? '';
    const previous = tokens[index - 1]?.image ?? '';
    const isDefined = ['=', ':=', '{'].includes(next) && keyword !== 'system';
    if (kind === 'ID' && (isDefined || DECLARING.includes(previous))) declares.add(image);
    if (next === 'over' || next === 'with')
      maySetDefault ||= statementWordNear(image) === 'default';
  }
  const statement = {
    $type: 'BrokenStatement',
    keyword,
    declares: [...declares].map((word) => word.normalize('NFC')),
    mayImport: keyword === 'import' || tokens.some(isPartOfImport),
    maySetDefault,
    mayDeclareLetters: mayDeclareLetters(tokens, mistake, keyword),
  } as BrokenStatement;
  return setContent(
    statement,
    tokens.map((token) => new Leaf(token, root)),
  );
}

/** Stands for all of a file that was refused. */
export function unreadFile(root: RootCstNode): BrokenStatement {
  const declares: string[] = [];
  const doubts = { mayImport: true, maySetDefault: true, mayDeclareLetters: true };
  const statement = { $type: 'BrokenStatement', declares, ...doubts };
  const nothing = Object.assign(new CompositeCstNodeImpl(), { root });
  return setContent(statement as BrokenStatement, [], nothing);
}

/** Also `activities a, b`, `task a once`, and a declaration that hides behind the mistake. */
function mayDeclareLetters(tokens: readonly Token[], mistake: Token, keyword?: string): boolean {
  if (LETTER_WORDS.has(keyword ?? '')) return true;
  const from = Math.max(0, tokens.indexOf(mistake) - 1);
  return tokens.slice(from).some(({ image }, index) => {
    const [previous, next]: (Token | undefined)[] = [-1, 1].map((by) => tokens[from + index + by]);
    if (DECLARATION_CLAUSES.has(image) && ['ID', ')'].includes(previous?.kind ?? '')) return true;
    const isWord = LETTER_WORDS.has(statementWordNear(image) ?? '') || /^activit/i.test(image);
    return isWord && next?.kind === 'ID' && keyword !== 'log';
  });
}

function isPartOfImport({ kind, image }: Token, index: number, tokens: readonly Token[]): boolean {
  if (kind !== 'STRING') return image === 'itl' && tokens[index - 1]?.kind === '.';
  return image.includes('.itl') || tokens[index - 1]?.image === 'import';
}

/** The index of the `)` for each `(` that has one. */
function closersOf(tokens: readonly Token[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ kind }, index) => {
    if (kind === '(') open.push(index);
    if (kind === ')') closers.set(open.pop() ?? -1, index);
  });
  return closers;
}
