// The comparisons of `where` and `signal` clauses, each kept as one byte a row.

import type { RowComparison, RowCondition, RowTest } from '../../contract/log.js';
import { inQuotes, LogError } from '../log-error.js';
import { GrowingColumn } from './growing.js';
import { letterOf } from './names.js';
import { NumberReader } from './numbers.js';

/** An empty cell says nothing. */
export const ANSWER = { none: 0, no: 1, yes: 2 } as const;

const NOTHING = /^(|na|n\/a|#n\/a|nan|null|none|-)$/i;
const TRUTHS: ReadonlyMap<string, number> = new Map([
  ...['true', 'yes', 'on', 'y', 't'].map((word) => [word, 1] as const),
  ...['false', 'no', 'off', 'n', 'f'].map((word) => [word, 0] as const),
]);

export function testsOf(condition: RowCondition | undefined): RowTest[] {
  if (!condition) return [];
  switch (condition.kind) {
    case 'test':
      return [condition];
    case 'not':
      return testsOf(condition.body);
    case 'and':
    case 'or':
      return condition.operands.flatMap(testsOf);
  }
}

export function meets(condition: RowCondition, passes: (test: RowTest) => boolean): boolean {
  switch (condition.kind) {
    case 'test':
      return passes(condition);
    case 'not':
      return !meets(condition.body, passes);
    case 'and':
      return condition.operands.every((operand) => meets(operand, passes));
    case 'or':
      return condition.operands.some((operand) => meets(operand, passes));
  }
}

function compare<T>(left: T, comparison: RowComparison, right: T): boolean {
  switch (comparison) {
    case '=':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}

/** The answer before any row has given one. */
export function firstAnswerTo({ initial, comparison, value }: RowTest): number {
  if (initial === undefined) return ANSWER.none;
  return compare<unknown>(initial, comparison, value) ? ANSWER.yes : ANSWER.no;
}

/** Texts are compared as people compare them. */
export function folded(text: string): string {
  return text.trim().toLowerCase().normalize('NFC');
}

export class Tester {
  readonly answers = new GrowingColumn(Uint8Array);
  /** Absent until the log has shown the column. */
  column?: number;
  numbers = new NumberReader();
  /** Some cell was equal to the text that it is compared with. */
  matched = false;
  /** The first few different texts that it has seen. */
  readonly texts = new Set<string>();
  private readonly fold: (text: string) => string;
  private readonly text: string;

  /** `names` are those of the rows that it is about, folded; with none, it is about all. */
  constructor(
    readonly test: RowTest,
    readonly names: ReadonlySet<string>,
    readonly isOptional: boolean,
  ) {
    this.fold = test.initial === undefined ? folded : letterOf;
    this.text = this.fold(String(test.value));
  }

  answerTo(cell: string, line: number): number {
    const { comparison, value } = this.test;
    if (typeof value === 'string') {
      if (cell === '' && this.text !== '') return ANSWER.none;
      const text = this.fold(cell);
      this.matched ||= text === this.text;
      if (!this.matched && this.fold === folded && this.texts.size < 200) this.texts.add(cell);
      return compare(text, comparison, this.text) ? ANSWER.yes : ANSWER.no;
    }
    let number = this.numbers.read(cell, line);
    if (Number.isNaN(number)) number = TRUTHS.get(cell.toLowerCase()) ?? NaN;
    if (Number.isNaN(number) && NOTHING.test(cell)) return ANSWER.none;
    if (typeof value === 'boolean' && number !== 0 && number !== 1) {
      throw new LogError(`${inQuotes(cell)} is neither true nor false, such as 1 or 0.`);
    }
    if (Number.isNaN(number)) throw new LogError(`${inQuotes(cell)} is no number.`);
    return compare(number, comparison, Number(value)) ? ANSWER.yes : ANSWER.no;
  }
}
