// Every format is read as rows of text under a header. A table has to find its header, below any
// title; records with keys have to make one.

import { LOG_LIMITS } from '../limits.js';
import { LogError, pastLimit } from '../log-error.js';

export interface Layout {
  /** The file has records with keys, so a column may first appear in any of them. */
  readonly keyed?: boolean;
  /** The decimal mark, where the format fixes it or its separator suggests it. */
  readonly decimalMark?: '.' | ',';
  /** The day from which a workbook counts its dates, in days before 1970. */
  readonly epoch?: number;
}

export interface Sink {
  /** How many of the columns that are sought a row would name, if it were the header. */
  fitness(cells: readonly string[]): number;
  /** With keys, it is called again whenever there are more columns. */
  header(columns: readonly string[], line: number | undefined, layout: Layout): void;
  row(cells: readonly string[], line: number): void;
  note(sentence: string): void;
}

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** The header is among this many rows that are not empty. */
export const HEADER_WITHIN = 50;
const DATE = /\d[-/.]\d\d?[-/.]\d|\d:\d\d/;

function isEmpty(cells: readonly string[]): boolean {
  for (const cell of cells) if (cell !== '' && cell.trim() !== '') return false;
  return true;
}

function widthOf(cells: readonly string[]): number {
  return cells.filter((cell) => cell.trim() !== '').length;
}

/** The row that is most likely the header, and a score to compare with other readings. */
export function bestHeader(rows: readonly (readonly string[])[], sink: Sink): [number, number] {
  const scores = rows.map((cells) => {
    if (cells.some((cell) => DATE.test(cell))) return 0;
    return sink.fitness(cells) + widthOf(cells) / (LOG_LIMITS.rowLength + 1);
  });
  const best = Math.max(0, ...scores);
  return [Math.max(0, scores.indexOf(best)), best];
}

/** The rows of a table, from its first line on. */
export class Table {
  private waiting?: Row[] = [];

  constructor(
    private readonly sink: Sink,
    private readonly layout: Layout,
  ) {}

  add(cells: readonly string[], line: number): void {
    if (isEmpty(cells)) return;
    if (cells.length > LOG_LIMITS.columns) throw pastLimit(LOG_LIMITS.columns, 'column', line);
    if (!this.waiting) this.sink.row(cells, line);
    else if (this.waiting.push({ cells, line }) === HEADER_WITHIN) this.end();
  }

  end(): void {
    const { waiting, sink } = this;
    if (!waiting) return;
    if (waiting.length === 0) throw new LogError('The file is empty.');
    this.waiting = undefined;
    const [at] = bestHeader(
      waiting.map(({ cells }) => cells),
      sink,
    );
    const { cells, line } = waiting[at];
    sink.header(cells, line, this.layout);
    const isData = (row: Row): boolean =>
      widthOf(row.cells) >= Math.max(3, widthOf(cells)) && row.cells.some((one) => DATE.test(one));
    const stray = waiting.slice(0, at).find(isData);
    if (stray) {
      throw new LogError(`This row stands above the header, on line ${line}.`, {
        line: stray.line,
      });
    }
    if (at > 0) sink.note(`The header is on line ${line}; what is above it was taken as a title.`);
    for (const row of waiting.slice(at + 1)) sink.row(row.cells, row.line);
  }
}

/** The columns that play a role are chosen from the keys of this many records. */
const KEYS_WITHIN = 2000;

/** Records with keys, as rows. */
export class Records {
  private readonly columns = new Map<string, number>();
  private told = 0;
  private waiting?: Row[] = [];

  constructor(private readonly sink: Sink) {}

  add(entries: Iterable<readonly [key: string, value: string]>, line: number): void {
    const cells: string[] = [];
    for (const [key, value] of entries) {
      const column = this.columns.get(key) ?? this.columns.size;
      if (column === this.columns.size) this.columns.set(key, column);
      if (column >= LOG_LIMITS.columns) throw pastLimit(LOG_LIMITS.columns, 'column', line);
      cells[column] = value;
    }
    if (!this.waiting) this.pass({ cells, line });
    else if (this.waiting.push({ cells, line }) === KEYS_WITHIN) this.end();
  }

  end(): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting?.length === 0) throw new LogError('The log has no events.');
    for (const row of waiting ?? []) this.pass(row);
  }

  private pass({ cells, line }: Row): void {
    if (this.told === 0 || this.told < this.columns.size) {
      this.sink.header([...this.columns.keys()], undefined, { keyed: true, decimalMark: '.' });
    }
    this.told = this.columns.size;
    this.sink.row(cells, line);
  }
}
