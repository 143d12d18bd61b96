// Endpoint conditions whose target lies inside the interval, written with chop and `len`. The result
// looks only inside too, so it keeps its meaning on a path of a system and in a projected word.

import { alternativesOf } from './endpoints.js';
import type { EndpointBound } from './endpoints.js';
import type { Formula, FormulaOf } from './formula.js';
import type { Formulas } from './formulas.js';
import { operatorsOf } from './operators.js';
import type { Endpoint } from './relations.js';
import { transform } from './traverse.js';

/** Lengths, both included. */
type Range = readonly [least: number, greatest: number];

const ANY: Range = [0, Infinity];
/** Conditions that tie the target to both ends take a case for each length of the left margin. */
const MAX_CASES = 500;

/** Any other endpoint condition is left as it is. */
export function withMargins(formulas: Formulas, root: Formula): Formula {
  if (!operatorsOf(root).includes('endpoints')) return root;
  return transform(formulas, root, (shape) => {
    const formula = formulas.make(shape);
    return (formula.kind === 'placed' && byMargins(formulas, formula)) || formula;
  });
}

function byMargins(formulas: Formulas, placed: FormulaOf<'placed'>): Formula | undefined {
  const cases = alternativesOf(placed).map((bounds) => withBounds(formulas, bounds, placed.body));
  return cases.every((one) => one !== undefined) ? formulas.or(cases) : undefined;
}

function withBounds(
  formulas: Formulas,
  bounds: readonly EndpointBound[],
  body: Formula,
): Formula | undefined {
  const most = (left: Endpoint, right: Endpoint): number =>
    Math.min(...bounds.flatMap((one) => (one[0] === left && one[1] === right ? one[2] : [])));
  const between = (from: Endpoint, to: Endpoint): Range => [0 - most(from, to), most(to, from)];
  const lasting = ([least, greatest]: Range, formula = formulas.true): Formula => {
    const isShort = greatest === Infinity ? formulas.true : formulas.length('<=', greatest);
    return formulas.and([formulas.length('>=', least), isShort, formula]);
  };
  // A margin of no steps is a case of its own, since a strict chop has no such piece.
  const withMargin = (side: 'left' | 'right', [least, greatest]: Range, rest: Formula): Formula => {
    const margin = lasting([Math.max(least, 1), greatest]);
    const cut =
      side === 'left' ? formulas.chop('C', margin, rest) : formulas.chop('C', rest, margin);
    return formulas.or([least <= 0 && greatest >= 0 ? rest : formulas.false, cut]);
  };

  const [left, right] = [between('x', 'u'), between('v', 'y')];
  if (left[0] < 0 || right[0] < 0) return undefined;
  if (bounds.some(([one, other, greatest]) => one === other && greatest < 0)) return formulas.false;
  const target = lasting(between('u', 'v'), body);
  const [upToEnd, fromStart] = [between('x', 'v'), between('u', 'y')];
  const whole = (formula: Formula): Formula => lasting(between('x', 'y'), formula);
  if (fromStart[0] <= 0 && fromStart[1] === Infinity) {
    return whole(withMargin('right', right, lasting(upToEnd, withMargin('left', left, target))));
  }
  const after = (margin: Range, length: Range): Formula =>
    withMargin(
      'left',
      margin,
      lasting(fromStart, withMargin('right', right, lasting(length, target))),
    );
  // From this margin on, the target ends late enough whatever its length, or else too late.
  const isOpen = upToEnd[1] === Infinity;
  const last = Math.max(isOpen ? upToEnd[0] : upToEnd[1] + 1, left[0]);
  if (Math.min(last, left[1]) - left[0] > MAX_CASES) return undefined;
  const cases = isOpen ? [after([last, left[1]], ANY)] : [];
  for (let steps = left[0]; steps < last && steps <= left[1]; steps++) {
    cases.push(after([steps, steps], [upToEnd[0] - steps, upToEnd[1] - steps]));
  }
  return whole(formulas.or(cases));
}
