// Collects the messages about a file and its imports, each once.

import type { AstNode } from 'langium';
import type { Diagnostic } from 'vscode-languageserver';
import { CODES } from './codes.js';
import type { Code, DiagnosticData, Fix } from './codes.js';
import { LIMITS } from './limits.js';
import type { Source } from './lowered.js';
import { sourceOf } from './text.js';

export interface Details {
  readonly replacement?: string;
  readonly fix?: Fix;
  readonly related?: Source & { readonly message: string };
}

/** Thrown to give up on a statement. */
export class Fault extends Error {
  readonly source: Source;

  constructor(
    readonly code: Code,
    message: string,
    at: AstNode | Source,
    readonly details: Details = {},
  ) {
    super(message);
    this.source = '$type' in at ? sourceOf(at) : at;
  }
}

export class Report {
  /** How many errors were raised, repeated and unlisted ones included. */
  errors = 0;
  private readonly byUri = new Map<string, Map<string, Diagnostic>>();
  private readonly counts = new Map<string, number>();

  add(code: Code, message: string, at: AstNode | Source, details: Details = {}): void {
    if (CODES[code] === 'error') this.errors++;
    const { uri, range } = '$type' in at ? sourceOf(at) : at;
    const listed = this.byUri.get(uri) ?? new Map<string, Diagnostic>();
    const key = `${range.start.line}:${range.start.character} ${message}`;
    const count = this.counts.get(code + uri) ?? 0;
    if (listed.has(key) || count >= LIMITS.messages) return;
    this.counts.set(code + uri, count + 1);

    const { replacement, fix, related } = details;
    const data: DiagnosticData = {
      code,
      ...(replacement !== undefined && { replacement }),
      ...(fix && { fix }),
    };
    const severity = CODES[code] === 'error' ? 1 : 2;
    const diagnostic: Diagnostic = { severity, code, message, range, source: 'itl', data };
    if (related) {
      const location = { uri: related.uri, range: related.range };
      diagnostic.relatedInformation = [{ location, message: related.message }];
    }
    this.byUri.set(uri, listed.set(key, diagnostic));
  }

  /** The result of the work, unless it throws a fault or adds an error. */
  attempt<T>(work: () => T): T | undefined {
    const before = this.errors;
    try {
      const result = work();
      return this.errors === before ? result : undefined;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.add(error.code, error.message, error.source, error.details);
      return undefined;
    }
  }

  /** In the order of the text. */
  diagnosticsOf(uri: string): Diagnostic[] {
    return [...(this.byUri.get(uri)?.values() ?? [])].sort(
      ({ range: { start: first } }, { range: { start: second } }) =>
        first.line - second.line || first.character - second.character,
    );
  }
}
