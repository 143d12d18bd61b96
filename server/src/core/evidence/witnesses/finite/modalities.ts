// Where a diamond or a chop holds in a finite model, given where its operands do. The results may
// have bits that are no intervals; the evaluator masks them.

import type { ChopOperator, Delta } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { AllenRelation, Comparison, Relation } from '../../../logic/relations.js';
import {
  afterLowest,
  beforeHighest,
  bit,
  has,
  highest,
  positions,
  rowWhere,
  span,
  unionOf,
} from './rows.js';
import type { Rows } from './rows.js';

const ALL = -1n;

/** For each x, the union of the rows before it. */
function earlier(rows: Rows): bigint[] {
  let union = 0n;
  return rows.map((row) => {
    const before = union;
    union |= row;
    return before;
  });
}

function later(rows: Rows): bigint[] {
  return earlier(rows.toReversed()).reverse();
}

function allen(relation: AllenRelation, body: Rows): Rows {
  switch (relation) {
    case 'A':
    case 'L': {
      const starts = rowWhere(body.length, (u) => body[u] !== 0n);
      const ends = relation === 'A' ? starts : beforeHighest(starts);
      return body.map(() => ends);
    }
    case 'Ai':
    case 'Li': {
      const ends = body.reduce((union, row) => union | row, 0n);
      const starts = relation === 'Ai' ? ends : afterLowest(ends);
      return body.map((_, x) => (has(starts, x) ? ALL : 0n));
    }
    case 'B':
      return body.map(afterLowest);
    case 'Bi':
      return body.map(beforeHighest);
    case 'E':
      return later(body);
    case 'Ei':
      return earlier(body);
    case 'D':
      return later(body).map(afterLowest);
    case 'Di':
      return earlier(body).map(beforeHighest);
    case 'O':
      return later(body.map((row, u) => span(u + 1, highest(row) - 1)));
    case 'Oi':
      return earlier(body).map((row, x) => afterLowest(row & ~span(0, x)));
  }
}

export function diamondRows(relation: Relation, body: Rows): Rows {
  if (relation === 'G') {
    const somewhere = body.some((row) => row !== 0n);
    return body.map(() => (somewhere ? ALL : 0n));
  }
  const result = body.map(() => 0n);
  for (const part of RELATIONS[relation].parts) {
    // A point meets itself, and I asks for another interval.
    const skipsPoints = relation === 'I' && (part === 'A' || part === 'Ai');
    allen(part, body).forEach((row, x) => (result[x] |= skipsPoints ? row & ~bit(x) : row));
  }
  return result;
}

/** The values from `from` to `to` that the comparisons leave to one endpoint of the target. */
function rangeOf(
  endpoint: 'u' | 'v',
  comparisons: readonly Comparison[],
  current: Readonly<Record<string, number>>,
  last: number,
): { from: number; to: number } {
  const range = { from: 0, to: last };
  for (const [left, operator, right] of comparisons) {
    if (left !== endpoint && right !== endpoint) continue;
    const other = current[left === endpoint ? right : left];
    const gap = operator === '<' ? 1 : 0;
    if (left === endpoint || operator === '=') range.to = Math.min(range.to, other - gap);
    if (right === endpoint || operator === '=') range.from = Math.max(range.from, other + gap);
  }
  return range;
}

export function constrainedDiamondRows(relation: Relation, delta: Delta, body: Rows): Rows {
  const last = body.length - 1;
  // countBefore[u][v]: how many intervals of the body start at u and end before v.
  const countBefore = body.map((row) => {
    const counts = new Uint16Array(body.length + 1);
    for (const v of positions(row)) counts[v + 1] = 1;
    for (let v = 1; v < counts.length; v++) counts[v] += counts[v - 1];
    return counts;
  });
  const reaches = (comparisons: readonly Comparison[], x: number, y: number): boolean => {
    const starts = rangeOf('u', comparisons, { x, y }, last);
    const ends = rangeOf('v', comparisons, { x, y }, last);
    const shortest = Math.max(0, y - x + (delta.min ?? -Infinity));
    const longest = y - x + (delta.max ?? Infinity);
    const lastStart = Math.min(starts.to, ends.to - shortest);
    for (let u = Math.max(starts.from, ends.from - longest); u <= lastStart; u++) {
      const from = Math.max(ends.from, u + shortest);
      const to = Math.min(ends.to, u + longest);
      if (from <= to && countBefore[u][to + 1] > countBefore[u][from]) return true;
    }
    return false;
  };
  const { alternatives } = RELATIONS[relation];
  return body.map((_, x) =>
    rowWhere(body.length, (y) => y >= x && alternatives.some((one) => reaches(one, x, y))),
  );
}

export function chopRows(operator: ChopOperator, left: Rows, right: Rows): Rows {
  switch (operator) {
    case 'C':
      return left.map((cuts) => unionOf(right, cuts));
    case 'D': {
      const result = left.map(() => 0n);
      left.forEach((ends, z) => positions(ends).forEach((x) => (result[x] |= right[z])));
      return result;
    }
    case 'T':
      return right.map((whole) => rowWhere(left.length, (y) => (left[y] & whole) !== 0n));
  }
}

/** The reflexive and transitive closure of rows that only lead forwards. */
export function closureRows(steps: Rows): Rows {
  const result = steps.map((_, x) => bit(x));
  for (let x = steps.length - 1; x >= 0; x--) result[x] |= unionOf(result, steps[x]);
  return result;
}
