// The work of `itl check`. A file is parsed while the checks of earlier ones run, and the output
// comes in the order of the files and their checks, each as soon as those before it are done.

import { setImmediate, setTimeout } from 'node:timers/promises';
import { reportFile, startChecks, withRunWarning } from '../checking/checked-file.js';
import type { CheckedFile, Input, StartedCheck } from '../checking/checked-file.js';
import type { Workers } from '../checking/pool.js';
import { exitStatusOf } from '../checking/report.js';
import type { Report } from '../checking/report.js';
import type { Checked } from '../checking/verdict.js';
import type { Format, FormatName } from './formats/format.js';
import { githubFormat } from './formats/github.js';
import { jsonFormat } from './formats/json.js';
import { junitFormat } from './formats/junit.js';
import { textFormat } from './formats/text.js';
import { LogOptions } from './logs.js';
import { filesOf } from './paths.js';
import type { Pictures } from './pictures.js';
import { Progress } from './progress.js';
import { Proofs } from './proofs.js';
import type { ProofSettings } from './proofs.js';
import { terminalOf } from './terminal.js';

export interface CheckSettings extends ProofSettings {
  readonly format: FormatName;
  readonly milliseconds: number;
  readonly work?: number;
  readonly advice: boolean;
  /** A warning fails the run. */
  readonly strict: boolean;
  readonly witnesses: boolean;
  /** The folder for pictures. */
  readonly svg?: string;
  /** Each as `NAME=FILE`. */
  readonly logs?: readonly string[];
  /** The file for all breaches in logs. */
  readonly breaches?: string;
}

export interface Watcher {
  /** Says that the inputs have changed, so that the rest of the run is of no use. */
  readonly signal: AbortSignal;
  loaded(input: Input): void;
}

interface Output {
  readonly format: Format;
  readonly pictures?: Pictures;
  readonly proofs: Proofs;
  print(lines?: readonly string[]): void;
}

/** What a shell reports of a program that Ctrl-C ended. */
export const INTERRUPTED = 130;
/** So long a verdict waits for its advice, to be told in one line with it. */
const PATIENCE_MILLISECONDS = process.stdout.isTTY ? 500 : 3_000;

function formatOf({ format, witnesses, strict }: CheckSettings): Format {
  if (format === 'text') return textFormat(terminalOf(process.stdout), witnesses);
  return { json: jsonFormat, github: githubFormat, junit: junitFormat(strict) }[format];
}

async function outputOf(
  settings: CheckSettings,
  progress: Progress,
  watcher?: Watcher,
): Promise<Output> {
  const { svg } = settings;
  return {
    format: formatOf(settings),
    pictures: svg === undefined ? undefined : new (await import('./pictures.js')).Pictures(svg),
    proofs: new Proofs(settings, terminalOf(process.stdout)),
    print(lines = []) {
      if (lines.length === 0 || watcher?.signal.aborted) return;
      progress.clear();
      process.stdout.write(`${lines.join('\n')}\n`);
    },
  };
}

async function follow(
  input: Input,
  started: readonly StartedCheck[],
  { format, pictures, proofs, print }: Output,
): Promise<CheckedFile> {
  const printer = format.file?.(input);
  const checks: Checked[] = [];
  print(printer?.opening);
  for (const { decided, advised } of started) {
    const verdict = await decided;
    const late = setTimeout(PATIENCE_MILLISECONDS, undefined, { ref: false });
    if (!(await Promise.race([advised, late]))) print(printer?.decided(verdict));
    const checked = await advised;
    print(printer?.advised(checked, pictures?.draw(input.path, checked)));
    const lines = proofs.follow(input.path, checked);
    if (printer) print(lines);
    checks.push(checked);
  }
  print(printer?.closing);
  return { input, checks };
}

export async function runChecks(
  pool: Workers,
  operands: readonly string[],
  settings: CheckSettings,
  watcher?: Watcher,
): Promise<number> {
  const logs = new LogOptions(settings.logs, settings.breaches);
  const progress = new Progress(process.stderr);
  const output = await outputOf(settings, progress, watcher);
  const interruption = new AbortController();
  const { signal } = interruption;
  watcher?.signal.addEventListener('abort', () => interruption.abort());
  const { milliseconds, work, advice } = settings;
  const options = {
    milliseconds,
    work,
    advice,
    certificates: settings.certificates !== undefined,
    derivations: settings.why || settings.derivations !== undefined,
    signal,
    progress: progress.update,
    finished: progress.finished,
  };
  const files: CheckedFile[] = [];
  let printed = Promise.resolve();
  for await (const input of logs.inputsOf(filesOf(operands))) {
    if (signal.aborted) break;
    // Once there is something to report, the first Ctrl-C reports it; a second ends the program.
    if (process.listenerCount('SIGINT') === 0) process.once('SIGINT', () => interruption.abort());
    watcher?.loaded(input);
    progress.total += input.checks.length;
    const started = startChecks(pool, input, options);
    printed = printed.then(async () => void files.push(await follow(input, started, output)));
    // A picture that cannot be written ends the run, and is thrown below.
    printed.catch(() => interruption.abort());
    await setImmediate();
  }
  await printed.finally(() => progress.stop());
  if (watcher?.signal.aborted) return INTERRUPTED;
  output.proofs.end(files);
  const all = withRunWarning(files);
  const report: Report = { version: 1, files: all.map(reportFile) };
  output.print(output.format.end(report, all));
  logs.write(files);
  return signal.aborted ? INTERRUPTED : exitStatusOf(report, settings);
}
