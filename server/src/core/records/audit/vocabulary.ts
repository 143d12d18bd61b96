// Which rows of a log give each letter and signal of a formula.

import type { LogRemark, LogSource, RowCondition, RowTest } from '../../contract/log.js';
import { inQuotes } from '../log-error.js';
import type { LogTable } from '../reading/log-table.js';
import { closest, keyOf, letterOf } from '../reading/names.js';
import { folded, testsOf } from '../reading/tests.js';

/** A row gives the letter with this number if it meets the condition. */
export interface Giving {
  readonly slot: number;
  readonly where?: RowCondition;
}

const trimmed = (letter: string): string => letter.replace(/^_|_$/g, '');

export class Vocabulary {
  /** The letters of the formula, each with its number. */
  readonly slots = new Map<string, number>();
  /** For each name of the log. */
  readonly givings: Giving[][];
  readonly signals = new Map<string, RowCondition>();
  readonly remarks: LogRemark[] = [];
  private readonly answers = new Map<RowTest, Uint8Array | undefined>();

  constructor(
    private readonly source: LogSource,
    private readonly table: LogTable,
    wanted: readonly string[],
    subject: string,
  ) {
    const written = [
      ...source.letters.flatMap(({ where }) => testsOf(where)),
      ...source.signals.flatMap(({ condition }) => testsOf(condition)),
    ];
    written.forEach((test, index) => this.answers.set(test, table.answers[index]));
    this.givings = table.names.map(() => []);
    for (const { signal, condition } of source.signals) {
      const isGiven = testsOf(condition).every((test) => this.answers.get(test));
      if (isGiven) this.signals.set(signal, condition);
    }
    const byLetter = groups(table.names, letterOf);
    const byTrimmed = groups(table.names, (name) => trimmed(letterOf(name)));
    const byName = groups(table.names, folded);
    for (const letter of wanted.filter((name) => !this.signals.has(name))) {
      const slot = this.slots.size;
      this.slots.set(letter, slot);
      const clauses = source.letters.filter((clause) => clause.letter === letter);
      for (const { names, where } of clauses) {
        const rows = names.flatMap((name) => byName.get(folded(name)) ?? this.lost(name, subject));
        for (const name of names.length > 0 ? rows : table.names.keys()) {
          this.givings[name].push({ slot, where });
        }
      }
      if (clauses.length > 0) continue;
      // `op(1)` is given by "op 1", and `check_x` by "Check (x)".
      const spelt = letter.includes('(') ? trimmed(letterOf(letter)) : letter;
      const rows = byLetter.get(letter) ?? byTrimmed.get(spelt) ?? this.unknown(letter, subject);
      for (const name of rows) this.givings[name].push({ slot });
    }
    this.warnOfLookalikes(subject);
  }

  answersTo(test: RowTest): Uint8Array {
    return this.answers.get(test) as Uint8Array;
  }

  /** "Lactate." beside "Lactate" is more likely a slip than another event. */
  private warnOfLookalikes(subject: string): void {
    const { names } = this.table;
    const listed = new Set(this.source.letters.flatMap((clause) => clause.names.map(folded)));
    for (const alike of groups(names, (name) => keyOf(name.normalize('NFKC'))).values()) {
      const used = alike.find((name) => this.givings[name].length > 0);
      const unused = alike.find(
        (name) => this.givings[name].length === 0 && !listed.has(folded(names[name])),
      );
      if (used === undefined || unused === undefined) continue;
      const [one, other] = [inQuotes(names[used]), inQuotes(names[unused])];
      const message = `${subject} has rows called ${other} beside ${one}, and they give another letter. A 'letter' clause can list both.`;
      this.remarks.push({ code: 'doubtful-log', message });
    }
  }

  private lost(name: string, subject: string): never[] {
    const replacement = closest(name, this.table.names);
    const advice = replacement === undefined ? '' : ` Did you mean ${inQuotes(replacement)}?`;
    const message = `No row of ${subject} has the name ${inQuotes(name)}.${advice}`;
    this.remarks.push({ code: 'unknown-letter', message, about: { text: name }, replacement });
    return [];
  }

  private unknown(letter: string, subject: string): never[] {
    const { source, table } = this;
    const implicit = source.signals.find(({ signal }) => signal === letter);
    const known = [
      ...table.names.filter(Boolean).map(letterOf),
      ...source.letters.map((clause) => clause.letter),
      ...this.signals.keys(),
    ];
    const replacement = implicit ? undefined : closest(letter, known);
    let advice = replacement === undefined ? '' : ` Did you mean '${replacement}'?`;
    if (table.survey.taken.name === undefined) {
      advice = ` No column is known to hold names; a clause can say which: name "COLUMN".`;
    }
    const name = implicit ? testsOf(implicit.condition)[0].column : letter;
    if (implicit) {
      const column = inQuotes(closest(name, table.survey.columns) ?? 'COLUMN');
      advice = ` A clause can give it the values of a column: signal ${name} = ${column}.`;
    }
    const message = `No row of ${subject} gives '${name}', so it is false in every case.${advice}`;
    if (!this.remarks.some((remark) => remark.message === message)) {
      this.remarks.push({ code: 'unknown-letter', message, about: { letter: name }, replacement });
    }
    return [];
  }
}

function groups(
  names: readonly string[],
  groupOf: (name: string) => string,
): Map<string, number[]> {
  const found = new Map<string, number[]>();
  names.forEach((name, index) => {
    const key = groupOf(name);
    if (!found.get(key)?.push(index)) found.set(key, [index]);
  });
  return found;
}
