// Reads a finite witness off a saturated branch. A letter is true only where the branch claims it.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { modelOfWord } from '../../../evidence/witnesses/finite/witness.js';
import type { FiniteModel, FiniteWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { Semantics } from '../../../contract/problem.js';
import type { Branch } from './branch.js';
import type { Classes } from './classes.js';
import type { Name } from './names.js';

/** Nothing if the points of the branch do not form a line. */
export function witnessOf(
  branch: Branch,
  interval: readonly Name[],
  classes: Classes | undefined,
  semantics: Semantics,
): FiniteWitness | undefined {
  const { arrangement } = branch;
  const { places } = arrangement;
  const row = branch.row();
  if (row.some((name, index) => index > 0 && !arrangement.atMost(row[index - 1], name))) {
    return undefined;
  }
  const pointAt = new Map(row.map((name, point) => [places[name], point]));
  const intervalOf = (names: readonly Name[]): Interval => {
    const [start, end = start] = names.map((name) => pointAt.get(places[name]) ?? 0);
    return [start, end];
  };
  const letters = [...branch.atoms].flatMap(([{ letter, arity }, claims]) => {
    const intervals = claims.map(({ names }) => intervalOf(names));
    intervals.sort((one, other) => one[0] - other[0] || one[1] - other[1]);
    return letter === undefined ? [] : [{ letter, arity, intervals }];
  });
  const labels = row.map((name) => classes?.classOf(name));
  const distinct = [...new Set(labels)];
  return {
    kind: 'finite',
    ...modelOf(row.length, letters, semantics),
    ...(classes && { classes: labels.map((label) => distinct.indexOf(label)) }),
    at: intervalOf(interval),
    smallest: false,
  };
}

/** An atom of one point is a signal, or a letter under `homogeneous` or `local`. */
function modelOf(
  points: number,
  atoms: readonly { letter: string; arity: number; intervals: readonly Interval[] }[],
  semantics: Semantics,
): FiniteModel {
  const ofPoints = atoms.filter(({ arity }) => arity === 1);
  const word = Array.from({ length: points }, (): string[] => []);
  for (const { letter, intervals } of ofPoints) {
    for (const [point] of intervals) word[point].push(letter);
  }
  if (semantics.valuation !== 'free') return modelOfWord(word, semantics);
  const ofIntervals = atoms.filter(({ arity }) => arity === 2);
  const letters = Object.fromEntries(ofIntervals.map((one) => [one.letter, one.intervals]));
  return { points, letters, ...(ofPoints.length > 0 && { word }) };
}
