// Evaluates a formula in a nesting of intervals (Bresolin, Goranko, Montanari and Sala, "Tableau-based
// decision procedures for the logics of subinterval structures over dense orderings", Definitions 6
// and 8). The witness gives only letters; what each middle and side contains is found by
// reachability, a diamond at a time.

import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Shape } from '../../../logic/formula.js';
import { fold } from '../../../logic/traverse.js';
import { isWithin } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import { CONFIRMED, rejected } from '../confirmation.js';
import type { Confirmation } from '../confirmation.js';
import type { NestedInterval, SubintervalWitness } from './witness.js';

/** A middle or a side: the kinds of interval that lie in it, and the regions within it. */
interface Region {
  readonly members: Place[];
  readonly within: Region[];
}

/** A kind of interval. All intervals of one kind satisfy the same formulas. */
interface Place {
  readonly letters: readonly string[];
  readonly middle?: Region;
  readonly sides: readonly Region[];
}

interface Nesting {
  readonly places: Place[];
  readonly regions: Region[];
  /** The far end of an exit is strictly inside its parent, whose middle must contain as much. */
  readonly inclusions: { readonly smaller: Region; readonly larger: Region }[];
}

export const SUBINTERVAL_READER: Reader = { reads: ['D', 'Dp', 'len'] };

export function checkSubintervalWitness(
  witness: SubintervalWitness,
  problem: Problem,
): Confirmation {
  const fault = shapeFault(witness, problem);
  if (fault) return rejected(fault);
  const nesting = nestingOf(witness);
  let uniform = true;
  const truthOf = fold<Set<Place>>([problem.formula], (shape) => {
    if (shape.kind !== 'diamond')
      return new Set(nesting.places.filter((place) => holds(shape, place)));
    const seeing = regionsWith(shape.body, nesting.regions);
    uniform &&= nesting.inclusions.every(
      ({ smaller, larger }) => !seeing.has(smaller) || seeing.has(larger),
    );
    const sees = ({ middle, sides }: Place): boolean =>
      (middle !== undefined && seeing.has(middle)) ||
      (shape.relation === 'Dp' && sides.some((side) => seeing.has(side)));
    return new Set(nesting.places.filter(sees));
  });
  if (!uniform)
    return rejected('the far end of an exit has something that the middle around it lacks');
  const isTrue = truthOf(problem.formula).has(nesting.places[witness.root]);
  return isTrue ? CONFIRMED : rejected('the formula is false on its root');
}

function holds(node: Shape<Set<Place>>, place: Place): boolean {
  const shape = among(node, [...BOOLEAN_KINDS, 'length']);
  switch (shape.kind) {
    case 'point':
      return !place.middle;
    case 'length':
      return place.middle !== undefined;
    case 'letter':
      return place.letters.includes(shape.name);
    case 'not':
      return !shape.body.has(place);
    case 'and':
      return shape.operands.every((operand) => operand.has(place));
    case 'iff':
      return shape.left.has(place) === shape.right.has(place);
    case 'true':
      return true;
  }
}

function regionsWith(places: ReadonlySet<Place>, regions: readonly Region[]): Set<Region> {
  const found = new Set<Region>();
  for (let size = -1; size !== found.size;) {
    size = found.size;
    for (const region of regions) {
      const hasOne = region.members.some((place) => places.has(place));
      if (hasOne || region.within.some((inner) => found.has(inner))) found.add(region);
    }
  }
  return found;
}

function shapeFault(
  { root, intervals, middles, sides }: SubintervalWitness,
  problem: Problem,
): string | undefined {
  if (!isWithin('reals', problem.order)) return `its order is not ${problem.order}`;
  if (problem.initially || problem.valuation !== 'free') return 'its order has no first interval';
  const isSound = ({ middle, near, far }: NestedInterval): boolean => {
    if (middle === undefined) return !problem.strict && near === undefined && far === undefined;
    return (
      middle in middles &&
      [near, far].every((side) => side === undefined || sides[side]?.middle === middle)
    );
  };
  const linked =
    root in intervals &&
    intervals.every(isSound) &&
    middles.every(({ parts }) => parts.every((part) => part in intervals)) &&
    sides.every(
      ({ middle, exit }) => middle in middles && (exit === undefined || exit in intervals),
    );
  if (!linked) return 'its records do not fit together';
  if (sides.some(({ cluster }) => cluster.length === 0)) return 'a side has no cluster';
  const labelsPoints = middles.every(({ points }) => (points === undefined) === problem.strict);
  return labelsPoints ? undefined : 'its points do not suit the semantics';
}

function nestingOf(witness: SubintervalWitness): Nesting {
  const middles = witness.middles.map((): Region => ({ members: [], within: [] }));
  const sides = witness.sides.map(({ middle }): Region => ({
    members: [],
    within: [middles[middle]],
  }));
  const places = witness.intervals.map(({ letters, middle, near, far }): Place => ({
    letters,
    middle: middle === undefined ? undefined : middles[middle],
    sides: [near, far].flatMap((side) => (side === undefined ? [] : [sides[side]])),
  }));
  const inclusions: Nesting['inclusions'] = [];
  const addKind = (region: Region, place: Place): void => {
    places.push(place);
    region.members.push(place);
  };
  const addInterval = (region: Region, index: number): void => {
    const place = places[index];
    region.members.push(place);
    if (place.middle) region.within.push(place.middle, ...place.sides);
  };
  witness.middles.forEach(({ filling, points, parts }, index) => {
    const middle = middles[index];
    addKind(middle, { letters: filling, middle, sides: [] });
    if (points) addKind(middle, { letters: points, sides: [] });
    for (const part of parts) addInterval(middle, part);
  });
  witness.sides.forEach(({ cluster, exit, middle }, index) => {
    const side = sides[index];
    for (const letters of cluster)
      addKind(side, { letters, middle: middles[middle], sides: [side] });
    if (exit === undefined) return;
    addInterval(side, exit);
    const { far } = witness.intervals[exit];
    const smaller = far === undefined ? places[exit].middle : sides[far];
    if (smaller) inclusions.push({ smaller, larger: middles[middle] });
  });
  return { places, regions: [...middles, ...sides], inclusions };
}
