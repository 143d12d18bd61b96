import { execFileSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { DIST, ROOT } from '../../scripts/support/project.js';
import type * as Api from '../../server/src/api.js';
import { folderWith } from '../cli/program.js';
import { CONFLICT, hopeless } from '../cli/samples.js';

const { check, exitStatusOf }: typeof Api = await import(pathToFileURL(join(DIST, 'api.js')).href);

test('the example runs, and ends without closing anything', () => {
  const output = execFileSync(process.execPath, [join(ROOT, 'examples/api.mjs')]);
  expect(String(output)).toMatch(/Meeting: unsat\n.*scheduled, coffee, focused/);
});

test('imports are found from the path', async () => {
  const path = join(folderWith({ 'diet.itl': CONFLICT }), 'new.itl');
  const report = await check('import "diet.itl"\ncheck unsat Diet', { path });
  expect(report.files).toMatchObject([{ path, diagnostics: [], checks: [{ outcome: 'pass' }] }]);
  expect(exitStatusOf(report)).toBe(0);
});

test('an error in the text is a diagnostic, and a wrong argument an exception', async () => {
  expect(exitStatusOf(await check('check sat ('))).toBe(2);
  await expect(check('', { timeout: 0 })).rejects.toThrow(RangeError);
  await expect(check(1 as never)).rejects.toThrow(TypeError);
});

test('a signal stops the checks, and later calls work', async () => {
  const stopped = check(hopeless(), { timeout: 3600, signal: AbortSignal.timeout(200) });
  await expect(stopped).rejects.toMatchObject({ name: 'TimeoutError' });
  expect((await check('check sat p')).files[0].checks[0].verdict).toBe('sat');
});

test('a log may be given as bytes, as a stream or by another path', async () => {
  const rows = 'case,name,time\n1,ask,8:00\n1,reply,8:05\n2,ask,9:00\n';
  const text = 'log L from "none.csv"\ncheck L satisfies always (ask -> <L> reply)';
  const path = join(folderWith({ 'l.csv': rows }), 'l.csv');
  for (const L of [
    Buffer.from(rows),
    new Blob([rows]).stream(),
    createReadStream(path),
    { path },
  ]) {
    const { files } = await check(text, { logs: { L } });
    expect(files[0].checks[0].log).toMatchObject({ cases: 2, failing: 1 });
  }
  await expect(check(text, { logs: { M: { path } } })).rejects.toThrow(RangeError);
  await expect(check(text, { logs: { L: rows } })).rejects.toThrow(TypeError);
});
