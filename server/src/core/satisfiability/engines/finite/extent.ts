// What can be told of a subformula before any search: the endpoints on which its truth depends,
// and the lengths on which it can be true or false. Both keep cells out of the encoding.

import type { Formula, Shape } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import { fold } from '../../../logic/traverse.js';
import type { Valuation } from '../../../contract/problem.js';

export const START = 1;
export const END = 2;

/** Lengths from `min` to `max`; none if `min` is the greater. */
export interface LengthRange {
  readonly min: number;
  readonly max: number;
}

export interface Extent {
  /** `START`, `END`, both or neither. */
  readonly endpoints: number;
  readonly whereTrue: LengthRange;
  readonly whereFalse: LengthRange;
}

const ANY: LengthRange = { min: 0, max: Infinity };
const NONE: LengthRange = { min: Infinity, max: -1 };

function unbounded(endpoints: number, shortest = 0): Extent {
  return { endpoints, whereTrue: { min: shortest, max: Infinity }, whereFalse: ANY };
}

function atLeast(steps: number): Extent {
  return { ...unbounded(START | END, steps), whereFalse: { min: 0, max: steps - 1 } };
}

function negated(extent: Extent): Extent {
  return { ...extent, whereTrue: extent.whereFalse, whereFalse: extent.whereTrue };
}

function conjoined(first: Extent, second: Extent): Extent {
  return {
    endpoints: first.endpoints | second.endpoints,
    whereTrue: {
      min: Math.max(first.whereTrue.min, second.whereTrue.min),
      max: Math.min(first.whereTrue.max, second.whereTrue.max),
    },
    whereFalse: {
      min: Math.min(first.whereFalse.min, second.whereFalse.min),
      max: Math.max(first.whereFalse.max, second.whereFalse.max),
    },
  };
}

function extentOf(shape: Shape<Extent>, valuation: Valuation): Extent {
  switch (shape.kind) {
    case 'true':
      return { endpoints: 0, whereTrue: ANY, whereFalse: NONE };
    case 'point':
      return negated(atLeast(1));
    case 'length':
      return atLeast(shape.steps);
    case 'letter':
      return unbounded(valuation === 'local' ? START : START | END);
    case 'not':
      return negated(shape.body);
    case 'and':
      return shape.operands.reduce(conjoined);
    case 'iff':
      return unbounded(shape.left.endpoints | shape.right.endpoints);
    case 'diamond':
      if (shape.delta) return unbounded(START | END);
      if (shape.relation === 'G') return unbounded(0);
      if (shape.relation === 'A' || shape.relation === 'L') return unbounded(END);
      if (shape.relation === 'Ai' || shape.relation === 'Li') return unbounded(START);
      if (shape.relation === 'B' || shape.relation === 'E') {
        return unbounded(START | END, shape.body.whereTrue.min + 1);
      }
      return {
        ...unbounded(START | END),
        whereTrue: { min: 0, max: shape.body.whereTrue.max - 1 },
      };
    case 'chop': {
      if (shape.operator !== 'C') return unbounded(START | END);
      const [left, right] = [shape.left.whereTrue, shape.right.whereTrue];
      const whereTrue = { min: left.min + right.min, max: left.max + right.max };
      return { ...unbounded(START | END), whereTrue };
    }
    case 'signal':
      return unbounded(START);
    case 'placed': {
      const named = [
        ...RELATIONS[shape.relation].alternatives.flat(2),
        ...shape.conditions.flatMap(({ left, right }) => [left, right]),
      ];
      return unbounded((named.includes('x') ? START : 0) | (named.includes('y') ? END : 0));
    }
    case 'amount':
    case 'projection':
    case 'exists':
    case 'same':
    case 'pattern':
    case 'star':
    case 'inevitable':
      return unbounded(START | END);
  }
}

/** For a formula whose diamonds are basic, or have a `delta`. */
export function extentsOf(
  roots: readonly Formula[],
  valuation: Valuation,
): (subformula: Formula) => Extent {
  return fold<Extent>(roots, (shape) => extentOf(shape, valuation));
}
