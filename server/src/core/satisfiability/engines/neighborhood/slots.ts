// Models with a given number of slots, as one SAT instance. The solver chooses the blocks,
// the types and the labels; the order classes differ only in which blocks may be neighbours.

import type { Context } from '../../../contract/engine.js';
import { setOf } from '../../../logic/promise-circuits.js';
import { ALWAYS } from '../../../logic/promises.js';
import { POSITIVE } from '../../../logic/traverse.js';
import { andGate } from '../../../kit/sat/gates.js';
import { IntervalClauses, preferFalse } from '../../../kit/sat/interval-clauses.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { BlockKind, Draft, DraftBlock } from './draft.js';
import { isDense, isEndless, oriented } from './normal-form.js';
import type { NormalForm, Request } from './normal-form.js';
import { MOST_CLAUSES, TIDYING_WORK } from './tuning.js';

export interface SlotOptions {
  /** Whether this slot and the next may share a cluster; they may unless this is given. */
  readonly mayJoin?: (slot: number) => boolean;
  /** Whether a promise binds only while its literal in `binding` is assumed. */
  readonly switchable?: boolean;
}

export class Slots {
  readonly solver: Solver;
  /** By slot, then by bit. */
  readonly promises: readonly Literal[][];
  readonly binding: readonly Literal[];
  /** Whether the block of each slot has no first point, and no last point. */
  private readonly open: Readonly<Record<'past' | 'future', Literal[]>> = { past: [], future: [] };
  private readonly inCluster: Literal[] = [];
  /** For slots s <= t, whether they lie in one cluster. */
  private readonly together: Literal[][] = [];
  private readonly intervals: (IntervalClauses | undefined)[][] = [];
  private readonly points: IntervalClauses[] = [];

  constructor(
    private readonly context: Context,
    private readonly form: NormalForm,
    private readonly count: number,
    private readonly options: SlotOptions = {},
  ) {
    const solver = (this.solver = context.solver());
    const perBit = (isFree: boolean): Literal[] =>
      form.promises.list.map((_, bit) => (isFree && bit !== ALWAYS ? solver.variable() : TRUE));
    this.promises = Array.from({ length: count }, () => perBit(true));
    this.binding = perBit(options.switchable ?? false);
  }

  /** Adds the clauses. Returns false if they would take too much memory. */
  *load(): Search<boolean> {
    const { form, promises, solver } = this;
    this.addBlocks();
    for (const slot of promises.keys()) {
      yield* this.addIntervalsFrom(slot);
      if (solver.clauses > MOST_CLAUSES) return false;
    }
    for (const slot of promises.keys()) {
      for (const request of form.requests) {
        // The rules on blocks already keep an endless order endless.
        if (request.bit !== ALWAYS) this.addRequest(slot, request);
        if (this.context.spend(this.count)) yield;
      }
      if (solver.clauses > MOST_CLAUSES) return false;
    }
    for (const { guard, bit } of form.wanted) {
      solver.add([-this.binding[guard], -promises[0][guard], ...promises.map((type) => type[bit])]);
    }
    return true;
  }

  /** The last model, after dropping the letters that it can do without. */
  *draft(assumptions: readonly Literal[] = []): Search<Draft> {
    const isTrue = yield* this.withFewLetters(assumptions);
    const typeOf = (bits: readonly Literal[]): bigint =>
      setOf([...bits.keys()].filter((bit) => isTrue(bits[bit])));
    return {
      blocks: this.blocksIn(isTrue),
      types: this.promises.map(typeOf),
      label: (from, to) =>
        isTrue(this.precedes(from, to)) ? this.intervals[from][to]?.label(isTrue) : undefined,
      pointLabel: (slot) => this.points[slot].label(isTrue),
    };
  }

  private addBlocks(): void {
    const { solver, open, count } = this;
    const { order } = this.form;
    const repeats = order === 'naturals' || order === 'integers' || order === 'discrete';
    for (let slot = 0; slot < count; slot++) {
      const cluster = order === 'finite' ? FALSE : solver.variable();
      const bothWays = repeats && order !== 'naturals';
      this.inCluster.push(cluster);
      open.past.push(bothWays ? solver.variable() : repeats ? FALSE : cluster);
      open.future.push(bothWays ? solver.variable() : cluster);
      solver.add([-cluster, open.past[slot], open.future[slot]]);
      for (const side of Object.values(open)) solver.add([cluster, -side[slot]]);
    }
    if (isEndless(order, 'past')) solver.add([open.past[0]]);
    if (isEndless(order, 'future')) solver.add([open.future[count - 1]]);
    const joined = this.inCluster.slice(1).map((_, slot) => this.addBoundary(slot));
    this.inCluster.forEach((cluster, from) => {
      const row: Literal[] = (this.together[from] = []);
      row[from] = cluster;
      for (let to = from + 1; to < count; to++) {
        row[to] = andGate(solver, [row[to - 1], joined[to - 1]]);
      }
    });
  }

  /** The rules between a slot and the next. Returns whether they share a cluster. */
  private addBoundary(slot: number): Literal {
    const { solver, open } = this;
    const { order } = this.form;
    const mayJoin = order !== 'finite' && (this.options.mayJoin?.(slot) ?? true);
    const joined = mayJoin ? solver.variable() : FALSE;
    solver.add([-joined, this.inCluster[slot]]);
    for (const side of Object.values(open)) {
      solver.add([-joined, -side[slot], side[slot + 1]]);
      solver.add([-joined, side[slot], -side[slot + 1]]);
    }
    const [before, after] = [open.future[slot], open.past[slot + 1]];
    if (isDense(order)) solver.add([joined, before, after]);
    if (['reals', 'naturals', 'integers'].includes(order)) solver.add([joined, -before, -after]);
    if (['discrete', 'naturals', 'integers'].includes(order)) {
      solver.add([joined, -before, after]);
      solver.add([joined, before, -after]);
    }
    return joined;
  }

  private precedes(from: number, to: number): Literal {
    return from < to ? TRUE : this.together[to][from];
  }

  private *addIntervalsFrom(from: number): Search<void> {
    const { context, form, promises, solver, binding } = this;
    const left = promises[from];
    const point = (this.points[from] = new IntervalClauses(solver, (_, bit) => left[bit]));
    for (const { bit, body } of form.pointRules) {
      yield* point.require(context, [binding[bit], left[bit]], body);
    }
    this.intervals[from] = [];
    for (const [to, right] of promises.entries()) {
      const exists = this.precedes(from, to);
      if (exists === FALSE || solver.clauses > MOST_CLAUSES) continue;
      const ends = { left, right };
      const interval = new IntervalClauses(solver, (end, bit) => ends[end][bit]);
      this.intervals[from][to] = interval;
      if (context.spend(2 + form.pairRules.length)) yield;
      for (const { bit, end, body } of form.pairRules) {
        yield* interval.require(context, [exists, binding[bit], ends[end][bit]], body);
      }
    }
  }

  /** A cluster can serve its own requests only on a side where it has no end. */
  private addRequest(slot: number, { bit, direction, body }: Request): void {
    const { solver } = this;
    const endless = this.open[direction][slot];
    const clause = [-this.binding[bit], -this.promises[slot][bit]];
    for (const other of this.promises.keys()) {
      const { left, right } = oriented(direction, slot, other);
      const interval = this.intervals[left][right];
      if (!interval || (left >= right && endless === FALSE)) continue;
      const conditions = left < right ? [] : [this.precedes(left, right), endless];
      const shared = left < right ? this.together[left][right] : FALSE;
      if (shared !== FALSE) conditions.push(-andGate(solver, [shared, -endless]));
      clause.push(andGate(solver, [...conditions, interval.literal(body)], POSITIVE));
    }
    solver.add(clause);
  }

  private *withFewLetters(assumptions: readonly Literal[]): Search<(literal: Literal) => boolean> {
    const { solver } = this;
    let isTrue = solver.model();
    let letters = [...this.points, ...this.intervals.flat()].flatMap((clauses) => [
      ...(clauses?.letters.values() ?? []),
    ]);
    preferFalse(solver);
    // Each round keeps the false letters false and asks for one more.
    for (let work = TIDYING_WORK; work > 100; work *= 0.8) {
      for (const letter of letters) if (!isTrue(letter)) solver.add([-letter]);
      letters = letters.filter(isTrue);
      solver.add(letters.map((letter) => -letter));
      if (!(yield* solver.solveWithin(work, assumptions))) break;
      isTrue = solver.model();
    }
    return isTrue;
  }

  private blocksIn(isTrue: (literal: Literal) => boolean): DraftBlock[] {
    const blocks: { kind: BlockKind; slots: number }[] = [];
    for (const slot of this.promises.keys()) {
      if (slot > 0 && isTrue(this.together[slot - 1][slot])) blocks[blocks.length - 1].slots++;
      else blocks.push({ kind: this.kindAt(slot, isTrue), slots: 1 });
    }
    return blocks;
  }

  private kindAt(slot: number, isTrue: (literal: Literal) => boolean): BlockKind {
    const { order } = this.form;
    if (!isTrue(this.inCluster[slot])) return 'point';
    if (isDense(order) || order === 'linear') return 'dense';
    if (!isTrue(this.open.past[slot])) return 'repeats-right';
    return isTrue(this.open.future[slot]) ? 'repeats-both' : 'repeats-left';
  }
}
