// Diamonds and chops in one form: "there are points u and v, so placed against [x,y], at which these
// parts hold". Eliminating the two points from zones is exact, by the closure of a difference matrix.

import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Comparison, Endpoint } from '../../../logic/relations.js';
import type { Zone } from './zones.js';

export type EndpointPair = readonly [Endpoint, Endpoint];

export interface ZoneQuantifier {
  readonly alternatives: readonly (readonly Comparison[])[];
  readonly parts: readonly { readonly formula: Formula; readonly span: EndpointPair }[];
}

const CHOP_SPANS = {
  C: [['x', 'u'], ['u', 'y']],
  D: [['u', 'x'], ['u', 'y']],
  T: [['y', 'u'], ['x', 'u']],
} as const; // prettier-ignore

export function quantifierOf(formula: FormulaOf<'diamond' | 'chop'>): ZoneQuantifier {
  if (formula.kind === 'diamond') {
    const { alternatives } = RELATIONS[formula.relation];
    return { alternatives, parts: [{ formula: formula.body, span: ['u', 'v'] }] };
  }
  const [left, right] = CHOP_SPANS[formula.operator];
  const parts = [
    { formula: formula.left, span: left },
    { formula: formula.right, span: right },
  ];
  return { alternatives: [[['v', '=', 'u']]], parts };
}

/** Whether the truth of a quantifier depends on this end of the current interval. */
export function reads({ alternatives, parts }: ZoneQuantifier, end: Endpoint): boolean {
  return (
    alternatives.some((comparisons) => comparisons.some((one) => one.includes(end))) ||
    parts.some(({ span }) => span.includes(end))
  );
}

/** The point that `end` equals in every alternative, if there is one. */
export function equalTo({ alternatives }: ZoneQuantifier, end: Endpoint): Endpoint | undefined {
  if (alternatives.length !== 1) return undefined;
  return alternatives[0].find(([left, operator]) => left === end && operator === '=')?.[2];
}

const ZERO = 0;
const INDEX = { x: 1, y: 2, u: 3, v: 4 } as const;
const SIZE = 5;
/** Entry SIZE * i + j bounds point i minus point j. */
const matrix = new Float64Array(SIZE * SIZE);

function limit(left: number, right: number, bound: number): void {
  matrix[SIZE * left + right] = Math.min(matrix[SIZE * left + right], bound);
}

function close(): boolean {
  for (let via = 0; via < SIZE; via++) {
    for (let left = 0; left < SIZE; left++) {
      const first = matrix[SIZE * left + via];
      if (first === Infinity) continue;
      for (let right = 0; right < SIZE; right++) {
        const sum = first + matrix[SIZE * via + right];
        if (sum < matrix[SIZE * left + right]) matrix[SIZE * left + right] = sum;
      }
      if (matrix[SIZE * left + left] < 0) return false;
    }
  }
  return true;
}

/** Where the span `onto` can lie if the comparisons hold and each given span lies in its zone. */
export function project(
  comparisons: readonly Comparison[],
  placed: readonly (readonly [EndpointPair, Zone])[],
  onto: EndpointPair,
): Zone | undefined {
  matrix.fill(Infinity);
  for (let point = 0; point < SIZE; point++) limit(point, point, 0);
  for (const [left, operator, right] of comparisons) {
    limit(INDEX[left], INDEX[right], operator === '<' ? -1 : 0);
    if (operator === '=') limit(INDEX[right], INDEX[left], 0);
  }
  for (const [span, zone] of placed) {
    const [start, end] = [INDEX[span[0]], INDEX[span[1]]];
    limit(ZERO, start, -zone[0]);
    limit(start, ZERO, zone[1]);
    limit(ZERO, end, -zone[2]);
    limit(end, ZERO, zone[3]);
    limit(start, end, -zone[4]);
    limit(end, start, zone[5]);
  }
  if (!close()) return undefined;
  const [start, end] = [INDEX[onto[0]], INDEX[onto[1]]];
  // Subtracting from 0, unlike negating, never gives -0.
  return [
    0 - matrix[start],
    matrix[SIZE * start],
    0 - matrix[end],
    matrix[SIZE * end],
    0 - matrix[SIZE * start + end],
    matrix[SIZE * end + start],
  ];
}
