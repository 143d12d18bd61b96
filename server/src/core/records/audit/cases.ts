// The rows of one case as a model, whose point 0 is the case's first time and whose step is 1 ms.

import type { RowCondition, RowTest } from '../../contract/log.js';
import type { Valuation } from '../../contract/problem.js';
import type { Interval } from '../../evidence/witnesses/confirmation.js';
import { joinedRuns } from '../../evidence/witnesses/sparse/facts.js';
import type { Facts } from '../../evidence/witnesses/sparse/facts.js';
import { ZoneIndex } from '../../evidence/witnesses/sparse/zone-index.js';
import { PHASE } from '../reading/log-table.js';
import type { LogTable } from '../reading/log-table.js';
import { ANSWER, firstAnswerTo, meets, testsOf } from '../reading/tests.js';
import type { Vocabulary } from './vocabulary.js';

export class Cases {
  /** The rows, case by case. Those of case c are from `firsts[c]` up to `firsts[c + 1]`. */
  private readonly order: Int32Array;
  private readonly firsts: Int32Array;

  constructor(
    readonly table: LogTable,
    readonly vocabulary: Vocabulary,
    readonly valuation: Valuation,
  ) {
    const { caseOf, cases } = table;
    const firsts = (this.firsts = new Int32Array(cases.length + 1));
    for (let row = 0; row < caseOf.length; row++) firsts[caseOf[row] + 1]++;
    for (let index = 1; index < firsts.length; index++) firsts[index] += firsts[index - 1];
    const next = firsts.slice();
    this.order = new Int32Array(caseOf.length);
    for (let row = 0; row < caseOf.length; row++) this.order[next[caseOf[row]]++] = row;
  }

  get count(): number {
    return this.table.cases.length;
  }

  at(index: number): Case {
    const { starts, phases } = this.table;
    const rows = this.order.subarray(this.firsts[index], this.firsts[index + 1]);
    // At one time a start comes before a completion, so that the two can pair.
    const compare = (a: number, b: number): number =>
      starts[a] - starts[b] || (phases.length > 0 && phases[a] - phases[b]) || a - b;
    let isSorted = true;
    for (let at = 1; at < rows.length && isSorted; at++)
      isSorted = compare(rows[at - 1], rows[at]) < 0;
    if (!isSorted) rows.set(Array.from(rows).sort(compare));
    return new Case(this, this.table.cases[index], rows);
  }
}

const NOWHERE = new ZoneIndex();

export class Case implements Facts {
  readonly origin: number;
  readonly last: number;
  /** For each letter, the start and the end of one occurrence after another. */
  private readonly ended: (number[] | undefined)[];
  /** For each letter, the starts of its occurrences that have not ended. */
  private readonly unended: (number[] | undefined)[] = [];

  constructor(
    private readonly log: Cases,
    readonly name: string,
    private readonly rows: Int32Array,
  ) {
    const { starts, ends, phases } = log.table;
    this.origin = starts[rows[0]];
    let latest = this.origin;
    for (let at = 0; at < rows.length; at++) if (ends[rows[at]] > latest) latest = ends[rows[at]];
    this.last = latest - this.origin;
    this.ended = new Array<undefined>(log.vocabulary.slots.size);
    if (phases.length > 0) this.pair();
    else for (let at = 0; at < rows.length; at++) this.add(rows[at], rows[at]);
  }

  occurrences(name: string): ZoneIndex {
    const slot = this.log.vocabulary.slots.get(name) ?? -1;
    const ends = this.ended[slot];
    if (!ends && !this.unended[slot]) return NOWHERE;
    const index = new ZoneIndex();
    if (ends && this.log.table.phases.length === 0) {
      // Points come in order, so there is nothing to sort.
      for (let at = 0; at < ends.length; at += 2) {
        if (at === 0 || ends[at] !== ends[at - 2]) index.addInterval(ends[at], ends[at]);
      }
    } else for (const [x, y] of this.intervalsOf(name)) index.addInterval(x, y);
    return index;
  }

  /** In order and without repeats. Those that have not ended run to the last point, if wanted. */
  intervalsOf(name: string, withUnended = true): Interval[] {
    const ends = this.ended[this.log.vocabulary.slots.get(name) ?? -1] ?? [];
    const intervals = (withUnended ? this.unendedOf(name) : []).map((x): Interval => [
      x,
      this.last,
    ]);
    for (let at = 0; at < ends.length; at += 2) intervals.push([ends[at], ends[at + 1]]);
    return intervals
      .sort((one, other) => one[0] - other[0] || one[1] - other[1])
      .filter(([x, y], at, all) => at === 0 || x !== all[at - 1][0] || y !== all[at - 1][1]);
  }

  unendedOf(name: string): readonly number[] {
    return this.unended[this.log.vocabulary.slots.get(name) ?? -1] ?? [];
  }

  runs(name: string): readonly Interval[] {
    const condition = this.log.vocabulary.signals.get(name);
    if (condition) return this.runsOf(condition);
    // As in a timeline: a signal's row leaves out its end, and a letter of the points does not.
    const extra = this.log.valuation === 'free' ? 0 : 1;
    const unended = this.unendedOf(name).map((x): Interval => [x, this.last + 1]);
    const ended = this.intervalsOf(name, false).map(([x, y]): Interval => [x, y + extra]);
    return joinedRuns([...ended, ...unended]);
  }

  classes(): never[] {
    return [];
  }

  /** An empty cell leaves a comparison as it was. Of rows at one time, the last counts. */
  private runsOf(condition: RowCondition): Interval[] {
    const { rows, log } = this;
    const { starts } = log.table;
    const tests = testsOf(condition);
    const columns = tests.map((test) => log.vocabulary.answersTo(test));
    const latest = tests.map(firstAnswerTo);
    const passes = (test: RowTest): boolean => latest[tests.indexOf(test)] === ANSWER.yes;
    const runs: Interval[] = [];
    let since: number | undefined;
    let hasChanged = true;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      for (let test = 0; test < tests.length; test++) {
        const answer = columns[test][row];
        if (answer === ANSWER.none || answer === latest[test]) continue;
        latest[test] = answer;
        hasChanged = true;
      }
      if (!hasChanged || starts[rows[at + 1]] === starts[row]) continue;
      hasChanged = false;
      if (meets(condition, passes)) since ??= starts[row] - this.origin;
      else if (since !== undefined) {
        runs.push([since, starts[row] - this.origin]);
        since = undefined;
      }
    }
    if (since !== undefined) runs.push([since, this.last + 1]);
    return runs;
  }

  /** First in, first out, among the rows of one name and instance. */
  private pair(): void {
    const { phases, nameOf, instances, names } = this.log.table;
    const queues = new Map<number, { rows: number[]; next: number }>();
    for (const row of this.rows) {
      const phase = phases[row];
      if (phase === PHASE.whole || phase === PHASE.open) {
        this.add(row, phase === PHASE.open ? undefined : row);
        continue;
      }
      const key = nameOf[row] + (instances.length > 0 ? instances[row] * names.length : 0);
      const queue = queues.get(key);
      if (phase === PHASE.complete) {
        this.add(queue && queue.next < queue.rows.length ? queue.rows[queue.next++] : row, row);
      } else if (queue) queue.rows.push(row);
      else queues.set(key, { rows: [row], next: 0 });
    }
    for (const { rows, next } of queues.values()) {
      for (const row of rows.slice(next)) this.add(row, undefined);
    }
  }

  /** An occurrence from one row to another. A condition reads the later row, or else the earlier. */
  private add(first: number, second: number | undefined): void {
    const { table, vocabulary } = this.log;
    const givings = vocabulary.givings[table.nameOf[first]];
    for (let at = 0; at < givings.length; at++) {
      const { slot, where } = givings[at];
      if (where && !this.fulfils(where, first, second ?? first)) continue;
      const start = table.starts[first] - this.origin;
      if (second === undefined) (this.unended[slot] ??= []).push(start);
      else (this.ended[slot] ??= []).push(start, table.ends[second] - this.origin);
    }
  }

  private fulfils(where: RowCondition, first: number, second: number): boolean {
    return meets(where, (test) => {
      const answers = this.log.vocabulary.answersTo(test);
      return (answers[second] || answers[first]) === ANSWER.yes;
    });
  }
}
