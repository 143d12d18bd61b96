// `itl simulate`: its options. The work is in ../run-simulate.ts, which other commands do not load.

import { countOf, readArguments, UsageError } from '../command.js';
import type { Command } from '../command.js';

const OPTIONS = {
  system: { type: 'string' },
  steps: { type: 'string' },
  seed: { type: 'string' },
  replay: { type: 'string' },
  check: { type: 'string' },
  json: { type: 'boolean' },
} as const;

const DEFAULT_STEPS = 20;
const MOST_STEPS = 100_000;

const HELP = `Usage: itl simulate [OPTIONS] FILE|-

Prints a random run of a system, or follows the paths of a saved report through the system as it is
now, and says where it departs from them.

  --system NAME       the system, if the file has several
  --steps N           the length of a random run (default ${DEFAULT_STEPS})
  --seed N            the same seed gives the same run (default 1)
  --replay REPORT     a file that "itl check --json" wrote
  --check NAME        with --replay, only the path of this check
  --json              prints the runs as JSON

Exit status: 2 on an error, also one of the system; 1 if a replay departs from its path; else 0.
`;

export const simulate: Command = {
  summary: 'Prints a run of a system, or replays a saved counterexample',
  help: HELP,
  async run(args) {
    const given = readArguments(args, OPTIONS);
    const { options, operands } = given;
    if (operands.length !== 1)
      throw new UsageError('itl simulate needs one file, or - for standard input');
    const report = options.get('replay');
    const stray = (report === undefined ? ['check'] : ['steps', 'seed']).find((name) =>
      options.has(name),
    );
    if (stray)
      throw new UsageError(
        `--${stray} goes only ${report === undefined ? 'with' : 'without'} --replay`,
      );
    const steps = countOf(given, 'steps') ?? DEFAULT_STEPS;
    if (steps > MOST_STEPS) throw new UsageError(`--steps is at most ${MOST_STEPS}`);
    const seed = options.get('seed') ?? '1';
    if (!/^\d{1,15}$/.test(seed))
      throw new UsageError(`--seed needs a whole number of up to 15 digits, not "${seed}"`);
    const { runSimulate } = await import('../run-simulate.js');
    const [system, check] = [options.get('system'), options.get('check')];
    return runSimulate(operands[0], {
      system,
      steps,
      seed: Number(seed),
      report,
      check,
      json: options.has('json'),
    });
  },
};
