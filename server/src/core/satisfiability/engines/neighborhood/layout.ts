// A model under construction: its blocks in order, and the places at which its class of
// orders lets a new slot go.

import type { Label, PointType } from '../../../logic/promise-circuits.js';
import type { Direction } from '../../../logic/promises.js';
import type { Order } from '../../../contract/problem.js';
import type { BlockKind } from './draft.js';
import { isDense, isEndless } from './normal-form.js';

export interface Block {
  readonly kind: BlockKind;
  readonly slots: Slot[];
  /** Blocks are ordered by this number. */
  position: number;
}

export interface Slot {
  readonly type: PointType;
  readonly block: Block;
  /** How many requests lead to it from the goal. */
  depth: number;
  /** The labels that were chosen to serve a request, by the slot at their other end. */
  readonly chosen: Readonly<Record<Direction, Map<Slot, Label>>>;
}

/** Whether some point of the first block is before some point of the second. */
export function precedes(first: Block, second: Block): boolean {
  return first === second ? first.kind !== 'point' : first.position < second.position;
}

/** Whether every point of a block has points of the other block on that side. */
export function sees(block: Block, direction: Direction, other: Block): boolean {
  if (block !== other) return block.position < other.position === (direction === 'future');
  const ending = direction === 'future' ? 'repeats-left' : 'repeats-right';
  return block.kind !== 'point' && block.kind !== ending;
}

export class Layout {
  /** On the naturals and the integers the outer clusters are there from the start, empty. */
  readonly blocks: Block[] = [];
  readonly slots: Slot[] = [];

  constructor(private readonly order: Order) {
    if (order === 'integers') this.blocks.push(newBlock('repeats-left', 0));
    if (order === 'integers' || order === 'naturals') {
      this.blocks.push(newBlock('repeats-right', this.blocks.length));
    }
  }

  /** Adds a slot to a block, which is put in its place if it is new. */
  add(type: PointType, block: Block): Slot {
    if (!Number.isInteger(block.position)) {
      this.blocks.splice(Math.ceil(block.position), 0, block);
      this.blocks.forEach((each, position) => (each.position = position));
    }
    const slot = { type, block, depth: 0, chosen: { future: new Map(), past: new Map() } };
    block.slots.push(slot);
    this.slots.push(slot);
    return slot;
  }

  /**
   * Old clusters and new blocks, for a slot that may go anywhere or must be seen from a block.
   * Clusters come first, since they can serve themselves, unless the slot is better kept apart. Of
   * the gaps, the farthest comes first and then the nearest.
   */
  *places(isApart: boolean, from?: Block, direction: Direction = 'future'): Generator<Block> {
    const isSeen = (block: Block): boolean => !from || sees(from, direction, block);
    const clusters = this.blocks.filter((block) => block.kind !== 'point' && isSeen(block));
    if (!isApart) yield* clusters;
    const least = this.order === 'integers' ? 1 : 0;
    const most = this.blocks.length - Number(!isDense(this.order) && this.order !== 'finite');
    const gaps = Array.from({ length: most - least + 1 }, (_, gap) => least + gap - 0.5).filter(
      (position) => isSeen(newBlock('point', position)),
    );
    if (direction === 'past') gaps.reverse();
    for (const position of [...gaps.slice(-1), ...gaps.slice(0, -1)]) {
      if (isDense(this.order)) yield newBlock('dense', position);
      yield newBlock('point', position);
    }
    if (isApart) yield* clusters;
  }

  /** A new block that the class demands, between two that may not touch or at an end. */
  missingBlock(): Block | undefined {
    const { blocks, order } = this;
    if (!isDense(order)) return blocks.find((block) => block.slots.length === 0);
    const beyondEnds = isEndless(order, 'future') ? 'point' : undefined;
    for (let gap = 0; gap <= blocks.length; gap++) {
      const before = gap > 0 ? blocks[gap - 1].kind : beyondEnds;
      const after = gap < blocks.length ? blocks[gap].kind : beyondEnds;
      if (before !== after) continue;
      if (before === 'point') return newBlock('dense', gap - 0.5);
      if (order === 'reals') return newBlock('point', gap - 0.5);
    }
    return undefined;
  }
}

/** A block that is not yet in the layout lies halfway between two positions. */
function newBlock(kind: BlockKind, position: number): Block {
  return { kind, slots: [], position };
}
