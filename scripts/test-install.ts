// `npm run test:install`: installs the package outside the checkout, from the tarball of `npm pack`
// and from a git URL of the last commit, and uses the program, the API and its types.

import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Report } from '../server/src/checking/report.js';
import { CAPTURE, main, npm, programOf, ROOT, run } from './support/project.js';

const MODEL = `import "std"
check some: sat <A> p
check none: unsat <A> p & [A] !p
log Ward from "ward.csv"
check late: Ward violates always (er_triage -> within(1 h, iv_antibiotics))
`;
const TYPED_USE = `import { check } from 'itl';
export const outcome: 'pass' | 'fail' | 'unknown' = (await check('')).files[0].checks[0].outcome;
// @ts-expect-error The types are real ones.
await check(1);
`;

function tryInstall(source: string, cwd: string): void {
  console.log(`Installing ${source}`);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(cwd, 'model.itl'), MODEL);
  writeFileSync(join(cwd, 'use.ts'), TYPED_USE);
  cpSync(join(ROOT, 'examples/api.mjs'), join(cwd, 'api.mjs'));
  cpSync(join(ROOT, 'examples/logs/ward.csv'), join(cwd, 'ward.csv'));
  npm(['install', source], { cwd });

  const caches = (): string[] =>
    readdirSync(join(cwd, 'node_modules/itl/dist')).filter((name) => name.endsWith('.cache'));
  assert.deepEqual(caches(), []);
  const check = ['exec', '--no', '--', 'itl', 'check', '--json', 'model.itl'];
  const { files } = JSON.parse(npm(check, { ...CAPTURE, cwd })) as Report;
  const verdicts = files[0].checks.map(({ verdict }) => verdict);
  assert.deepEqual(verdicts, ['sat', 'unsat', 'fails']);
  assert.equal(caches().length, 2);
  assert.match(run(process.execPath, ['api.mjs'], { ...CAPTURE, cwd }), /unsat/);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023'];
  run(process.execPath, [programOf('typescript', 'tsc'), ...flags, 'use.ts'], { cwd });
}

await main(async () => {
  // The package is made of dist/, wherever other builds go.
  delete process.env.ITL_DIST;
  const folder = mkdtempSync(join(tmpdir(), 'itl-install-'));
  try {
    npm(['pack', '--loglevel=warn', '--pack-destination', folder]);
    tryInstall(join(folder, readdirSync(folder)[0]), join(folder, 'from tarball'));
    tryInstall(`git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`, join(folder, 'from git'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log('Both installations work.');
  return 0;
});
