// `itl scenarios`: its options. The work is in ../run-scenarios.ts, which other commands do not load.

import { DEFAULT_TIMEOUT_SECONDS } from '../../checking/decide.js';
import { readArguments, UsageError } from '../command.js';
import type { Command } from '../command.js';
import { limitsOf } from '../limits.js';
import { STANDARD_INPUT } from '../paths.js';

const OPTIONS = {
  spec: { type: 'string' },
  out: { type: 'string', short: 'o' },
  timeout: { type: 'string' },
  effort: { type: 'string' },
} as const;

const HELP = `Usage: itl scenarios [OPTIONS] FILE

For each spec of the file, writes a few timelines that between them set off every rule, and for each
requirement one that breaks only it: all in one .itl file with checks that pass, and each as CSV
and as SVG.

  --spec NAME         only this spec
  --out FOLDER        where to write (default: the folder "scenarios" beside the file)
  --timeout SECONDS   the time limit of each spec (default ${DEFAULT_TIMEOUT_SECONDS})
  --effort N          a limit in counted work instead, as in itl check

Exit status: 2 on an error, else 1 if no timeline was found that meets one of the specs, else 0.
`;

export const scenarios: Command = {
  summary: 'Writes timelines that set off, and that break, the rules of a spec',
  help: HELP,
  async run(args) {
    const given = readArguments(args, OPTIONS);
    const { options, operands } = given;
    const settings = { ...limitsOf(given), spec: options.get('spec'), out: options.get('out') };
    if (operands.length !== 1 || operands[0] === STANDARD_INPUT) {
      throw new UsageError('itl scenarios needs one file, which the scenarios will import');
    }
    const { runScenarios } = await import('../run-scenarios.js');
    return runScenarios(operands[0], settings);
  },
};
