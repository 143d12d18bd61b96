// The output for people: a line for each check as soon as it is known, and under one that does not
// pass, why.

import { caveatOf, verdictWordsOf } from '../../checking/advice.js';
import type { Input } from '../../checking/checked-file.js';
import { NO_ENGINE } from '../../checking/decide.js';
import { faultsOf } from '../../checking/findings.js';
import {
  duration,
  OUTCOME_SIGNS,
  outcomeOf,
  VERDICT_WORDS,
  verdictOf,
} from '../../checking/verdict.js';
import { statesOf } from '../../checking/system-account.js';
import type { Checked } from '../../checking/verdict.js';
import { padded, widest } from '../../picture/text/style.js';
import { harmless, OUTCOME_COLOURS, SEVERITY_COLOURS } from '../terminal.js';
import type { Terminal } from '../terminal.js';
import { FileText, INDENT } from './file-text.js';
import type { FilePrinter, Format } from './format.js';
import { summaryOf } from './summary.js';

const NAME_COLUMN = 40;
const VERDICT_COLUMN = widest(Object.values(VERDICT_WORDS));

function hasError({ check, result }: Checked): boolean {
  return !check.task || result.verdict === 'error';
}

function verdictLine(checked: Checked, nameWidth: number, { paint }: Terminal): string {
  const { check, result } = checked;
  const sign = OUTCOME_SIGNS[outcomeOf(checked)];
  const colour = caveatOf(checked) ? SEVERITY_COLOURS.warning : OUTCOME_COLOURS[outcomeOf(checked)];
  const head = `  ${paint(colour, sign)} ${padded(harmless(check.name), nameWidth)}  `;
  if (hasError(checked)) return head + paint(colour, 'not checked, because of an error');
  const words = verdictWordsOf(checked);
  if (result.engine === NO_ENGINE) return head + paint(colour, words);
  const covered = outcomeOf(checked) === 'pass' ? statesOf(checked) : undefined;
  const effort = paint(
    'dim',
    [result.engine, duration(result.milliseconds), covered ?? []].flat().join(', '),
  );
  return `${head}${paint(colour, words.padEnd(VERDICT_COLUMN))}  ${effort}`;
}

function filePrinter(input: Input, terminal: Terminal, witnesses: boolean): FilePrinter {
  const text = new FileText(input, terminal);
  const nameWidth = Math.min(widest(input.checks.map(({ name }) => name)), NAME_COLUMN);
  const indented = (lines: readonly string[]): string[] => lines.map((line) => INDENT + line);
  const detailsOf = (checked: Checked): string[] => {
    if (hasError(checked)) return [];
    if (outcomeOf(checked) !== 'pass') return text.explanation(checked);
    return [
      ...text.needs(checked),
      ...text.audit(checked),
      ...(witnesses ? text.picture(checked) : []),
    ];
  };
  return {
    opening: [
      terminal.paint('bold', input.path),
      ...input.diagnostics.flatMap((diagnostic) => text.diagnostic(diagnostic)),
    ],
    decided(checked) {
      const name = padded(harmless(checked.check.name), nameWidth);
      const words = `${VERDICT_WORDS[verdictOf(checked)]}; looking closer`;
      return [terminal.paint('dim', `  … ${name}  ${words}`)];
    },
    advised: (checked, picture) => [
      verdictLine(checked, nameWidth, terminal),
      ...indented(detailsOf(checked)),
      ...indented(faultsOf(checked).flatMap((fault) => text.diagnostic(fault))),
      ...indented([
        ...text.advice(checked),
        ...(picture ? [terminal.paint('dim', `Drawn in ${picture}`)] : []),
      ]),
    ],
    closing: [''],
  };
}

export function textFormat(terminal: Terminal, witnesses: boolean): Format {
  return {
    file: (input) => filePrinter(input, terminal, witnesses),
    end: (report, files) => [
      ...files.flatMap(({ input, warning }) =>
        warning ? new FileText(input, terminal).diagnostic(warning).slice(0, 1) : [],
      ),
      summaryOf(report, terminal),
    ],
  };
}
