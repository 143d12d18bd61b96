// A shortcut for neighbourhood formulas on periodic models whose letters depend only on the slots of
// an interval's ends. It needs no window, so it copes with thousands of slots.
//
// For each pair of slots it finds whether a formula holds on all the intervals between them, and
// whether it may hold on some. The two differ only where a loop is attached: a point of the first
// turn has no other turn before it, so only earlier parts are sure to lie in its past.

import { among, BOOLEAN_KINDS, canRead, PNL } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Formula } from '../../../logic/formula.js';
import { operandsOf } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { bit } from '../finite/rows.js';
import { hasOnlyPoints } from './shape.js';
import { slotsIn } from './witness.js';
import type { IntervalKind, PeriodicWitness } from './witness.js';

/** Bit t of row s is the pair [s, t]; the bit after the last slot is the point interval of s. */
type Rows = readonly bigint[];

interface Bounds {
  readonly sure: Rows;
  readonly possible: Rows;
}

/** For each slot, the slots that have a point after, or before, its points. */
interface Sight {
  readonly later: Rows;
  readonly earlier: Rows;
}

const READER: Reader = { reads: [...PNL, 'A<A>'] };

export function hasShortcut({ parts, far, same }: PeriodicWitness, formula: Formula): boolean {
  const loopsArePlain = parts.every((part) => part.repeat === 'once' || hasOnlyPoints(part));
  return far === 1 && !same && loopsArePlain && canRead(READER, formula);
}

export class NeighborhoodEvaluator {
  private readonly known = new Map<Formula, Bounds>();
  private readonly slots: number;
  /** For each slot of a dense block, the number of its cell. */
  private readonly blockOf: readonly (number | undefined)[];
  /** The bit of the point interval; no bit if the semantics is strict. */
  private readonly point: bigint;
  private readonly intervals: Rows;
  private readonly sight: Readonly<Record<keyof Bounds, Sight>>;

  constructor(
    private readonly witness: PeriodicWitness,
    strict: boolean,
  ) {
    const allCells = witness.parts.flatMap((part) => part.cells);
    const cellOf = allCells.flatMap((cell, index) => Array<number>(slotsIn(cell)).fill(index));
    this.blockOf = cellOf.map((cell) => (allCells[cell] === 'point' ? undefined : cell));
    this.slots = cellOf.length;
    this.point = strict ? 0n : bit(this.slots);
    const sure = { later: [] as bigint[], earlier: [] as bigint[] };
    const possible = { later: [] as bigint[], earlier: [] as bigint[] };
    for (const { repeat, cells } of witness.parts) {
      // The slots of one loop, or of one dense block, have points on both sides of each other.
      for (const size of repeat === 'once' ? cells.map(slotsIn) : [cells.length]) {
        const first = sure.later.length;
        const before = bit(first) - 1n;
        const after = bit(this.slots) - bit(first + size);
        const isPoint = repeat === 'once' && this.blockOf[first] === undefined;
        const own = isPoint ? 0n : bit(first + size) - bit(first);
        for (let slot = 0; slot < size; slot++) {
          sure.later.push(repeat === 'backwards' ? after : after | own);
          sure.earlier.push(repeat === 'forwards' ? before : before | own);
          possible.later.push(after | own);
          possible.earlier.push(before | own);
        }
      }
    }
    this.sight = { sure, possible };
    this.intervals = possible.later.map((row) => row | this.point);
  }

  /** Whether the model has such intervals. */
  has(kind: IntervalKind): boolean {
    const [from, to = from, distance] = kind;
    const isSlot = (slot: number): boolean =>
      Number.isInteger(slot) && slot >= 0 && slot < this.slots;
    if (!(isSlot(from) && isSlot(to) && this.in(this.intervals, kind))) return false;
    const inOneBlock = this.blockOf[from] !== undefined && this.blockOf[from] === this.blockOf[to];
    return kind.length === 1 || distance === Number(!inOneBlock);
  }

  /** The truth of a readable formula on all such intervals; nothing if it may vary among them. */
  truth(formula: Formula, kind: IntervalKind): boolean | undefined {
    if (!this.known.has(formula)) {
      for (const part of subformulasOf(formula)) {
        if (!this.known.has(part)) this.known.set(part, this.compute(part));
      }
    }
    const { sure, possible } = this.known.get(formula) as Bounds;
    if (this.in(sure, kind)) return true;
    return this.in(possible, kind) ? undefined : false;
  }

  private in(rows: Rows, [from, to = this.slots]: IntervalKind): boolean {
    return (rows[from] & bit(to)) !== 0n;
  }

  private compute(formula: Formula): Bounds {
    const operands = operandsOf(formula).map((operand) => this.known.get(operand) as Bounds);
    const rowsOf = (mode: keyof Bounds): Rows =>
      this.rows(formula, operands, mode).map((row, slot) => row & this.intervals[slot]);
    const sure = rowsOf('sure');
    const isModal = formula.kind === 'diamond' || formula.kind === 'inevitable';
    if (!isModal && operands.every((operand) => operand.sure === operand.possible)) {
      return { sure, possible: sure };
    }
    return { sure, possible: rowsOf('possible') };
  }

  private rows(node: Formula, operands: readonly Bounds[], mode: keyof Bounds): Rows {
    const { intervals } = this;
    const other = mode === 'sure' ? 'possible' : 'sure';
    const [first, second] = operands;
    const formula = among(node, [...BOOLEAN_KINDS, 'inevitable', 'diamond']);
    switch (formula.kind) {
      case 'true':
        return intervals;
      case 'point':
        return intervals.map(() => this.point);
      case 'letter':
        return this.letterRows(formula.name);
      case 'not':
        return first[other].map((row) => ~row);
      case 'and':
        return intervals.map((all, s) => operands.reduce((row, part) => row & part[mode][s], all));
      case 'iff':
        return intervals.map(
          (_, s) => (first[mode][s] & second[mode][s]) | ~(first[other][s] | second[other][s]),
        );
      case 'inevitable':
        // A line is a tree with one maximal path.
        return this.diamondRows('A', first[mode], this.sight[mode]);
      case 'diamond':
        return this.diamondRows(formula.relation, first[mode], this.sight[mode]);
    }
  }

  private diamondRows(relation: string, body: Rows, { later, earlier }: Sight): Rows {
    if (relation === 'G') return body.map(() => (body.some((row) => row !== 0n) ? -1n : 0n));
    if (relation === 'A' || relation === 'L') {
      const starts = this.slotsWhere((slot) => body[slot] & (later[slot] | this.point));
      const ends = relation === 'A' ? starts : this.slotsWhere((slot) => starts & later[slot]);
      return body.map((_, slot) => ((ends & bit(slot)) === 0n ? ends : ends | this.point));
    }
    // The slots in the past of a slot are always those below some number.
    const reachedFromBelow = [0n];
    body.forEach((row, slot) => reachedFromBelow.push(reachedFromBelow[slot] | row));
    const ends = this.slotsWhere((slot) => {
      const below = earlier[slot] === 0n ? 0 : earlier[slot].toString(2).length;
      return (reachedFromBelow[below] & bit(slot)) | (body[slot] & this.point);
    });
    const starts = relation === 'Ai' ? ends : this.slotsWhere((slot) => ends & earlier[slot]);
    return body.map((_, slot) => ((starts & bit(slot)) === 0n ? 0n : -1n));
  }

  private slotsWhere(evidence: (slot: number) => bigint): bigint {
    let slots = 0n;
    for (let slot = 0; slot < this.slots; slot++) if (evidence(slot) !== 0n) slots |= bit(slot);
    return slots;
  }

  private letterRows(name: string): Rows {
    const { letters } = this.witness;
    const rows = this.intervals.map(() => 0n);
    for (const [from, to = this.slots] of Object.hasOwn(letters, name) ? letters[name] : []) {
      rows[from] |= bit(to);
    }
    return rows;
  }
}
