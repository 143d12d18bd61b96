// The report of `itl check --json` and of the API. schemas/report.schema.json describes it, and
// users' scripts rely on it: fields may be added, but none may change.

import type { Counterexample } from '../core/evidence/witnesses/witness.js';
import type { Order } from '../core/contract/problem.js';
import type { LogReport } from './report-log.js';
import type { ReportedWitness } from './report-witness.js';

export interface Report {
  readonly version: 1;
  readonly files: readonly FileReport[];
}

export interface FileReport {
  readonly path: string;
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Specs and checks, in file order. */
  readonly checks: readonly CheckReport[];
}

/** Lines and columns count from 1. */
export interface ReportedDiagnostic {
  readonly severity: 'error' | 'warning' | 'information' | 'hint';
  readonly code: string;
  readonly message: string;
  readonly line: number;
  readonly column: number;
  /** Of advice: the parts that it is about, and then those that cause it. */
  readonly requirements?: readonly string[];
}

export type Verdict = 'sat' | 'unsat' | 'valid' | 'invalid' | 'holds' | 'fails' | 'unknown';
export type Outcome = 'pass' | 'fail' | 'unknown';

export interface CheckReport {
  readonly name: string;
  readonly line: number;
  readonly outcome: Outcome;
  readonly verdict: Verdict;
  /** The operators of the formula, as in "A D Di I G". */
  readonly fragment: string;
  readonly engine: string;
  /** All the time spent on the check after parsing. */
  readonly milliseconds: number;
  /** With a verdict: `checked` if a program that shares no code with the engine confirmed it. */
  readonly evidence?: 'checked' | 'engine';
  /** With `unsat`: the names of requirements that cannot hold together. */
  readonly conflict?: readonly string[];
  /** With `conflict`: whether each of them is known to be needed. */
  readonly minimal?: boolean;
  /** With `unsat` and `valid`: minimal sets of parts that the answer needs. Up to 20. */
  readonly conflicts?: readonly (readonly string[])[];
  /** With `conflicts`: each is known to be minimal, and there is no other. */
  readonly allConflicts?: boolean;
  /** With a failed `unsat`: smallest sets of parts without which there is a model. Up to 20. */
  readonly repairs?: readonly (readonly string[])[];
  /** With a satisfiable spec: a model in which as many rules are set off as was possible. */
  readonly scenario?: ReportedWitness;
  /** With a failed `unsat`: other orders over which there is a model. */
  readonly satisfiableOver?: readonly Order[];
  /** The requirements that a timeline breaks, with the first few of `count` offending intervals. */
  readonly breaches?: readonly {
    readonly requirement: string;
    readonly intervals: readonly (readonly [number, number])[];
    readonly count: number;
    /** There are more, which were too many to count. */
    readonly uncounted?: boolean;
  }[];
  /** With a log that was checked to its end. */
  readonly log?: LogReport;
  readonly witness?: ReportedWitness | Counterexample;
  /** The number of a system's reachable states, in digits, if it is known. */
  readonly states?: string;
  /** With `unknown`: what ran out and what was established. */
  readonly reason?: string;
}

/**
 * 2 if any input has an error, else 1 if any check fails, else 3 if any is unknown, else 0. With
 * `strict`, a warning counts as a check that fails.
 */
export function exitStatusOf(
  { files }: Report,
  options?: { readonly strict?: boolean },
): 0 | 1 | 2 | 3 {
  const diagnostics = files.flatMap((file) => file.diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error')) return 2;
  const outcomes = new Set(files.flatMap((file) => file.checks.map((check) => check.outcome)));
  if (outcomes.has('fail')) return 1;
  if (options?.strict && diagnostics.some(({ severity }) => severity === 'warning')) return 1;
  return outcomes.has('unknown') ? 3 : 0;
}
