// Measures our core on a text, in a fresh process and as bundled code, which is how users run it.

import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { CheckClaim } from '../server/src/language/lowered.js';

export interface Probe {
  readonly text: string;
  readonly path?: string;
  /** Milliseconds for each check. */
  readonly limit: number;
  /** Also runs each engine alone on the slower cases. */
  readonly compareEngines?: boolean;
  /** Further files. With these each case is run only once. */
  readonly others?: readonly string[];
  /** With `others`: conflicts are not shrunk. */
  readonly verdictOnly?: boolean;
}

export interface Measured {
  readonly name: string;
  /** Of a system, `sat` is a counterexample. */
  readonly answer: 'sat' | 'unsat' | 'unknown';
  readonly claim: CheckClaim;
  readonly passes: boolean;
  /** False if its conflict was not shown to be minimal, or its model to be the shortest. */
  readonly minimal: boolean;
  /** Of a finite model. */
  readonly points?: number;
  /** Warm, with the witness's re-check or the conflict's shrinking. */
  readonly milliseconds: number;
  /** The same in its first run, while V8 is still compiling. */
  readonly firstMilliseconds: number;
  readonly engine: string;
  /** The portfolio's time divided by that of its best engine alone, where that needs over 50 ms. */
  readonly overhead?: number;
}

export interface Measurement {
  readonly parsing: number;
  readonly megabytes: number;
  readonly checks: readonly Measured[];
}

/** Generous, as that of the product's workers is. */
const STACK_KILOBYTES = 7_000;
let program: string | undefined;

function probeProgram(): string {
  if (program) return program;
  program = fileURLToPath(new URL(`../.cache/bench/probe-${process.pid}.mjs`, import.meta.url));
  const entryPoints = [fileURLToPath(new URL('probe.ts', import.meta.url))];
  buildSync({
    entryPoints,
    outfile: program,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
  });
  process.on('exit', () => rmSync(String(program)));
  return program;
}

export function measure(probe: Probe): Measurement {
  const output = execFileSync(
    process.execPath,
    [`--stack-size=${STACK_KILOBYTES}`, probeProgram()],
    {
      input: JSON.stringify(probe),
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    },
  );
  return JSON.parse(output) as Measurement;
}

/** One run of each check of several files, all in one process. */
export function measureEach(
  [text, ...others]: readonly string[],
  limit: number,
  verdictOnly = false,
): Measurement {
  return measure({ text, others, limit, verdictOnly });
}
