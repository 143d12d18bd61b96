// A weighted count of conditions, compared with a constant, as a decision diagram.

import type { Condition, Conditions } from './conditions.js';

export interface Summand {
  readonly factor: number;
  readonly counts: Condition;
}

export function sumAtLeast(
  conditions: Conditions,
  summands: readonly Summand[],
  atLeast: number,
  checkSize: () => void,
): Condition {
  // k * c is k + |k| * (not c) for a negative k.
  const positive = summands.map(({ factor, counts }) =>
    factor > 0 ? { factor, counts } : { factor: -factor, counts: conditions.not(counts) },
  );
  const goal = summands.reduce((sum, { factor }) => sum - Math.min(factor, 0), atLeast);
  const done = new Map<string, Condition>();
  const reach = (index: number, missing: number, left: number): Condition => {
    if (missing <= 0) return conditions.true;
    if (missing > left) return conditions.false;
    const key = `${index},${missing}`;
    let result = done.get(key);
    if (!result) {
      checkSize();
      const { factor, counts } = positive[index];
      const using = conditions.and([counts, reach(index + 1, missing - factor, left - factor)]);
      done.set(key, (result = conditions.or([using, reach(index + 1, missing, left - factor)])));
    }
    return result;
  };
  const total = positive.reduce((sum, { factor }) => sum + factor, 0);
  return reach(0, goal, total);
}
