// The rows of a model on the naturals, as a graph. Without `<Ai>` no column asks anything of another,
// so a row is just the set of its columns' states, and a column may copy any heavier one.

import type { Meter, Search } from '../../../contract/work.js';
import { ONE, ZERO } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import { TooLarge } from '../../../kit/too-large.js';
import { isLighter } from './endless-moves.js';
import type { Birth, Column, ColumnMoves, Move } from './endless-moves.js';
import type { ColumnSystem } from './system.js';
import { COMPARISONS_PER_UNIT, MOST_MOVES, MOST_ROW_COLUMNS } from './tuning.js';

export interface Row {
  /** None is carefree, or lighter than another. */
  readonly columns: readonly Column[];
  /** What the carefree columns ask of the next row. */
  readonly allowed: Diagram;
  readonly goalsLeft: bigint;
  /** All that was owed has been met. Its columns owe their open requests anew. */
  readonly isBreakpoint: boolean;
  /** Absent until it is expanded. */
  steps?: readonly RowStep[];
}

export interface RowStep {
  readonly target: number;
  readonly birth: Birth;
}

/** The next states of some of a row's columns, and the rows that allow them all. */
interface Partial {
  readonly columns: readonly Column[];
  rows: Diagram;
}

function withColumn(columns: readonly Column[], added: Column): readonly Column[] {
  if (added.isCarefree || columns.some((column) => isLighter(added, column))) return columns;
  return [...columns.filter((column) => !isLighter(column, added)), added];
}

function keyOf(columns: readonly Column[]): string {
  return Int32Array.from(columns, ({ id }) => id)
    .sort()
    .join();
}

export class RowGraph {
  /** The first stands before the first point. */
  readonly rows: Row[] = [];
  private readonly indices = new Map<string, number>();
  private storedColumns = 0;

  constructor(
    private readonly system: ColumnSystem,
    private readonly moves: ColumnMoves,
    private readonly meter: Meter,
  ) {
    this.indexOf([], ONE, moves.allGoals);
  }

  /** Lighter successors come first, and one that is heavier than another is left out. */
  *expand(row: Row): Search<readonly RowStep[]> {
    const found: { columns: readonly Column[]; birth: Birth }[] = [];
    for (const { columns, rows } of yield* this.partialsOf(row)) {
      for (const birth of yield* this.moves.bornIn(rows, row.goalsLeft)) {
        found.push({ columns: withColumn(columns, birth.next), birth });
      }
      if (found.length > MOST_MOVES) throw new TooLarge('a row has too many successors');
    }
    let kept: typeof found = [];
    const isEasier = (one: (typeof found)[number], other: typeof one): boolean =>
      one.birth.next.identity === other.birth.next.identity &&
      (one.birth.goalsLeft & ~other.birth.goalsLeft) === 0n &&
      one.columns.every((column) => other.columns.some((heavier) => isLighter(column, heavier)));
    for (const next of found) {
      if (this.meter.spend(1 + (kept.length * next.columns.length) / COMPARISONS_PER_UNIT)) yield;
      if (kept.some((other) => isEasier(other, next))) continue;
      kept = [...kept.filter((other) => !isEasier(next, other)), next];
    }
    const debtsOf = ({ columns, birth }: (typeof found)[number]): number =>
      columns.filter((column) => this.moves.owes(column)).length +
      2 * Number(birth.goalsLeft !== 0n);
    kept.sort((one, other) => debtsOf(one) - debtsOf(other));
    const steps: RowStep[] = [];
    for (const { columns, birth } of kept) {
      const allowed = row === this.rows[0] ? yield* this.moves.rowsAfter(birth.next) : row.allowed;
      steps.push({ target: this.indexOf(columns, allowed, birth.goalsLeft), birth });
    }
    return (row.steps = steps);
  }

  private *partialsOf(row: Row): Search<Partial[]> {
    const { system } = this;
    const choices: (readonly Move[])[] = [];
    for (const column of row.columns) choices.push(yield* this.moves.from(column));
    let partials: Partial[] = [{ columns: [], rows: row.allowed }];
    // Columns with no choice go first, as they narrow the rows for the others.
    for (const moves of choices.sort((one, other) => one.length - other.length)) {
      const extended = new Map<string, Partial>();
      for (const partial of partials) {
        for (const move of moves) {
          const rows = yield* system.metered(() => system.diagrams.and(partial.rows, move.rows));
          if (rows === ZERO) continue;
          const columns = withColumn(partial.columns, move.next);
          const key = partials.length * moves.length > 1 ? keyOf(columns) : '';
          const known = extended.get(key);
          if (known) known.rows = yield* system.metered(() => system.diagrams.or(known.rows, rows));
          else extended.set(key, { columns, rows });
          this.meter.spend(columns.length / COMPARISONS_PER_UNIT);
        }
      }
      if (extended.size > MOST_MOVES) throw new TooLarge('a row has too many successors');
      partials = [...extended.values()];
    }
    return partials;
  }

  private indexOf(given: readonly Column[], allowed: Diagram, goalsLeft: bigint): number {
    const { moves } = this;
    const isBreakpoint = goalsLeft === 0n && !given.some((column) => moves.owes(column));
    const columns = isBreakpoint ? given.map((column) => moves.indebted(column)) : given;
    const key = `${isBreakpoint} ${allowed} ${goalsLeft} ${keyOf(columns)}`;
    let index = this.indices.get(key);
    if (index !== undefined) return index;
    this.storedColumns += columns.length + 8;
    if (this.storedColumns > MOST_ROW_COLUMNS)
      throw new TooLarge('there are too many kinds of row');
    this.indices.set(
      key,
      (index = this.rows.push({ columns, allowed, goalsLeft, isBreakpoint }) - 1),
    );
    return index;
  }
}
