// `itl verify`: its options. The work is in ../run-verify.ts, which loads no engine and no solver.

import { countOf, readArguments, UsageError } from '../command.js';
import type { Command } from '../command.js';

const DEFAULT_SECONDS = 60;

const HELP = `Usage: itl verify [OPTIONS] FILE CERTIFICATE...

Confirms certificates from "itl check --certificates" against the file as it now stands. Nothing is
searched for: a small checker follows each proof step by step.

  --timeout SECONDS   the time limit for the invariant of a system (default ${DEFAULT_SECONDS})

Exit status: 2 if the file has an error or something cannot be read, else 1 if any certificate does
not prove the verdict of its check, else 0.
`;

export const verify: Command = {
  summary: 'Confirms certificates, with no search',
  help: HELP,
  async run(args) {
    const given = readArguments(args, { timeout: { type: 'string' } });
    const [file, ...certificates] = given.operands;
    if (certificates.length === 0)
      throw new UsageError('itl verify needs a file and at least one certificate');
    const { runVerify } = await import('../run-verify.js');
    return runVerify(file, certificates, countOf(given, 'timeout') ?? DEFAULT_SECONDS);
  },
};
