// Fills in an outline of projected types with all promises and with labels. That gives a model, or
// shows which of the hidden promises stand in the way.

import type { Context } from '../../../contract/engine.js';
import { bitsOf } from '../../../logic/promise-circuits.js';
import { POSITIVE } from '../../../logic/traverse.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import { andGate } from '../../../kit/sat/gates.js';
import type { Search } from '../../../contract/work.js';
import { witnessOf } from './draft.js';
import type { Projection } from './projection.js';
import { Slots } from './slots.js';
import { CORE_PATIENCE, FILLING_PATIENCE } from './tuning.js';

export interface OutlineBlock {
  readonly lanes: readonly number[];
  /** It is one point. Otherwise each of its types may occur any number of times. */
  readonly isSingle: boolean;
}

/** The types of a model, block by block from the left. */
export type Outline = readonly OutlineBlock[];

export type Filling =
  | { readonly kind: 'model'; readonly witness: Witness }
  | { readonly kind: 'obstacle'; readonly hidden: readonly number[] }
  /** The tracked promises cannot be kept with so few copies of each type, or it took too long. */
  | { readonly kind: 'no room' }
  | { readonly kind: 'too large' };

/** Tries ever more copies of each type. */
export function* fillIn(
  context: Context,
  types: Projection,
  outline: Outline,
  mostCopies: number,
): Search<Filling> {
  for (let copies = 1; copies <= mostCopies; copies += Math.ceil(copies / 2)) {
    const slots = slotsOf(context, types, outline, copies);
    const filling = yield* attempt(context, types, slots, FILLING_PATIENCE * copies ** 3);
    slots.solver.dispose();
    if (filling.kind !== 'no room') return filling;
  }
  return { kind: 'no room' };
}

function* attempt(
  context: Context,
  types: Projection,
  slots: Slots,
  patience: number,
): Search<Filling> {
  if (!(yield* slots.load())) return { kind: 'too large' };
  const assumptions = types.hidden.map((bit) => slots.binding[bit]);
  const isModel = yield* slots.solver.solveWithin(patience, assumptions);
  if (isModel) {
    const draft = yield* slots.draft(assumptions);
    return { kind: 'model', witness: yield* witnessOf(context, types.form, draft) };
  }
  const hidden = isModel === false ? yield* smallCore(slots, types.hidden) : [];
  return hidden.length > 0 ? { kind: 'obstacle', hidden } : { kind: 'no room' };
}

/** Each slot takes a type of its block, and the solver folds the slots of a block as it likes. */
function slotsOf(context: Context, types: Projection, outline: Outline, copies: number): Slots {
  const blocks = outline.flatMap((block) =>
    Array.from({ length: block.isSingle ? 1 : copies * block.lanes.length }, () => block),
  );
  const mayJoin = (slot: number): boolean => blocks[slot] === blocks[slot + 1];
  const slots = new Slots(context, types.form, blocks.length, { mayJoin, switchable: true });
  const { solver, promises, binding } = slots;
  for (const bit of bitsOf(types.tracked)) solver.add([binding[bit]]);
  blocks.forEach(({ lanes }, slot) => {
    const choices = lanes.map((lane) =>
      bitsOf(types.table.types[lane]).map((bit) => promises[slot][bit]),
    );
    solver.add(choices.map((promised) => andGate(solver, promised, POSITIVE)));
  });
  return slots;
}

/** After a refusal, few of the assumed promises that still cause it. */
function* smallCore({ solver, binding }: Slots, assumed: readonly number[]): Search<number[]> {
  const failing = (bits: readonly number[]): number[] =>
    bits.filter((bit) => solver.failed(binding[bit]));
  let core = failing(assumed);
  for (const dropped of [...core]) {
    if (!core.includes(dropped)) continue;
    const rest = core.filter((bit) => bit !== dropped);
    const assumptions = rest.map((bit) => binding[bit]);
    if ((yield* solver.solveWithin(CORE_PATIENCE, assumptions)) === false) core = failing(rest);
  }
  return core;
}
