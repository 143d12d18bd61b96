// Whether a space goes between two words on one line.

import type { AstNode } from 'langium';
import { tokensOf } from '../syntax/tree.js';
import type { Word } from './words.js';

const NONE_BEFORE = new Set([',', ';', ')', ']', '..', ':']);
const NONE_AFTER = new Set(['(', '[', '..']);
/** Their braces hug what they hold: `{p}`, `{delta < 0}`. */
const TIGHT_BRACES = new Set(['Piece', 'DeltaBound', 'Modality']);

function hasUnit(node: AstNode): boolean {
  return tokensOf(node).some(({ kind }) => kind === 'UNIT');
}

export function isSpaced(left: Word, right: Word): boolean {
  if (!left.owner || !right.owner) {
    return !NONE_AFTER.has(left.kind) && !NONE_BEFORE.has(right.kind);
  }
  const [before, after] = [left.owner.$type, right.owner.$type];
  // `30 min .. 1 h` is hard to read without its spaces.
  const isTimeRange = (dots: Word): boolean =>
    dots.kind === '..' && dots.owner?.$type === 'Lasting' && hasUnit(dots.owner);
  if (isTimeRange(left) || isTimeRange(right)) return true;
  if (NONE_AFTER.has(left.kind) || NONE_BEFORE.has(right.kind)) return false;
  if (right.kind === 'UNIT') return true;
  if ((left.kind === '.' && before === 'Name') || (right.kind === '.' && after === 'Name'))
    return false;
  if (before === 'Not' || before === 'Minus') return left.text === 'not';
  if (before === 'RowValue' && left.kind === '-') return false;
  if (before === 'RowTest' && left.kind === '!') return left.text === 'not';
  if (left.owner === right.owner && (before === 'Modality' || before === 'Option')) return false;
  if (left.kind === '{') return right.kind !== '}' && !TIGHT_BRACES.has(before);
  if (right.kind === '}') return !TIGHT_BRACES.has(after);
  if (right.kind === '{') return after !== 'DeltaBound';
  if (right.kind === '(') return ['Group', 'Piece', 'RowTest'].includes(after);
  return after !== 'Piece' || right.kind === 'eps';
}
