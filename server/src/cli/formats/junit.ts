// JUnit XML: a suite for each file and a case for each check. An unknown check counts as skipped,
// and each error of the input is a case of its own, as is each warning of a strict run. Other
// advice is its check's output.

import { caveatOf } from '../../checking/advice.js';
import { diagnosticsOf, reportDiagnostic } from '../../checking/checked-file.js';
import type { CheckedFile } from '../../checking/checked-file.js';
import { headlineOf } from '../../checking/explanation.js';
import { SEVERITY } from '../../checking/diagnostics.js';
import { outcomeOf } from '../../checking/verdict.js';
import { harmless, PLAIN } from '../terminal.js';
import { FileText } from './file-text.js';
import type { Format } from './format.js';

interface Case {
  readonly name: string;
  readonly line: number;
  readonly milliseconds: number;
  readonly output?: readonly string[];
  readonly fault?: {
    readonly element: 'failure' | 'error' | 'skipped';
    readonly message: string;
    readonly lines: readonly string[];
  };
}

function escape(text: string): string {
  return harmless(text).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function casesOf(file: CheckedFile, strict: boolean): Case[] {
  const text = new FileText(file.input, PLAIN);
  const errors = diagnosticsOf(file)
    .filter(
      ({ severity }) => severity === SEVERITY.error || (strict && severity === SEVERITY.warning),
    )
    .map((diagnostic): Case => {
      const { severity, code, line, message } = reportDiagnostic(diagnostic);
      const lines = text.diagnostic(diagnostic);
      const element = severity === 'error' ? 'error' : 'failure';
      const fault = { element, message: message.split('\n')[0], lines } as const;
      return { name: `${code} on line ${line}`, line, milliseconds: 0, fault };
    });
  const checks = file.checks.map((checked): Case => {
    const { check, result } = checked;
    const { milliseconds } = result;
    const common = { name: check.name, line: check.range.start.line + 1, milliseconds };
    const outcome = outcomeOf(checked);
    if (outcome === 'pass') {
      const headline = caveatOf(checked) ? [headlineOf(checked)] : [];
      return { ...common, output: [...headline, ...text.needs(checked), ...text.advice(checked)] };
    }
    const element = outcome === 'fail' ? 'failure' : 'skipped';
    const lines = [...text.explanation(checked), ...text.advice(checked)];
    return { ...common, fault: { element, message: headlineOf(checked), lines } };
  });
  if (strict || !file.warning) return [...errors, ...checks];
  const fault = { element: 'skipped', message: file.warning.message, lines: [] } as const;
  return [{ name: String(file.warning.code), line: 1, milliseconds: 0, fault }];
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(4);
}

function totals(cases: readonly Case[]): string {
  const count = (element: string): number =>
    cases.filter(({ fault }) => fault?.element === element).length;
  const time = seconds(cases.reduce((sum, { milliseconds }) => sum + milliseconds, 0));
  const faults = `failures="${count('failure')}" errors="${count('error')}"`;
  return `tests="${cases.length}" ${faults} skipped="${count('skipped')}" time="${time}"`;
}

function caseXml(path: string, { name, line, milliseconds, fault, output = [] }: Case): string[] {
  const place = `classname="${escape(path)}" file="${escape(path)}" line="${line}"`;
  const tag = `    <testcase name="${escape(name)}" ${place} time="${seconds(milliseconds)}"`;
  if (!fault && output.length === 0) return [`${tag}/>`];
  const element = fault?.element ?? 'system-out';
  const message = fault ? ` message="${escape(fault.message)}"` : '';
  const body = (fault?.lines ?? output).map(escape).join('\n');
  return [`${tag}>`, `      <${element}${message}>${body}</${element}>`, '    </testcase>'];
}

export const junitFormat = (strict: boolean): Format => ({
  end(_, files) {
    const suites = files.map((file) => ({ path: file.input.path, cases: casesOf(file, strict) }));
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<testsuites name="itl" ${totals(suites.flatMap(({ cases }) => cases))}>`,
      ...suites.flatMap(({ path, cases }) => [
        `  <testsuite name="${escape(path)}" ${totals(cases)}>`,
        ...cases.flatMap((one) => caseXml(path, one)),
        '  </testsuite>',
      ]),
      '</testsuites>',
    ];
  },
});
