// From what size on a distance matters to a formula only modulo the period. Call two rows of points
// alike from t if they are in one order, and corresponding gaps are equal, or else at least t and
// congruent. A gap of (k + 1)(t + period) can take k more points in a way that is alike from t to
// whatever they do in a congruent larger gap. That gives the threshold of a modality.

import type { Valuation } from '../../../contract/problem.js';
import { isMixed } from '../../../logic/amounts.js';
import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import type { Formula, Shape } from '../../../logic/formula.js';
import type { Relation } from '../../../logic/relations.js';
import { fold } from '../../../logic/traverse.js';
import { listed } from '../sparse/witness.js';
import type { RepeatingWitness } from './witness.js';

export interface Threshold {
  /** The formula does not tell [x,y] from [u,v] if 0, x, y and 0, u, v are alike from this. */
  readonly alike: number;
  /** The same, for intervals of equal length. It is finite more often. */
  readonly shifted: number;
  /** The greatest lengths on which it can be true, and false. */
  readonly longestTrue: number;
  readonly longestFalse: number;
  /** How far beyond the interval and 0 its operands have to be read. */
  readonly reach: number;
}

const KINDS = [
  ...BOOLEAN_KINDS,
  'length',
  'signal',
  'diamond',
  'placed',
  'chop',
  'amount',
] as const;
const KEEPING_AN_END: readonly Relation[] = ['A', 'Ai', 'B', 'Bi', 'E', 'Ei'];
const INWARD: readonly Relation[] = ['B', 'E', 'D', 'Dp'];

function from(alike: number, rest: Partial<Threshold> = {}): Threshold {
  const unbounded = { longestTrue: Infinity, longestFalse: Infinity, reach: 0 };
  const given = { alike, shifted: alike, ...unbounded, ...rest };
  const longest = Math.min(given.longestTrue, given.longestFalse);
  return { ...given, alike: Math.min(alike, Math.max(given.shifted, longest + 1)) };
}

function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

export function thresholdsOf(
  witness: RepeatingWitness,
  valuation: Valuation,
  root: Formula,
): (subformula: Formula) => Threshold {
  const { loopStart, period } = witness;

  const letter = (name: string): Threshold => {
    if (valuation === 'local') return from(loopStart + 1);
    if (valuation === 'homogeneous') return from(2 * (loopStart + 1 + period));
    const intervals = listed(witness.letters, name);
    const regions = listed(witness.regions, name);
    const bounds = regions.flatMap(({ start, end, length }) => [...start, ...end, ...length]);
    const longestTrue = greatest([
      ...intervals.map(([x, y]) => y - x),
      ...regions.map(({ length }) => length[1] ?? Infinity),
    ]);
    const lengths = intervals.map(([x, y]) => y - x);
    const alike = 1 + greatest([loopStart, ...lengths, ...bounds.map((bound) => bound ?? 0)]);
    return from(alike, { longestTrue });
  };

  /** Of "there are so many more points". */
  const choosing = (points: number, inner: number, isInward: boolean): Threshold => {
    const stride = Math.max(1, inner) + period;
    return from((points + 1) * stride, { reach: isInward ? 0 : points * stride });
  };

  const sum = (
    { terms, atLeast }: Extract<Shape<Threshold>, { kind: 'amount' }>,
    isMonotone: boolean,
  ): Threshold => {
    const covering = terms.filter(({ measure }) => measure === 'cover');
    const reach = greatest(covering.map(({ of }) => of.longestTrue));
    const shifted = reach + greatest(terms.map(({ of }) => of.shifted));
    if (covering.length === terms.length) return from(shifted + 1, { shifted, reach });
    // Each further period changes nothing, or at least 1, so the sum is soon past its bound.
    if (isMonotone && terms.every(({ measure }) => measure === 'dur')) {
      return from(shifted + (Math.abs(atLeast) + 1) * period, { shifted });
    }
    if (covering.length > 0 || terms.some(({ factor }) => factor < 0)) {
      return from(Infinity, { shifted, reach });
    }
    const inner = greatest([2, ...terms.map(({ of }) => of.alike)]);
    return from(choosing(2 * atLeast, inner, true).alike, { shifted });
  };

  return fold<Threshold>([root], (node, formula) => {
    const shape = among(node, KINDS);
    switch (shape.kind) {
      case 'true':
        return from(0);
      case 'point':
        return from(1, { longestTrue: 0 });
      case 'length':
        return from(shape.steps, { shifted: 0, longestFalse: shape.steps - 1 });
      case 'letter':
        return letter(shape.name);
      case 'signal':
        return from(loopStart + 1);
      case 'not': {
        const { alike, shifted, longestTrue, longestFalse } = shape.body;
        return from(alike, { shifted, longestTrue: longestFalse, longestFalse: longestTrue });
      }
      case 'and':
        return from(greatest(shape.operands.map(({ alike }) => alike)), {
          shifted: greatest(shape.operands.map(({ shifted }) => shifted)),
          longestTrue: shape.operands.reduce(
            (least, one) => Math.min(least, one.longestTrue),
            Infinity,
          ),
          longestFalse: greatest(shape.operands.map(({ longestFalse }) => longestFalse)),
        });
      case 'iff':
        return from(Math.max(shape.left.alike, shape.right.alike), {
          shifted: Math.max(shape.left.shifted, shape.right.shifted),
        });
      case 'diamond':
      case 'placed': {
        const { relation, body } = shape;
        const conditions = shape.kind === 'placed' ? shape.conditions : [];
        const inner = greatest([
          body.alike,
          ...conditions.map(({ offset }) => Math.abs(offset) + 1),
        ]);
        const points = KEEPING_AN_END.includes(relation) ? 1 : 2;
        const threshold = choosing(points, inner, INWARD.includes(relation));
        const isConstant = relation === 'G' && conditions.length === 0;
        return isConstant ? from(0, { reach: threshold.reach }) : threshold;
      }
      case 'chop':
        return choosing(1, Math.max(shape.left.alike, shape.right.alike), shape.operator === 'C');
      case 'amount':
        return sum(shape, !isMixed(formula));
    }
  });
}
