// Lowers a log statement: where its file is, which columns to take, and what gives each letter.

import type { LogSource, RowComparison, RowCondition, Role } from '../../core/contract/log.js';
import { listed } from '../../core/kit/wording.js';
import { dateOrderOf } from '../../core/records/reading/dates.js';
import { isTimeZone } from '../../core/records/reading/time-zone.js';
import type * as ast from '../generated/ast.js';
import type { LogFile } from '../log-files.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { mainSpelling } from '../syntax/scanner.js';
import { didYouMean, nearest, quoted, sourceOf } from '../text.js';
import { SHORT_UNITS, unitNear, UNITS } from '../time.js';
import type { Expander } from './expander.js';
import type { LogSubject } from './log-check.js';

type Key = ast.LogSetting['key'];

const TIMES: readonly Key[] = ['time', 'start', 'end'];

export function lowerLog(
  node: ast.Log,
  file: LogFile,
  expander: Expander,
  report: Report,
): LogSubject {
  const path = sourceOf(node, 'path');
  if (node.path.trim() === '') throw new Fault('bad-log', 'A log needs the name of a file.', path);
  if (file.refusal !== undefined) throw new Fault('untrusted-log', file.refusal, path);
  const settings = settingsOf(node, report);
  const columns = [...settings]
    .filter(([key]) => !['dates', 'zone', 'sheet'].includes(key))
    .map(([key, { value }]) => [key as Role, value] as const);
  const letters = node.clauses
    .filter((clause) => clause.$type === 'LogLetter')
    .map((clause) => {
      const { letter, names, condition } = clause;
      if (names.length === 0 && !condition) {
        const message = `Say which rows give it, as in: letter ${letter.text} = "Name"`;
        report.add('bad-log', message, clause);
      }
      const where = condition && { where: conditionOf(condition, expander) };
      return { letter: expander.letterOf(letter), names, ...where };
    });
  const taken = new Set(letters.map(({ letter }) => letter));
  const signals = node.clauses
    .filter((clause) => clause.$type === 'LogSignal')
    .map(({ letter, condition }) => {
      const signal = expander.letterOf(letter);
      if (taken.has(signal)) {
        report.add('duplicate-name', `Another clause gives ${quoted(signal)} already.`, letter);
      }
      taken.add(signal);
      return { signal, condition: conditionOf(condition, expander) };
    });
  const source: LogSource = {
    uri: file.uri,
    file: node.path,
    stamp: file.stamp,
    columns: Object.fromEntries(columns),
    unit: unitOf(settings, report),
    dates: settings.get('dates')?.value,
    zone: settings.get('zone')?.value,
    sheet: settings.get('sheet')?.value,
    letters,
    signals,
  };
  return { kind: 'log', node, source, letters: taken };
}

function settingsOf({ clauses }: ast.Log, report: Report): Map<Key, ast.LogSetting> {
  const settings = new Map<Key, ast.LogSetting>();
  for (const clause of clauses.filter((one) => one.$type === 'LogSetting')) {
    const { key, value } = clause;
    const refuse = (message: string): void => report.add('bad-log', message, clause);
    if (settings.has(key)) refuse(`A log has at most one '${key}' clause.`);
    settings.set(key, clause);
    if (
      TIMES.includes(key) &&
      settings.has('time') &&
      (settings.has('start') || settings.has('end'))
    ) {
      refuse("Rows have either one 'time', or a 'start' and an 'end'.");
    }
    if (key === 'dates' && dateOrderOf(value) === undefined) {
      refuse('Give the order of day, month and year, as in "dd/mm/yyyy", or write "excel".');
    }
    if (key === 'zone' && !isTimeZone(value)) {
      const meant = nearest(value, Intl.supportedValuesOf('timeZone'));
      const advice = didYouMean(meant) || ' Write one such as "Europe/Rome" or "+01:00".';
      const details = { replacement: meant && `"${meant}"` };
      report.add(
        'bad-log',
        `There is no zone ${quoted(value)}.${advice}`,
        sourceOf(clause, 'value'),
        details,
      );
    }
  }
  return settings;
}

function unitOf(settings: ReadonlyMap<Key, ast.LogSetting>, report: Report): number | undefined {
  let size: number | undefined;
  for (const clause of settings.values()) {
    const { key, unit } = clause;
    if (unit === undefined) continue;
    const refuse = (message: string, replacement?: string): void =>
      report.add('bad-log', message, sourceOf(clause, 'unit'), { replacement });
    const own = UNITS.get(unit);
    const meant = unitNear(unit);
    if (!TIMES.includes(key)) refuse("Only 'time', 'start' and 'end' take a unit.");
    else if (own === undefined) {
      const advice = didYouMean(meant) || ` The units are ${listed(SHORT_UNITS)}.`;
      refuse(`There is no unit ${quoted(unit)}.${advice}`, meant);
    } else if (own !== (size ??= own)) refuse("'start' and 'end' must have one unit.");
    else if (settings.has('dates') || settings.has('zone')) {
      refuse("Plain numbers have no 'dates' and no 'zone'.");
    }
  }
  return size;
}

function conditionOf({ alternatives }: ast.RowChoice, expander: Expander): RowCondition {
  const joined = (kind: 'and' | 'or', operands: RowCondition[]): RowCondition =>
    operands.length === 1 ? operands[0] : { kind, operands };
  return joined(
    'or',
    alternatives.map(({ tests }) =>
      joined(
        'and',
        tests.map((test) => testOf(test, expander)),
      ),
    ),
  );
}

function testOf(node: ast.RowTest, expander: Expander): RowCondition {
  const { negations, group, column = '', comparison = '=' } = node;
  const value = node.value ? valueOf(node.value, expander) : true;
  const spelt = mainSpelling(comparison) as RowComparison;
  if (typeof value !== 'number' && spelt !== '=' && spelt !== '!=') {
    throw new Fault(
      'type-mismatch',
      `Only numbers have an order. Compare this with '=' or '!='.`,
      node,
    );
  }
  const body: RowCondition = group
    ? conditionOf(group, expander)
    : { kind: 'test', column, comparison: spelt, value };
  return negations.length % 2 === 1 ? { kind: 'not', body } : body;
}

function valueOf(node: ast.RowValue, expander: Expander): string | number | boolean {
  const { string, truth, negative, number, constant } = node;
  if (truth !== undefined) return mainSpelling(truth) === 'true';
  if (!constant && number === undefined) return string ?? '';
  return (negative ? -1 : 1) * (constant ? expander.integerOf(constant) : Number(number));
}
