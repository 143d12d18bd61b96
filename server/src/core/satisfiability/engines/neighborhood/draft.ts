// Turns types and labels on a sequence of blocks into a witness: a finite one if every block is a
// point, and a periodic one otherwise.

import { hasBit } from '../../../logic/promise-circuits.js';
import type { Circuit, Label, PointType } from '../../../logic/promise-circuits.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Cell, IntervalKind, Part } from '../../../evidence/witnesses/periodic/witness.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import type { Meter, Search } from '../../../contract/work.js';
import { Evaluation } from './lanes.js';
import type { NormalForm } from './normal-form.js';

/**
 * A block that is not one point is a cluster. It lists its slots again and again: to the right from
 * a first point, to the left from a last one, both ways, or densely in an open stretch.
 */
export type BlockKind = 'point' | 'repeats-right' | 'repeats-left' | 'repeats-both' | 'dense';

export interface DraftBlock {
  readonly kind: BlockKind;
  readonly slots: number;
}

/** Slots are numbered through all blocks, from the left. */
export interface Draft {
  readonly blocks: readonly DraftBlock[];
  readonly types: readonly PointType[];
  /** Nothing unless the first slot precedes the second. */
  label(from: number, to: number): Label | undefined;
  pointLabel(slot: number): Label;
}

type Labelled = Omit<Draft, 'blocks'>;

const REPEATS: Record<BlockKind, readonly Part['repeat'][]> = {
  point: ['once'],
  dense: ['once'],
  'repeats-right': ['forwards'],
  'repeats-left': ['backwards'],
  'repeats-both': ['backwards', 'forwards'],
};

/** A slot of the witness. `group` numbers the points, loops and dense blocks from the left. */
interface Copy {
  readonly original: number;
  readonly group: number;
  readonly isDense: boolean;
}

export function* witnessOf(meter: Meter, form: NormalForm, original: Draft): Search<Witness> {
  const { parts, copies } = partsOf(original.blocks);
  const draft: Labelled = {
    types: copies.map((copy) => original.types[copy.original]),
    label: (from, to) =>
      copies[from].group > copies[to].group
        ? undefined
        : original.label(copies[from].original, copies[to].original),
    pointLabel: (slot) => original.pointLabel(copies[slot].original),
  };
  if (original.blocks.every((block) => block.kind === 'point')) {
    const labels = yield* labelsOf(meter, form, draft, (x, y = x): Interval => [x, y]);
    return { kind: 'finite', points: copies.length, ...labels, smallest: false };
  }
  const labels = yield* labelsOf(meter, form, draft, (from, to): IntervalKind => {
    if (to === undefined) return [from];
    const inOneCell = copies[from].isDense && copies[from].group === copies[to].group;
    return [from, to, inOneCell ? 0 : 1];
  });
  return { kind: 'periodic', parts, far: 1, ...labels };
}

/** A cluster that repeats both ways becomes two loops, each with a copy of its slots. */
function partsOf(blocks: readonly DraftBlock[]): { parts: Part[]; copies: Copy[] } {
  const parts: { repeat: Part['repeat']; cells: Cell[] }[] = [];
  const copies: Copy[] = [];
  let [first, group] = [0, 0];
  for (const { kind, slots } of blocks) {
    const isDense = kind === 'dense';
    for (const repeat of REPEATS[kind]) {
      if (repeat !== 'once' || parts.at(-1)?.repeat !== 'once') parts.push({ repeat, cells: [] });
      const { cells } = parts[parts.length - 1];
      if (isDense) cells.push({ colours: slots });
      for (let original = first; original < first + slots; original++) {
        if (!isDense) cells.push('point');
        copies.push({ original, group, isDense });
      }
      group++;
    }
    first += slots;
  }
  return { parts, copies };
}

/** `write` is given one slot for a point interval, and two for a proper one. */
function* labelsOf<Place>(
  meter: Meter,
  form: NormalForm,
  draft: Labelled,
  write: (from: number, to?: number) => Place,
): Search<{ at: Place; letters: Record<string, Place[]> }> {
  const letters = new Map<string, Place[]>();
  const record = (label: Label | undefined, from: number, to?: number): void => {
    for (const letter of label ?? []) {
      const name = form.promises.letters[letter];
      if (!letters.has(name)) letters.set(name, []);
      letters.get(name)?.push(write(from, to));
    }
  };
  for (const from of draft.types.keys()) {
    record(draft.pointLabel(from), from);
    for (const to of draft.types.keys()) record(draft.label(from, to), from, to);
    if (meter.spend(draft.types.length / 2)) yield;
  }
  return { at: write(...placeOfGoal(meter, form, draft)), letters: Object.fromEntries(letters) };
}

/** One slot for a point interval, two for a proper one. */
function placeOfGoal(meter: Meter, form: NormalForm, draft: Labelled): [number, number?] {
  const { types } = draft;
  const { goal } = form;
  const start = types.findIndex((type) => hasBit(type, goal.bit));
  const holds = (body: Circuit, label: Label | undefined, right: PointType): boolean =>
    !!label && new Evaluation(meter, label, { left: types[start], right }).of(body) !== 0n;
  if (!form.promises.strict && holds(goal.point, draft.pointLabel(start), types[start])) {
    return [start];
  }
  // An end in a later slot is preferred, as a picture then needs no second turn to show it.
  const isEnd = (end: number): boolean => holds(goal.proper, draft.label(start, end), types[end]);
  const later = types.findIndex((_, end) => end > start && isEnd(end));
  return [start, later >= 0 ? later : types.findIndex((_, end) => isEnd(end))];
}
