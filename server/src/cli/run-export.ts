// The work of `itl export`. Only the export goes to standard output, for piping into a solver.

import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Input } from '../checking/checked-file.js';
import { exportCheck } from '../checking/export.js';
import { SEVERITY } from '../checking/diagnostics.js';
import { Inexpressible } from '../core/export/exported.js';
import { EXPORT_FORMATS } from '../core/export/formats.js';
import type { ExportFormat } from '../core/export/formats.js';
import { counted, listed } from '../core/kit/wording.js';
import type { LoweredCheck } from '../language/lowered.js';
import { Failure } from './command.js';
import { FileText } from './formats/file-text.js';
import { load } from './load.js';
import { OutputFolder, writeOutput } from './output.js';
import { STANDARD_INPUT } from './paths.js';
import { harmless, terminalOf } from './terminal.js';

export interface ExportSettings {
  readonly format: ExportFormat;
  /** A name or a line number. */
  readonly check?: string;
  readonly points?: number;
  readonly out?: string;
}

type Writer = (check: LoweredCheck, text: string) => void;

const MOST_NAMES = 12;

function tell(line: string): void {
  process.stderr.write(`${line}\n`);
}

function namesIn(checks: readonly LoweredCheck[]): string {
  const names = checks.slice(0, MOST_NAMES).map(({ name }) => `"${name}"`);
  return listed(checks.length > MOST_NAMES ? [...names, 'more'] : names);
}

function select({ path, checks }: Input, wanted?: string): readonly LoweredCheck[] {
  if (checks.length === 0) throw new Failure(`${path} has no spec or check`);
  if (wanted === undefined) return checks;
  const line = /^\d+$/.test(wanted) ? Number(wanted) - 1 : NaN;
  const chosen = checks.filter(
    ({ name, range }) =>
      name.normalize() === wanted.normalize() ||
      (range.start.line <= line && line <= range.end.line),
  );
  if (chosen.length > 0) return chosen;
  const missing = Number.isNaN(line) ? `named "${wanted}"` : `on line ${wanted}`;
  throw new Failure(`${path} has no spec or check ${missing}; it has ${namesIn(checks)}`);
}

function isFolder(path: string): boolean {
  try {
    return /[\\/]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function writerFor(
  { path }: Input,
  checks: readonly LoweredCheck[],
  { format, out = '-' }: ExportSettings,
): Writer {
  if (out === '-') {
    if (checks.length === 1) return (_, text) => process.stdout.write(text);
    const choice = `choose one of ${namesIn(checks)} with --check, or give a folder with --out`;
    throw new Failure(`${path} has ${counted(checks.length, 'check')}; ${choice}`);
  }
  if (/\.itl$/i.test(out)) throw new Failure(`${out} is the name of a source, not of an export`);
  if (checks.length === 1 && !isFolder(out)) return (_, text) => writeOutput(out, text);
  const folder = new OutputFolder(out, EXPORT_FORMATS[format].extension);
  return ({ name }, text) => {
    const file = folder.pathFor(path, name);
    writeOutput(file, text);
    process.stdout.write(`${harmless(file)}\n`);
  };
}

/** Nothing, after a message, if the check cannot be exported. */
function textOf(input: Input, check: LoweredCheck, settings: ExportSettings): string | undefined {
  const { task } = check;
  const source = input.path === STANDARD_INPUT ? 'standard input' : basename(input.path);
  try {
    if (!task) throw new Inexpressible('It has an error, or uses something that has.');
    return exportCheck({ ...check, task }, source, settings.format, settings.points);
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error;
    const place = `${input.path}:${check.range.start.line + 1}`;
    tell(harmless(`${place}: ${check.name} is not exported. ${error.message}`));
    return undefined;
  }
}

export async function runExport(path: string, settings: ExportSettings): Promise<number> {
  const input = await load({ path });
  const fileText = new FileText(input, terminalOf(process.stderr));
  for (const diagnostic of input.diagnostics) tell(fileText.diagnostic(diagnostic).join('\n'));
  const hasErrors = input.diagnostics.some(({ severity }) => severity === SEVERITY.error);
  if (hasErrors && input.checks.length === 0) return 2;
  const checks = select(input, settings.check);
  const write = writerFor(input, checks, settings);
  let written = 0;
  for (const check of checks) {
    const text = textOf(input, check, settings);
    if (text === undefined) continue;
    write(check, text);
    written++;
  }
  if (hasErrors || written === 0) return 2;
  return written < checks.length ? 1 : 0;
}
