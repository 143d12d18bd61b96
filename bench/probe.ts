// The program that measures our core on one text. It is a process of its own, so that its peak memory
// is that of this text alone. It reads a `Probe` on standard input and writes a `Measurement`.

import { readFileSync } from 'node:fs';
import { outcomeOf } from '../server/src/checking/verdict.js';
import { ENGINES } from '../server/src/core/satisfiability/engines/index.js';
import { decide, loadCore } from '../server/src/core/index.js';
import { openTask } from '../server/src/core/contract/open-task.js';
import { finish } from '../server/src/core/contract/work.js';
import { Inquiry } from '../server/src/core/satisfiability/portfolio/inquiry.js';
import type { Engine } from '../server/src/core/contract/engine.js';
import type { SatisfiabilityTask } from '../server/src/core/contract/task.js';
import { casesOf } from './load.js';
import type { Case } from './load.js';
import type { Measured, Measurement, Probe } from './measure.js';

/** V8 compiles the engines as they run, which takes about this long to settle. */
const WARMING_MILLISECONDS = 3_000;
const ROUNDS = { least: 2, most: 40 };
/** Beside a run of this length compiling matters little, and the case is not run again. */
const LONG_MILLISECONDS = 1_500;
const WORTH_COMPARING = 50;

function measured(check: Case, limit: number): Measured {
  const result = decide(check.task, { milliseconds: limit });
  const fault = result.remarks?.find((remark) => remark.code === 'internal-error');
  if (fault) throw new Error(`${check.name}: ${fault.message}`);
  const isLate = result.milliseconds > limit && !result.conflict;
  const { verdict, milliseconds, engine, conflict, witness } = result;
  const isLonger = result.remarks?.some(({ code }) => code === 'not-shortest');
  return {
    name: check.name,
    answer: isLate
      ? 'unknown'
      : verdict === 'sat' || verdict === 'fails'
        ? 'sat'
        : verdict === 'unsat' || verdict === 'holds'
          ? 'unsat'
          : 'unknown',
    claim: check.claim,
    passes: outcomeOf({ check, result }) === 'pass',
    minimal: conflict?.minimal ?? !isLonger,
    points: witness?.kind === 'finite' || witness?.kind === 'sparse' ? witness.points : undefined,
    milliseconds,
    firstMilliseconds: milliseconds,
    engine,
  };
}

/** A peer that is asked for a verdict does not shrink its conflict, so this does not either. */
function measuredToVerdict(check: Case, limit: number): Measured {
  const { task, name, claim } = check;
  if (task.kind !== 'satisfiability' || task.shortest) return measured(check, limit);
  const inquiry = new Inquiry({ milliseconds: limit });
  const ruling = finish(inquiry.decide(openTask(task), Infinity));
  const { elapsed } = inquiry;
  const isDecided = ruling.verdict === 'sat' || ruling.verdict === 'unsat';
  const answer = isDecided ? ruling.verdict : 'unknown';
  const passes = (answer === 'sat') === (claim === 'sat' || claim === 'invalid');
  const times = { milliseconds: elapsed, firstMilliseconds: elapsed };
  return {
    name,
    claim,
    answer,
    passes,
    minimal: true,
    engine: isDecided ? ruling.engine : '',
    ...times,
  };
}

/** Goes through the cases again and again, and keeps the median of each one's later runs. */
function measuredWarm(cases: readonly Case[], limit: number): Measured[] {
  const runs = cases.map((check) => [measured(check, limit)]);
  const warmAt = performance.now() + WARMING_MILLISECONDS;
  for (let round = 1; round < ROUNDS.most; round++) {
    if (round >= ROUNDS.least && performance.now() > warmAt) break;
    runs.forEach((earlier, index) => {
      const isLong = earlier[0].milliseconds >= LONG_MILLISECONDS;
      if (!isLong) earlier.push(measured(cases[index], limit));
    });
  }
  return runs.map((all) => {
    const later = all.slice(all.length >> 1).sort(byTime);
    return { ...later[later.length >> 1], firstMilliseconds: all[0].milliseconds };
  });
}

function byTime(first: Measured, second: Measured): number {
  return first.milliseconds - second.milliseconds;
}

function timeToVerdict(
  task: SatisfiabilityTask,
  engines: readonly Engine[],
  limit: number,
): number {
  const inquiry = new Inquiry({ milliseconds: limit }, engines);
  const { verdict } = finish(inquiry.decide(openTask(task), Infinity));
  return verdict === 'sat' || verdict === 'unsat' ? inquiry.elapsed : Infinity;
}

function withEngines(check: Case, found: Measured, limit: number): Measured {
  const { task } = check;
  if (
    task.kind !== 'satisfiability' ||
    found.answer === 'unknown' ||
    found.milliseconds < WORTH_COMPARING
  )
    return found;
  const together = timeToVerdict(task, ENGINES, 2 * limit);
  let best = together;
  for (const engine of ENGINES)
    best = Math.min(best, timeToVerdict(task, [engine], Math.min(best, limit)));
  return best > WORTH_COMPARING && best < limit ? { ...found, overhead: together / best } : found;
}

const { text, path, limit, compareEngines, others, verdictOnly } = JSON.parse(
  readFileSync(0, 'utf8'),
) as Probe;
await loadCore();
await casesOf('check sat p');
const started = performance.now();
const cases = await casesOf(text, path);
const parsing = performance.now() - started;
const once = verdictOnly ? measuredToVerdict : measured;
const warm = others ? cases.map((check) => once(check, limit)) : measuredWarm(cases, limit);
for (const other of others ?? []) {
  warm.push(...(await casesOf(other)).map((check) => once(check, limit)));
}
const megabytes = process.resourceUsage().maxRSS / 1024;
const checks = compareEngines
  ? warm.map((found, index) => withEngines(cases[index], found, limit))
  : warm;
process.stdout.write(JSON.stringify({ parsing, megabytes, checks } satisfies Measurement));
