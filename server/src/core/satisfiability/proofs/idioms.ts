// The endpoint conditions that the standard library has a word for.

import type { EndpointCondition } from '../../logic/terms.js';

/** By their conditions, in alphabetical order. `+` marks the one with a distance. */
const IDIOMS: ReadonlyMap<string, string> = new Map([
  ['u<=x+ x<=u', 'within'],
  ['v<=x x<=v+', 'lately'],
  ['x<=u', 'eventually'],
  ['v<=x', 'earlier'],
  ['u<=x y<=v', 'inside'],
  ['v<=y x<=u', 'has'],
  ['u<y x<v', 'overlapping'],
]);

/** For the conditions of a `sometime`. */
export function idiomOf(
  conditions: readonly EndpointCondition[],
): { name: string; distance?: number } | undefined {
  const keys = conditions.map(
    ({ left, operator, right, offset }) =>
      left + operator + right + (offset > 0 ? '+' : offset < 0 ? '-' : ''),
  );
  const name = IDIOMS.get(keys.sort().join(' '));
  return name ? { name, distance: conditions.find(({ offset }) => offset > 0)?.offset } : undefined;
}
