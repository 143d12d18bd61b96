// Operations on decision diagrams: the Boolean ones on diagrams with the leaves ZERO and ONE, and
// general ones on any leaves. A variable is its level; the order is fixed.

import type { Meter, Search } from '../../contract/work.js';
import { MISSING, Nodes, ONE, ZERO } from './nodes.js';
import type { Diagram } from './nodes.js';

/** The cache tells operations apart by numbers that are no diagrams. */
const FIRST_OPERATION = 0x40000000;

const FIRST_BURST = 15_000;
const PAUSE = new Error('paused');

export class Diagrams extends Nodes {
  private operations = FIRST_OPERATION;
  private steps = 0;
  private allowance = Infinity;

  /**
   * Runs operations, charging the meter. A long computation is broken off and begun again after a
   * pause, when the cache has most of what it did; so `compute` must be safe to repeat.
   */
  *metered<T>(meter: Meter, compute: () => T): Search<T> {
    for (let burst = FIRST_BURST, total = 0; ; total += burst, burst *= 1.1) {
      const ended = this.within(burst, compute);
      const isOver = meter.spend(1 + this.steps * this.stepCost);
      this.steps = 0;
      // A cache that is too small for the computation would forget it between bursts.
      if (!ended && total > 2 * this.capacity) this.enlarge();
      if (isOver) yield;
      if (ended) return ended.value;
    }
  }

  variable(level: number): Diagram {
    return this.node(level, ZERO, ONE);
  }

  not(diagram: Diagram): Diagram {
    return this.ite(diagram, ZERO, ONE);
  }

  and(left: Diagram, right: Diagram): Diagram {
    return left < right ? this.ite(left, right, ZERO) : this.ite(right, left, ZERO);
  }

  or(left: Diagram, right: Diagram): Diagram {
    return left < right ? this.ite(left, ONE, right) : this.ite(right, ONE, left);
  }

  /** If, then, else. Only the condition has to be Boolean. */
  ite(condition: Diagram, then: Diagram, otherwise: Diagram): Diagram {
    if (condition === ONE || then === otherwise) return then;
    if (condition === ZERO) return otherwise;
    if (then === condition) then = ONE;
    if (otherwise === condition) otherwise = ZERO;
    if (then === ONE && otherwise === ZERO) return condition;
    const known = this.recall(condition, then, otherwise);
    if (known !== MISSING) return known;
    this.step();
    const top = Math.min(this.level(condition), this.level(then), this.level(otherwise));
    const low = this.ite(this.low(condition, top), this.low(then, top), this.low(otherwise, top));
    const high = this.ite(
      this.high(condition, top),
      this.high(then, top),
      this.high(otherwise, top),
    );
    return this.remember(condition, then, otherwise, this.node(top, low, high));
  }

  /** The operation that conjoins two diagrams and quantifies the given variables existentially. */
  projector(levels: readonly number[]): (left: Diagram, right: Diagram) => Diagram {
    const operation = this.operations++;
    const last = levels.reduce((most, level) => Math.max(most, level), -1);
    const isBound = new Uint8Array(last + 1);
    for (const level of levels) isBound[level] = 1;
    const project = (left: Diagram, right: Diagram): Diagram => {
      if (left === ZERO || right === ZERO) return ZERO;
      const top = Math.min(this.level(left), this.level(right));
      if (top > last) return this.and(left, right);
      const known = this.recall(left, right, operation);
      if (known !== MISSING) return known;
      this.step();
      const low = project(this.low(left, top), this.low(right, top));
      if (isBound[top] && low === ONE) return this.remember(left, right, operation, ONE);
      const high = project(this.high(left, top), this.high(right, top));
      const result = isBound[top] ? this.or(low, high) : this.node(top, low, high);
      return this.remember(left, right, operation, result);
    };
    return project;
  }

  /**
   * The operation that keeps the least members of a set, which must stay in the set when any of
   * the given variables is made true. Only members that agree on all other variables are compared.
   */
  minimiser(levels: readonly number[]): (diagram: Diagram) => Diagram {
    const operation = this.operations++;
    const sorted = levels.toSorted((first, second) => first - second);
    const least = (diagram: Diagram, index: number): Diagram => {
      if (diagram === ZERO || index === sorted.length) return diagram;
      const known = this.recall(diagram, index, operation);
      if (known !== MISSING) return known;
      this.step();
      const top = Math.min(this.level(diagram), sorted[index]);
      const [low, high] = [this.low(diagram, top), this.high(diagram, top)];
      const result =
        top < sorted[index]
          ? this.node(top, least(low, index), least(high, index))
          : this.node(top, least(low, index + 1), this.ite(low, ZERO, least(high, index + 1)));
      return this.remember(diagram, index, operation, result);
    };
    return (diagram) => least(diagram, 0);
  }

  /** The operation that joins two diagrams leaf by leaf. `join` may be asked the same twice. */
  combiner(
    join: (left: number, right: number) => number,
  ): (left: Diagram, right: Diagram) => Diagram {
    const operation = this.operations++;
    const combine = (left: Diagram, right: Diagram): Diagram => {
      const known = this.recall(left, right, operation);
      if (known !== MISSING) return known;
      this.step();
      if (left < 0 && right < 0) return this.remember(left, right, operation, ~join(~left, ~right));
      const top = Math.min(this.level(left), this.level(right));
      const low = combine(this.low(left, top), this.low(right, top));
      const high = combine(this.high(left, top), this.high(right, top));
      return this.remember(left, right, operation, this.node(top, low, high));
    };
    return combine;
  }

  /** The operation that puts a diagram in the place of each leaf, and may move the variables. */
  mapper(
    replace: (value: number) => Diagram,
    move: (level: number) => number = (level) => level,
  ): (diagram: Diagram) => Diagram {
    const operation = this.operations++;
    const map = (diagram: Diagram): Diagram => {
      if (diagram < 0) return replace(~diagram);
      const known = this.recall(diagram, 0, operation);
      if (known !== MISSING) return known;
      this.step();
      const top = this.level(diagram);
      const low = map(this.low(diagram, top));
      const high = map(this.high(diagram, top));
      const level = move(top);
      const isOrdered = level < this.level(low) && level < this.level(high);
      const result = isOrdered
        ? this.node(level, low, high)
        : this.ite(this.variable(level), high, low);
      return this.remember(diagram, 0, operation, result);
    };
    return map;
  }

  /** The values of the diagram's leaves. */
  valuesOf(diagram: Diagram): number[] {
    const values: number[] = [];
    for (const node of this.nodesOf(diagram)) {
      this.steps++;
      if (node < 0) values.push(~node);
    }
    return values;
  }

  /** The variables on which the diagram depends. */
  supportOf(diagram: Diagram): Set<number> {
    const levels = new Set<number>();
    for (const node of this.nodesOf(diagram)) if (node >= 0) levels.add(this.level(node));
    return levels;
  }

  /** The true variables of the least assignment that satisfies a diagram other than ZERO. */
  pick(diagram: Diagram): Set<number> {
    const chosen = new Set<number>();
    for (let node = diagram; node >= 0;) {
      const top = this.level(node);
      const low = this.low(node, top);
      if (low === ZERO) chosen.add(top);
      node = low === ZERO ? this.high(node, top) : low;
    }
    return chosen;
  }

  /** A step waits longer for memory as the tables grow, from 0.1 to 0.7 units. */
  private get stepCost(): number {
    return 0.1 * Math.max(1, Math.log2(this.capacity) - 15);
  }

  protected step(): void {
    if (++this.steps > this.allowance) throw PAUSE;
  }

  private within<T>(burst: number, compute: () => T): { readonly value: T } | undefined {
    this.allowance = this.steps + burst;
    try {
      return { value: compute() };
    } catch (error) {
      if (error === PAUSE) return undefined;
      throw error;
    } finally {
      this.allowance = Infinity;
    }
  }
}
