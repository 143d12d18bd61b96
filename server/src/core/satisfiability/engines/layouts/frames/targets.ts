// What the modalities reach from the intervals of each kind. Members of one kind may reach
// different sets of kinds; a claim must hold for each. Sets are lists with shared tails, so that
// the diamonds of a frame need about as many clauses as it has kinds.

import type { ChopOperator } from '../../../../logic/formula.js';
import type { Meter, Search } from '../../../../contract/work.js';
import { NO_KIND } from './unrolling.js';
import type { Unrolling } from './unrolling.js';
import { STEPS_PER_UNIT } from '../tuning.js';

export const STEP_RELATIONS = ['A', 'Ai', 'B', 'Bi', 'E', 'Ei'] as const;
export type StepRelation = (typeof STEP_RELATIONS)[number];

export const EMPTY_SET = 0;

/** The kinds of a chop's two operands, each pair as left * kinds + right. */
export interface Cuts {
  /** Those of any member. */
  readonly all: readonly number[];
  /** Those of each member, leaving out members that have all the pairs of an earlier one. */
  readonly each: readonly (readonly number[])[];
}

export class Targets {
  /** A set other than the empty one is its head and the set that is its tail. */
  readonly heads = [NO_KIND];
  readonly tails = [EMPTY_SET];
  private readonly setByKey = new Map<number, number>();
  private readonly sets = new Map<StepRelation, number[][]>();
  private readonly cuts: Record<ChopOperator, Cuts[]> = { C: [], D: [], T: [] };
  private readonly lastSweep: Int32Array;
  private sweeps = 0;

  constructor(
    private readonly unrolling: Unrolling,
    private readonly meter: Meter,
  ) {
    this.lastSweep = new Int32Array(unrolling.kinds.length);
  }

  /** The relation must have been collected. */
  setsOf(relation: StepRelation, kind: number): readonly number[] {
    return (this.sets.get(relation) as number[][])[kind];
  }

  *collect(relation: StepRelation): Search<void> {
    const { unrolling } = this;
    const { spots, size } = unrolling;
    const sets = unrolling.kinds.map((): number[] => []);
    this.sets.set(relation, sets);
    const note = (x: number, y: number, set: number): void => {
      const isMember = spots[x].isStart && (x === y || spots[y].isEnd);
      const kind = isMember ? unrolling.kindOf(x, y) : NO_KIND;
      if (kind !== NO_KIND && !sets[kind].includes(set)) sets[kind].push(set);
    };
    for (let fixed = 0; fixed < size; fixed++) {
      if (!spots[fixed].isStart && !spots[fixed].isEnd) continue;
      if (relation === 'A' || relation === 'Ai') {
        const whole = this.sweep(relation === 'A' ? 'Bi' : 'Ei', fixed);
        if (relation === 'A') for (let x = 0; x <= fixed; x++) note(x, fixed, whole);
        else for (let y = fixed; y < size; y++) note(fixed, y, whole);
      } else this.sweep(relation, fixed, note);
      if (this.meter.spend(size / STEPS_PER_UNIT)) yield;
    }
  }

  cutsOf(operator: ChopOperator, kind: number): Cuts {
    return (this.cuts[operator][kind] ??= this.findCuts(operator, kind));
  }

  /** Visits the intervals with one fixed end, each after its targets. Returns the set of all. */
  private sweep(
    relation: 'B' | 'Bi' | 'E' | 'Ei',
    fixed: number,
    visit?: (x: number, y: number, targets: number) => void,
  ): number {
    const keepsStart = relation === 'B' || relation === 'Bi';
    const [low, high] = keepsStart ? [fixed, this.unrolling.size - 1] : [0, fixed];
    const step = relation === 'B' || relation === 'Ei' ? 1 : -1;
    const sweep = ++this.sweeps;
    let set = EMPTY_SET;
    for (let moving = step > 0 ? low : high; moving >= low && moving <= high; moving += step) {
      const x = keepsStart ? fixed : moving;
      const y = keepsStart ? moving : fixed;
      visit?.(x, y, set);
      const kind = this.unrolling.kindOf(x, y);
      if (kind === NO_KIND || this.lastSweep[kind] === sweep) continue;
      this.lastSweep[kind] = sweep;
      set = this.extended(set, kind);
    }
    return set;
  }

  private extended(tail: number, head: number): number {
    const key = tail * this.unrolling.kinds.length + head;
    let set = this.setByKey.get(key);
    if (set === undefined) {
      this.setByKey.set(key, (set = this.heads.push(head) - 1));
      this.tails.push(tail);
    }
    return set;
  }

  private findCuts(operator: ChopOperator, kind: number): Cuts {
    const { spots, size, kinds } = this.unrolling;
    const all = new Set<number>();
    const each: number[][] = [];
    for (const member of kinds[kind].members) {
      const [x, y] = [Math.floor(member / size), member % size];
      // Every turn of a loop has the same view towards its open end.
      if (operator !== 'D' && spots[x].echoes === 'forwards') continue;
      if (operator !== 'T' && spots[y].echoes === 'backwards') continue;
      const pairs = this.pairsAt(operator, x, y);
      for (const pair of pairs) all.add(pair);
      if (!each.some((other) => other.every((pair) => pairs.has(pair)))) each.push([...pairs]);
    }
    return { all: [...all], each };
  }

  private pairsAt(operator: ChopOperator, x: number, y: number): Set<number> {
    const { unrolling } = this;
    const pairs = new Set<number>();
    const [first, last] = { C: [x, y], D: [0, x], T: [y, unrolling.size - 1] }[operator];
    for (let z = first; z <= last; z++) {
      let left = unrolling.kindOf(x, z);
      let right = unrolling.kindOf(z, y);
      if (operator === 'D') left = unrolling.kindOf(z, x);
      else if (operator === 'T') [left, right] = [unrolling.kindOf(y, z), left];
      if (left !== NO_KIND && right !== NO_KIND) pairs.add(left * unrolling.kinds.length + right);
    }
    this.meter.spend(0.5 + (last - first) / STEPS_PER_UNIT);
    return pairs;
  }
}
