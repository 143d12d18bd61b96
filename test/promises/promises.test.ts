// What worked with a release keeps working, and what it wrote can still be read. A release's folder
// holds its examples and schema, and what its own program made of them. Never edit or renew one.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import schema from '../../schemas/report.schema.json' with { type: 'json' };
import { DIST, ROOT } from '../../scripts/support/project.js';
import type { Report } from '../../server/src/checking/report.js';
import { COMMANDS } from '../../server/src/lsp/protocol.js';
import { folderWith, itl } from '../cli/program.js';
import { hopeless } from '../cli/samples.js';

const RELEASES = ['0.1.0'];
const api = await import(pathToFileURL(join(DIST, 'api.js')).href);

function faultsUnder(schema: object, report: Report) {
  const ajv = new Ajv({ strictTypes: false });
  return ajv.validate(schema, report) ? [] : ajv.errors;
}

/** Leaves out what may improve: advice, wording, times, engines, and which witness is found. */
function meaningOf({ version, files }: Report) {
  const meanings = files.map(({ path, diagnostics, checks }) => ({
    path: path.replaceAll('\\', '/'),
    errors: diagnostics
      .filter(({ severity }) => severity === 'error')
      .map(({ code, line, column }) => ({ code, line, column })),
    checks: checks.map(
      ({ name, line, outcome, verdict, conflict, minimal, breaches, witness }) => ({
        ...{ name, line, outcome, verdict, conflict, minimal, hasWitness: witness !== undefined },
        breaches: breaches?.map(({ requirement, intervals, count }) => [
          requirement,
          intervals,
          count,
        ]),
      }),
    ),
  }));
  return { version, files: meanings };
}

describe.each(RELEASES)('release %s', (release) => {
  const cwd = join(ROOT, 'test/promises', release);
  const frozen = (name: string) => JSON.parse(readFileSync(join(cwd, name), 'utf8'));
  const { runs, statuses, functions, exports, commands, serverCommands, settings } =
    frozen('interface.json');
  const statusesOf = (report: Report) =>
    report.files.map((file) => api.exitStatusOf({ ...report, files: [file] }));

  test('its files get the same results, in a report that fits its schema', async () => {
    const args = ['check', '--json', '--timeout', '120', 'examples', 'faulty'];
    const report = JSON.parse((await itl(args, { cwd })).stdout);
    expect(meaningOf(report)).toEqual(meaningOf(frozen('report.json')));
    expect(statusesOf(report)).toEqual(Object.values(statuses));
    expect(faultsUnder(frozen('report.schema.json'), report)).toEqual([]);
  });

  test('its report can still be read', () => {
    expect(faultsUnder(schema, frozen('report.json'))).toEqual([]);
    expect(statusesOf(frozen('report.json'))).toEqual(Object.values(statuses));
  });

  test('an unknown has its status, and fits its schema', async () => {
    const args = ['check', '--format=json', '--timeout=0.05', '-'];
    const { status, stdout } = await itl(args, { input: hopeless('pigeons', 14) });
    expect(status).toBe(3);
    expect(faultsUnder(frozen('report.schema.json'), JSON.parse(stdout))).toEqual([]);
  });

  test.each(Object.entries(runs))('itl %s ends with %i', async (line, status) => {
    const args = line.split(' ').map((arg) => (arg === 'OUT' ? join(folderWith({}), 'out') : arg));
    const run = await itl(args, { cwd });
    expect(run.status).toBe(status);
    // A flag that is no longer known gives the status 2 as well.
    expect(run.stderr).not.toContain('--help');
  });

  test('its example of the API runs', () => {
    const output = execFileSync(process.execPath, [join(cwd, 'examples/api.mjs')]);
    expect(String(output)).toMatch(/Meeting: unsat\n.*scheduled, coffee, focused/);
  });

  test('its functions, commands and settings are still there', () => {
    const { contributes } = manifest;
    for (const name of functions) expect(api[name], name).toBeTypeOf('function');
    expect(Object.keys(manifest.exports)).toEqual(expect.arrayContaining(exports));
    expect(contributes.commands.map(({ command }) => command)).toEqual(
      expect.arrayContaining(commands),
    );
    expect(Object.values(COMMANDS)).toEqual(expect.arrayContaining(serverCommands));
    expect(contributes.configuration.properties).toMatchObject(settings);
  });
});
