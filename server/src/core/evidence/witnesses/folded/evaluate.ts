// The evaluator of folded models. It shares no code with the engines.
//
// For each pair of slots it finds whether a formula holds on all the intervals between them, and
// whether it may hold on some. The two differ only near the end of a repetition: the first copy of
// a slot has no other copy before it, so only earlier blocks are sure to lie in its past.

import type { Formula } from '../../../logic/formula.js';
import { operandsOf } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { hasFirstPoint, hasLastPoint } from './witness.js';
import { bit } from '../finite/rows.js';
import type { FoldedModel, FoldedPlace } from './witness.js';

/** Bit t of row s is the pair [s, t]; the bit after the last slot is the point interval of s. */
type Rows = readonly bigint[];

interface Truth {
  readonly sure: Rows;
  readonly possible: Rows;
}

/** For each slot, the slots that have a point after, or before, its points. */
interface Sight {
  readonly later: Rows;
  readonly earlier: Rows;
}

const READABLE_RELATIONS = ['A', 'Ai', 'L', 'Li', 'G'];
const READABLE_KINDS = ['true', 'point', 'letter', 'not', 'and', 'iff', 'inevitable'];

export function isFoldedReadable(formula: Formula): boolean {
  return subformulasOf(formula).every((part) =>
    part.kind === 'diamond'
      ? READABLE_RELATIONS.includes(part.relation) && !part.delta
      : READABLE_KINDS.includes(part.kind),
  );
}

export class FoldedEvaluator {
  private readonly known = new Map<Formula, Truth>();
  private readonly slots: number;
  /** The bit of the point interval; no bit if the semantics is strict. */
  private readonly point: bigint;
  private readonly intervals: Rows;
  private readonly sight: Readonly<Record<keyof Truth, Sight>>;

  constructor(
    private readonly model: FoldedModel,
    strict: boolean,
  ) {
    this.slots = model.blocks.reduce((sum, block) => sum + block.slots, 0);
    this.point = strict ? 0n : bit(this.slots);
    const sure = { later: [] as bigint[], earlier: [] as bigint[] };
    const possible = { later: [] as bigint[], earlier: [] as bigint[] };
    for (const block of model.blocks) {
      const first = sure.later.length;
      const before = bit(first) - 1n;
      const after = bit(this.slots) - bit(first + block.slots);
      const own = block.kind === 'point' ? 0n : bit(first + block.slots) - bit(first);
      for (let slot = 0; slot < block.slots; slot++) {
        sure.later.push(hasLastPoint(block) ? after : after | own);
        sure.earlier.push(hasFirstPoint(block) ? before : before | own);
        possible.later.push(after | own);
        possible.earlier.push(before | own);
      }
    }
    this.sight = { sure, possible };
    this.intervals = possible.later.map((row) => row | this.point);
  }

  /** Whether the model has such intervals. */
  has(place: FoldedPlace): boolean {
    const isSlot = (slot: number): boolean =>
      Number.isInteger(slot) && slot >= 0 && slot < this.slots;
    return [1, 2].includes(place.length) && place.every(isSlot) && this.in(this.intervals, place);
  }

  /** The truth of a readable formula on all such intervals; nothing if it may vary among them. */
  truth(formula: Formula, place: FoldedPlace): boolean | undefined {
    if (!this.known.has(formula)) {
      for (const part of subformulasOf(formula)) {
        if (!this.known.has(part)) this.known.set(part, this.compute(part));
      }
    }
    const { sure, possible } = this.known.get(formula) as Truth;
    if (this.in(sure, place)) return true;
    return this.in(possible, place) ? undefined : false;
  }

  private in(rows: Rows, [from, to = this.slots]: FoldedPlace): boolean {
    return (rows[from] & bit(to)) !== 0n;
  }

  private compute(formula: Formula): Truth {
    const operands = operandsOf(formula).map((operand) => this.known.get(operand) as Truth);
    const rowsOf = (mode: keyof Truth): Rows =>
      this.rows(formula, operands, mode).map((row, slot) => row & this.intervals[slot]);
    const sure = rowsOf('sure');
    const isModal = formula.kind === 'diamond' || formula.kind === 'inevitable';
    if (!isModal && operands.every((operand) => operand.sure === operand.possible)) {
      return { sure, possible: sure };
    }
    return { sure, possible: rowsOf('possible') };
  }

  private rows(formula: Formula, operands: readonly Truth[], mode: keyof Truth): Rows {
    const { intervals } = this;
    const other = mode === 'sure' ? 'possible' : 'sure';
    const [first, second] = operands;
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
      default:
        throw new Error(`folded models cannot evaluate ${formula.kind}`);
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
    const { letters, pointLetters = {} } = this.model;
    const rows = this.intervals.map(() => 0n);
    if (Object.hasOwn(letters, name)) for (const [from, to] of letters[name]) rows[from] |= bit(to);
    if (Object.hasOwn(pointLetters, name)) {
      for (const slot of pointLetters[name]) rows[slot] |= this.point;
    }
    return rows;
  }
}
