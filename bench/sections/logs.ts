// Logs and long timelines, each checked by the built program as a whole process. DuckDB, if it is
// on the path, answers the same rules in SQL, and its counts must be ours.
// Method: the logs of log-files.ts are written to a temporary folder. On 2 million rows the two
// programs take turns three times, and the medians of their wall times are compared; DuckDB uses all
// cores and we use one. Every other row is one run. Growth is linear if five times the rows take at
// most 6.25 times the CPU time. Memory is the peak resident size of the whole process.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CheckReport, Report } from '../../server/src/checking/report.js';
import {
  deadlineQuery,
  deadlineRules,
  slidingRule,
  writeEvents,
  writeSamples,
} from '../log-files.js';
import { PROGRAM } from '../program.js';
import {
  factor,
  median,
  metOrMissed,
  printHeading,
  printRow,
  reportWrong,
  time,
} from '../report.js';

const RUNS = 3;
const TARGETS = { ratio: 3, megabytes: 1000, growth: 1.25, alone: 10_000, timeline: 100 };

interface Run {
  readonly output: string;
  readonly milliseconds: number;
  /** Of all its threads. */
  readonly processor: number;
}

function timed(command: string, args: readonly string[]): Run | undefined {
  const started = performance.now();
  const script = '"$0" "$@"; status=$?; times >&2; exit $status';
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, command, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status === null || status > 1) return undefined;
  const spent = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const seconds = spent.reduce((sum, [, minutes, rest]) => sum + 60 * +minutes + +rest, 0);
  return { output: stdout, milliseconds: performance.now() - started, processor: 1000 * seconds };
}

interface Checking extends Run {
  readonly check: CheckReport;
  readonly megabytes: number;
}

function check(folder: string, text: string): Checking {
  const [file, probe, peak] = ['check.itl', 'peak.cjs', 'peak'].map((name) => join(folder, name));
  writeFileSync(file, text);
  const record = `require('fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${record});`);
  const run = timed(process.execPath, [
    '-r',
    probe,
    PROGRAM,
    'check',
    '--json',
    '--timeout',
    '600',
    file,
  ]);
  if (!run) throw new Error(`No verdict on: ${text}`);
  const [{ checks }] = (JSON.parse(run.output) as Report).files;
  return { ...run, check: checks[0], megabytes: Number(readFileSync(peak, 'utf8')) / 1024 };
}

function figures(runs: readonly Run[]): string {
  const [wall, processor] = [runs.map((run) => run.milliseconds), runs.map((run) => run.processor)];
  return `${time(median(wall))} (${time(median(processor))} of CPU)`;
}

function manyCases(folder: string, audit: string): void {
  const path = join(folder, 'events.csv');
  writeEvents(path, 2_000_000);
  const [ours, theirs]: [Checking[], Run[]] = [[], []];
  for (let turn = 0; turn < RUNS; turn++) {
    ours.push(check(folder, audit));
    const run = timed('duckdb', ['-csv', '-noheader', '-c', deadlineQuery(path)]);
    if (run?.output) theirs.push(run);
  }
  const [wall, peak] = [median(ours.map((run) => run.milliseconds)), ours[0].megabytes];
  const memory = `${Math.round(peak)} MB, ${metOrMissed(peak < TARGETS.megabytes)}`;
  printRow(['2 million rows in 100,000 cases, ten deadlines', figures(ours), memory]);
  if (theirs.length > 0) {
    const counts = ours[0].check.log?.rules.map(
      (one) => `${one.met},${one.broken},${one.notApplicable}`,
    );
    if (counts?.join() !== theirs[0].output.trim().split(/\s+/).join())
      reportWrong('the counts differ from DuckDB’s');
    const ratio = wall / median(theirs.map((run) => run.milliseconds));
    printRow([
      'The same in DuckDB',
      figures(theirs),
      `ours takes ${factor(ratio)}, ${metOrMissed(ratio <= TARGETS.ratio)}`,
    ]);
  }
  writeEvents(path, 10_000_000);
  const large = check(folder, audit);
  const growth = large.processor / median(ours.map((run) => run.processor));
  const verdict = `${factor(growth)} the CPU time, ${metOrMissed(growth <= 5 * TARGETS.growth)}`;
  printRow([
    '10 million rows in 500,000 cases',
    figures([large]),
    `${Math.round(large.megabytes)} MB; ${verdict}`,
  ]);
}

function oneCase(folder: string, audit: string): void {
  const row = (title: string, text: string, verdict: string): void => {
    const run = check(folder, text);
    if (run.check.verdict !== verdict) reportWrong(title);
    const memory = `${Math.round(run.megabytes)} MB`;
    printRow([
      title,
      figures([run]),
      `${memory}; ${metOrMissed(run.milliseconds <= TARGETS.alone)}`,
    ]);
  };
  writeEvents(join(folder, 'events.csv'), 1_000_000, true);
  row('One case of a million occurrences, ten deadlines', audit, 'fails');
  writeSamples(join(folder, 'samples.csv'), 1_000_000);
  row(
    'A million samples, a sliding `dur` that holds narrowly',
    slidingRule('samples.csv', '100 s'),
    'holds',
  );
  row('The same, with a bound that is broken', slidingRule('samples.csv', '85 s'), 'fails');
}

const TIMELINES = {
  'A timeline of 10,000 points under 60 rules': `timeline T from 0 to 9999 { ask [0, 5]  reply [10, 20] }
    check T satisfies all i in 30..89: [G] (ask -> <A> (len <= i & <A> reply))`,
  'A timeline of a day in Unix seconds': `timeline T { ask [1700000000, 1700000060]  reply [1700010000, 1700086400] }
    check T satisfies [G] (ask -> <L> reply)`,
};

export function runLogs(): void {
  printHeading('Logs and timelines', ['Input', 'Time', 'Memory, and the target']);
  const folder = mkdtempSync(join(tmpdir(), 'itl-logs-'));
  try {
    writeFileSync(join(folder, 'rules.itl'), deadlineRules('events.csv'));
    const audit = 'import "rules.itl"\ncheck L satisfies Deadlines';
    manyCases(folder, audit);
    oneCase(folder, audit);
    for (const [title, text] of Object.entries(TIMELINES)) {
      const { milliseconds, verdict } = check(folder, text).check;
      if (verdict !== 'holds') reportWrong(title);
      printRow([
        title,
        `${time(milliseconds)} for the check`,
        metOrMissed(milliseconds < TARGETS.timeline),
      ]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
