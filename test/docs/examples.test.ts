// Every `itl` block of the manual is run. One that is followed by a `console` block must print what
// that shows, apart from engines and times; in any other, every spec and check must pass.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/support/project.js';
import { folderWith, itl } from '../cli/program.js';

const filesUnder = (folder, extension) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

const PAGES = ['README.md', 'CONTRIBUTING.md', ...filesUnder('docs', '.md')];
const BLOCK = /^```itl\n([^]*?)^```\n(?:\n```console\n\$ itl (.*)\n([^]*?)^```)?/gm;
const AMPLE = ['--timeout', '120'];

const withoutTimes = (output) => output.replace(/ {2,}[a-z][^,\n]*, [\d.]+ m?s\b/gm, '');

function unpassed({ stdout }) {
  return JSON.parse(stdout).files.flatMap(({ path, diagnostics, checks }) => [
    ...diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message),
    ...checks.filter(({ outcome }) => outcome !== 'pass').map(({ name }) => `${path}: ${name}`),
  ]);
}

describe.each(PAGES)('%s', (page) => {
  const blocks = [...read(page).matchAll(BLOCK)];
  const plain = blocks.filter(([, , command]) => !command);
  const shown = blocks.filter(([, , command]) => command);

  if (plain.length > 0) {
    test('its examples pass', async () => {
      const files = plain.map(([, text], index) => [`block${index + 1}.itl`, text]);
      const cwd = folderWith(Object.fromEntries(files));
      expect(unpassed(await itl(['check', '--json', ...AMPLE, '.'], { cwd }))).toEqual([]);
    });
  }

  test.for(shown.map((block) => block.slice(1)))('run %# prints what it shows', async (block) => {
    const [text, command, output] = block;
    const args = command.split(' ');
    const cwd = folderWith({ [args.at(-1)]: text, 'ward.csv': read('examples/logs/ward.csv') });
    const { stdout } = await itl([...args, ...AMPLE], { cwd });
    expect(withoutTimes(stdout)).toBe(withoutTimes(output));
  });

  test('its links lead to files', () => {
    const prose = read(page)
      .replace(/^```[^]*?^```/gm, '')
      .replace(/`[^`]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});

test('the examples pass, except where their comments say otherwise', async () => {
  const report = await itl(['check', '--json', ...AMPLE, '.'], { cwd: join(ROOT, 'examples') });
  expect(unpassed(report)).toEqual([
    'gas-burner.itl: design_is_safe',
    `${join('logs', 'ward.itl')}: audit`,
    'scheduler.itl: no_starvation',
    'therapy.itl: Diet',
    'time/crossing.itl: safe',
    'time/house.itl: promised',
    'time/sepsis.itl: deliverable',
  ]);
});
