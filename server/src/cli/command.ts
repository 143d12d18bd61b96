// What a subcommand of `itl` is, and how it reads its arguments.

import { parseArgs } from 'node:util';
import { listed } from '../core/kit/wording.js';

export interface Command {
  /** One line for `itl --help`. */
  readonly summary: string;
  /** The text of `itl NAME --help`. */
  readonly help: string;
  /** Resolves to the exit status, or to nothing if the command goes on serving. */
  run(args: readonly string[]): Promise<number | undefined>;
}

/** The command cannot do its work. The message is shown alone, and the exit status is 2. */
export class Failure extends Error {}

/** The command line itself is wrong. */
export class UsageError extends Failure {}

export interface Arguments {
  /** A switch that is given has the value "". */
  readonly options: ReadonlyMap<string, string>;
  /** Every value of an option that may be repeated. */
  valuesOf(name: string): string[];
  readonly operands: readonly string[];
}

export function readArguments(
  args: readonly string[],
  known: Readonly<Record<string, { readonly type: 'string' | 'boolean'; readonly short?: string }>>,
): Arguments {
  const parsed = parseArgs({ args: [...args], options: known, strict: false, tokens: true });
  const options = new Map<string, string>();
  for (const token of parsed.tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known).map((option) => `--${option}`);
      throw new UsageError(`unknown option ${rawName}; there are ${listed(names)}`);
    }
    const needsValue = known[name].type === 'string';
    // Without this, `--svg --json` would make a folder of that name.
    const isForgotten = value === '' || (!token.inlineValue && value?.startsWith('--'));
    if (needsValue ? value === undefined || isForgotten : value !== undefined) {
      throw new UsageError(`${rawName} ${needsValue ? 'needs a' : 'takes no'} value`);
    }
    options.set(name, value ?? '');
  }
  const valuesOf = (name: string): string[] =>
    parsed.tokens.flatMap((one) =>
      one.kind === 'option' && one.name === name ? (one.value ?? '') : [],
    );
  return { options, valuesOf, operands: parsed.positionals };
}

/** The value of an option that counts something, if it is given. */
export function countOf({ options }: Arguments, name: string): number | undefined {
  const text = options.get(name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`--${name} needs a positive whole number, not "${text}"`);
}
