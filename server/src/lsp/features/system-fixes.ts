// Quick fixes for the warnings that a rule on a system does not mean what it seems to.

import type { LangiumDocument } from 'langium';
import type { Diagnostic } from 'vscode-languageserver';
import type { Fix } from '../../language/codes.js';
import type * as ast from '../../language/generated/ast.js';
import { relationOf } from '../../language/modalities.js';
import { withoutBrackets } from '../../language/names.js';
import { rangeOf } from '../../language/text.js';
import { contains } from '../ranges.js';

/** Whether it has no operator on intervals, as far as its own text shows. */
function isCondition(node: ast.Expression): boolean {
  const parts = [node];
  for (const part of parts.values()) {
    if (part.$type === 'Group') parts.push(part.inner);
    if (part.$type === 'Operation') {
      if (part.operators[0] === 'chop') return false;
      parts.push(...part.operands);
    }
    if (part.$type === 'Prefixed') {
      if (part.operator.$type === 'Modality') return false;
      parts.push(part.operand);
    }
  }
  return true;
}

function asInvariant(check: ast.Check): Fix[] {
  const formula = withoutBrackets(check.formula);
  if (formula.$type !== 'Prefixed' || formula.operator.$type !== 'Modality') return [];
  const { operator, operand } = formula;
  const isAlways =
    operator.box &&
    relationOf(operator) === 'G' &&
    !operator.delta &&
    operator.conditions.length === 0;
  if (!isAlways || check.claim !== 'satisfies' || !isCondition(operand)) return [];
  const range = { start: rangeOf(check, 'claim').start, end: rangeOf(check).end };
  const newText = `keeps ${withoutBrackets(operand).$cstNode?.text}`;
  return [{ title: "Ask it of every state, with 'keeps'", edits: [{ range, newText }] }];
}

function withPoints(check: ast.Check): Fix {
  const title = "Count single states too, 'with nonstrict'";
  const strict = check.flags.find(({ word }) => word === 'strict');
  if (strict) return { title, edits: [{ range: rangeOf(strict), newText: 'nonstrict' }] };
  const { end } = rangeOf(check.flags.at(-1) ?? check);
  const newText = check.flags.length > 0 ? ', nonstrict' : ' with nonstrict';
  return { title, edits: [{ range: { start: end, end }, newText }] };
}

export function systemFixes(document: LangiumDocument, { code, range }: Diagnostic): Fix[] {
  if (code !== 'single-state' && code !== 'state-invariant') return [];
  const check = (document.parseResult.value as ast.File).statements.find(
    (statement) => statement.$type === 'Check' && contains(rangeOf(statement), range.start),
  );
  if (check?.$type !== 'Check') return [];
  return [...asInvariant(check), ...(code === 'single-state' ? [withPoints(check)] : [])];
}
