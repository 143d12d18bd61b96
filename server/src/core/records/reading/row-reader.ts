// Turns rows of text into a table of numbers. A row is either kept, or counted as left out, or an
// error with its line and column.

import { earliestDateOf, ROLES } from '../../contract/log.js';
import type { LogRemark, LogSource, LogSurvey } from '../../contract/log.js';
import { counted } from '../../kit/wording.js';
import type { Layout, Sink } from '../formats/sink.js';
import { LOG_LIMITS } from '../limits.js';
import { inQuotes, LogError, pastLimit } from '../log-error.js';
import type { LogPlace } from '../log-error.js';
import { Header } from './columns.js';
import type { Places } from './columns.js';
import { GrowingColumn, Numbering } from './growing.js';
import { PHASE } from './log-table.js';
import type { LogTable } from './log-table.js';
import { closest, letterOf } from './names.js';
import { NumberReader } from './numbers.js';
import { ANSWER, folded, Tester, testsOf } from './tests.js';
import { TimeReader } from './times.js';

const PHASES: ReadonlyMap<string, number> = new Map([
  ['', PHASE.whole],
  ...['start', 'started', 'begin'].map((word) => [word, PHASE.start] as const),
  ...['complete', 'completed', 'end'].map((word) => [word, PHASE.complete] as const),
]);
const SURVEYED_NAMES = 2000;
/** So many rows are searched for a column of transitions that no clause names. */
const SAMPLED_ROWS = 200;

export class RowReader implements Sink {
  rows = 0;
  private leftOut = 0;
  private head = new Header([]);
  private layout: Layout = {};
  private places: Places = {};
  private times?: TimeReader;
  private readonly notes: string[] = [];
  private readonly testers: readonly Tester[];
  /** For each name, whether each tester is about its rows. */
  private readonly concerns: boolean[][] = [];
  private readonly rowsByName: number[] = [];
  private readonly sample: (readonly string[])[] = [];
  private readonly cases = new Numbering();
  private readonly names = new Numbering();
  private readonly instanceNames = new Numbering();
  private readonly caseOf = new GrowingColumn(Int32Array);
  private readonly nameOf = new GrowingColumn(Int32Array);
  private readonly starts = new GrowingColumn(Float64Array);
  private readonly ends = new GrowingColumn(Float64Array);
  private readonly lines = new GrowingColumn(Int32Array);
  private readonly phases = new GrowingColumn(Uint8Array);
  private readonly instances = new GrowingColumn(Int32Array);
  /** The column that is being read, for an error's place. */
  private column?: number;

  constructor(private readonly source: LogSource) {
    this.testers = [
      ...source.letters.flatMap(({ names, where }) =>
        testsOf(where).map((test) => new Tester(test, new Set(names.map(folded)), false)),
      ),
      ...source.signals.flatMap(({ condition, implicit = false }) =>
        testsOf(condition).map((test) => new Tester(test, new Set(), implicit)),
      ),
    ];
  }

  fitness(cells: readonly string[]): number {
    const tested = new Set(this.testers.map(({ test }) => test.column));
    return new Header(cells).fitness(this.source.columns, [...tested]);
  }

  note(sentence: string): void {
    this.notes.push(sentence);
  }

  header(columns: readonly string[], line: number | undefined, layout: Layout): void {
    [this.head, this.layout] = [new Header(columns, line), layout];
    if (this.times) this.takeLateKeys();
    else this.places = this.head.places(this.source.columns);
    this.times ??= new TimeReader(this.source, layout);
    for (const tester of this.testers.filter(({ column }) => column === undefined)) {
      tester.column = this.head.find(tester.test.column);
      tester.numbers = new NumberReader(layout.decimalMark);
    }
    if (!layout.keyed) this.checkColumns();
  }

  /** The rows so far had no such key, so they had no transition and no instance. */
  private takeLateKeys(): void {
    const { lifecycle, instance, ...others } = this.head.places(this.source.columns);
    for (const role of ['case', 'name'] as const) {
      const column = this.places[role] === undefined ? others[role] : undefined;
      if (column === undefined) continue;
      const key = inQuotes(this.head.columns[column]);
      throw new LogError(
        `The first ${counted(this.rows, 'row')} lack the key ${key}, which later ones have.`,
      );
    }
    const { places, phases, instances, rows } = this;
    places.lifecycle ??= lifecycle;
    places.instance ??= instance;
    if (places.lifecycle === undefined) return;
    while (phases.length < rows) phases.push(PHASE.whole);
    if (places.instance === undefined) return;
    while (instances.length < rows) instances.push(this.instanceNames.numberOf(''));
  }

  row(cells: readonly string[], line: number): void {
    try {
      this.add(cells, line);
    } catch (error) {
      if (!(error instanceof LogError)) throw error;
      // Files that were joined end to end repeat their header.
      if (this.head.columns.every((header, at) => header === (cells[at] ?? '').trim())) return;
      error.place = { ...this.placeOf(line), ...error.place };
      throw error;
    }
  }

  private readonly placeOf = (line: number | undefined): LogPlace => {
    if (this.column === undefined) return { line };
    const header = this.head.columns[this.column] || undefined;
    return this.layout.keyed ? { line, header } : { line, column: this.column + 1, header };
  };

  private cell(cells: readonly string[], column: number): string {
    this.column = column;
    return cells[column]?.trim() ?? '';
  }

  private filled(cells: readonly string[], column: number | undefined, noun: string): string {
    if (column === undefined) return '';
    const text = this.cell(cells, column);
    if (text === '') throw new LogError(`This row has no ${noun}.`);
    return text;
  }

  private add(cells: readonly string[], line: number): void {
    const { places } = this;
    for (let column = this.head.columns.length; column < cells.length; column++) {
      if (this.cell(cells, column) === '' || this.layout.epoch !== undefined) continue;
      throw new LogError('This row has more cells than the header. Is a separator not in quotes?');
    }
    let phase: number | undefined = PHASE.whole;
    if (places.lifecycle !== undefined) {
      const transition = this.cell(cells, places.lifecycle);
      phase = PHASES.get(transition) ?? PHASES.get(transition.toLowerCase());
      if (phase === undefined) return this.leaveOut(cells);
    } else if (this.rows < SAMPLED_ROWS) this.sample.push(cells);
    if (places.time === undefined) phase = this.addSpan(cells, line);
    else this.starts.push(this.timeIn(cells, places.time, 2 * this.rows, line));
    if (places.lifecycle !== undefined || places.time === undefined) this.phases.push(phase);
    if (places.instance !== undefined && places.lifecycle !== undefined) {
      this.instances.push(this.instanceNames.numberOf(this.cell(cells, places.instance)));
    }
    this.caseOf.push(this.cases.numberOf(this.filled(cells, places.case, 'case')));
    const name = this.nameIn(cells);
    this.nameOf.push(name);
    this.rowsByName[name]++;
    for (let index = 0; index < this.testers.length; index++) {
      const tester = this.testers[index];
      if (tester.column === undefined || !this.concerns[name][index])
        tester.answers.push(ANSWER.none);
      else tester.answers.push(tester.answerTo(this.cell(cells, tester.column), line));
    }
    this.column = undefined;
    if (++this.rows > LOG_LIMITS.rows) throw pastLimit(LOG_LIMITS.rows, 'row');
    if (this.cases.texts.length > LOG_LIMITS.cases) throw pastLimit(LOG_LIMITS.cases, 'case');
  }

  private leaveOut(cells: readonly string[]): void {
    const column = this.places.lifecycle ?? 0;
    if (this.cell(cells, column) !== this.head.columns[column]) this.leftOut++;
  }

  private nameIn(cells: readonly string[]): number {
    const column = this.places.name;
    // A row of a log of signals may have only values.
    const isNeeded = this.source.signals.length === 0 || column === undefined;
    const text = isNeeded ? this.filled(cells, column, 'name') : this.cell(cells, column);
    const name = this.names.numberOf(text);
    if (name === this.concerns.length) {
      if (name === LOG_LIMITS.names) throw pastLimit(LOG_LIMITS.names, 'different name');
      const key = folded(text);
      this.concerns.push(this.testers.map(({ names }) => names.size === 0 || names.has(key)));
      this.rowsByName.push(0);
    }
    return name;
  }

  /** Returns the phase of a row with a start and an end, either of which may be empty. */
  private addSpan(cells: readonly string[], line: number): number {
    const { start = 0, end = 0 } = this.places;
    const [hasStart, hasEnd] = [this.cell(cells, start) !== '', this.cell(cells, end) !== ''];
    const from = this.timeIn(cells, hasStart || !hasEnd ? start : end, 2 * this.rows, line);
    const to = this.timeIn(cells, hasEnd ? end : start, 2 * this.rows + 1, line);
    this.starts.push(from);
    this.ends.push(to);
    this.lines.push(line);
    return hasEnd ? PHASE.whole : PHASE.open;
  }

  private timeIn(cells: readonly string[], column: number, slot: number, line: number): number {
    const times = this.times as TimeReader;
    let text = this.filled(cells, column, 'time');
    if (
      this.places.day !== undefined &&
      this.source.unit === undefined &&
      times.isTimeOfDay(text)
    ) {
      text = times.joined(this.filled(cells, this.places.day, 'date'), text);
      this.column = column;
    }
    return times.read(text, slot, line, this.placeOf);
  }

  private checkColumns(): void {
    const lost = this.testers.find(({ column, isOptional }) => column === undefined && !isOptional);
    if (lost) throw this.head.missing(lost.test.column);
    const needsNames = this.source.letters.some(({ names }) => names.length > 0);
    if (needsNames && this.places.name === undefined) throw this.head.lacking('name', 'the names');
  }

  finish(format: string): LogTable {
    if (!this.times || this.rows === 0) {
      const none = this.leftOut > 0 ? "No row's transition is 'start' or 'complete'." : undefined;
      throw new LogError(none ?? 'The log has a header and no rows.');
    }
    this.checkColumns();
    const starts = this.starts.values();
    const ends = this.places.time === undefined ? this.ends.values() : starts;
    const notes = this.times.finish((slot, time) => ((slot % 2 ? ends : starts)[slot >> 1] = time));
    const backwards = this.lines.values().find((_, row) => ends[row] < starts[row]);
    this.column = this.places.end;
    if (backwards) throw new LogError('This row ends before it starts.', this.placeOf(backwards));
    for (const { numbers } of this.testers) numbers.finish();
    return {
      survey: this.survey(
        format,
        this.times.isDated || starts[0] >= earliestDateOf(this.source),
        notes,
      ),
      remarks: [...this.unmatchedTexts(), ...this.unusedTransitions()],
      cases: this.cases.texts,
      names: this.names.texts,
      caseOf: this.caseOf.values(),
      nameOf: this.nameOf.values(),
      starts,
      ends,
      phases: this.phases.values(),
      instances: this.instances.values(),
      answers: this.testers.map((one) =>
        one.column === undefined ? undefined : one.answers.values(),
      ),
    };
  }

  survey(format: string, dated = true, notes: readonly string[] = []): LogSurvey {
    const { columns } = this.head;
    const taken = ROLES.flatMap((role) => {
      const column = this.places[role];
      return column === undefined ? [] : [[role, columns[column]] as const];
    });
    const names = this.names.texts
      .slice(0, SURVEYED_NAMES)
      .map((name, index) => ({ name, letter: letterOf(name), rows: this.rowsByName[index] }));
    return {
      format,
      columns: columns.filter(Boolean),
      taken: Object.fromEntries(taken),
      names: names.filter(({ name }) => name !== ''),
      rows: this.rows + this.leftOut,
      leftOut: this.leftOut,
      dated,
      notes: [...this.notes, ...notes],
    };
  }

  private unmatchedTexts(): LogRemark[] {
    return this.testers.flatMap(({ test: { column, value, comparison }, matched, texts }) => {
      const isEquality = comparison === '=' || comparison === '!=';
      if (typeof value !== 'string' || matched || !isEquality) return [];
      const replacement = closest(value, texts);
      if (replacement === undefined) return [];
      const message = `No cell of ${inQuotes(column)} is ${inQuotes(value)}. Did you mean ${inQuotes(replacement)}?`;
      return [{ code: 'doubtful-log', message, about: { text: value }, replacement } as const];
    });
  }

  /** Without its clause, each activity of such a log would be two points. */
  private unusedTransitions(): LogRemark[] {
    if (this.places.time === undefined) return [];
    const column = this.head.columns.find((_, at) => {
      const phases = this.sample.map((cells) => PHASES.get(folded(cells[at] ?? '')));
      const isUnused = !Object.values(this.places).includes(at);
      return isUnused && phases.includes(PHASE.start) && !phases.includes(undefined);
    });
    if (column === undefined) return [];
    const message = `The column ${inQuotes(column)} says when activities start, but each row was read as a point. To pair the rows, add the clause: lifecycle ${inQuotes(column)}`;
    return [{ code: 'doubtful-log', message }];
  }
}
