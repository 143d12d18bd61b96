// From a lasso of rows to a model. Each column of the model follows a column of the rows that is at
// least as heavy, and takes its letters, until it is carefree and goes its own way.

import type { Search } from '../../../contract/work.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { periodicWitnessOf } from '../../../evidence/witnesses/periodic/lasso.js';
import type { PeriodicWitness } from '../../../evidence/witnesses/periodic/witness.js';
import { ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import { TooLarge } from '../../../kit/too-large.js';
import { isLighter } from './endless-moves.js';
import type { Column, ColumnMoves, Move } from './endless-moves.js';
import type { Row, RowStep } from './endless-rows.js';
import type { ColumnSystem } from './system.js';
import { MOST_REPLAYED_POINTS } from './tuning.js';

/** What a column has on its interval in one row, and which column it follows from there. */
interface Cell {
  readonly letters: readonly string[];
  readonly follows: Column;
  readonly owesFormula: boolean;
}

/** The step of the lasso at one point. */
interface Line {
  readonly row: Diagram;
  readonly target: Row;
  readonly newborn: Cell;
  readonly cells: Map<Column, Cell>;
}

export class EndlessReplay {
  private readonly lines: Line[] = [];
  private readonly letters = new Map<Move, Map<Diagram, readonly string[]>>();

  constructor(
    private readonly system: ColumnSystem,
    private readonly moves: ColumnMoves,
    private readonly stem: readonly RowStep[],
    private readonly loop: readonly RowStep[],
  ) {}

  *model(rows: readonly Row[]): Search<PeriodicWitness> {
    const steps = [...this.stem, ...this.loop];
    for (const step of steps) yield* this.addLine(this.lines.at(-1)?.target ?? rows[0], step, rows);
    const prefix = this.stem.length;
    const courses: Course[] = [];
    for (const start of steps.keys()) courses.push(yield* this.courseFrom(start));
    const period = courses.reduce((common, course) => leastMultiple(common, course.period), 1);
    if (prefix + period > MOST_REPLAYED_POINTS) throw new TooLarge('a model has too long a period');
    const cellOf = (start: number, end: number): Cell => {
      const { cells, period: own } = courses[this.indexAt(start)];
      const settled = cells.length - own;
      return cells[end - start < settled ? end - start : settled + ((end - start - settled) % own)];
    };
    const start = steps.findIndex(({ birth }) => !this.moves.leavesFormula(birth.goalsLeft));
    const at: Interval = [
      start,
      start + courses[start].cells.findIndex((cell) => !cell.owesFormula),
    ];
    const far = courses.reduce(
      (most, course) => Math.max(most, course.cells.length - course.period),
      1,
    );
    const lettersOn = (from: number, to: number): readonly string[] => cellOf(from, to).letters;
    return periodicWitnessOf({ prefix, period, far, at, lettersOn }, this.system.problem.strict);
  }

  private indexAt(point: number): number {
    const prefix = this.stem.length;
    return point < prefix ? point : prefix + ((point - prefix) % this.loop.length);
  }

  private *addLine(source: Row, { birth, target }: RowStep, rows: readonly Row[]): Search<void> {
    const { system, moves } = this;
    const chosen = system.diagrams.pick(birth.rows);
    const row = system.cube(system.rowLevels, (level) => chosen.has(level));
    const letters = system.problem.strict
      ? []
      : yield* moves.lettersOf(source.goalsLeft, birth, row, birth.goalsLeft);
    const follows = this.followed(birth.next, rows[target]) as Column;
    const newborn = { letters, follows, owesFormula: moves.owesFormula(birth.next) };
    this.lines.push({ row, target: rows[target], newborn, cells: new Map() });
  }

  private *courseFrom(start: number): Search<Course> {
    const cells = [this.lines[start].newborn];
    const turns = new Map<Column, number>();
    for (;;) {
      const index = this.indexAt(start + cells.length);
      const column = cells[cells.length - 1].follows;
      if (index === this.stem.length) {
        const earlier = turns.get(column);
        if (earlier !== undefined) return { cells, period: cells.length - earlier };
        turns.set(column, cells.length);
      }
      if (cells.length > 4 * MOST_REPLAYED_POINTS)
        throw new TooLarge('a model has too long a period');
      const line = this.lines[index];
      cells.push(line.cells.get(column) ?? (yield* this.cellAfter(column, line)));
    }
  }

  private *cellAfter(column: Column, { row, target, cells }: Line): Search<Cell> {
    const { system, moves } = this;
    const options = yield* moves.from(column);
    const fits = ({ rows, next }: Move): boolean =>
      (next.isCarefree || !column.isCarefree) &&
      this.followed(next, target) !== undefined &&
      system.diagrams.and(rows, row) !== ZERO;
    const move = yield* system.metered(() => options.find(fits) as Move);
    const byRow = this.letters.get(move) ?? new Map<Diagram, readonly string[]>();
    const letters = byRow.get(row) ?? (yield* moves.lettersOf(column, move, row));
    this.letters.set(move, byRow.set(row, letters));
    const follows = this.followed(move.next, target) as Column;
    const cell = { letters, follows, owesFormula: moves.owesFormula(move.next) };
    cells.set(column, cell);
    return cell;
  }

  private followed(next: Column, target: Row): Column | undefined {
    if (next.isCarefree) return next;
    if (target.isBreakpoint && this.moves.owes(next)) return undefined;
    return target.columns.find((column) => isLighter(next, column));
  }
}

/** The cells of one column by length. The last `period` of them repeat for ever. */
interface Course {
  readonly cells: readonly Cell[];
  readonly period: number;
}

function leastMultiple(one: number, other: number): number {
  let [divisor, rest] = [one, other];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (one / divisor) * other;
}
