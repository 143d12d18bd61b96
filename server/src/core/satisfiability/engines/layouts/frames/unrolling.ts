// A layout, unrolled far enough to show every way in which a third point can stand to an interval.
// A turn can be cut from a stretch of loop that keeps a whole turn far from both its ends, so the
// intervals between `starts` and `ends` show all that can happen, and are the members of the kinds.

import type { Meter, Search } from '../../../../contract/work.js';
import type { Lengths } from './encoding.js';
import type { Layout, LayoutCell, LayoutPart } from './layout.js';
import { PAIRS_PER_UNIT } from '../tuning.js';

export interface Spot {
  readonly slot: number;
  /** The number of its cell in the layout. */
  readonly cell: number;
  /** Counts cells; it leaps by `ENDLESS` over the open end of a loop. */
  readonly position: number;
  readonly content: LayoutCell;
  readonly isStart: boolean;
  readonly isEnd: boolean;
  /** The loop's direction, if the spot repeats one of the turn at which that loop is attached. */
  readonly echoes?: LayoutPart['repeat'];
}

export interface Kind extends Lengths {
  readonly from: Spot;
  readonly to: Spot;
  readonly distance: number;
  /** Intervals of spots, each as start * size + end. */
  readonly members: number[];
}

export const NO_KIND = -1;
const ENDLESS = 2 ** 32;
/** Each colour of a block occurs before, at the start of, inside, at the end of and after it. */
const PASSES = ['before', 'start', 'inside', 'end', 'after'] as const;

function turnsOf({ repeat, cells }: LayoutPart, far: number): { inner: number; all: number } {
  if (repeat === 'once') return { inner: 1, all: 1 };
  const inner = Math.ceil((3 * far - 3) / cells.length) + 4;
  return { inner, all: inner + Math.ceil((far - 1) / cells.length) + 1 };
}

export function spotCount({ parts, far }: Layout): number {
  const spotsIn = ({ cells }: LayoutPart): number =>
    cells.reduce((sum, { colours }) => sum + (colours * PASSES.length || 1), 0);
  return parts.reduce((sum, part) => sum + turnsOf(part, far).all * spotsIn(part), 0);
}

function spotsOf({ parts, far }: Layout): Spot[] {
  const spots: Spot[] = [];
  let [position, cell, slot] = [0, 0, 0];
  const addCell = (content: LayoutCell, isInner: boolean, echoes: Spot['echoes']): void => {
    const add = (colour: number, isStart: boolean, isEnd: boolean): void => {
      spots.push({ slot: slot + colour, cell, position, content, isStart, isEnd, echoes });
    };
    if (content.colours === 0) add(0, isInner, isInner);
    for (const pass of PASSES) {
      for (let colour = 0; colour < content.colours; colour++) {
        add(colour, isInner && pass === 'start', isInner && pass === 'end');
      }
    }
    slot += content.colours || 1;
    position++;
    cell++;
  };
  for (const part of parts) {
    const { inner, all } = turnsOf(part, far);
    const [firstCell, firstSlot] = [cell, slot];
    if (part.repeat === 'backwards') position += ENDLESS;
    for (let index = 0; index < all; index++) {
      const turn = part.repeat === 'backwards' ? all - 1 - index : index;
      [cell, slot] = [firstCell, firstSlot];
      for (const content of part.cells) {
        addCell(content, turn < inner, turn > 0 ? part.repeat : undefined);
      }
    }
    if (part.repeat === 'forwards') position += ENDLESS;
  }
  return spots;
}

export class Unrolling {
  readonly spots: readonly Spot[];
  readonly size: number;
  readonly kinds: Kind[] = [];
  private readonly kindByPair: Int32Array;
  /** Up to each spot, how many points there are at least and at most. */
  private readonly fewest: number[] = [];
  private readonly most: number[] = [];

  constructor(
    readonly layout: Layout,
    private readonly strict: boolean,
  ) {
    this.spots = spotsOf(layout);
    this.size = this.spots.length;
    this.kindByPair = new Int32Array(this.size ** 2).fill(NO_KIND);
    let [fewest, most] = [0, 0];
    for (const { content } of this.spots) {
      const points = content.colours > 0 ? ENDLESS : 1;
      this.fewest.push((fewest += content.optional ? 0 : points));
      this.most.push((most += points));
    }
  }

  /** `NO_KIND` if [x,y] is no interval. */
  kindOf(x: number, y: number): number {
    return this.kindByPair[x * this.size + y];
  }

  /** Finds the kinds. It must run before anything else is asked. */
  *classify(meter: Meter): Search<void> {
    const { spots, size, kinds } = this;
    const { far } = this.layout;
    const kindByKey = new Map<number, number>();
    const slots = 1 + Math.max(...spots.map((spot) => spot.slot));
    for (let x = 0; x < size; x++) {
      const from = spots[x];
      for (let y = this.strict ? x + 1 : x; y < size; y++) {
        const to = spots[y];
        const distance = Math.min(far, to.position - from.position);
        const key = ((x === y ? far + 1 : distance) * slots + from.slot) * slots + to.slot;
        let kind = kindByKey.get(key);
        if (kind === undefined) kindByKey.set(key, (kind = this.addKind(x, y, distance)));
        this.kindByPair[x * size + y] = kind;
        if (from.isStart && (x === y || to.isEnd)) kinds[kind].members.push(x * size + y);
      }
      if (meter.spend((size - x) / PAIRS_PER_UNIT)) yield;
    }
    for (const [index, kind] of kinds.entries()) {
      kinds[index] = this.measured(kind);
      if (meter.spend(0.5 + kind.members.length / PAIRS_PER_UNIT)) yield;
    }
  }

  private addKind(x: number, y: number, distance: number): number {
    const [from, to] = [this.spots[x], this.spots[y]];
    return this.kinds.push({ from, to, distance, members: [], shortest: 0, longest: 0 }) - 1;
  }

  private measured({ from, to, distance, members }: Kind): Kind {
    let [shortest, longest] = [Infinity, 0];
    for (const member of members) {
      const [x, y] = [Math.floor(member / this.size), member % this.size];
      shortest = Math.min(shortest, this.length(x, y, this.fewest));
      longest = Math.max(longest, this.length(x, y, this.most));
    }
    // Members of different lengths come from a loop, which goes on beyond the unrolling.
    if (members.length > 1 && longest > shortest) longest = Infinity;
    return { from, to, distance, members, shortest, longest };
  }

  private length(x: number, y: number, points: readonly number[]): number {
    if (x === y) return 0;
    const [from, to] = [this.spots[x], this.spots[y]];
    const steps = 1 + points[y - 1] - points[x];
    const touchesBlock = from.content.colours > 0 || to.content.colours > 0;
    const isEndless = touchesBlock || steps >= ENDLESS || to.position - from.position >= ENDLESS;
    return isEndless ? Infinity : steps;
  }
}
