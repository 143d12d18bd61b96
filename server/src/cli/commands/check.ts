// `itl check`: its options. The work is in ../run-checks.ts, which is loaded only once a worker is
// starting, so that the two overlap.

import { DEFAULT_TIMEOUT_SECONDS } from '../../checking/decide.js';
import { nodeHost } from '../../checking/hosts/node.js';
import { Pool } from '../../checking/pool.js';
import { listed } from '../../core/kit/wording.js';
import { countOf, readArguments, UsageError } from '../command.js';
import type { Arguments, Command } from '../command.js';
import { FORMAT_NAMES } from '../formats/format.js';
import type { FormatName } from '../formats/format.js';
import { limitsOf } from '../limits.js';
import type { ProofSettings } from '../proofs.js';

const OPTIONS = {
  json: { type: 'boolean' },
  format: { type: 'string' },
  timeout: { type: 'string' },
  effort: { type: 'string' },
  strict: { type: 'boolean' },
  'no-advice': { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
  jobs: { type: 'string', short: 'j' },
  witnesses: { type: 'boolean' },
  svg: { type: 'string' },
  log: { type: 'string' },
  breaches: { type: 'string' },
  why: { type: 'boolean' },
  derivations: { type: 'string' },
  certificates: { type: 'string' },
} as const;

const HELP = `Usage: itl check [OPTIONS] FILE|FOLDER|- ...

Runs the specs and checks of the files, of the .itl files under the folders, or of standard input.

  --timeout SECONDS   the time limit of each check (default ${DEFAULT_TIMEOUT_SECONDS})
  --effort N          a limit in counted work instead, the same on every machine; 1000 is about a second
  --strict            let a warning fail the run
  --no-advice         give verdicts only: no dead rules, clashes, repairs or scenarios
  --watch             run again whenever a file changes, and only what the change touches
  --jobs N            how many cores to use (default: all, up to 8)
  --format FORMAT     ${listed(FORMAT_NAMES, 'or')} (default text)
  --json              the same as --format json
  --witnesses         in text, draw the witnesses of checks that pass as well
  --svg FOLDER        also draw each witness in an SVG file there
  --log NAME=FILE     read the log of that name from this file; it may be repeated
  --breaches FILE     write every breach in a log to this CSV file
  --why               in text, derive each conflict, valid formula, dead rule and clash step by step
  --derivations FILE  save those derivations as Markdown (FILE.md) or LaTeX (FILE.tex)
  --certificates FOLDER
                      write a certificate of each verdict that has no witness, for "itl verify"

Exit status: 2 if any input has an error, else 1 if any check fails, else 3 if any is unknown,
else 0.
`;

function formatOf({ options }: Arguments): FormatName {
  const wanted = options.get('format') ?? (options.has('json') ? 'json' : 'text');
  const format = FORMAT_NAMES.find((name) => name === wanted);
  if (!format) throw new UsageError(`--format is ${listed(FORMAT_NAMES, 'or')}, not "${wanted}"`);
  if (options.has('json') && format !== 'json') {
    throw new UsageError(`--json and --format ${format} do not go together`);
  }
  return format;
}

function proofSettingsOf(given: Arguments): ProofSettings {
  const { options } = given;
  const [why, derivations] = [options.has('why'), options.get('derivations')];
  if (why && formatOf(given) !== 'text') {
    throw new UsageError('--why goes only with the text format; --derivations FILE goes with all');
  }
  if (derivations !== undefined && !/\.(md|tex)$/i.test(derivations)) {
    throw new UsageError(
      `--derivations needs a file whose name ends in .md or .tex, not "${derivations}"`,
    );
  }
  return { why, derivations, certificates: options.get('certificates') };
}

export const check: Command = {
  summary: 'Runs the specs and checks of files and folders',
  help: HELP,
  async run(args) {
    const given = readArguments(args, OPTIONS);
    const settings = {
      format: formatOf(given),
      ...limitsOf(given),
      advice: !given.options.has('no-advice'),
      strict: given.options.has('strict'),
      witnesses: given.options.has('witnesses'),
      svg: given.options.get('svg'),
      logs: given.valuesOf('log'),
      breaches: given.options.get('breaches'),
      ...proofSettingsOf(given),
    };
    const cores = countOf(given, 'jobs');
    if (given.operands.length === 0) {
      throw new UsageError('itl check needs a file, a folder, or - for standard input');
    }
    const isWatching = given.options.has('watch');
    if (isWatching && (given.operands.includes('-') || settings.format !== 'text')) {
      throw new UsageError('--watch needs files or folders, and the text format');
    }
    const pool = new Pool(nodeHost(), { cores });
    try {
      if (isWatching) {
        const { watchChecks } = await import('../watch.js');
        return await watchChecks(pool, given.operands, settings);
      }
      const { runChecks } = await import('../run-checks.js');
      return await runChecks(pool, given.operands, settings);
    } finally {
      pool.close();
    }
  },
};
