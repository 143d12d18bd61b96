// Sums of amounts as clauses. The cells that a sum counts stand in a row, and a variable says that
// some beginning of the row reaches some total. Intervals with one start share a row.

import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { ClauseSink, Literal } from '../../../kit/sat/solver.js';
import type { CellLiterals } from './cells.js';

/** A cell that adds `weight` if it has the truth value `counts`. */
interface Summand {
  readonly cell: readonly [Formula, number, number];
  readonly counts: boolean;
  readonly weight: number;
  /** The weights of the row up to here. */
  readonly total: number;
}

class Row {
  readonly summands: Summand[] = [];
  /** For each end: how many summands count, and what is added whatever they are. */
  readonly upTo = new Map<number, { readonly size: number; readonly constant: number }>();
  readonly literals = new Map<string, Literal>();
  constant = 0;
}

/** `guard` must imply that the first `size` summands reach the goal or, without `truth`, do not. */
interface SumClaim {
  readonly guard: Literal;
  readonly row: Row;
  readonly size: number;
  readonly goal: number;
  readonly truth: boolean;
}

export class Sums {
  readonly pending: SumClaim[] = [];
  /** Cells looked at since the caller last reset this. */
  effort = 0;
  private readonly rows = new Map<string, Row>();

  constructor(
    private readonly cells: CellLiterals,
    private readonly points: number,
    private readonly shortest: number,
    private readonly solver: ClauseSink,
  ) {}

  /** Something that implies that the sum has this truth value on [x,y]. */
  literal(sum: FormulaOf<'amount'>, truth: boolean, x: number, y: number): Literal {
    const covers = sum.terms.some(({ measure }) => measure === 'cover');
    const key = `${sum.id} ${x} ${covers ? y : ''}`;
    let row = this.rows.get(key);
    if (!row) this.rows.set(key, (row = new Row()));
    if (covers && row.upTo.size === 0) this.addCovering(row, sum, x, y);
    for (let end = x + row.upTo.size; end <= y; end++) {
      this.addEndingAt(row, sum, x, end);
      row.upTo.set(end, { size: row.summands.length, constant: row.constant });
    }
    const { size, constant } = row.upTo.get(y) ?? { size: 0, constant: 0 };
    return this.reaches(row, size, sum.atLeast - constant, truth);
  }

  define({ guard, row, size, goal, truth }: SumClaim): void {
    const { cell, counts, weight } = row.summands[size - 1];
    const last = this.cells.literal(cell[0], counts === truth, cell[1], cell[2]);
    const without = this.reaches(row, size - 1, goal, truth);
    const helped = this.reaches(row, size - 1, goal - weight, truth);
    this.solver.add([-guard, truth ? helped : without]);
    this.solver.add([-guard, last, truth ? without : helped]);
  }

  private reaches(row: Row, size: number, goal: number, truth: boolean): Literal {
    if (goal <= 0) return truth ? TRUE : FALSE;
    if (size === 0 || goal > row.summands[size - 1].total) return truth ? FALSE : TRUE;
    const key = `${size} ${goal} ${truth}`;
    let guard = row.literals.get(key);
    if (guard === undefined) {
      row.literals.set(key, (guard = this.solver.variable()));
      this.pending.push({ guard, row, size, goal, truth });
    }
    return guard;
  }

  private addEndingAt(row: Row, { terms }: FormulaOf<'amount'>, x: number, v: number): void {
    for (const { factor, measure, of } of terms) {
      if (measure === 'dur' && v > x) this.add(row, factor, [of, v - 1, v]);
      if (measure !== 'count') continue;
      for (let u = x; u + this.shortest <= v; u++) this.add(row, factor, [of, u, v]);
    }
  }

  private addCovering(row: Row, { terms }: FormulaOf<'amount'>, x: number, y: number): void {
    for (const { factor, measure, of } of terms) {
      for (let u = 0; u <= x && measure === 'cover'; u++) {
        for (let v = y; v < this.points; v++) this.add(row, factor, [of, u, v]);
      }
    }
  }

  /** A negative factor is a constant, which the cell wins back by being false. */
  private add(row: Row, factor: number, cell: Summand['cell']): void {
    this.effort++;
    const settled = this.cells.settled(...cell);
    if (settled ?? factor < 0) row.constant += factor;
    if (settled !== undefined) return;
    const weight = Math.abs(factor);
    const total = weight + (row.summands.at(-1)?.total ?? 0);
    row.summands.push({ cell, counts: factor > 0, weight, total });
  }
}
