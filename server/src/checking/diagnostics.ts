// Makes the diagnostics that running a check gives rise to.

import type { Diagnostic, DiagnosticRelatedInformation, Range } from 'vscode-languageserver';
import type { Source } from '../language/lowered.js';

/** The protocol's numbers, spelt out so that the command line need not load its library. */
export const SEVERITY = { error: 1, warning: 2, information: 3, hint: 4 } as const;
export const MOST_LINKS = 50;

export function diagnostic(
  severity: keyof typeof SEVERITY,
  code: string,
  range: Range,
  message: string,
): Diagnostic {
  return { severity: SEVERITY[severity], code, range, message, source: 'itl' };
}

export function link({ uri, range }: Source, message: string): DiagnosticRelatedInformation {
  return { location: { uri, range }, message };
}
