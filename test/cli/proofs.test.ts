// Evidence in the report, derivations, and certificates from `itl check` to `itl verify`.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, itl } from './program.js';

const TEXT = `spec Oven {
  require used: sometime baking
  require basted: always (baking -> <contains> basting)
  require dry: always !basting
}
check turns: valid <B> <E> p -> <D> p
check possible: sat p
system Pair { var a: bool = false  var b: bool = true  action flip do a := b, b := a }
check apart: Pair keeps a != b
check answered: Pair leads a to b
`;

test('certificates are written, and hold for the file as it stands', async () => {
  const cwd = folderWith({ 'a.itl': TEXT });
  const options = ['--certificates', 'out', '--derivations', 'why.md', '--json', '--no-advice'];
  const { stdout } = await itl(['check', ...options, '--timeout', '120', 'a.itl'], { cwd });
  const evidence = JSON.parse(stdout).files[0].checks.map((check) => check.evidence);
  expect(evidence).toEqual(['checked', 'checked', 'checked', 'checked', 'engine']);
  expect(readFileSync(join(cwd, 'why.md'), 'utf8')).toMatch(
    /^# Oven\n\n## Why used, basted and dry[^]*# turns/,
  );
  const files = readdirSync(join(cwd, 'out'))
    .map((name) => `out/${name}`)
    .sort();
  expect(files).toEqual(['out/a.Oven.json', 'out/a.apart.json', 'out/a.turns.json']);
  const good = await itl(['verify', 'a.itl', ...files], { cwd });
  expect([good.status, good.stdout.match(/✓/g).length]).toEqual([0, 3]);
  expect(good.stdout).toMatch('Oven (a.itl:1) is unsatisfiable, so that check fails');

  const edited = TEXT.replace('{\n', '{ require lit: sometime <meets> lamp\n')
    .replace('<D> p', '<B> p')
    .replace('b := a', 'b := b');
  writeFileSync(join(cwd, 'a.itl'), edited);
  const stale = await itl(['verify', 'a.itl', ...files, 'why.md'], { cwd });
  expect([stale.status, stale.stdout.match(/[✓✗]/g).join('')]).toEqual([1, '✓✗✗✗']);
  expect(stale.stdout).toMatch(
    /flip can leave the invariant[^]*breaks the rule "given"[^]*not JSON/,
  );
  expect((await itl(['verify', 'a.itl', files[0], 'missing.json'], { cwd })).status).toBe(2);
});

test('stored certificates of version 1 are confirmed', async () => {
  const cwd = join(import.meta.dirname, 'certificates');
  const files = readdirSync(cwd).filter((name) => name.endsWith('.json'));
  const { status, stdout } = await itl(['verify', 'stored.itl', ...files], { cwd });
  expect([status, stdout.match(/✓/g).length]).toEqual([0, 3]);
});

test.each([
  [['verify', 'a.itl'], 'at least one certificate'],
  [['check', '--why', '--json', '-'], '--why goes only with the text format'],
  [['check', '--derivations', 'a.itl', '-'], 'ends in .md or .tex'],
])('%j is a wrong command line', async (args, message) => {
  const { status, stderr } = await itl(args);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
