// Relations between states, for systems whose steps each touch a few bits. A move names only the
// bits that it reads or writes, and leaves all others as they are. Closures are computed by
// saturation (Ciardo, Lüttgen and Siminiceanu): each node is closed under the moves below it first.

import { TooLarge } from '../too-large.js';
import { Diagrams } from './diagrams.js';
import { MISSING, ONE, ZERO } from './nodes.js';
import type { Diagram } from './nodes.js';

/** A bit has an even level. In a relation, its value after the step has the next level. */
export type Move = number;

const NO_MOVE: Move = 0;
const STAY: Move = 1;
/** A move is its level, and what follows for the changes 0→0, 0→1, 1→0 and 1→1 of that bit. */
const WIDTH = 5;
const MAX_MOVES = 2_000_000;
const BELOW_ALL = 0x3fffffff;
/** Keys of the cache that are neither diagrams nor the operations of `Diagrams`. */
const [IMAGE, GROUP] = [0x50000000, 0x60000000];

/** The moves that begin at one level. */
interface Group {
  readonly level: number;
  readonly moves: readonly Move[];
  /** It has this key for one step, and the next for the closure. */
  readonly key: number;
  readonly below?: Group;
  /** How far its last closure has come, to go on from after a pause if no node was freed since. */
  paused?: { from: Diagram; within: Diagram; collections: number; reached: Diagram };
}

/** Moves of which a step takes any one. */
export interface Alternatives {
  readonly top?: Group;
}

export class Moves extends Diagrams {
  private readonly table = [NO_MOVE, STAY].flatMap(() => [BELOW_ALL, 0, 0, 0, 0]);
  private readonly numbers = new Map<string, Move>();
  private readonly inverses = new Map<Move, Move>();
  private groups = 0;

  /** The relation must not mention the new value of a bit that is not among `written`. */
  moveOf(relation: Diagram, written: readonly number[]): Move {
    const levels = written.toSorted((one, other) => one - other);
    const known = levels.map(() => new Map<Diagram, Move>()).concat(new Map());
    const convert = (rest: Diagram, index: number): Move => {
      if (rest === ZERO) return NO_MOVE;
      if (rest === ONE && index === levels.length) return STAY;
      let move = known[index].get(rest);
      if (move !== undefined) return move;
      const top = Math.min(this.level(rest) & ~1, levels[index] ?? BELOW_ALL);
      const [off, on] = [this.low(rest, top), this.high(rest, top)];
      const branches =
        top === levels[index]
          ? [off, on]
              .flatMap((before) => [this.low(before, top + 1), this.high(before, top + 1)])
              .map((branch) => convert(branch, index + 1))
          : [convert(off, index), NO_MOVE, NO_MOVE, convert(on, index)];
      known[index].set(rest, (move = this.move(top, branches)));
      return move;
    };
    return convert(relation, 0);
  }

  inverse(move: Move): Move {
    if (move <= STAY) return move;
    let inverse = this.inverses.get(move);
    if (inverse === undefined) {
      const branches = [1, 3, 2, 4].map((at) => this.inverse(this.table[WIDTH * move + at]));
      this.inverses.set(move, (inverse = this.move(this.table[WIDTH * move], branches)));
    }
    return inverse;
  }

  alternatives(moves: readonly Move[]): Alternatives {
    const byLevel = new Map<number, Move[]>();
    for (const move of new Set(moves)) {
      const level = this.table[WIDTH * move];
      if (move !== NO_MOVE) byLevel.set(level, [...(byLevel.get(level) ?? []), move]);
    }
    let top: Group | undefined;
    for (const [level, group] of [...byLevel].sort(([one], [other]) => other - one)) {
      top = { level, moves: group, key: GROUP + 2 * this.groups++, below: top };
    }
    return { top };
  }

  /** The level of the first bit that the move touches. */
  topOf(move: Move): number {
    return this.table[WIDTH * move];
  }

  /** The states of `within` to which the move leads from a state of the set. */
  image(set: Diagram, move: Move, within: Diagram = ONE): Diagram {
    if (set === ZERO || within === ZERO || move === NO_MOVE) return ZERO;
    if (move === STAY) return this.and(set, within);
    const known = this.recall(set, within, IMAGE + move);
    if (known !== MISSING) return known;
    this.step();
    const { table } = this;
    const at = WIDTH * move;
    const top = Math.min(this.level(set), this.level(within), table[at]);
    const off = this.low(set, top);
    const on = this.high(set, top);
    const lowWithin = this.low(within, top);
    const highWithin = this.high(within, top);
    const low =
      top < table[at]
        ? this.image(off, move, lowWithin)
        : this.or(
            this.image(off, table[at + 1], lowWithin),
            this.image(on, table[at + 3], lowWithin),
          );
    const high =
      top < table[at]
        ? this.image(on, move, highWithin)
        : this.or(
            this.image(off, table[at + 2], highWithin),
            this.image(on, table[at + 4], highWithin),
          );
    return this.remember(set, within, IMAGE + move, this.node(top, low, high));
  }

  /** The states of `within` to which one of the moves leads from a state of the set. */
  successors(set: Diagram, { top }: Alternatives, within: Diagram = ONE): Diagram {
    return this.oneStep(set, within, top);
  }

  /** The set, and all that the moves reach from it through states of `within`. */
  saturate(set: Diagram, { top }: Alternatives, within: Diagram = ONE): Diagram {
    return this.closure(set, within, top);
  }

  /** The set with any values at the given levels. */
  forget(set: Diagram, levels: readonly number[]): Diagram {
    return this.image(set, this.moveOf(ONE, levels));
  }

  /** The one state whose true bits, among the ascending `levels`, are those of `on`. */
  stateOf(levels: readonly number[], on: ReadonlySet<number>): Diagram {
    return levels.reduceRight(
      (rest, level) =>
        on.has(level) ? this.node(level, ZERO, rest) : this.node(level, rest, ZERO),
      ONE,
    );
  }

  contains(set: Diagram, on: ReadonlySet<number>): boolean {
    while (set >= 0) {
      const level = this.level(set);
      set = on.has(level) ? this.high(set, level) : this.low(set, level);
    }
    return set === ONE;
  }

  /** The number of states in a set over the ascending `levels`. */
  count(set: Diagram, levels: readonly number[]): bigint {
    const positions = new Map(levels.map((level, position) => [level, position]));
    const known = new Map([
      [ZERO, 0n],
      [ONE, 1n],
    ]);
    const from = (node: Diagram, position: number): bigint => {
      const level = this.level(node);
      const own = positions.get(level) ?? levels.length;
      let count = known.get(node);
      count ??= from(this.low(node, level), own + 1) + from(this.high(node, level), own + 1);
      known.set(node, count);
      return count << BigInt(own - position);
    };
    return from(set, 0);
  }

  private oneStep(set: Diagram, within: Diagram, group?: Group): Diagram {
    if (!group || set === ZERO || within === ZERO) return ZERO;
    const known = this.recall(set, within, group.key);
    if (known !== MISSING) return known;
    this.step();
    const top = Math.min(this.level(set), this.level(within));
    let result: Diagram;
    if (top < group.level) {
      const low = this.oneStep(this.low(set, top), this.low(within, top), group);
      result = this.node(
        top,
        low,
        this.oneStep(this.high(set, top), this.high(within, top), group),
      );
    } else {
      result = this.oneStep(set, within, group.below);
      for (const move of group.moves) result = this.or(result, this.image(set, move, within));
    }
    return this.remember(set, within, group.key, result);
  }

  private closure(set: Diagram, within: Diagram, group?: Group): Diagram {
    if (!group || set < 0 || within === ZERO || set === within) return set;
    const known = this.recall(set, within, group.key + 1);
    if (known !== MISSING) return known;
    this.step();
    const top = Math.min(this.level(set), this.level(within));
    let result: Diagram;
    if (top < group.level) {
      const low = this.closure(this.low(set, top), this.low(within, top), group);
      result = this.node(
        top,
        low,
        this.closure(this.high(set, top), this.high(within, top), group),
      );
    } else result = this.fixedPoint(set, within, group);
    this.remember(result, within, group.key + 1, result);
    return this.remember(set, within, group.key + 1, result);
  }

  private fixedPoint(from: Diagram, within: Diagram, group: Group): Diagram {
    const { collections } = this;
    const { paused } = group;
    const goesOn =
      paused?.from === from && paused.within === within && paused.collections === collections;
    const progress = goesOn
      ? paused
      : (group.paused = { from, within, collections, reached: from });
    for (;;) {
      const closed = (progress.reached = this.closure(progress.reached, within, group.below));
      for (const move of group.moves) {
        progress.reached = this.or(progress.reached, this.image(progress.reached, move, within));
      }
      if (progress.reached === closed) return closed;
      this.step();
    }
  }

  private move(level: number, branches: readonly Move[]): Move {
    const [off, rises, falls, on] = branches;
    if (rises === NO_MOVE && falls === NO_MOVE && off === on) return off;
    const key = `${level} ${branches.join()}`;
    let move = this.numbers.get(key);
    if (move === undefined) {
      move = this.table.length / WIDTH;
      if (move > MAX_MOVES) throw new TooLarge('the diagrams of the actions are too large');
      this.numbers.set(key, move);
      this.table.push(level, ...branches);
    }
    return move;
  }
}
