// Builds a model straight from the servers that survived elimination, a slot at a time and without
// backtracking. It reaches models far too large for a search, and gives up when it gets stuck.
// Every pair of slots that it has placed has a label that obeys the rules.

import type { Context } from '../../../contract/engine.js';
import { hasBit } from '../../../logic/promise-circuits.js';
import type { End, Label, PointType } from '../../../logic/promise-circuits.js';
import { FAR, NEAR } from '../../../logic/promises.js';
import type { Order } from '../../../contract/problem.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { Draft } from './draft.js';
import type { Elimination } from './elimination.js';
import type { Labeller } from './labeller.js';
import { cubeOf, Evaluation } from './lanes.js';
import type { Cube } from './lanes.js';
import { Layout, precedes, sees } from './layout.js';
import type { Block, Slot } from './layout.js';
import { oriented, requestsAt } from './normal-form.js';
import type { NormalForm, Request } from './normal-form.js';
import { ENDS } from './pair-solver.js';
import { MOST_BUILT_SLOTS, MOST_CANDIDATES } from './tuning.js';

export interface Plan {
  readonly order: Order;
  /** Slots fewer than this many requests away from the goal get blocks of their own. */
  readonly apart: number;
}

/** A type for a new slot, and the label of the interval that asked for it. */
interface Candidate {
  readonly type: PointType;
  readonly label?: Label;
}

/** Where a candidate comes from: an end of the pair solver, under these assumptions. */
interface Source {
  readonly end: End;
  ask(guard: Literal): Search<Candidate | undefined>;
}

export class Builder {
  private readonly layout: Layout;
  /**
   * A request is urgent if it asks something of its server's type. One that asks only for letters
   * on the interval waits, since a slot that is needed anyway can often serve it.
   */
  private readonly urgent: [Slot, Request][] = [];
  private readonly waiting: [Slot, Request][] = [];

  constructor(
    private readonly context: Context,
    private readonly form: NormalForm,
    private readonly elimination: Elimination,
    private readonly labeller: Labeller,
    private readonly plan: Plan,
  ) {
    this.layout = new Layout(plan.order);
  }

  *build(): Search<Draft | undefined> {
    const { layout, elimination } = this;
    const mostSlots = Math.min(
      MOST_BUILT_SLOTS,
      2 * (elimination.size + elimination.roots.size) + 10,
    );
    const roots = [...elimination.roots].reverse();
    while (layout.slots.length <= mostSlots) {
      const open = this.urgent.pop();
      if (open) {
        if (!(yield* this.serve(...open))) return undefined;
      } else if (roots.length > 0) {
        const [bit, type] = roots.pop() as [number, PointType];
        if (!(yield* this.addRoot(bit, type))) return undefined;
      } else if (this.waiting.length > 0) {
        this.urgent.push(...this.waiting.splice(-1));
      } else {
        const block = layout.missingBlock();
        if (!block) return yield* this.draft();
        if (!(yield* this.fill(block))) return undefined;
      }
    }
    return undefined;
  }

  private *addRoot(bit: number, type: PointType): Search<boolean> {
    if (this.layout.slots.some((slot) => hasBit(slot.type, bit))) return true;
    const source = this.pointsWith([this.elimination.pairs.promises.left[bit]]);
    for (const block of this.layout.places(this.plan.apart > 0)) {
      if (yield* this.place(block, source, { type })) return true;
    }
    return false;
  }

  /** A copy of a neighbour is the best filler, as its requests have servers already. */
  private *fill(block: Block): Search<boolean> {
    const neighbors = this.layout.blocks.filter(
      ({ position }) => Math.abs(position - block.position) < 1,
    );
    for (const { type } of neighbors.flatMap(({ slots }) => slots.slice(0, 1))) {
      if (yield* this.clashOf(type, block)) continue;
      this.add(type, block);
      return true;
    }
    return (yield* this.place(block, this.pointsWith([]))) !== undefined;
  }

  private *serve(slot: Slot, request: Request): Search<boolean> {
    const { direction, body } = request;
    for (const [other, label] of slot.chosen[direction]) {
      const ends = oriented(direction, slot.type, other.type);
      if (this.context.spend(0.5)) yield;
      if (!sees(slot.block, direction, other.block)) continue;
      if (new Evaluation(this.context, label, ends).of(body) !== 0n) return true;
    }
    const server = yield* this.elimination.serverOf(slot.type, request);
    if (!server) return false;
    if (yield* this.reuse(slot, request, server.label)) return true;
    const source = this.serversOf(slot.type, request);
    const depth = slot.depth + 1;
    for (const block of this.layout.places(depth < this.plan.apart, slot.block, direction)) {
      const placed = yield* this.place(block, source, server);
      if (!placed?.label) continue;
      placed.slot.depth = depth;
      choose(slot, request, placed.slot, placed.label);
      return true;
    }
    return false;
  }

  /** Serves the request by an old slot, if the label fits an interval that is still free. */
  private *reuse(slot: Slot, request: Request, label: Label): Search<boolean> {
    const { direction, body } = request;
    const tried = new Set<PointType>();
    for (const other of this.layout.slots) {
      if (this.context.spend(0.1)) yield;
      if (!sees(slot.block, direction, other.block) || slot.chosen[direction].has(other)) continue;
      if (tried.has(other.type)) continue;
      tried.add(other.type);
      if (this.labeller.obeys(label, oriented(direction, slot.type, other.type), body)) {
        choose(slot, request, other, label);
        return true;
      }
    }
    return false;
  }

  /** Adds a slot to the block, asking the source for another type while one clashes. */
  private *place(
    block: Block,
    source: Source,
    first?: Candidate,
  ): Search<{ slot: Slot; label?: Label } | undefined> {
    const { pairs } = this.elimination;
    let guard: Literal | undefined;
    let candidate = first ?? (yield* source.ask((guard = pairs.guard())));
    for (let tried = 1; candidate; tried++) {
      const clash = yield* this.clashOf(candidate.type, block);
      if (!clash) break;
      pairs.exclude(source.end, clash, (guard ??= pairs.guard()));
      candidate = tried < MOST_CANDIDATES ? yield* source.ask(guard) : undefined;
    }
    if (guard) pairs.solver.add([-guard]);
    return candidate && { slot: this.add(candidate.type, block), label: candidate.label };
  }

  /** Types, this one among them, that cannot go in the block. The newest slots are tried first. */
  private *clashOf(type: PointType, block: Block): Search<Cube | undefined> {
    if (block.kind !== 'point') {
      const own = yield* this.labeller.between(type, type);
      if ('clash' in own) {
        const { left, right } = own.clash;
        return { ones: left.ones | right.ones, zeros: left.zeros | right.zeros };
      }
    }
    for (const other of this.layout.slots.toReversed()) {
      for (const end of ENDS) {
        const own = { type, block };
        const [left, right] = end === 'left' ? [own, other] : [other, own];
        if (!precedes(left.block, right.block)) continue;
        const labelling = yield* this.labeller.between(left.type, right.type);
        if ('clash' in labelling) return labelling.clash[end];
      }
    }
    return undefined;
  }

  private add(type: PointType, block: Block): Slot {
    const slot = this.layout.add(type, block);
    for (const request of requestsAt(this.form, type).reverse()) {
      const isUrgent = request.body.reads[FAR[request.direction]] !== 0n;
      (isUrgent ? this.urgent : this.waiting).push([slot, request]);
    }
    return slot;
  }

  private serversOf(type: PointType, request: Request): Source {
    const { pairs } = this.elimination;
    const { direction } = request;
    const near = pairs.literalsOf(NEAR[direction], this.elimination.facing(type, direction));
    return {
      end: FAR[direction],
      *ask(guard) {
        const pair = yield* pairs.pair([pairs.serves(request), ...near, guard]);
        return pair && { type: pair[FAR[direction]], label: pair.label };
      },
    };
  }

  private pointsWith(assumptions: readonly Literal[]): Source {
    const { pairs, roots } = this.elimination;
    const [goal] = roots.values();
    const globals = pairs.literalsOf('left', cubeOf(goal, this.form.globalBits));
    return { end: 'left', ask: (guard) => pairs.point([...assumptions, ...globals, guard]) };
  }

  private *draft(): Search<Draft> {
    const { blocks } = this.layout;
    const slots = blocks.flatMap((block) => block.slots);
    const pointLabels = new Map<PointType, Label>();
    for (const { type } of slots) {
      if (!pointLabels.has(type)) pointLabels.set(type, yield* this.labeller.atPoint(type));
    }
    const labelOf = (left: Slot, right: Slot): Label | undefined => {
      if (!precedes(left.block, right.block)) return undefined;
      const plain = this.labeller.found(left.type, right.type);
      return left.chosen.future.get(right) ?? (plain && 'label' in plain ? plain.label : undefined);
    };
    return {
      blocks: blocks.map(({ kind, slots }) => ({ kind, slots: slots.length })),
      types: slots.map((slot) => slot.type),
      label: (from, to) => labelOf(slots[from], slots[to]),
      pointLabel: (slot) => pointLabels.get(slots[slot].type) as Label,
    };
  }
}

function choose(slot: Slot, { direction }: Request, server: Slot, label: Label): void {
  const { left, right } = oriented(direction, slot, server);
  left.chosen.future.set(right, label);
  right.chosen.past.set(left, label);
}
