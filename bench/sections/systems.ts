// Protocols, beside Spin. Ours is the first run of the check in a new process, without parsing.
// Spin's is the run of its verifier, without generating and compiling it. Quick cases take the
// median of three runs, which alternate between the two.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { filterLock, philosophers, scheduler } from '../families/protocols.js';
import type { Protocol } from '../families/protocols.js';
import { measureEach } from '../measure.js';
import {
  factor,
  median,
  metOrMissed,
  printHeading,
  printRow,
  reportWrong,
  time,
} from '../report.js';

const LIMIT = 10_000;
const MOST_MEGABYTES = 2_000;
const RUNS = 3;

/** Each within the limit. */
const LARGE = [
  philosophers(60, 'exclusion'),
  philosophers(60, 'deadlock'),
  scheduler(50, 'safety'),
  scheduler(50, 'liveness'),
  scheduler(50, 'interval rule'),
];
/** Each no slower than Spin. */
const CONTESTED = [filterLock(4), philosophers(12, 'exclusion')];
/** No target: these show where Spin is quicker. */
const OTHERS = [filterLock(3), philosophers(12, 'deadlock'), scheduler(10, 'liveness')];

const FLAGS = {
  assertions: { build: ['-DSAFETY'], run: ['-E'] },
  'end states': { build: ['-DSAFETY'], run: [] },
  cycles: { build: [], run: ['-a'] },
};

/** Builds the verifier in the folder, and returns a run of it: its time, or Infinity if it gave up. */
function verifierOf(
  { name, promela = '', search = 'assertions' }: Protocol,
  folder: string,
): () => number {
  const { build, run } = FLAGS[search];
  writeFileSync(join(folder, 'model.pml'), promela);
  const options = { cwd: folder, encoding: 'utf8' } as const;
  const limits = [`-DMEMLIM=${MOST_MEGABYTES}`, '-DVECTORSZ=2048'];
  const steps = [
    spawnSync('spin', ['-a', 'model.pml'], options),
    spawnSync('gcc', ['-O2', '-w', ...limits, ...build, '-o', 'pan', 'pan.c'], options),
  ];
  for (const { status, stdout, stderr } of steps) {
    if (status !== 0) reportWrong(`${name}: Spin's verifier was not built. ${stdout}${stderr}`);
  }
  // Its stack is allocated at the start, so a trial run finds the least that will do.
  let depth = 10_000_000;
  const verify = (): number => {
    const started = performance.now();
    const { stdout } = spawnSync('./pan', ['-n', `-m${depth}`, ...run], {
      ...options,
      timeout: LIMIT,
      killSignal: 'SIGKILL',
    });
    const milliseconds = performance.now() - started;
    depth = Math.min(depth, Number(/depth reached (\d+)/.exec(stdout)?.[1] ?? depth) + 10_000);
    const foundError = /errors: [1-9]/.test(stdout);
    if (!foundError && (!/errors: 0/.test(stdout) || /too small|not completed/.test(stdout)))
      return Infinity;
    if (foundError !== (search === 'end states')) reportWrong(`${name}: Spin disagrees`);
    return milliseconds;
  };
  return verify() === Infinity ? () => Infinity : verify;
}

function compare(protocol: Protocol, hasSpin: boolean, folder: string): void {
  const verify = hasSpin && protocol.promela ? verifierOf(protocol, folder) : undefined;
  const runs = Array.from({ length: LARGE.includes(protocol) ? 1 : RUNS }, () => {
    const { checks, megabytes } = measureEach([protocol.text], LIMIT);
    const [{ answer, passes, firstMilliseconds, engine }] = checks;
    if (answer !== 'unknown' && !passes) reportWrong(`${protocol.name}: the check fails`);
    return {
      ours: answer === 'unknown' ? Infinity : firstMilliseconds,
      theirs: verify?.() ?? NaN,
      megabytes,
      engine,
    };
  });
  const [ours, theirs] = [
    median(runs.map((run) => run.ours)),
    median(runs.map((run) => run.theirs)),
  ];
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  const allowed = CONTESTED.includes(protocol) ? theirs : LIMIT;
  const hasTarget = !OTHERS.includes(protocol) && !Number.isNaN(allowed);
  printRow([
    protocol.name,
    time(ours),
    runs[0].engine,
    `${Math.round(megabytes)} MB`,
    theirs === Infinity ? 'gives up' : time(theirs),
    theirs === Infinity ? '–' : factor(ours / theirs),
    hasTarget ? metOrMissed(ours <= Math.min(allowed, LIMIT) && megabytes <= MOST_MEGABYTES) : '',
  ]);
}

export function runSystems(isChosen: (protocol: Protocol) => boolean): void {
  const protocols = [...LARGE, ...CONTESTED, ...OTHERS].filter(isChosen);
  if (protocols.length === 0) return;
  const hasSpin = !spawnSync('spin', ['-V']).error && !spawnSync('gcc', ['--version']).error;
  if (!hasSpin) console.log('\nSpin is skipped. To install it: sudo apt-get install spin gcc');
  printHeading('Protocols, beside Spin', [
    'Case',
    'Ours',
    'Engine',
    'Peak memory',
    'Spin',
    'Ratio',
    '',
  ]);
  const folder = mkdtempSync(join(tmpdir(), 'itl-spin-'));
  try {
    for (const protocol of protocols) compare(protocol, hasSpin, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
