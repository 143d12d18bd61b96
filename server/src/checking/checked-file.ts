// Runs all the checks of one loaded file, for the command line and the API, and reports on them.

import type { Diagnostic } from 'vscode-languageserver';
import type { Result } from '../core/contract/result.js';
import type { SystemDescription } from '../core/evidence/witnesses/system/description.js';
import type { LoweredCheck } from '../language/lowered.js';
import { diagnosticOfNote, notesOf } from './advice.js';
import type { NoteData } from './advice.js';
import { conflictOf } from './conflicts.js';
import { adviseIn, decideIn, depthFor, NO_ENGINE } from './decide.js';
import { argumentsOf } from './derivation/arguments.js';
import { diagnostic, SEVERITY } from './diagnostics.js';
import { certifyIn, evidenceOf, inLightOf, wantsCertificate } from './evidence.js';
import { NOT_CHECKED, otherOrdersOf } from './explanation.js';
import { faultsOf } from './findings.js';
import { logReportOf } from './logs/report.js';
import type { Workers } from './pool.js';
import type { CheckReport, FileReport, ReportedDiagnostic } from './report.js';
import { systemReportOf } from './system-account.js';
import { outcomeOf, verdictOf } from './verdict.js';
import type { Checked } from './verdict.js';

export interface Input {
  /** As the user gave it. */
  readonly path: string;
  readonly uri: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly checks: readonly LoweredCheck[];
  /** Those that it declares or imports, by name. */
  readonly systems?: ReadonlyMap<string, SystemDescription>;
  /** The URIs of its imports and logs, missing ones too. */
  readonly sources?: readonly string[];
  /** The text of this file, or of one that it imports. */
  textOf(uri: string): string;
}

export interface CheckedFile {
  readonly input: Input;
  readonly checks: readonly Checked[];
  /** What is wrong with the run as a whole. */
  readonly warning?: Diagnostic;
}

export interface RunOptions {
  /** For each check. */
  readonly milliseconds: number;
  /** In counted work, for each verdict and again for its advice. */
  readonly work?: number;
  /** Unless it is false, a verdict is followed by advice. */
  readonly advice?: boolean;
  /** Each check is to keep its certificate, and may spend its time limit on finding one. */
  readonly certificates?: boolean;
  readonly derivations?: boolean;
  readonly signal?: AbortSignal;
  /** Told when a check starts, and then what has been established so far. */
  readonly progress?: (check: LoweredCheck, established?: string) => void;
  readonly finished?: (check: LoweredCheck) => void;
}

export interface StartedCheck {
  /** As soon as it has its verdict. */
  readonly decided: Promise<Checked>;
  /** The same, with its advice and its evidence. */
  readonly advised: Promise<Checked>;
}

function notChecked(reason: string): Result {
  return { verdict: 'unknown', fragment: '', engine: NO_ENGINE, milliseconds: 0, reason };
}

async function decide(pool: Workers, check: LoweredCheck, options: RunOptions): Promise<Checked> {
  if (!check.task) return { check, result: notChecked(NOT_CHECKED) };
  const { milliseconds, work, signal } = options;
  let known = '';
  const progress = (established?: string): void => {
    if (established) known = ` Established: ${established}.`;
    options.progress?.(check, established);
  };
  const result = await decideIn(pool, check.task, { milliseconds, work, signal, progress });
  return { check, result: result ?? notChecked(`The check was cancelled.${known}`) };
}

async function advise(pool: Workers, checked: Checked, options: RunOptions): Promise<Checked> {
  const { check, result } = checked;
  const { work, signal, advice: isWanted = true } = options;
  const depth = isWanted
    ? depthFor(checked)
    : result.conflict && check.parts.length > 0 && 'conflict';
  if (!check.task || !depth) return checked;
  const milliseconds = Math.max(options.milliseconds - result.milliseconds, 0);
  const advised = await adviseIn(pool, check.task, result, { milliseconds, work, signal, depth });
  if (!advised) return checked;
  return { ...checked, advice: advised.advice, adviceMilliseconds: advised.milliseconds };
}

async function certify(pool: Workers, checked: Checked, options: RunOptions): Promise<Checked> {
  const { check, result } = checked;
  if (!check.task || !wantsCertificate(check.task, result)) return checked;
  const {
    milliseconds,
    work,
    signal,
    certificates: certificate,
    derivations: derivation,
  } = options;
  const found = await certifyIn(
    pool,
    check.task,
    checked,
    { certificate, derivation },
    { milliseconds, work, signal },
  );
  if (!found) return checked;
  const { evidence } = found;
  if (evidence.status === 'failed') return { check, result: inLightOf(result, evidence), evidence };
  return { ...checked, evidence, evidenceMilliseconds: found.milliseconds };
}

async function derive(pool: Workers, checked: Checked, options: RunOptions): Promise<Checked> {
  const { task } = checked.check;
  if (!task || !options.derivations) return checked;
  const { milliseconds, signal } = options;
  const derivations = argumentsOf(checked).map(async ({ question }, index) => {
    if (index === 0 && checked.evidence?.derivation) return checked.evidence.derivation;
    const completion = await pool.run({ kind: 'derive', task, question }, { milliseconds, signal });
    return completion.status === 'done' ? completion.reply.derivation : undefined;
  });
  return { ...checked, derivations: await Promise.all(derivations) };
}

/** Hands all checks of the input to the pool. None of the promises rejects. */
export function startChecks(pool: Workers, input: Input, options: RunOptions): StartedCheck[] {
  return input.checks.map((check) => {
    const decided = decide(pool, check, options);
    const advised = decided
      .then((checked) => advise(pool, checked, options))
      .then((checked) => certify(pool, checked, options))
      .then((checked) => derive(pool, checked, options))
      .finally(() => options.finished?.(check));
    return { decided, advised };
  });
}

export async function checkInput(
  pool: Workers,
  input: Input,
  options: RunOptions,
): Promise<CheckedFile> {
  const started = startChecks(pool, input, options);
  return { input, checks: await Promise.all(started.map(({ advised }) => advised)) };
}

const NOTHING_TO_CHECK = "Nothing was checked: there is no 'spec' and no 'check'.";

/** A run in which nothing was checked has not shown that all is well. Its first file says so. */
export function withRunWarning(files: readonly CheckedFile[]): readonly CheckedFile[] {
  const isEmpty = ({ input }: CheckedFile): boolean =>
    input.checks.length === 0 &&
    !input.diagnostics.some(({ severity }) => severity === SEVERITY.error);
  if (files.length === 0 || !files.every(isEmpty)) return files;
  const start = { line: 0, character: 0 };
  const warning = diagnostic(
    'warning',
    'nothing-to-check',
    { start, end: start },
    NOTHING_TO_CHECK,
  );
  return files.with(0, { ...files[0], warning });
}

/** Those of the text and the faults that running it has shown, in its order; and then advice. */
export function diagnosticsOf({ input, checks, warning }: CheckedFile): Diagnostic[] {
  const faults = [...input.diagnostics, ...checks.flatMap(faultsOf)].sort(
    ({ range: { start: a } }, { range: { start: b } }) =>
      a.line - b.line || a.character - b.character,
  );
  return [
    ...faults,
    ...checks.flatMap(notesOf).map(diagnosticOfNote),
    ...(warning ? [warning] : []),
  ];
}

const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export function reportDiagnostic(diagnostic: Diagnostic): ReportedDiagnostic {
  const { requirements } = (diagnostic.data ?? {}) as Partial<NoteData>;
  return {
    severity: SEVERITIES[(diagnostic.severity ?? 1) - 1],
    code: String(diagnostic.code ?? 'error'),
    message: diagnostic.message,
    line: diagnostic.range.start.line + 1,
    column: diagnostic.range.start.character + 1,
    ...(requirements && { requirements }),
  };
}

function reportAdvice({ check, advice }: Checked): Partial<CheckReport> {
  if (!advice) return {};
  const { conflicts, allConflicts, repairs, scenario } = advice;
  const named = (parts: readonly number[]): string[] => parts.map((part) => check.parts[part].name);
  return {
    ...(conflicts.length > 0 && {
      conflicts: conflicts.map(({ parts }) => named(parts)),
      allConflicts,
    }),
    ...(repairs.length > 0 && { repairs: repairs.map(named) }),
    ...(scenario && { scenario: scenario.witness }),
  };
}

function reportCheck(checked: Checked): CheckReport {
  const { check, result } = checked;
  const conflict = conflictOf(checked).map(({ name }) => name);
  const satisfiableOver = otherOrdersOf(checked);
  const evidence = evidenceOf(checked);
  const afterwards = (checked.adviceMilliseconds ?? 0) + (checked.evidenceMilliseconds ?? 0);
  const breaches = result.breaches?.map(({ requirement, intervals, count, uncounted }) => ({
    requirement: check.requirements[requirement].name,
    intervals,
    count,
    ...(uncounted && { uncounted }),
  }));
  return {
    name: check.name,
    line: check.range.start.line + 1,
    outcome: outcomeOf(checked),
    verdict: verdictOf(checked),
    fragment: result.fragment,
    engine: result.engine,
    milliseconds: Math.round((result.milliseconds + afterwards) * 10) / 10,
    ...(evidence && { evidence }),
    ...(conflict.length > 0 && { conflict, minimal: result.conflict?.minimal }),
    ...reportAdvice(checked),
    ...(satisfiableOver.length > 0 && { satisfiableOver }),
    ...(breaches && { breaches }),
    ...logReportOf(checked),
    ...(result.witness && result.verdict !== 'holds' && { witness: result.witness }),
    ...systemReportOf(checked),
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
