// The work of `itl verify`: a line for each certificate, on what it proves or why it does not.

import { readFileSync, statSync } from 'node:fs';
import type { Input } from '../checking/checked-file.js';
import { SEVERITY } from '../checking/diagnostics.js';
import { outcomeOf, VERDICT_WORDS, verdictOf } from '../checking/verdict.js';
import { demand, Flaw } from '../core/evidence/certificates/certificate.js';
import { readCertificate } from '../core/evidence/certificates/file.js';
import { verify } from '../core/evidence/certificates/verify.js';
import { Failure } from './command.js';
import { FileText } from './formats/file-text.js';
import { load } from './load.js';
import { causeOf } from './paths.js';
import { harmless, terminalOf } from './terminal.js';

const MOST_BYTES = 200 * 2 ** 20;
const STEPS_BETWEEN_POLLS = 100_000;

function textOf(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is no ordinary file');
    if (stats.size > MOST_BYTES) throw new Error('it has more than 200 MB');
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
}

function within(seconds: number): (steps: number) => void {
  const deadline = performance.now() + 1000 * seconds;
  let left = STEPS_BETWEEN_POLLS;
  return (steps) => {
    if ((left -= steps) > 0) return;
    left = STEPS_BETWEEN_POLLS;
    demand(performance.now() < deadline, `it was not confirmed within ${seconds} s`);
  };
}

/** What the certificate proves. Of several checks with its name, one will do. Else it throws. */
function proved(input: Input, text: string, seconds: number): string {
  const { check: name, proof } = readCertificate(text);
  let flaw = `${input.path} has no spec or check named "${name}"`;
  for (const check of input.checks) {
    if (!check.task || check.name.normalize() !== name.normalize()) continue;
    const found = verify(proof, check.task, within(seconds));
    const place = `${name} (${input.path}:${check.range.start.line + 1})`;
    if ('flaw' in found) flaw = `it does not prove ${place}: ${found.flaw}`;
    else {
      const checked = { check, result: { ...found, fragment: '', engine: '', milliseconds: 0 } };
      const words = `${found.verdict === 'unsat' ? 'is ' : ''}${VERDICT_WORDS[verdictOf(checked)]}`;
      return `${place} ${words}${outcomeOf(checked) === 'fail' ? ', so that check fails' : ''}`;
    }
  }
  throw new Flaw(flaw);
}

/** The exit status for one certificate, and what to say of it. */
function judged(input: Input, path: string, seconds: number): [number, string] {
  try {
    return [0, `${path}: ${proved(input, textOf(path), seconds)}`];
  } catch (error) {
    if (error instanceof Failure) return [2, error.message];
    if (error instanceof Flaw) return [1, `${path}: ${error.message}`];
    if (error instanceof RangeError) return [1, `${path}: it is too large to check`];
    throw error;
  }
}

export async function runVerify(
  path: string,
  certificates: readonly string[],
  seconds: number,
): Promise<number> {
  const input = await load({ path });
  const errors = input.diagnostics.filter(({ severity }) => severity === SEVERITY.error);
  const fileText = new FileText(input, terminalOf(process.stderr));
  for (const error of errors) process.stderr.write(`${fileText.diagnostic(error).join('\n')}\n`);
  if (errors.length > 0) return 2;
  const { paint } = terminalOf(process.stdout);
  let status = 0;
  for (const certificate of certificates) {
    const [own, words] = judged(input, certificate, seconds);
    process.stdout.write(
      `${own === 0 ? paint('green', '✓') : paint('red', '✗')} ${harmless(words)}\n`,
    );
    status = Math.max(status, own);
  }
  return status;
}
