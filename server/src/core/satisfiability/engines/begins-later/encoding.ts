// The truth of each subformula on each colour of each piece of a template, as clauses. They also
// keep every modal formula from changing its truth inside a piece.

import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import { andGate, iffGate, orGate } from '../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { OpenPiece, OpenRow, Template } from './template.js';

/** By row, piece and colour. */
export type ColourTable = readonly (readonly (readonly Literal[])[])[];
/** By row and piece. */
type PieceTable = readonly (readonly Literal[])[];

export class RowEncoding {
  private readonly tables = new Map<Formula, ColourTable>();

  constructor(
    private readonly solver: Solver,
    readonly template: Template,
    readonly rows: readonly OpenRow[],
    private readonly strict: boolean,
  ) {}

  tableOf(formula: Formula): ColourTable {
    const table = this.tables.get(formula);
    if (!table) throw new Error('a subformula is used before it is defined');
    return table;
  }

  /** Its operands must have been defined. */
  define(formula: Formula): void {
    this.tables.set(formula, this.truths(formula));
  }

  /** Whether each piece is there, and has a colour on which the table is true. */
  occurrences(table: ColourTable): PieceTable {
    const { solver } = this;
    return this.rows.map((pieces, row) =>
      pieces.map(({ present }, piece) =>
        andGate(solver, [present, orGate(solver, table[row][piece])]),
      ),
    );
  }

  private truths(part: Formula): ColourTable {
    const formula = among(part, [...BOOLEAN_KINDS, 'length', 'diamond']);
    const { solver } = this;
    switch (formula.kind) {
      case 'true':
        return this.table(() => TRUE);
      case 'point':
        return this.table((_, piece) => (piece === 0 ? TRUE : FALSE));
      case 'letter':
        return this.table(() => solver.variable());
      case 'not':
        return this.combined([formula.body], ([body]) => -body);
      case 'and':
        return this.combined(formula.operands, (operands) => andGate(solver, operands));
      case 'iff':
        return this.combined([formula.left, formula.right], ([left, right]) =>
          iffGate(solver, left, right),
        );
      case 'length':
        return this.atLeast(formula.steps);
      case 'diamond':
        return this.diamond(formula);
    }
  }

  private table(truth: (row: number, piece: number, colour: number) => Literal): ColourTable {
    const coloursOf = ({ span }: OpenPiece, piece: number): number =>
      span ? this.template.size.colours : Number(piece > 0 || !this.strict);
    return this.rows.map((pieces, row) =>
      pieces.map((one, piece) =>
        Array.from({ length: coloursOf(one, piece) }, (_, colour) => truth(row, piece, colour)),
      ),
    );
  }

  private combined(
    operands: readonly Formula[],
    gate: (inputs: Literal[]) => Literal,
  ): ColourTable {
    const tables = operands.map((operand) => this.tableOf(operand));
    return this.table((row, piece, colour) => gate(tables.map((one) => one[row][piece][colour])));
  }

  /** Each `<B>` moves the first true piece on by one, until it reaches a span. */
  private atLeast(steps: number): ColourTable {
    const longestRun = this.template.size.width + 1;
    let table = this.table((_, piece) => (piece > 0 ? TRUE : FALSE));
    for (let step = 1; step < Math.min(steps, longestRun + 2); step++) {
      table = this.along(this.occurrences(table), 'first');
    }
    return table;
  }

  private diamond({ relation, body }: FormulaOf<'diamond'>): ColourTable {
    const { rows, solver } = this;
    const occurs = this.occurrences(this.tableOf(body));
    if (relation === 'B') return this.along(occurs, 'first');
    if (relation === 'Bi') return this.along(occurs, 'last');
    if (relation === 'L') {
      const byEnd = this.later(occurs);
      return this.table((row, piece) => byEnd[rows[row][piece].cell]);
    }
    if (relation === 'Li') {
      const byStart = this.earlier(occurs);
      return this.table((row) => byStart[rows[row][0].cell]);
    }
    const somewhere = orGate(solver, occurs.flat());
    return this.table(() => somewhere);
  }

  /** Sweeps each row from the given end. */
  private along(occurs: PieceTable, from: 'first' | 'last'): ColourTable {
    const { solver } = this;
    const truths = this.rows.map((pieces, row) => {
      const truth: Literal[] = [];
      let passed = FALSE;
      for (const piece of from === 'first' ? pieces.keys() : [...pieces.keys()].reverse()) {
        const { span, repeats = FALSE } = pieces[piece];
        const here = occurs[row][piece];
        solver.add([-here, passed, -(span?.[from] ?? repeats)]);
        const reached = orGate(solver, [passed, here]);
        truth[piece] = span ? reached : passed;
        passed = reached;
      }
      return truth;
    });
    return this.table((row, piece) => truths[row][piece]);
  }

  private later(occurs: PieceTable): Literal[] {
    const { rows, solver } = this;
    const truths: Literal[] = [];
    let passed = FALSE;
    for (const [cell, { shuffle }] of [...this.template.cells.entries()].reverse()) {
      const here = orGate(solver, occurs.filter((_, row) => rows[row][0].cell === cell).flat());
      if (shuffle) solver.add([-here, passed, -shuffle.last]);
      const reached = orGate(solver, [passed, here]);
      truths[cell] = shuffle ? reached : passed;
      passed = reached;
    }
    for (const pieces of rows) {
      for (const { cell, repeats } of pieces) {
        if (repeats) solver.add([-repeats, -truths[pieces[0].cell - 1], truths[cell]]);
      }
    }
    return truths;
  }

  private earlier(occurs: PieceTable): Literal[] {
    const { rows, solver } = this;
    const { cells } = this.template;
    const ending = cells.map((): Literal[] => []);
    const approaching = cells.map((): Literal[] => []);
    rows.forEach((pieces, row) => {
      const isOneOfMany = cells[pieces[0].cell].shuffle !== undefined;
      pieces.forEach(({ cell }, piece) => {
        ending[cell].push(occurs[row][piece]);
        if (isOneOfMany || pieces[piece - 1]?.cell !== cell) {
          approaching[cell].push(occurs[row][piece]);
        }
      });
    });
    let passed = FALSE;
    const truths = cells.map(({ shuffle }, cell) => {
      const [before, here] = [passed, orGate(solver, ending[cell])];
      passed = orGate(solver, [before, here]);
      if (!shuffle) return before;
      solver.add([-here, before, -shuffle.first]);
      solver.add([-here, before, ...approaching[cell]]);
      return passed;
    });
    rows.forEach((pieces, row) => {
      pieces.forEach(({ repeats }, piece) => {
        if (!repeats) return;
        for (const moved of occurs[row].slice(0, piece + 1)) {
          solver.add([-repeats, -moved, truths[pieces[0].cell - 1]]);
        }
      });
    });
    return truths;
  }
}
