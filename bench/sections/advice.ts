// All advice on the specs of families/advice.ts, from one run of `itl check --json` each, in a fresh
// process, so nothing is warm. The time is the report's: verdict, advice and evidence, without parsing.
// "Verdict alone" is a second such run with --no-advice. Memory and CPU are those of the whole process.
// A target is met only if every planted fault is found, and of conflicts that there is no other.

import { spawnSync } from 'node:child_process';
import type { FileReport, Report } from '../../server/src/checking/report.js';
import { plant } from '../families/advice.js';
import type { Planted } from '../families/advice.js';
import { PROGRAM } from '../program.js';
import { metOrMissed, printHeading, printRow, reportWrong, time } from '../report.js';

const TARGETS = [
  { rules: 100, milliseconds: 2_000, megabytes: 500 },
  { rules: 1_000, milliseconds: 30_000, megabytes: Infinity },
];
const TELL_USAGE =
  'data:text/javascript,import{isMainThread as m}from"node:worker_threads";' +
  'if(m)process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

function checked(
  text: string,
  flags: readonly string[],
): { file: FileReport; usage: NodeJS.ResourceUsage } {
  const args = [
    '--import',
    TELL_USAGE,
    PROGRAM,
    'check',
    '--json',
    '--timeout',
    '300',
    ...flags,
    '-',
  ];
  const options = { input: text, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { stdout, stderr } = spawnSync(process.execPath, args, options);
  return {
    file: (JSON.parse(stdout) as Report).files[0],
    usage: JSON.parse(stderr) as NodeJS.ResourceUsage,
  };
}

/** Whether all that was planted was found. Anything else that is found is wrong. */
function isComplete(
  name: string,
  planted: Planted,
  { diagnostics, checks: [check] }: FileReport,
): boolean {
  const withCode = (wanted: string): FileReport['diagnostics'] =>
    diagnostics.filter(({ code }) => code === wanted);
  const dead = withCode('impossible-premise').map(({ requirements }) => String(requirements?.[0]));
  const [clashes, conflicts] = [withCode('clashing-rules').length, check.conflicts?.length ?? 0];
  if (
    dead.some((rule) => !planted.dead.includes(rule)) ||
    clashes > planted.clashes ||
    conflicts > planted.conflicts
  ) {
    reportWrong(`${name}: advice on something that was not planted`);
  }
  if (planted.conflicts > 0) return conflicts === planted.conflicts && check.allConflicts === true;
  const isExamined = withCode('unexamined-rules').length === 0;
  return isExamined && dead.length === planted.dead.length && clashes === planted.clashes;
}

export function runAdvice(): void {
  const columns = [
    'Spec',
    'Verdict alone',
    'With advice',
    'CPU, whole run',
    'Memory',
    'Found',
    'Target',
  ];
  printHeading('Advice', columns);
  for (const { rules, milliseconds, megabytes } of TARGETS) {
    for (const style of ['deadlines', 'activities'] as const) {
      for (const conflicting of [false, true]) {
        const name = `${rules} rules on ${style}, ${conflicting ? 'three conflicts' : 'dead and clashing rules'}`;
        const planted = plant(style, rules, conflicting);
        const [alone] = checked(planted.text, ['--no-advice']).file.checks;
        const { file, usage } = checked(planted.text, []);
        const [taken, memory] = [file.checks[0].milliseconds, usage.maxRSS / 1024];
        const isAll = isComplete(name, planted, file);
        printRow([
          name,
          time(alone.milliseconds),
          time(taken),
          time(usage.userCPUTime / 1000),
          `${Math.round(memory)} MB`,
          isAll ? 'all' : 'not all',
          metOrMissed(isAll && taken <= milliseconds && memory <= megabytes),
        ]);
      }
    }
  }
}
