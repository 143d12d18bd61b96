// The latest word from the server on the checks of each open document. All views read it here.

import { EventEmitter, Range } from 'vscode';
import type { Disposable } from 'vscode';
import type { Position } from 'vscode-languageclient';
import { counted } from '../../server/src/core/kit/wording.js';
import type { CheckState, DocumentChecks, TextError } from '../../server/src/lsp/protocol.js';

export function isUnderWay({ status }: CheckState): boolean {
  return status === 'queued' || status === 'running';
}

function covers({ range: { start, end } }: CheckState, { line, character }: Position): boolean {
  const range = new Range(start.line, start.character, end.line, end.character);
  return range.contains(new Range(line, character, line, character));
}

export function checkAt(checks: readonly CheckState[], cursor: Position): CheckState | undefined {
  return checks.find((check) => covers(check, cursor));
}

export function errorsIn(check: CheckState, { errors }: DocumentChecks): TextError[] {
  return errors.filter(({ range }) => covers(check, range.start));
}

/** The errors for which no check is marked as broken, such as a misspelt `check`. */
export function strayErrors({ checks, errors }: DocumentChecks): TextError[] {
  const broken = checks.filter(({ status }) => status === 'broken');
  return errors.filter(({ range }) => !checkAt(broken, range.start));
}

const TALLY_WORDS = {
  pass: 'passed',
  fail: 'failed',
  unknown: 'unknown',
  broken: 'with an error',
  cancelled: 'cancelled',
  idle: 'not checked',
};

function standingOf({ status, result, cancelled }: CheckState): keyof typeof TALLY_WORDS {
  if (cancelled) return 'cancelled';
  return status === 'broken' ? status : (result?.outcome ?? 'idle');
}

/** "2 passed, 1 failed". */
export function tally(checks: readonly CheckState[], errors: readonly TextError[]): string {
  const standings = checks.map(standingOf);
  const parts = Object.entries(TALLY_WORDS)
    .map(([standing, word]) => [standings.filter((one) => one === standing).length, word] as const)
    .flatMap(([count, word]) => (count > 0 ? [`${count} ${word}`] : []));
  const rest = errors.length > 0 ? [`${counted(errors.length, 'error')} in the file`] : [];
  return [...parts, ...rest].join(', ');
}

export class CheckStates implements Disposable {
  private readonly documents = new Map<string, DocumentChecks>();
  private readonly emitter = new EventEmitter<DocumentChecks>();
  readonly onDidChange = this.emitter.event;

  get all(): CheckState[] {
    return [...this.documents.values()].flatMap(({ checks }) => checks);
  }

  of(uri: string): readonly CheckState[] {
    return this.documents.get(uri)?.checks ?? [];
  }

  strayErrorsOf(uri: string): TextError[] {
    const document = this.documents.get(uri);
    return document ? strayErrors(document) : [];
  }

  set(document: DocumentChecks): void {
    if (document.isClosed) this.documents.delete(document.uri);
    else this.documents.set(document.uri, document);
    this.emitter.fire(document);
  }

  /** For when the server has stopped. */
  clear(): void {
    for (const uri of this.documents.keys())
      this.set({ uri, checks: [], errors: [], imports: [], isClosed: true });
  }

  dispose(): void {
    this.emitter.dispose();
  }
}
