// `npm run bench -- [OPTIONS] [FILE.itl ...]`; see docs/performance.md.

import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildAll } from '../scripts/support/bundles.js';

const SECTIONS = [
  'editor',
  'targets',
  'growth',
  'advice',
  'schedules',
  'timed',
  'logs',
  'systems',
  'evidence',
  'peers',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    section: { type: 'string', multiple: true },
    only: { type: 'string', default: '' },
    timeout: { type: 'string', default: '2' },
    seed: { type: 'string' },
    plot: { type: 'string' },
  },
});
const sections = values.section ?? SECTIONS;
const limit = Number(values.timeout) * 1000;
if (!(limit > 0) || sections.some((section) => !SECTIONS.includes(section))) {
  console.error(
    `Usage: npm run bench -- [--section ${SECTIONS.join('|')}] [--only REGEX] [--timeout SECONDS] [--seed N] [--plot FILE.svg] [FILE.itl ...]`,
  );
  process.exit(2);
}
const isChosen = ({ name }: { name: string }): boolean => new RegExp(values.only, 'i').test(name);

// What follows needs the generated parser, so it is loaded after the build.
await buildAll();
await (await import('../server/src/core/index.js')).loadCore();

if (sections.includes('editor') && values.only === '') {
  await (await import('./sections/editor.js')).runEditor();
}
if (sections.includes('targets')) {
  const { TARGETS } = await import('./families/index.js');
  (await import('./sections/targets.js')).runTargets(TARGETS.filter(isChosen));
}
if (sections.includes('growth')) {
  const { FAMILIES } = await import('./families/scalable.js');
  (await import('./sections/growth.js')).runGrowth(FAMILIES.filter(isChosen));
}
if (sections.includes('advice') && values.only === '') {
  (await import('./sections/advice.js')).runAdvice();
}
if (sections.includes('schedules') && values.only === '') {
  (await import('./sections/schedules.js')).runSchedules();
}
if (sections.includes('timed') && values.only === '')
  (await import('./sections/timed.js')).runTimed();
if (sections.includes('logs') && values.only === '') (await import('./sections/logs.js')).runLogs();
if (sections.includes('systems')) (await import('./sections/systems.js')).runSystems(isChosen);
if (sections.includes('evidence')) {
  const { conformanceWorkloads, randomWorkloads, REPORTED_SEED } = await import('./workloads.js');
  const workloads = [...conformanceWorkloads(), ...randomWorkloads(REPORTED_SEED)];
  await (await import('./sections/evidence.js')).runEvidence(workloads.filter(isChosen));
}
if (sections.includes('peers')) {
  const { fileWorkload, REPORTED_SEED, standardWorkloads } = await import('./workloads.js');
  const files = positionals.map((path) => fileWorkload(resolve(process.env.INIT_CWD ?? '.', path)));
  const workloads = [...standardWorkloads(Number(values.seed ?? REPORTED_SEED)), ...files].filter(
    isChosen,
  );
  await (
    await import('./sections/comparison.js')
  ).runComparison(workloads, { limit, plot: values.plot });
}
