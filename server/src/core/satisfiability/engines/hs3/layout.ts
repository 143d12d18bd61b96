// The intervals of a window, and which of them each one sees through a relation, once the intervals
// outside are folded in. An interval of the window stands for many, and these may see different sets.

import type { Relation } from '../../../logic/relations.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { folded } from '../../../evidence/witnesses/rows/witness.js';
import type { Repetition, RowsWindow } from '../../../evidence/witnesses/rows/witness.js';
import type { Meter, Search } from '../../../contract/work.js';

/** A set of cells as a bit mask. */
export type CellSet = bigint;

/** A finite model has nothing outside its window. */
export type Viewport = RowsWindow | { readonly points: number };

export class FoldedWindow {
  /** By start, and then by end. */
  readonly cells: Interval[] = [];
  private readonly firstCellOf: number[] = [];
  /** Truth repeats beyond these many points at either side, and witnesses lie within twice as many. */
  private readonly reach: readonly [number, number];
  private readonly members = new Map<CellSet, number[]>();

  constructor(
    readonly viewport: Viewport,
    private readonly shortest: number,
  ) {
    for (let x = 0; x <= viewport.points; x++) {
      this.firstCellOf.push(this.cells.length);
      for (let y = x + shortest; y < viewport.points; y++) this.cells.push([x, y]);
    }
    const reachOf = (side?: Repetition): number => (side ? side.band + 3 * side.period : 0);
    this.reach = 'right' in viewport ? [reachOf(viewport.left), reachOf(viewport.right)] : [0, 0];
  }

  /** For each cell, the distinct sets of cells that its intervals see. */
  *views(relation: Relation, meter: Meter): Search<Set<CellSet>[]> {
    const [first, end] = [-2 * this.reach[0], this.viewport.points + 2 * this.reach[1]];
    const count = end - first;
    const sample = Array.from({ length: count }, (_, x) =>
      Array.from({ length: count }, (_, y) =>
        y - x < this.shortest ? 0n : 1n << BigInt(this.cellOf([first + x, first + y])),
      ),
    );
    if (meter.spend(count ** 2 / 4)) yield;
    const seenFrom = viewer(relation, sample);
    const views = this.cells.map(() => new Set<CellSet>());
    for (let x = this.reach[0]; x < count - this.reach[1]; x++) {
      for (let y = x + this.shortest; y < count - this.reach[1]; y++) {
        views[this.cellOf([first + x, first + y])].add(seenFrom(x, y));
      }
      if (meter.spend(count)) yield;
    }
    return views;
  }

  /** The parts of a set with one start each. Few such parts exist, so they can share gates. */
  partsOf(set: CellSet): CellSet[] {
    return this.firstCellOf.slice(1).flatMap((end, x) => {
      const part = set & ((1n << BigInt(end)) - (1n << BigInt(this.firstCellOf[x])));
      return part === 0n ? [] : [part];
    });
  }

  membersOf(set: CellSet): number[] {
    let members = this.members.get(set);
    if (!members) {
      const digits = [...set.toString(2)].reverse();
      members = digits.flatMap((digit, cell) => (digit === '1' ? [cell] : []));
      this.members.set(set, members);
    }
    return members;
  }

  private cellOf(interval: Interval): number {
    const [x, y] = 'right' in this.viewport ? folded(this.viewport, interval) : interval;
    return this.firstCellOf[x] + y - x - this.shortest;
  }
}

/** Entry i is the union of the sets before i. */
function unionsBefore(sets: readonly CellSet[]): CellSet[] {
  const unions = [0n];
  sets.forEach((set, index) => unions.push(unions[index] | set));
  return unions;
}

/** Entry i is the union of the sets from i on. */
function unionsFrom(sets: readonly CellSet[]): CellSet[] {
  return unionsBefore(sets.toReversed()).reverse();
}

function viewer(relation: Relation, sample: CellSet[][]): (x: number, y: number) => CellSet {
  // endingFrom[u][v]: the intervals that start at u and end at v or later.
  const endingFrom = sample.map(unionsFrom);
  const startingFrom = unionsFrom(endingFrom.map((column) => column[0]));
  if (relation === 'G') return () => startingFrom[0];
  if (relation === 'L') return (_, y) => startingFrom[y + 1];
  const endingBefore = sample.map(unionsBefore);
  if (relation === 'Li') {
    const before = sample.map((_, x) => endingBefore.reduce((all, column) => all | column[x], 0n));
    return (x) => before[x];
  }
  const fromLeft = sample.map((_, x) =>
    endingFrom.slice(0, x).reduce((all, column) => all | column[x], 0n),
  );
  const fromInside = sample.map((_, x) =>
    unionsBefore(endingFrom.slice(x + 1).map((column) => column[0])),
  );
  return (x, y) => fromLeft[x] | endingBefore[x][y] | endingFrom[x][y + 1] | fromInside[x][y - x];
}
