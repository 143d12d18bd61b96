// Runs all the checks of one loaded file, for the command line and the API, and reports on them.

import type { Diagnostic } from 'vscode-languageserver';
import type { Result } from '../core/contract/result.js';
import type { LoweredCheck } from '../language/lowered.js';
import { decideIn, NO_ENGINE, otherOrdersIn } from './decide.js';
import { conflictOf, NOT_CHECKED, otherOrdersOf } from './explanation.js';
import { faultsOf } from './findings.js';
import type { Pool } from './pool.js';
import type { CheckReport, FileReport, ReportedDiagnostic } from './report.js';
import { outcomeOf, verdictOf, wantsModel } from './verdict.js';
import type { Checked } from './verdict.js';

export interface Input {
  /** As the user gave it. */
  readonly path: string;
  readonly uri: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly checks: readonly LoweredCheck[];
  /** The text of this file, or of one that it imports. */
  textOf(uri: string): string;
}

export interface CheckedFile {
  readonly input: Input;
  readonly checks: readonly Checked[];
}

export interface RunOptions {
  /** For each check. */
  readonly milliseconds: number;
  readonly signal?: AbortSignal;
  /** Told when a check starts, and then what has been established so far. */
  readonly progress?: (check: LoweredCheck, established?: string) => void;
  readonly finished?: (check: LoweredCheck) => void;
}

export interface StartedCheck {
  /** As soon as it has its verdict. */
  readonly decided: Promise<Checked>;
  /** The same, with the orders on which a refuted spec has a model. */
  readonly advised: Promise<Checked>;
}

/** The core bounds advice by counted work. This only ends it on a huge spec or a slow machine. */
const ADVICE_MILLISECONDS = 5_000;

function notChecked(reason: string): Result {
  return { verdict: 'unknown', fragment: '', engine: NO_ENGINE, milliseconds: 0, reason };
}

async function decide(pool: Pool, check: LoweredCheck, options: RunOptions): Promise<Checked> {
  if (!check.task) return { check, result: notChecked(NOT_CHECKED) };
  const { milliseconds, signal } = options;
  let known = '';
  const progress = (established?: string): void => {
    if (established) known = ` Established: ${established}.`;
    options.progress?.(check, established);
  };
  const result = await decideIn(pool, check.task, { milliseconds, signal, progress });
  return { check, result: result ?? notChecked(`The check was cancelled.${known}`) };
}

async function advise(pool: Pool, checked: Checked, options: RunOptions): Promise<Checked> {
  const { check, result } = checked;
  if (!check.task || result.verdict !== 'unsat' || !wantsModel(check)) return checked;
  const left = Math.max(options.milliseconds - result.milliseconds, 0);
  const budget = { milliseconds: Math.min(ADVICE_MILLISECONDS, left), signal: options.signal };
  const { orders, milliseconds } = await otherOrdersIn(pool, check.task, result, budget);
  return {
    check,
    result: { ...result, milliseconds: result.milliseconds + milliseconds },
    advice: { satisfiableOver: orders, modelsWithout: [], implied: [], vacuous: [] },
  };
}

/** Hands all checks of the input to the pool. None of the promises rejects. */
export function startChecks(pool: Pool, input: Input, options: RunOptions): StartedCheck[] {
  return input.checks.map((check) => {
    const decided = decide(pool, check, options);
    const advised = decided
      .then((checked) => advise(pool, checked, options))
      .finally(() => options.finished?.(check));
    return { decided, advised };
  });
}

export async function checkInput(
  pool: Pool,
  input: Input,
  options: RunOptions,
): Promise<CheckedFile> {
  const started = startChecks(pool, input, options);
  return { input, checks: await Promise.all(started.map(({ advised }) => advised)) };
}

/** Those of the text and those that running it has shown, in the order of the text. */
export function diagnosticsOf({ input, checks }: CheckedFile): Diagnostic[] {
  return [...input.diagnostics, ...checks.flatMap(faultsOf)].sort(
    ({ range: { start: a } }, { range: { start: b } }) =>
      a.line - b.line || a.character - b.character,
  );
}

const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export function reportDiagnostic(diagnostic: Diagnostic): ReportedDiagnostic {
  return {
    severity: SEVERITIES[(diagnostic.severity ?? 1) - 1],
    code: String(diagnostic.code ?? 'error'),
    message: diagnostic.message,
    line: diagnostic.range.start.line + 1,
    column: diagnostic.range.start.character + 1,
  };
}

function reportCheck(checked: Checked): CheckReport {
  const { check, result } = checked;
  const conflict = conflictOf(checked).map(({ name }) => name);
  const satisfiableOver = otherOrdersOf(checked);
  const breaches = result.breaches?.map(({ requirement, intervals, count }) => ({
    requirement: check.requirements[requirement].name,
    intervals,
    count,
  }));
  return {
    name: check.name,
    line: check.range.start.line + 1,
    outcome: outcomeOf(checked),
    verdict: verdictOf(checked),
    fragment: result.fragment,
    engine: result.engine,
    milliseconds: Math.round(result.milliseconds * 10) / 10,
    ...(conflict.length > 0 && { conflict, minimal: result.conflict?.minimal }),
    ...(satisfiableOver.length > 0 && { satisfiableOver }),
    ...(breaches && { breaches }),
    ...(result.witness && result.verdict !== 'holds' && { witness: result.witness }),
    ...(result.reason !== undefined && { reason: result.reason }),
  };
}

export function reportFile(file: CheckedFile): FileReport {
  return {
    path: file.input.path,
    diagnostics: diagnosticsOf(file).map(reportDiagnostic),
    checks: file.checks.map(reportCheck),
  };
}
