// A cell is a subformula on an interval. Cells get their variables on demand, and a cell is defined
// only in the direction in which it is used: `literal` returns something that implies its claim.

import type { Formula } from '../../../logic/formula.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { ClauseSink, Literal } from '../../../kit/sat/solver.js';
import { END, START } from './extent.js';
import type { Plan } from './plan.js';
import { DENSE_CELLS } from './tuning.js';

/** `guard` must imply that the formula has this truth value on [x,y]. */
export interface CellClaim {
  readonly guard: Literal;
  readonly formula: Formula;
  readonly truth: boolean;
  readonly x: number;
  readonly y: number;
}

// A table entry is a variable, times four, plus a bit for each direction already asked for.
const ASKED_TRUE = 1;
const ASKED_FALSE = 2;

type CellTable = number[] | Map<number, number>;

export class CellLiterals {
  /** Claims whose clauses are still to be written. */
  readonly pending: CellClaim[] = [];
  private readonly tables: (CellTable | undefined)[];

  constructor(
    private readonly plan: Plan,
    private readonly points: number,
    private readonly solver: ClauseSink,
  ) {
    this.tables = new Array<CellTable | undefined>(plan.extents.length);
  }

  /** The truth value that the length of [x,y] alone gives the formula, if any. */
  settled(formula: Formula, x: number, y: number): boolean | undefined {
    const { whereTrue, whereFalse } = this.plan.extents[formula.id];
    const length = y - x;
    if (length < whereTrue.min || length > whereTrue.max) return false;
    if (length < whereFalse.min || length > whereFalse.max) return true;
    return undefined;
  }

  literal(formula: Formula, truth: boolean, x: number, y: number): Literal {
    if (formula.kind === 'not') return this.literal(formula.body, !truth, x, y);
    const { valuation, formulas } = this.plan.problem;
    if (formula.kind === 'signal' && valuation !== 'free') {
      return this.literal(formulas.letter(formula.name), truth, x, x);
    }
    const settled = formula.kind === 'same' && x === y ? true : this.settled(formula, x, y);
    if (settled !== undefined) return settled === truth ? TRUE : FALSE;
    const index = this.indexOf(formula, x, y);
    const table = (this.tables[formula.id] ??= this.newTable());
    const entry = read(table, index) ?? this.solver.variable() * 4;
    const asked = truth ? ASKED_TRUE : ASKED_FALSE;
    const literal = truth ? entry >> 2 : -(entry >> 2);
    if (entry & asked) return literal;
    if (Array.isArray(table)) table[index] = entry | asked;
    else table.set(index, entry | asked);
    if (!this.isFree(formula, x, y)) this.pending.push({ guard: literal, formula, truth, x, y });
    return literal;
  }

  /** The cell's variable, if anything has asked for it to be true. */
  wanted(formula: Formula, x: number, y: number): Literal | undefined {
    const table = this.tables[formula.id];
    const entry = table && read(table, this.indexOf(formula, x, y));
    return entry !== undefined && entry & ASKED_TRUE ? entry >> 2 : undefined;
  }

  /** Whether the cell is a choice of the model, and so has no definition. */
  isFree(formula: Formula, x: number, y: number): boolean {
    if (formula.kind !== 'letter') return formula.kind === 'same' || formula.kind === 'signal';
    return x === y || this.plan.problem.valuation !== 'homogeneous';
  }

  private indexOf(formula: Formula, x: number, y: number): number {
    const { endpoints } = this.plan.extents[formula.id];
    if (endpoints === (START | END)) return (y * (y + 1)) / 2 + x;
    return endpoints === START ? x : endpoints === END ? y : 0;
  }

  private newTable(): CellTable {
    const cells = (this.points * (this.points + 1)) / 2;
    return cells <= DENSE_CELLS ? new Array<number>(cells) : new Map();
  }
}

function read(table: CellTable, index: number): number | undefined {
  return Array.isArray(table) ? table[index] : table.get(index);
}
