// The solvers that a user could pick instead of ours, each run on our export of the same task.

import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Inexpressible } from '../server/src/core/export/exported.js';
import type { Carried, Exported } from '../server/src/core/export/exported.js';
import { EXPORT_FORMATS } from '../server/src/core/export/formats.js';
import type { ExportFormat } from '../server/src/core/export/formats.js';
import { exportTask } from '../server/src/core/export/index.js';
import type { Task } from '../server/src/core/contract/task.js';

export interface Peer {
  readonly name: string;
  readonly format: ExportFormat;
  readonly command: string;
  readonly flags: readonly string[];
  /** The Debian package that has it. */
  readonly package: string;
  readonly sat: RegExp;
  readonly unsat: RegExp;
  /** Its models of a free sort are finite. */
  readonly finiteModels: boolean;
}

const SMT = { format: 'smtlib', sat: /^sat$/m, unsat: /^unsat$/m, finiteModels: true } as const;

export const PEERS: readonly Peer[] = [
  {
    name: 'E',
    format: 'tptp',
    command: 'eprover',
    flags: ['--auto', '--silent'],
    package: 'eprover',
    sat: /SZS status Satisfiable/,
    unsat: /SZS status Unsatisfiable/,
    finiteModels: false,
  },
  {
    name: 'SPASS',
    format: 'tptp',
    command: 'SPASS',
    flags: ['-TPTP', '-PGiven=0', '-PProblem=0'],
    package: 'spass',
    sat: /Completion found/,
    unsat: /Proof found/,
    finiteModels: false,
  },
  { name: 'z3', command: 'z3', flags: [], package: 'z3', ...SMT },
  {
    name: 'cvc5',
    command: 'cvc5',
    flags: ['--finite-model-find', '--e-matching'],
    package: 'cvc5',
    ...SMT,
  },
  {
    name: 'MONA',
    format: 'mona',
    command: 'mona',
    flags: ['-q'],
    package: 'mona',
    sat: /A satisfying example|Formula is valid/,
    unsat: /Formula is unsatisfiable/,
    finiteModels: true,
  },
];

export interface PeerRun {
  /** Only an answer that carries over to the task counts. */
  readonly answer: 'sat' | 'unsat' | 'unknown';
  /** Of the whole process, without the export. */
  readonly milliseconds: number;
  /** What it printed, if it did not accept the file. */
  readonly complaint?: string;
}

export function isInstalled(peer: Peer): boolean {
  return !spawnSync(peer.command, ['--version'], { stdio: 'ignore', timeout: 10_000 }).error;
}

function exported(task: Task, format: ExportFormat): Exported | undefined {
  try {
    return exportTask(task, format);
  } catch (error) {
    if (error instanceof Inexpressible) return undefined;
    throw error;
  }
}

function answersThatCount(peer: Peer, carries: Carried): Record<'sat' | 'unsat', boolean> {
  return {
    sat: carries.sat === 'yes' || (carries.sat === 'if finite' && peer.finiteModels),
    unsat: carries.unsat === 'yes',
  };
}

/** Whether its format can express the task so that both answers carry over. */
export function canAttempt(peer: Peer, task: Task): boolean {
  const carries = exported(task, peer.format)?.carries;
  return carries !== undefined && Object.values(answersThatCount(peer, carries)).every(Boolean);
}

/** An exit status means different things to each peer, so only what it prints is read. */
function outputOf(command: string, flags: readonly string[], limit: number): Promise<string> {
  const options = { timeout: limit, killSignal: 'SIGKILL', maxBuffer: 1 << 26 } as const;
  return new Promise((resolve) => {
    execFile(command, flags, options, (_, stdout, stderr) => resolve(stdout + stderr));
  });
}

/** Nothing if the peer's format cannot express the task. */
export async function runPeer(peer: Peer, task: Task, limit: number): Promise<PeerRun | undefined> {
  const { text, carries } = exported(task, peer.format) ?? {};
  if (!text || !carries) return undefined;
  const counts = answersThatCount(peer, carries);
  const { output, milliseconds } = await timedOn(peer, text, limit);
  const complaint = /^.*(syntax|parse) error.*$|^\(error.*$|^Error in file.*$/im.exec(output)?.[0];
  const answer = (['unsat', 'sat'] as const).find((one) => counts[one] && peer[one].test(output));
  return { answer: complaint ? 'unknown' : (answer ?? 'unknown'), milliseconds, complaint };
}

/** The milliseconds that one process of an SMT solver takes for all the tasks. */
export async function runBatch(peer: Peer, tasks: readonly Task[], limit: number): Promise<number> {
  const scripts = tasks.map((task) => exportTask(task, peer.format).text.replace('(exit)', ''));
  const { output, milliseconds } = await timedOn(
    peer,
    scripts.join('\n(reset)\n'),
    limit * tasks.length,
  );
  return output.match(/^(un)?sat$/gm)?.length === tasks.length ? milliseconds : Infinity;
}

async function timedOn(
  peer: Peer,
  text: string,
  limit: number,
): Promise<{ output: string; milliseconds: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'itl-peer-'));
  try {
    const file = join(folder, `check.${EXPORT_FORMATS[peer.format].extension}`);
    writeFileSync(file, text);
    const started = performance.now();
    const output = await outputOf(peer.command, [...peer.flags, file], limit);
    return { output, milliseconds: performance.now() - started };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
