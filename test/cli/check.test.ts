import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import schema from '../../schemas/report.schema.json' with { type: 'json' };
import type { Report } from '../../server/src/checking/report.js';
import { folderWith, itl, start } from './program.js';
import { CONFLICT, ENDLESS, hopeless, OVERFLOW, SYSTEM, TIMELINE } from './samples.js';

const isReport = new Ajv({ strictTypes: false }).compile(schema);

/** Every report of these tests is held to the schema. */
async function report(args: string[], options: Parameters<typeof itl>[1]) {
  const { status, stdout, stderr } = await itl(['check', '--json', ...args], options);
  const parsed = JSON.parse(stdout);
  expect(isReport(parsed) || isReport.errors).toBe(true);
  expect(stderr).toBe('');
  return { status, files: (parsed as Report).files };
}

describe('the report', () => {
  test('maps each claim to its verdict and outcome', async () => {
    const claims = ['sat', 'unsat', 'valid', 'invalid'];
    const input = [
      ...claims.flatMap((claim) => ['p & !p', 'p', 'p | !p'].map((f) => `check ${claim} ${f}`)),
      'timeline W { p [0, 1] }',
      ...['satisfies', 'violates'].flatMap((claim) => [
        `check W ${claim} p`,
        `check W ${claim} !p`,
      ]),
    ].join('\n');
    const { status, files } = await report(['-'], { input });
    expect(files[0].checks.map(({ verdict, outcome }) => `${verdict} ${outcome}`)).toEqual([
      ...['unsat fail', 'sat pass', 'sat pass', 'unsat pass', 'sat fail', 'sat fail'],
      ...['invalid fail', 'invalid fail', 'valid pass', 'invalid pass', 'invalid pass'],
      ...['valid fail', 'holds pass', 'fails fail', 'holds fail', 'fails pass'],
    ]);
    expect(status).toBe(1);
  });

  test('gives conflicts, other orders, breaches and counterexamples', async () => {
    const { files } = await report(['-'], { input: CONFLICT + ENDLESS + TIMELINE + SYSTEM });
    const [diet, endless, monitored, lamp] = files[0].checks;
    expect(Object.keys(diet).join(' ')).toBe(
      'name line outcome verdict fragment engine milliseconds evidence conflict minimal conflicts allConflicts repairs',
    );
    expect(diet).toMatchObject({
      line: 1,
      conflict: ['treated', 'tested', 'never'],
      minimal: true,
    });
    expect(endless.satisfiableOver).toContain('naturals');
    expect(monitored.breaches).toMatchObject([{ intervals: [[7, 9]], count: 1 }]);
    expect(lamp.witness).toMatchObject({ kind: 'track', states: ['dark', 'lit'] });
  });

  test('does not fit the schema without a witness', () => {
    const check = {
      name: 'a',
      line: 1,
      outcome: 'pass',
      fragment: '',
      engine: '',
      milliseconds: 0,
    };
    const fits = (verdict: string) =>
      isReport({
        version: 1,
        files: [{ path: '', diagnostics: [], checks: [{ ...check, verdict }] }],
      });
    expect([fits('unsat'), fits('sat')]).toEqual([true, false]);
  });
});

describe('the exit status', () => {
  test('is 0 for a folder that passes, whose files come once each and by name', async () => {
    const cwd = folderWith({
      'b.itl': 'import "lib/é.itl"\ncheck sat both',
      'a.itl': '',
      'lib/é.itl': Buffer.from('\ufeffdef both = p & q', 'utf16le'),
      '.hidden/c.itl': '?',
      'notes.txt': '?',
    });
    const { status, files } = await report(['.', 'a.itl'], { cwd });
    expect(files.map(({ path }) => path)).toEqual(['a.itl', 'b.itl', join('lib', 'é.itl')]);
    expect(status).toBe(0);
  });

  test('is 3 at the time limit, which leaves other checks alone', async () => {
    const input = `${hopeless()}check sat p`;
    const { status, files } = await report(['--timeout', '1', '--jobs=2', '-'], { input });
    expect(files[0].checks.map(({ verdict }) => verdict)).toEqual(['unknown', 'sat']);
    expect(files[0].checks[0].reason).toContain('time limit');
    expect(status).toBe(3);
  });

  test('is 2 for errors, and sound checks still run', async () => {
    const cwd = folderWith({
      'a.itl': 'check valid p\ncheck sat <Q> p',
      'binary.itl': Uint8Array.of(0, 1, 2, 0, 0, 0, 255),
      'empty/notes.txt': '',
      'overflow.itl': OVERFLOW,
    });
    const paths = ['a.itl', 'missing.itl', 'binary.itl', 'empty', 'overflow.itl'];
    const { status, files } = await report(paths, { cwd });
    expect(files.map(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([
      ['unknown-modality'],
      ['unreadable-file'],
      ['binary-file'],
      ['unreadable-file'],
      ['system-error'],
    ]);
    expect(files[0].diagnostics[0]).toMatchObject({ severity: 'error', line: 2, column: 12 });
    expect(files[0].checks.map(({ outcome }) => outcome)).toEqual(['fail', 'unknown']);
    expect(files[4].diagnostics[0].message).toMatch(/count[^]*Path to the error/);
    expect(status).toBe(2);
  });

  test.each([
    [['check'], 'needs a file'],
    [['check', '--jsn', '-'], 'unknown option --jsn'],
    [['check', '--timeout', 'soon', '-'], 'positive number of seconds'],
    [['check', '--jobs', '0', '-'], 'positive whole number'],
    [['check', '-', '--format'], 'needs a value'],
    [['check', '--svg', '--json', '-'], '--svg needs a value'],
    [['check', '--format', 'xml', '-'], 'text, json, github or junit'],
    [['a.itl'], 'itl check a.itl'],
  ])('is 2 for %j', async (args, message) => {
    const ended = await itl(args);
    expect(ended).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('is 0 for --help and --version', async () => {
    expect(await itl(['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
    const help = expect.stringContaining('--timeout SECONDS');
    expect(await itl(['check', '--help'])).toMatchObject({ status: 0, stdout: help });
  });
});

describe('the formats', () => {
  const hostile = 'spec S { require /* \x1b]0;title\x07 <&> %0A */ false }\n';
  const input = CONFLICT + TIMELINE + hostile;

  test('text shows the conflicting lines and a timeline, without control characters', async () => {
    const { stdout } = await itl(['check', '-'], { input });
    expect(stdout).toContain('treated, tested and never cannot hold together');
    expect(stdout).toMatch(/5 \| {3}require never: .*\n +\| +on every interval, blood_test does/);
    expect(stdout).toMatch(/9 \| spec S .*\n +\| {10}\^+\n/);
    expect(stdout).not.toContain('dinner');
    expect(stdout).toMatch(/broken on \[7, 9\]\.\n +Timeline[^]*drug/);
    expect(stdout).toContain('␛]0;title␇');
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
    expect(stdout).toMatch(/3 checks in 1 file: 3 failed\n$/);
  });

  test('text names an order with a model after the conflict, if the whole spec has one', async () => {
    const anyway = 'spec Anyway { require [G] <A> true  require <G> p  require [G] !p }';
    const { stdout } = await itl(['check', '--timeout=60', '-'], { input: ENDLESS + anyway });
    const [endless, rest] = stdout.split('✗ Anyway');
    expect(endless).toMatch(/cannot hold[^]*No finite model; satisfiable over naturals/);
    expect(rest).not.toContain('No finite model');
  });

  test('text has colour on request, unless NO_COLOR is set', async () => {
    const coloured = await itl(['check', '-'], { input, env: { FORCE_COLOR: '1' } });
    expect(coloured.stdout).toContain('\x1b[31m✗');
    expect(coloured.stdout).not.toContain('\x1b]');
    const plain = await itl(['check', '-'], { input, env: { FORCE_COLOR: '1', NO_COLOR: '1' } });
    expect(plain.stdout).not.toContain('\x1b');
  });

  test('github annotates each finding on one line', async () => {
    const cwd = folderWith({ 'a,b.itl': input });
    const { stdout } = await itl(['check', '--format', 'github', 'a,b.itl'], { cwd });
    const lines = stdout.trimEnd().split('\n').slice(0, -1);
    const numbers = lines.map((line) => /^::error file=a%2Cb\.itl,line=(\d+),/.exec(line)?.[1]);
    expect(numbers).toEqual(['2', '4', '5', '8', '9']);
    expect(lines[3]).toContain('%0ATimeline');
  });

  test('junit counts its cases and escapes their text', async () => {
    const text = `${input}check sat <A> p\ncheck sat <Q> p`;
    const { stdout } = await itl(['check', '--format=junit', '-'], { input: text });
    expect(stdout).toContain(
      '<testsuites name="itl" tests="6" failures="3" errors="1" skipped="1"',
    );
    expect(stdout).toContain('<testcase name="sat &#60;A&#62; p"');
    const between = stdout.replace(/<[/?]?(xml|test\w+|failure|error|skipped)\b[^<>]*>/g, '');
    expect(between).not.toMatch(/[<>]|&(?!#\d+;)|[^\P{Cc}\n]/u);
  });
});

describe('--svg', () => {
  test('draws each witness, under a safe name of its own', async () => {
    const long = 'ж'.repeat(200);
    const names = ['Name', 'name', `${long}1`, `${long}2`];
    const cwd = folderWith({
      'a/con.itl': `${names.map((name) => `check ${name}: sat p`).join('\n')}
        check sat /* ../<b> */ <A> p
        check none: unsat false\n${SYSTEM}`,
      'b/con.itl': 'check name: sat q',
    });
    const { status, stdout } = await itl(['check', '--svg', 'out/pictures', 'a', 'b'], { cwd });
    const short = long.slice(0, 28);
    const stems = ['Name', 'name.2', 'name.3', short, `${short}.2`, 'never_lit'];
    const files = readdirSync(join(cwd, 'out/pictures'));
    expect(files.toSorted()).toEqual(
      expect.arrayContaining(stems.map((stem) => `con_.${stem}.svg`)),
    );
    expect(files.filter((name) => /^[\p{L}\w.-]+$/u.test(name))).toHaveLength(7);
    for (const name of files) expect(stdout).toContain(join('out/pictures', name));
    const path = readFileSync(join(cwd, 'out/pictures/con_.never_lit.svg'), 'utf8');
    expect(path).toMatch(/^<svg[^]*Counterexample: never_lit[^]*dark/);
    expect(status).toBe(1);
  });

  test.each([
    ['a.itl', 'cannot write a.itl: it is not a folder'],
    ['out', 'it is a folder'],
  ])('says why it cannot write in %s, and stops', async (folder, message) => {
    const cwd = folderWith({ 'a.itl': `check b: sat p\n${hopeless()}`, 'out/a.b.svg/c': '' });
    const ended = await itl(['check', '--timeout=3600', '--svg', folder, 'a.itl'], { cwd });
    expect(ended).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe.skipIf(process.platform === 'win32')('an early end', () => {
  const files = { 'a.itl': `check quick: sat p\n${hopeless()}` };

  test('Ctrl-C reports what is known', async () => {
    const { child, ended } = start(['check', '--timeout=3600', '.'], { cwd: folderWith(files) });
    // A verdict is printed at once, while the next check of its file still runs.
    await new Promise((resolve) =>
      child.stdout.on('data', (text: string) => text.includes('quick') && resolve(text)),
    );
    child.kill('SIGINT');
    const stdout = expect.stringMatching(/cancelled[^]*1 passed, 1 unknown/);
    expect(await ended).toMatchObject({ status: 130, stdout });
  });

  test('a closed pipe ends the program without a word', async () => {
    const { child, ended } = start(['check', '--timeout=3600', '.'], { cwd: folderWith(files) });
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 141, stderr: '' });
  });
});
