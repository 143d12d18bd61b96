// A model's cells and rows with their choices left to the solver: which points and spans are there,
// and which runs each shuffle has. Every choice that the clauses allow is an order of the class.

import { isWithin } from '../../../contract/problem.js';
import type { Order } from '../../../contract/problem.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';

export interface Size {
  readonly shuffles: number;
  /** The most adjacent points that stand by themselves anywhere. */
  readonly width: number;
  /** Rows for each sort of point of a shuffle. */
  readonly copies: number;
  /** How often a row may cut one shuffle. */
  readonly cuts: number;
  readonly colours: number;
}

export interface OpenEnds {
  readonly first: Literal;
  readonly last: Literal;
}

export interface OpenShuffle extends OpenEnds {
  /** Whether it has runs of 1, 2, ... points. */
  readonly finite: readonly Literal[];
  /** Whether it has runs without end: integers on discrete orders, and else naturals. */
  readonly endless: Literal;
}

export interface OpenCell {
  readonly present: Literal;
  readonly shuffle?: OpenShuffle;
}

export interface OpenPiece {
  readonly cell: number;
  readonly present: Literal;
  readonly span?: OpenEnds;
  /** Whether it is the piece that repeats in the rows of a shuffle's last points. */
  readonly repeats?: Literal;
}

/** The first piece is the start, and the row is there if that is. */
export type OpenRow = readonly OpenPiece[];

export class Template {
  readonly cells: OpenCell[] = [];
  /** Each of these adds something to the model. */
  readonly options: Literal[] = [];

  constructor(
    private readonly solver: Solver,
    readonly order: Order,
    readonly size: Size,
  ) {
    const groups = Array.from({ length: size.shuffles + 1 }, (_, index) => {
      const isOuter = index === 0 || index === size.shuffles;
      return isOuter && isWithin(order, 'rationals') ? [] : this.adjacentPoints(TRUE);
    });
    groups.forEach((points, index) => {
      if (index > 0) {
        this.cells.push({ present: TRUE, shuffle: this.shuffleBetween(groups[index - 1], points) });
      }
      this.cells.push(...points.map((present) => ({ present })));
    });
  }

  *rows(): Generator<OpenRow, void> {
    for (const [cell, { present, shuffle }] of this.cells.entries()) {
      if (shuffle) yield* this.rowsOfShuffle(cell, shuffle);
      else yield this.withRepeats([{ cell, present }, ...this.piecesAfter(cell, present)]);
    }
  }

  private option(condition: Literal): Literal {
    if (condition === FALSE) return FALSE;
    const literal = this.solver.variable();
    this.solver.add([-literal, condition]);
    this.options.push(literal);
    return literal;
  }

  /** Each is there only if the one before is. The reals have no gaps, so there the point stays. */
  private adjacentPoints(condition: Literal): Literal[] {
    if (this.order === 'reals') return [condition];
    const points = [this.option(condition)];
    while (points.length < this.size.width) points.push(this.option(points[points.length - 1]));
    return points;
  }

  private shuffleBetween(before: readonly Literal[], after: readonly Literal[]): OpenShuffle {
    if (isWithin(this.order, 'dense')) {
      return { finite: [TRUE], endless: FALSE, first: FALSE, last: FALSE };
    }
    if (this.order === 'discrete') {
      return { finite: [], endless: TRUE, first: before[0], last: after[0] };
    }
    const finite = before.map(() => this.option(TRUE));
    const endless = this.option(TRUE);
    this.solver.add([...finite, endless]);
    return { finite, endless, first: this.runGoesOn(before, endless), last: FALSE };
  }

  /** Whether the last of these points, if there are any, has a successor in the span after it. */
  private runGoesOn([point]: readonly Literal[], endless: Literal): Literal {
    if (this.order === 'discrete') return point;
    return this.option(andGate(this.solver, [point, endless]));
  }

  private *rowsOfShuffle(cell: number, shuffle: OpenShuffle): Generator<OpenRow, void> {
    const { finite, endless } = shuffle;
    for (let successors = 0; successors <= finite.length; successors++) {
      const isEndless = successors === finite.length;
      const needed = isEndless ? endless : orGate(this.solver, finite.slice(successors));
      for (let copy = 0; copy < this.size.copies && needed !== FALSE; copy++) {
        const present = copy === 0 ? needed : this.option(needed);
        const run = isEndless ? this.adjacentPoints(present) : Array(successors).fill(present);
        yield [
          ...[present, ...run].map((point: Literal) => ({ cell, present: point })),
          ...this.cutUp(cell, { ...shuffle, first: isEndless ? TRUE : FALSE }, present),
          ...this.piecesAfter(cell, present),
        ];
      }
    }
  }

  private piecesAfter(start: number, row: Literal): OpenPiece[] {
    return this.cells.flatMap(({ present, shuffle }, cell) => {
      if (cell <= start) return [];
      if (shuffle) return this.cutUp(cell, shuffle, row);
      return [{ cell, present: andGate(this.solver, [row, present]) }];
    });
  }

  private cutUp(cell: number, shuffle: OpenShuffle, row: Literal): OpenPiece[] {
    const { solver } = this;
    const pieces: OpenPiece[] = [];
    let [present, first] = [row, shuffle.first];
    for (let cut = 0; cut < this.size.cuts; cut++) {
      const isCut = this.option(present);
      const points = this.adjacentPoints(isCut);
      const leadsToPoint = this.order === 'discrete' ? points[0] : FALSE;
      const last = orGate(solver, [leadsToPoint, andGate(solver, [-isCut, shuffle.last])]);
      pieces.push({ cell, present, span: { first, last } });
      pieces.push(...points.map((point) => ({ cell, present: point })));
      [present, first] = [isCut, this.runGoesOn(points, shuffle.endless)];
      shuffle.finite.forEach((hasRun, index) => {
        solver.add([first, -points[index], points[index + 1] ?? FALSE, hasRun]);
      });
    }
    return [...pieces, { cell, present, span: { first, last: shuffle.last } }];
  }

  /** On discrete orders, a point after a shuffle lends its row to the last points of that. */
  private withRepeats(row: OpenRow): OpenRow {
    const [{ cell, present }] = row;
    if (this.order !== 'discrete' || !this.cells[cell - 1]?.shuffle) return row;
    const pieces = row.map((piece, index) =>
      index > 0 && index < this.size.width
        ? { ...piece, repeats: this.option(piece.present) }
        : piece,
    );
    this.solver.add([-present, ...pieces.map((piece) => piece.repeats ?? FALSE)]);
    return pieces;
  }
}
