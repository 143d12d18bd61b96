// Turns types and labels on a sequence of blocks into a witness: a finite one if no block is a
// cluster, and a folded one otherwise.

import { hasBit } from '../../../logic/promise-circuits.js';
import type { Circuit, Label, PointType } from '../../../logic/promise-circuits.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { FoldedBlock } from '../../../evidence/witnesses/folded/witness.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import type { Meter, Search } from '../../../contract/work.js';
import { Evaluation } from './lanes.js';
import type { NormalForm } from './normal-form.js';

/** Slots are numbered through all blocks, from the left. */
export interface Draft {
  readonly blocks: readonly FoldedBlock[];
  readonly types: readonly PointType[];
  /** Nothing unless the first slot precedes the second. */
  label(from: number, to: number): Label | undefined;
  pointLabel(slot: number): Label;
}

export function* witnessOf(meter: Meter, form: NormalForm, draft: Draft): Search<Witness> {
  const { blocks, types } = draft;
  const isFinite = blocks.every((block) => block.kind === 'point');
  const letters = new Map<string, Interval[]>();
  const pointLetters = new Map<string, number[]>();
  const record = <T>(places: Map<string, T[]>, label: Label | undefined, place: T): void => {
    for (const letter of label ?? []) {
      const name = form.promises.letters[letter];
      if (!places.has(name)) places.set(name, []);
      places.get(name)?.push(place);
    }
  };
  for (const from of types.keys()) {
    if (isFinite) record(letters, draft.pointLabel(from), [from, from]);
    else record(pointLetters, draft.pointLabel(from), from);
    for (const to of types.keys()) record(letters, draft.label(from, to), [from, to]);
    if (meter.spend(types.length / 2)) yield;
  }
  const [start, end] = placeOfGoal(meter, form, draft);
  if (isFinite) {
    const at = [start, end ?? start] as const;
    const points = types.length;
    return { kind: 'finite', points, at, letters: Object.fromEntries(letters), smallest: false };
  }
  return {
    kind: 'folded',
    blocks,
    at: end === undefined ? [start] : [start, end],
    letters: Object.fromEntries(letters),
    ...(pointLetters.size > 0 && { pointLetters: Object.fromEntries(pointLetters) }),
  };
}

/** One slot for a point interval, two for a proper one. */
function placeOfGoal(meter: Meter, form: NormalForm, draft: Draft): [number, number?] {
  const { types } = draft;
  const { goal } = form;
  const start = types.findIndex((type) => hasBit(type, goal.bit));
  const holds = (body: Circuit, label: Label | undefined, right: PointType): boolean =>
    !!label && new Evaluation(meter, label, { left: types[start], right }).of(body) !== 0n;
  if (!form.promises.strict && holds(goal.point, draft.pointLabel(start), types[start])) {
    return [start];
  }
  return [start, types.findIndex((type, end) => holds(goal.proper, draft.label(start, end), type))];
}
