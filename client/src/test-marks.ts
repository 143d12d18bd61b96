// What the Testing view is told of a check. Nothing but a verdict that passes may show as passed or
// skipped, since a file with passed and skipped checks gets a green tick.

import type { TestItem, TestRun } from 'vscode';
import type { CheckState, DocumentChecks, TextError } from '../../server/src/lsp/protocol.js';
import { errorsIn, isUnderWay } from './check-states.js';

export interface Mark {
  readonly state: 'enqueued' | 'started' | 'passed' | 'failed' | 'errored';
  readonly text?: string;
  readonly milliseconds?: number;
}

export const CANCELLED: Mark = { state: 'errored', text: 'Cancelled before it had a verdict.' };

const STATES = { pass: 'passed', fail: 'failed', unknown: 'errored' } as const;

export function isFinal(mark: Mark | undefined): boolean {
  return mark !== undefined && mark.state !== 'enqueued' && mark.state !== 'started';
}

export function markOfErrors(errors: readonly TextError[]): Mark {
  const lines = errors.map(({ range, message }) => `Line ${range.start.line + 1}: ${message}`);
  return { state: 'errored', text: lines.join('\n') || 'It uses something that has an error.' };
}

/** Nothing, if the check has not run. */
export function markOf(check: CheckState, document: DocumentChecks): Mark | undefined {
  const { status, result } = check;
  if (isUnderWay(check)) return { state: status === 'queued' ? 'enqueued' : 'started' };
  if (!result) return status === 'broken' ? markOfErrors(errorsIn(check, document)) : undefined;
  const state = status === 'broken' ? 'errored' : STATES[result.outcome];
  return { state, text: result.message, milliseconds: result.milliseconds };
}

/**
 * The text goes out as output. As a message it would also stand in the editor, beside the
 * diagnostic, and stay there when the verdict is gone.
 */
export function report(run: TestRun, item: TestItem, { state, text, milliseconds }: Mark): void {
  if (state === 'enqueued' || state === 'started') return run[state](item);
  if (state === 'passed') return run.passed(item, milliseconds);
  const lines = `${item.parent?.label ?? ''} ${item.label}: ${text}\n`.trimStart().split('\n');
  // The output is a terminal, which obeys control characters.
  const output = lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\r\n');
  run.appendOutput(`${output}\r\n`, undefined, item);
  run[state](item, [], milliseconds);
}
