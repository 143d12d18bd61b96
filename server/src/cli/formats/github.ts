// Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request.

import { sep } from 'node:path';
import type { Diagnostic } from 'vscode-languageserver';
import { reportDiagnostic } from '../../checking/checked-file.js';
import { findingsOf } from '../../checking/findings.js';
import { harmless, PLAIN } from '../terminal.js';
import type { Format } from './format.js';
import { summaryOf } from './summary.js';

const LEVELS = { error: 'error', warning: 'warning', information: 'notice', hint: 'notice' };

function escapeMessage(text: string): string {
  return text.replaceAll('%', '%25').split('\n').map(harmless).join('%0A');
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}

function annotation(path: string, diagnostic: Diagnostic): string {
  const { severity, code, message, line, column } = reportDiagnostic(diagnostic);
  const file = escapeProperty(path.replaceAll(sep, '/'));
  const properties = `file=${file},line=${line},col=${column},title=${escapeProperty(code)}`;
  return `::${LEVELS[severity]} ${properties}::${escapeMessage(message)}`;
}

export const githubFormat: Format = {
  file: ({ path, uri, diagnostics }) => ({
    opening: diagnostics.map((one) => annotation(path, one)),
    decided: () => [],
    advised: (checked) =>
      checked.check.task ? findingsOf(checked, uri).map((one) => annotation(path, one)) : [],
    closing: [],
  }),
  end: (report, files) => [
    ...files.flatMap(({ input, warning }) => (warning ? annotation(input.path, warning) : [])),
    summaryOf(report, PLAIN),
  ],
};
