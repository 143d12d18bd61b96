import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST } from '../../scripts/support/project.js';
import { folderWith } from './program.js';

test('the program makes its code caches, and uses none for another bundle', () => {
  const folder = folderWith({});
  const files = ['itl.cjs', 'itl.bundle.cjs', 'worker.bundle.cjs'];
  for (const name of files) cpSync(join(DIST, name), join(folder, name));
  const help = () => String(execFileSync(process.execPath, [join(folder, 'itl.cjs'), '--help']));
  expect(help()).toContain('Usage');
  expect(readdirSync(folder).filter((name) => name.endsWith('.cache'))).toHaveLength(2);
  const bundle = join(folder, 'itl.bundle.cjs');
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replaceAll('Usage', 'USAGE'));
  expect(help()).toContain('USAGE');
});
