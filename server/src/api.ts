// The package's API: check a text, and get the report that `itl check --json` prints.

import { checkInput, reportFile, withRunWarning } from './checking/checked-file.js';
import { limitsFor } from './checking/decide.js';
import { nodeHost } from './checking/hosts/node.js';
import { GivenLogs } from './checking/hosts/node-logs.js';
import { InputReader } from './checking/input.js';
import type { LogContent } from './checking/logs/content.js';
import { logNamesOf, withLogs } from './checking/logs/redirect.js';
import { Pool } from './checking/pool.js';
import type { Report } from './checking/report.js';

export { exitStatusOf } from './checking/report.js';
export type { CheckReport, FileReport, Outcome, Report } from './checking/report.js';
export type { ReportedDiagnostic, Verdict } from './checking/report.js';
export type { ReportedWitness as Witness } from './checking/report-witness.js';
export type { LogReport, ReportedBreach } from './checking/report-log.js';
export type { LogContent };
export type { Counterexample } from './core/evidence/witnesses/witness.js';

export interface CheckOptions {
  /** Names the text in the report, and says where its imports are. It need not exist. */
  readonly path?: string;
  /** The time limit of each check, in seconds. The default is 10. */
  readonly timeout?: number;
  /** A limit in counted work, as `--effort`. With it, `timeout` has no default. */
  readonly effort?: number;
  /** False gives verdicts only, as `--no-advice`. */
  readonly advice?: boolean;
  /** By the name of a log: what to read instead of its file. */
  readonly logs?: Readonly<Record<string, LogContent>>;
  /** Stops the checks at once; the promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

const givenLogs = new GivenLogs();
const host = { ...nodeHost(), lendFile: givenLogs.lend };
const inputs = new InputReader(host);
/** Shared by all calls. It does not keep the process alive. */
let pool: Pool | undefined;

/**
 * Runs the specs and checks of an .itl text, or of a file's bytes, in worker threads. Errors in
 * the text are diagnostics of the report, never exceptions.
 */
export async function check(
  text: string | Uint8Array,
  { path = '-', timeout, effort, advice, logs = {}, signal }: CheckOptions = {},
): Promise<Report> {
  if (typeof text !== 'string' && !(text instanceof Uint8Array)) {
    throw new TypeError('The text must be a string or a Uint8Array.');
  }
  if (effort !== undefined && !(Number.isInteger(effort) && effort > 0)) {
    throw new RangeError('The effort must be a positive whole number.');
  }
  if (timeout !== undefined && !(Number.isFinite(timeout) && timeout > 0)) {
    throw new RangeError('The timeout must be a positive number of seconds.');
  }
  signal?.throwIfAborted();
  const workers = (pool ??= new Pool(host));
  const input = await inputs.read(path, text);
  const stranger = Object.keys(logs).find((name) => !logNamesOf(input).includes(name));
  if (stranger !== undefined && input.diagnostics.every(({ severity }) => severity !== 1)) {
    throw new RangeError(`No check is on a log called ${stranger}.`);
  }
  const options = { ...limitsFor(timeout, effort), advice, signal };
  const file = await givenLogs.during(logs, signal, (redirections) =>
    checkInput(workers, withLogs(input, redirections), options),
  );
  signal?.throwIfAborted();
  return { version: 1, files: withRunWarning([file]).map(reportFile) };
}
