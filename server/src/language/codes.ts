// Every message of the language has one of these codes. Users' scripts rely on them, so a code is
// never renamed. docs/errors.md explains each.

import type { TextEdit } from 'vscode-languageserver';

export const CODES = {
  'unreadable-file': 'error',
  'binary-file': 'error',
  'file-too-large': 'error',
  'syntax-error': 'error',
  'unknown-character': 'error',
  'unclosed-comment': 'error',
  'foreign-syntax': 'error',
  'reserved-word': 'error',
  'missing-import': 'error',
  'circular-import': 'error',
  'error-in-import': 'error',
  'unknown-modality': 'error',
  'unknown-order': 'error',
  'unknown-flag': 'error',
  'unknown-name': 'error',
  'unknown-state': 'error',
  'duplicate-name': 'error',
  'duplicate-default': 'error',
  'circular-definition': 'error',
  'argument-count': 'error',
  'type-mismatch': 'error',
  'division-by-zero': 'error',
  'conflicting-flags': 'error',
  'meaningless-option': 'error',
  'specs-disagree': 'error',
  'meaningless-operator': 'error',
  'missing-step': 'error',
  'uneven-duration': 'error',
  'bad-pattern': 'error',
  'bad-system': 'error',
  'no-initial-state': 'error',
  'out-of-range': 'error',
  'bad-timeline': 'error',
  'bad-log': 'error',
  'untrusted-log': 'error',
  'nesting-too-deep': 'error',
  'expansion-too-large': 'error',
  'number-too-large': 'error',
  'timeline-too-long': 'error',
  'too-many-variables': 'error',
  'too-many-imports': 'error',
  'unknown-letter': 'warning',
  'similar-name': 'warning',
  'hidden-letter': 'warning',
  'unreachable-state': 'warning',
  'dead-end-state': 'warning',
  'ignored-interval': 'warning',
  'undeclared-letter': 'warning',
  'missing-value': 'warning',
  'missing-always': 'warning',
  'meaningless-length': 'warning',
  'fresh-letter': 'warning',
} as const;

export type Code = keyof typeof CODES;

/** The `data` of a diagnostic. */
export interface DiagnosticData {
  readonly code: Code;
  /** Text that mends the fault when put in place of the diagnostic's range. */
  readonly replacement?: string;
  readonly fix?: Fix;
}

/** A remedy that changes other text of the file than the diagnostic's range. */
export interface Fix {
  readonly title: string;
  readonly edits: TextEdit[];
}
