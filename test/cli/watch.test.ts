import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, itl, start } from './program.js';

function watching(files) {
  const cwd = folderWith(files);
  const { child, ended } = start(['check', '--watch', '--timeout', '120', 'specs'], { cwd });
  onTestFinished(() => void child.kill());
  let unread = '';
  child.stdout.on('data', (text) => (unread += text));
  const report = async (expected) => {
    await vi.waitFor(() => expect(unread).toMatch(expected), { timeout: 60_000 });
    unread = '';
  };
  return { cwd, child, ended, report, write: (name, text) => writeFileSync(join(cwd, name), text) };
}

test('it runs again what a change touches, through imports, new files and logs', async () => {
  const main = 'import "../lib.itl"\ncheck first: sat goal\ncheck second: sat <B> q\n';
  const { cwd, child, ended, report, write } = watching({ 'specs/main.itl': main });
  await report(/lib\.itl[^]*Watching/);

  write('lib.itl', 'def goal = p');
  await report(/2 passed\nRan [12] checks? anew/);

  write('lib.itl', 'def goal = <B> p & [B] !p');
  await report(/✗ first[^]*✓ second[^]*Ran 1 check anew/);

  write('specs/main.itl', `// A remark.\n${main}`);
  await report(/main\.itl:3:[^]*Ran 0 checks anew/);

  write('day.csv', 'case,activity,timestamp\n1,wake,2026-01-05 07:00\n');
  mkdirSync(join(cwd, 'specs', 'more'));
  write(
    'specs/more/day.itl',
    'log Day from "../../day.csv"\ncheck up: Day satisfies sometime wake',
  );
  await report(/✓ up[^]*Ran 1 check anew/);

  write('day.csv', 'case,activity,timestamp\n1,wake,2026-01-05 07:00\n2,doze,2026-01-05 07:00\n');
  await report(/✗ up[^]*Ran 1 check anew/);

  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
});

test.each([['-'], ['--json', '.']])('it refuses %s', async (...args) => {
  const { status, stderr } = await itl(['check', '--watch', ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--watch needs files')]);
});
