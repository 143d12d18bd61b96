// Where endpoint conditions and sums of amounts hold in a finite model. Both come down to counting
// the intervals of an operand in a rectangle of starts and ends.

import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Comparison } from '../../../logic/relations.js';
import type { EndpointCondition } from '../../../logic/terms.js';
import { has, positions, rowWhere } from './rows.js';
import type { Rows } from './rows.js';

/** How many intervals of a set start and end within given bounds, which are inclusive. */
class IntervalCounts {
  /** `before[u][v]` counts those that start before u and end before v. */
  private readonly before: Uint32Array[];

  constructor(rows: Rows) {
    this.before = [new Uint32Array(rows.length + 1)];
    rows.forEach((row, u) => {
      const counts = new Uint32Array(rows.length + 1);
      for (const v of positions(row)) counts[v + 1] = 1;
      for (let v = 1; v < counts.length; v++) counts[v] += counts[v - 1];
      this.before.push(counts.map((count, v) => count + this.before[u][v]));
    });
  }

  within(firstStart: number, lastStart: number, firstEnd: number, lastEnd: number): number {
    if (firstStart > lastStart || firstEnd > lastEnd) return 0;
    const [low, high] = [this.before[firstStart], this.before[lastStart + 1]];
    return high[lastEnd + 1] - high[firstEnd] - low[lastEnd + 1] + low[firstEnd];
  }
}

export function amountRows(
  { terms, atLeast }: FormulaOf<'amount'>,
  rowsOf: (operand: Formula) => Rows,
  points: number,
): Rows {
  const inner = terms.filter(({ measure }) => measure !== 'cover');
  const covers = terms
    .filter(({ measure }) => measure === 'cover')
    .map(({ factor, of }) => ({ factor, counts: new IntervalCounts(rowsOf(of)) }));
  // What the counted intervals that start at x or later, and end at each point, add.
  const ending = new Float64Array(points);
  const sums = new Float64Array(points);
  const rows: bigint[] = [];
  for (let x = points - 1; x >= 0; x--) {
    for (const { factor, measure, of } of inner) {
      const row = rowsOf(of)[x];
      if (measure !== 'dur') for (const v of positions(row)) ending[v] += factor;
      else if (has(row, x + 1)) ending[x + 1] += factor;
    }
    for (let y = x, sum = 0; y < points; y++) sums[y] = sum += ending[y];
    for (const { factor, counts } of covers) {
      for (let y = x; y < points; y++) sums[y] += factor * counts.within(0, x, y, points - 1);
    }
    rows.push(rowWhere(points - x, (steps) => sums[x + steps] >= atLeast) << BigInt(x));
  }
  return rows.reverse();
}

function conditionsOf([left, operator, right]: Comparison): EndpointCondition[] {
  if (operator !== '=') return [{ left, operator, right, offset: 0 }];
  return [
    { left, operator: '<=', right, offset: 0 },
    { left: right, operator: '<=', right: left, offset: 0 },
  ];
}

export function placedRows({ relation, conditions }: FormulaOf<'placed'>, body: Rows): Rows {
  const counts = new IntervalCounts(body);
  const alternatives = RELATIONS[relation].alternatives.map((comparisons) => [
    ...comparisons.flatMap(conditionsOf),
    ...conditions,
  ]);
  const reaches = (all: readonly EndpointCondition[], x: number, y: number): boolean => {
    const bounds = targetBounds(all, x, y, body.length - 1);
    if (!bounds) return false;
    const { u: starts, v: ends, length } = bounds;
    if (length.from <= 0 && length.to === Infinity) {
      return counts.within(starts.from, starts.to, ends.from, ends.to) > 0;
    }
    for (let u = starts.from; u <= starts.to; u++) {
      const [from, to] = [Math.max(ends.from, u + length.from), Math.min(ends.to, u + length.to)];
      if (counts.within(u, u, from, to) > 0) return true;
    }
    return false;
  };
  return body.map((_, x) =>
    rowWhere(body.length, (y) => y >= x && alternatives.some((one) => reaches(one, x, y))),
  );
}

type TargetBounds = Record<'u' | 'v' | 'length', { from: number; to: number }>;

/** Nothing if a condition fails whatever the target. */
function targetBounds(
  conditions: readonly EndpointCondition[],
  x: number,
  y: number,
  last: number,
): TargetBounds | undefined {
  const bounds: TargetBounds = {
    u: { from: 0, to: last },
    v: { from: 0, to: last },
    length: { from: 0, to: Infinity },
  };
  const current = { x, y };
  for (const { left, operator, right, offset } of conditions) {
    // The condition is left - right <= most.
    const most = operator === '<' ? offset - 1 : offset;
    if (left === 'x' || left === 'y') {
      if (right === 'x' || right === 'y') {
        if (current[left] - current[right] > most) return undefined;
      } else bounds[right].from = Math.max(bounds[right].from, current[left] - most);
    } else if (right === 'x' || right === 'y') {
      bounds[left].to = Math.min(bounds[left].to, current[right] + most);
    } else if (left === right) {
      if (most < 0) return undefined;
    } else if (left === 'v') bounds.length.to = Math.min(bounds.length.to, most);
    else bounds.length.from = Math.max(bounds.length.from, -most);
  }
  return bounds;
}
