// The order that a witness's steps generate, as the one path between each two comparable points.

import type { PartialWitness } from './witness.js';

/** `paths[x][y]` lists the points from x to y, and is absent unless x <= y. */
export type Paths = readonly (readonly (readonly number[] | undefined)[])[];

/**
 * Nothing if two paths part and rejoin, for then the points between their ends are no chain, or a
 * step skips a point. The steps must lead from lower to higher numbers.
 */
export function pathsOf({ points, steps }: PartialWitness): Paths | undefined {
  const paths = Array.from({ length: points }, (_, x) => {
    const from = new Array<number[] | undefined>(points);
    from[x] = [x];
    return from;
  });
  for (const [x, next] of steps.toSorted(([first], [second]) => second - first)) {
    for (const [y, rest] of paths[next].entries()) {
      if (!rest) continue;
      if (paths[x][y]) return undefined;
      paths[x][y] = [x, ...rest];
    }
  }
  return paths;
}

export function isRootedTree(paths: Paths): boolean {
  return paths.every((_, point) => paths[0][point]);
}
