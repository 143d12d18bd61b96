// Quick fixes that add text to a file.

import type { Position } from 'vscode-languageserver';
import type { Fix } from './codes.js';
import type * as ast from './generated/ast.js';
import { concreteOf } from './syntax/tree.js';
import { FILE_START, quoted, rangeOf } from './text.js';

export function inserting(title: string, ...texts: (readonly [Position, string])[]): Fix {
  return {
    title,
    edits: texts.map(([at, newText]) => ({ range: { start: at, end: at }, newText })),
  };
}

/** Adds an option to the file's `default`, which it writes if there is none. */
export function addingToDefault(option: string, file: ast.File): Fix {
  const given = file.statements.find(({ $type }) => $type === 'Default');
  if (!given) return addingStatement(`default ${option}`, file);
  return inserting(`Add ${quoted(option)} to the default`, [rangeOf(given).end, ` ${option}`]);
}

export function addingImport(text: string, file: ast.File): Fix {
  return addingAfter(['Import'], text, file);
}

export function addingStatement(text: string, file: ast.File): Fix {
  return addingAfter(['Import', 'Default'], text, file);
}

/** After the last statement of these types, or else before the first and its doc comment. */
function addingAfter(types: readonly string[], text: string, file: ast.File): Fix {
  const title = `Add ${quoted(text)}`;
  const last = file.statements.findLast(({ $type }) => types.includes($type));
  if (last) return inserting(title, [rangeOf(last).end, `\n${text}`]);
  const first = concreteOf(file).content.find(
    ({ hidden, text }) => !hidden || text.startsWith('/**'),
  );
  return inserting(title, [(first?.range ?? FILE_START).start, `${text}\n`]);
}
