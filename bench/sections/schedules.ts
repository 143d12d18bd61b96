// Allen networks and job shops, beside z3 on difference logic. Ours is the first run of each case,
// all cases of a size in one process. From z3's time we take what it needs for an empty script.

import { spawnSync } from 'node:child_process';
import { allenNetwork, jobShop } from '../families/schedules.js';
import { measureEach } from '../measure.js';
import type { Measured } from '../measure.js';
import {
  factor,
  median,
  metOrMissed,
  printHeading,
  printRow,
  reportWrong,
  time,
} from '../report.js';

const NETWORK_SIZES = [10, 20, 30, 50, 70, 100];
const SHOP_SIZES = [6, 8, 10];
/** Seeds below 100 were used for tuning. */
const SEEDS = [101, 102, 103, 104, 105, 106, 107, 108, 109];
const LIMIT = 60_000;
const MOST_MEGABYTES = 1_000;
const COLUMNS = ['Size', 'Decided', 'Ours, median', 'z3, median', 'Ratio', 'Peak memory', ''];

interface Timed {
  readonly answer: string;
  readonly milliseconds: number;
}

function z3(input: string): Timed {
  const started = performance.now();
  const { stdout } = spawnSync('z3', ['-in'], { input, encoding: 'utf8', timeout: LIMIT });
  return { answer: stdout?.trim() || 'unknown', milliseconds: performance.now() - started };
}

function printComparison(
  size: string,
  { checks, megabytes }: { checks: readonly Measured[]; megabytes: number },
  theirs: readonly number[],
  allowed: number,
): void {
  const isDone = ({ answer, minimal }: Measured): boolean => answer !== 'unknown' && minimal;
  const ours = median(checks.map((check) => (isDone(check) ? check.firstMilliseconds : Infinity)));
  const ratio = ours / median(theirs);
  printRow([
    size,
    `${checks.filter(isDone).length} of ${checks.length}`,
    time(ours),
    time(median(theirs)),
    factor(ratio),
    `${Math.round(megabytes)} MB`,
    metOrMissed(ratio <= allowed && megabytes <= MOST_MEGABYTES),
  ]);
}

export function runSchedules(): void {
  if (spawnSync('z3', ['--version']).error) {
    console.log('\nSchedules are skipped: z3 is not installed.');
    return;
  }
  const startUp = median(SEEDS.map(() => z3('').milliseconds));
  const timeOf = (script: string, expected: string, name: string): number => {
    const { answer, milliseconds } = z3(script);
    const isKnown = answer !== 'unknown' && expected !== 'unknown';
    if (isKnown && answer !== expected) reportWrong(`${name}: z3 says ${answer}`);
    return milliseconds - startUp;
  };

  printHeading('Random Allen networks', COLUMNS);
  for (const size of NETWORK_SIZES) {
    const networks = SEEDS.map((seed) => allenNetwork(size, seed));
    const ours = measureEach(
      networks.map(({ text }) => text),
      LIMIT,
      true,
    );
    const theirs = networks.map(({ smtlib }, index) =>
      timeOf(smtlib, ours.checks[index].answer, `network ${size}/${SEEDS[index]}`),
    );
    printComparison(`${size} intervals`, ours, theirs, 1);
  }

  printHeading('Random job shops: we find the least span, and z3 is told it', COLUMNS);
  for (const size of SHOP_SIZES) {
    const shops = SEEDS.map((seed) => jobShop(size, seed));
    const ours = measureEach(
      shops.map(({ text }) => text),
      LIMIT,
    );
    const theirs = shops.map(({ smtlib }, index) => {
      const { points, minimal } = ours.checks[index];
      const name = `job shop ${size}/${SEEDS[index]}`;
      if (points === undefined) return Infinity;
      const shorter = timeOf(smtlib(points - 2), minimal ? 'unsat' : 'unknown', name);
      return timeOf(smtlib(points - 1), 'sat', name) + shorter;
    });
    printComparison(`${size} by ${size}`, ours, theirs, 3);
  }
}
