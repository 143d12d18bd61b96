// Our core beside the peers: the same cases, one time limit, one run, and like beside like.

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { cactusPlot } from '../cactus.js';
import { casesOf } from '../load.js';
import type { Case } from '../load.js';
import { measure } from '../measure.js';
import type { Measured } from '../measure.js';
import type { PeerRun } from '../peers.js';
import { PROGRAM } from '../program.js';
import { factor, median, printHeading, printRow, reportWrong, time } from '../report.js';
import { missingTools, rivalsOn } from '../rivals.js';
import type { Rival } from '../rivals.js';
import type { Workload } from '../workloads.js';

interface Compared {
  readonly workload: string;
  /** Among the checks of its workload. */
  readonly index: number;
  readonly ours: Measured;
  /** By name, the peers that decided it. */
  readonly peers: Map<string, PeerRun>;
}

export interface ComparisonOptions {
  readonly limit: number;
  /** Where to write the cactus plot. */
  readonly plot?: string;
}

const PROCESS_SAMPLES = 3;
const LISTED_LOSSES = 8;
// prettier-ignore
const COLUMNS = [
  'Workload', 'Cases', 'Unsatisfiable', 'We decide', 'Some peer decides',
  'First run / best peer', 'Process / best peer', 'All in one call',
];

function isDecided({ ours }: Compared): boolean {
  return ours.answer !== 'unknown';
}

function ourTime(one: Compared): number {
  return isDecided(one) ? one.ours.firstMilliseconds : Infinity;
}

function bestTime({ peers }: Compared): number {
  return Math.min(...[...peers.values()].map((run) => run.milliseconds));
}

export async function runComparison(
  workloads: readonly Workload[],
  { limit, plot }: ComparisonOptions,
): Promise<void> {
  for (const tool of missingTools()) console.log(`\n${tool} is not installed, and is skipped.`);
  printHeading(`Cases decided within ${time(limit)}`, COLUMNS);
  const all: Compared[] = [];
  for (const workload of workloads) all.push(...(await compare(workload, limit)));
  printLosses(all);
  printOverheads(all);
  if (plot) writeFileSync(plot, cactusPlot(timesBySolver(all), all.length, limit));
}

async function compare(workload: Workload, limit: number): Promise<Compared[]> {
  const text = await workload.text();
  const cases = await casesOf(text, workload.path);
  const rivals = rivalsOn(workload, cases);
  const indices = [...cases.keys()].filter((index) => rivals.some((one) => one.canAttempt(index)));
  if (indices.length === 0) return [];
  const { checks } = measure({ text, path: workload.path, limit, compareEngines: true });
  const compared = indices.map((index): Compared => ({
    workload: workload.name,
    index,
    ours: checks[index],
    peers: new Map(),
  }));
  await askPeers(compared, rivals, limit);
  compared.forEach(checkAgreement);

  const asProcess = (some: readonly Compared[]): number =>
    processTime(workload, textWith(text, cases, some), limit);
  const contested = compared.filter(({ peers }) => peers.size > 0);
  const samples = contested.slice(0, PROCESS_SAMPLES);
  const beside = (ours: readonly number[], some: readonly Compared[]): string =>
    `${time(median(ours))} / ${time(median(some.map(bestTime)))}`;
  printRow([
    workload.name,
    compared.length,
    compared.filter((one) => answersTo(one).some(([, answer]) => answer === 'unsat')).length,
    compared.filter(isDecided).length,
    contested.length,
    beside(contested.map(ourTime), contested),
    beside(
      samples.map((one) => asProcess([one])),
      samples,
    ),
    await inOneCall(compared, rivals, asProcess, limit),
  ]);
  return compared;
}

/** The peers run one to a core, after our own measurement has ended. They never hear our answer. */
async function askPeers(
  compared: readonly Compared[],
  rivals: readonly Rival[],
  limit: number,
): Promise<void> {
  const jobs = compared.flatMap((one) => rivals.map((rival) => ({ one, rival }))).values();
  const work = async (): Promise<void> => {
    for (const { one, rival } of jobs) {
      const run = await rival.run(one.index, limit);
      if (run?.complaint) {
        reportWrong(`${rival.name} rejects our export of ${one.ours.name}: ${run.complaint}`);
      }
      if (run && run.answer !== 'unknown') one.peers.set(rival.name, run);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

function answersTo({ ours, peers }: Compared): string[][] {
  const answers = [['ITL', ours.answer], ...[...peers].map(([name, run]) => [name, run.answer])];
  return answers.filter(([, answer]) => answer !== 'unknown');
}

function checkAgreement(one: Compared): void {
  const { workload, ours } = one;
  const given = answersTo(one);
  if (given.some(([, answer]) => answer !== given[0][1])) {
    reportWrong(
      `${workload}, ${ours.name}: ${given.map((pair) => pair.join(' says ')).join(', ')}`,
    );
  }
  if (isDecided(one) && !ours.passes && ours.claim !== 'spec') {
    reportWrong(`${workload}, ${ours.name}: the check fails`);
  }
}

/** Of the peers that take many cases, the one that decides most, on the cases that both decide. */
async function inOneCall(
  compared: readonly Compared[],
  rivals: readonly Rival[],
  asProcess: (some: readonly Compared[]) => number,
  limit: number,
): Promise<string> {
  const shared = ({ name }: Rival): Compared[] =>
    compared.filter((one) => isDecided(one) && one.peers.has(name));
  const [rival] = rivals
    .filter(({ runAll }) => runAll)
    .sort((one, other) => shared(other).length - shared(one).length);
  const cases = rival ? shared(rival) : [];
  if (!rival?.runAll || cases.length === 0) return '–';
  const theirs = await rival.runAll(
    cases.map(({ index }) => index),
    limit,
  );
  return `${cases.length} in ${time(asProcess(cases))} / ${rival.name} ${time(theirs)}`;
}

function textWith(text: string, cases: readonly Case[], kept: readonly Compared[]): string {
  const dropped = cases.filter((_, index) => !kept.some((one) => one.index === index));
  const isDropped = (line: number): boolean =>
    dropped.some(({ range }) => range.start.line <= line && line <= range.end.line);
  return text
    .split('\n')
    .filter((_, line) => !isDropped(line))
    .join('\n');
}

/** All of `itl check` on one core, without the advice that no peer gives. */
function processTime({ name, path }: Workload, input: string, limit: number): number {
  const flags = ['--no-advice', '--jobs', '1', '--timeout', String(limit / 1000)];
  const started = performance.now();
  const { status } = spawnSync(process.execPath, [PROGRAM, 'check', ...flags, '-'], {
    input,
    cwd: path && dirname(path),
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  if (status === 2) reportWrong(`${name}: a case cannot be checked without the others`);
  return performance.now() - started;
}

function printLosses(all: readonly Compared[]): void {
  const contested = all.filter((one) => one.peers.size > 0);
  const lag = (one: Compared): number => ourTime(one) / bestTime(one);
  const losses = contested
    .filter((one) => lag(one) > 1)
    .sort((one, other) => lag(other) - lag(one));
  printHeading('Where a peer is quicker than our first run', [
    'Workload',
    'Case',
    'ITL',
    'Best peer',
  ]);
  for (const one of losses.slice(0, LISTED_LOSSES)) {
    const [winner] = [...one.peers].find(([, run]) => run.milliseconds === bestTime(one)) ?? [];
    const ours = isDecided(one) ? time(ourTime(one)) : 'unknown';
    printRow([one.workload, one.ours.name, ours, `${winner}, ${time(bestTime(one))}`]);
  }
  const missed = losses.filter((one) => !isDecided(one)).length;
  console.log(
    `\nOf ${all.length} cases we decide ${all.filter(isDecided).length}, and some peer ${contested.length}.`,
    `A peer is quicker on ${losses.length}, of which we miss ${missed}.`,
  );
}

function printOverheads(all: readonly Compared[]): void {
  const overheads = all.flatMap(({ ours }) => ours.overhead ?? []);
  printHeading('The portfolio against its best engine', ['Cases over 50 ms', 'Median', 'Worst']);
  printRow([overheads.length, factor(median(overheads)), factor(Math.max(...overheads))]);
}

function timesBySolver(all: readonly Compared[]): Map<string, number[]> {
  return new Map([
    ['ITL, first run', all.map(ourTime).filter(Number.isFinite)],
    ['best peer', all.map(bestTime).filter(Number.isFinite)],
  ]);
}
