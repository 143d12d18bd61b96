// Real time: what it costs to multiply every constant, 200 timed requirements, and long models.
// A ratio compares the warm times of a family's two checks, one just met and one just missed. The
// other figures are first runs in a fresh process, without parsing.

import { fileOf, METRIC_FAMILIES } from '../families/metric.js';
import { chain, LONG_MODELS, workflow } from '../families/timed.js';
import { measure, measureEach } from '../measure.js';
import { factor, metOrMissed, printHeading, printRow, reportWrong, time } from '../report.js';

const SCALE = 1_000;
const MOST_GROWTH = 2;
const MOST_MILLISECONDS = 2_000;
const MOST_MEGABYTES = 1_000;
const LIMIT = 30_000;
/** Seeds below 100 were used for tuning. */
const SEEDS = [101, 102, 103];

/** The warm time of both checks of a family. */
function timeAt(name: string, texts: readonly string[]): number {
  const { checks } = measure({ text: fileOf(texts), limit: LIMIT });
  if (checks.some(({ answer, passes }) => answer !== 'unknown' && !passes)) reportWrong(name);
  return checks.reduce(
    (sum, { passes, milliseconds }) => sum + (passes ? milliseconds : Infinity),
    0,
  );
}

/** The first run in a fresh process, which includes the search for a minimal conflict. */
function printCase(name: string, text: string, expected: 'sat' | 'unsat'): void {
  const { checks, megabytes } = measureEach([text], LIMIT);
  const [{ answer, minimal, firstMilliseconds }] = checks;
  if (answer !== 'unknown' && answer !== expected) reportWrong(name);
  const isMet =
    answer === expected && firstMilliseconds <= MOST_MILLISECONDS && megabytes <= MOST_MEGABYTES;
  const verdict = answer === 'unsat' && !minimal ? 'unsat, not shown minimal' : answer;
  printRow([
    name,
    verdict,
    time(firstMilliseconds),
    `${Math.round(megabytes)} MB`,
    metOrMissed(isMet),
  ]);
}

export function runTimed(): void {
  printHeading('Constants times 1,000', ['Family', 'As written', 'Multiplied', 'Ratio', '']);
  for (const [name, checksAt] of Object.entries(METRIC_FAMILIES)) {
    const [small, large] = [1, SCALE].map((scale) => timeAt(name, checksAt(scale)));
    const ratio = large / small;
    printRow([name, time(small), time(large), factor(ratio), metOrMissed(ratio < MOST_GROWTH)]);
  }

  printHeading('Timed specifications', ['Case', 'Answer', 'Time', 'Peak memory', '']);
  for (const seed of SEEDS) {
    printCase(`200 requirements, one deadline missed (${seed})`, workflow(seed, -1), 'unsat');
    printCase(`200 requirements, all met (${seed})`, workflow(seed, 0), 'sat');
  }
  printCase('200 requirements, all in the conflict', chain(-1), 'unsat');
  for (const [name, text] of Object.entries(LONG_MODELS)) printCase(name, text, 'sat');
}
