// Diamonds and chops in one form: "there are points u and v, so placed against [x,y], at which these
// parts hold". Eliminating the two points from zones is exact, by the closure of a difference matrix.

import { alternativesOf } from '../../../logic/endpoints.js';
import type { EndpointBound } from '../../../logic/endpoints.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import type { Endpoint } from '../../../logic/relations.js';
import type { Zone } from './zones.js';

export type EndpointPair = readonly [Endpoint, Endpoint];

export interface ZoneQuantifier {
  readonly alternatives: readonly (readonly EndpointBound[])[];
  readonly parts: readonly { readonly formula: Formula; readonly span: EndpointPair }[];
}

const CHOP_SPANS = {
  C: [['x', 'u'], ['u', 'y']],
  D: [['u', 'x'], ['u', 'y']],
  T: [['y', 'u'], ['x', 'u']],
} as const; // prettier-ignore

const known = new WeakMap<Formula, ZoneQuantifier>();

/** Nothing for any other kind of formula. */
export function quantifierOf(formula: Formula): ZoneQuantifier | undefined {
  const { kind } = formula;
  if (kind !== 'diamond' && kind !== 'placed' && kind !== 'chop') return undefined;
  let quantifier = known.get(formula);
  if (!quantifier) known.set(formula, (quantifier = newQuantifier(formula)));
  return quantifier;
}

function newQuantifier(formula: FormulaOf<'diamond' | 'placed' | 'chop'>): ZoneQuantifier {
  if (formula.kind !== 'chop') {
    const alternatives = alternativesOf(formula);
    return { alternatives, parts: [{ formula: formula.body, span: ['u', 'v'] }] };
  }
  const [left, right] = CHOP_SPANS[formula.operator];
  const parts = [
    { formula: formula.left, span: left },
    { formula: formula.right, span: right },
  ];
  return { alternatives: [[['v', 'u', 0], ['u', 'v', 0]]], parts }; // prettier-ignore
}

/** Whether the truth of a quantifier depends on this end of the current interval. */
export function reads({ alternatives, parts }: ZoneQuantifier, end: Endpoint): boolean {
  return (
    alternatives.some((bounds) => bounds.some((one) => one.includes(end))) ||
    parts.some(({ span }) => span.includes(end))
  );
}

/** An end that is placed before this one, and the fixed number of steps from there to this one. */
export function tieOf(
  { alternatives }: ZoneQuantifier,
  end: 'u' | 'v',
): { readonly to: Endpoint; readonly steps: number } | undefined {
  if (alternatives.length !== 1) return undefined;
  const [bounds] = alternatives;
  for (const [left, to, steps] of bounds) {
    if (left !== end || to === end || to === 'v') continue;
    const isFixed = bounds.some((one) => one[0] === to && one[1] === end && one[2] === -steps);
    if (isFixed) return { to, steps };
  }
  return undefined;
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

/** Where the span `onto` can lie if the bounds hold and each given span lies in its zone. */
export function project(
  bounds: readonly EndpointBound[],
  placed: readonly (readonly [EndpointPair, Zone])[],
  onto: EndpointPair,
): Zone | undefined {
  matrix.fill(Infinity);
  for (let point = 0; point < SIZE; point++) limit(point, point, 0);
  for (const [left, right, most] of bounds) limit(INDEX[left], INDEX[right], most);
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
