// The `itl` program. A subcommand is a file in commands/ and a line in the table below.

import manifest from '../../../package.json' with { type: 'json' };
import { listed } from '../core/kit/wording.js';
import { Failure, UsageError } from './command.js';
import type { Command } from './command.js';
import { check } from './commands/check.js';
import { exportCommand } from './commands/export.js';
import { format } from './commands/format.js';
import { lsp } from './commands/lsp.js';
import { scenarios } from './commands/scenarios.js';
import { simulate } from './commands/simulate.js';
import { verify } from './commands/verify.js';
import { harmless } from './terminal.js';

const COMMANDS = new Map<string, Command>([
  ['check', check],
  ['verify', verify],
  ['simulate', simulate],
  ['export', exportCommand],
  ['scenarios', scenarios],
  ['format', format],
  ['lsp', lsp],
]);

const HELP = `Usage: itl COMMAND [OPTIONS]

Finds conflicts, models and counterexamples in interval temporal logic.

${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}`).join('\n')}

  itl COMMAND --help    describes a command
  itl --version         prints the version
`;

/** What a shell reports of a program that SIGPIPE ended. The checks did not all pass, so not 0. */
const PIPE_CLOSED = 141;

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function main([name, ...args]: readonly string[]): Promise<number | undefined> {
  if (name === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  if (['--version', '-v', '-V'].includes(name)) return print(`${manifest.version}\n`);
  if (['--help', '-h', 'help'].includes(name)) return print(COMMANDS.get(args[0])?.help ?? HELP);
  const command = COMMANDS.get(name);
  if (!command) {
    const hint = name.endsWith('.itl') ? `did you mean "itl check ${name}"?` : undefined;
    const commands = `there are ${listed([...COMMANDS.keys()])}`;
    throw new UsageError(`unknown command ${name}; ${hint ?? commands}`);
  }
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  return options.includes('--help') || options.includes('-h')
    ? print(command.help)
    : command.run(args);
}

function fail(error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  const kind = error instanceof Failure ? '' : 'internal error: ';
  const command = COMMANDS.has(process.argv[2]) ? `itl ${process.argv[2]}` : 'itl';
  const help = error instanceof UsageError ? `Try "${command} --help".\n` : '';
  process.stderr.write(`itl: ${kind}${harmless(message)}\n${help}`);
  return 2;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(PIPE_CLOSED);
  process.stderr.write(`itl: cannot write the output: ${error.message}\n`);
  process.exit(2);
});
process.stderr.on('error', () => {});

void main(process.argv.slice(2))
  .catch(fail)
  .then((status) => (process.exitCode = status));
