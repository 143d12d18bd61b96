// Files that the editor does not have open: their checks, their imports, and their moves.

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'langium';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { folderWith, writeFolder } from '../cli/program.js';
import { hopeless } from '../cli/samples.js';
import { TestClient } from './client.js';
import { applied } from './features-support.js';

const FILES = {
  'mixed.itl': 'check yes: sat p\ncheck no: valid p\nchek wrong: valid q',
  'slow.itl': hopeless('slow', 20),
  'claim.itl': 'def claim = true',
  'lib/a.itl': 'import "b.itl"\nimport "../top.itl"\ndef wet = rain',
  'lib/b.itl': 'def b = p',
  'top.itl': 'def top = p',
  'specs/deep/main.itl': 'import "../../lib/a.itl"\ncheck unsat wet & !rain',
  'specs/other.itl': 'import "./deep/main.itl" import "std"',
  'ward.itl': 'log Ward from "data/ward.csv"',
};
let folder: string;
const uriOf = (name: string) => URI.file(join(folder, name)).toString();
const VIRTUAL = { 'mem:/lib.itl': 'def claim = été | !été' };

let client: TestClient;
beforeAll(async () => {
  folder = writeFolder(FILES);
  const options = { checkStates: true, readsFiles: true, timeLimit: 3600 };
  client = await new TestClient().start({}, options, { rootUri: uriOf('.') });
  client.connection.onRequest('itl/stat', ({ uri }) => ({ isFile: uri in VIRTUAL }));
  client.connection.onRequest('itl/readFile', ({ uri }) =>
    Buffer.from(VIRTUAL[uri]).toString('base64'),
  );
});
afterAll(async () => {
  await client.stop();
  rmSync(folder, { recursive: true });
});

const send = (method: string, params: object) => client.connection.sendRequest(method, params);
const outcomesOf = async (uri: string) =>
  (await client.execute('itl.checkFile', uri)).map((one) => one.result?.outcome ?? one.status);
const running = (uri: string) =>
  client.until(() => client.states.get(uri)?.[0]?.status === 'running');

describe('a closed file', () => {
  test('is listed with its errors, and checked', async () => {
    const { checks, errors } = await send('itl/list', { uri: uriOf('mixed.itl') });
    expect(checks.map(({ status }) => status)).toEqual(['idle', 'idle']);
    expect(errors).toMatchObject([{ range: { start: { line: 2 } } }]);
    expect(await outcomesOf(uriOf('mixed.itl'))).toEqual(['pass', 'fail']);
    await expect(outcomesOf(uriOf('none.itl'))).rejects.toThrow('there is no such file');
  });

  test('goes on being checked when its tab closes, until it is cancelled', async () => {
    const uri = uriOf('slow.itl');
    client.open(uri, hopeless('slow', 20));
    const run = client.execute('itl.checkFile', uri);
    await running(uri);
    client.close(uri);
    expect((await send('itl/list', { uri })).checks).toMatchObject([{ status: 'running' }]);
    await client.execute('itl.cancelChecks');
    expect(await run).toMatchObject([{ cancelled: true }]);
    await client.until(() => client.states.get(uri)?.length === 0);
  });

  test('is cancelled even before it is read', async () => {
    const run = client.execute('itl.checkFile', uriOf('slow.itl'));
    await client.execute('itl.cancelChecks');
    expect(await run).toMatchObject([{ cancelled: true }]);
  });
});

describe('an import', () => {
  test('is read again at each command, though no watcher has told of a change', async () => {
    const uri = uriOf('user.itl');
    client.open(uri, 'import "claim.itl"\ncheck valid claim');
    expect(await outcomesOf(uri)).toEqual(['pass']);
    writeFileSync(join(folder, 'claim.itl'), 'def claim = p');
    expect(await outcomesOf(uri)).toEqual(['fail']);
    rmSync(join(folder, 'claim.itl'));
    expect(await outcomesOf(uri)).toEqual(['broken']);
    client.close(uri);
  });

  test('in a virtual workspace is asked of the client', async () => {
    client.open('mem:/main.itl', 'import "lib.itl"\ncheck valid claim');
    expect(await outcomesOf('mem:/main.itl')).toEqual(['pass']);
  });

  test.each([
    [
      'lib/a.itl',
      'a2.itl',
      { 'lib/a.itl': 'lib/b.itl top.itl', 'specs/deep/main.itl': '../../a2.itl' },
    ],
    [
      'lib',
      'specs/my lib',
      { 'lib/a.itl': 'b.itl ../../top.itl', 'specs/deep/main.itl': '../my lib/a.itl' },
    ],
    ['specs/deep', 'specs/far', { 'specs/other.itl': './far/main.itl std' }],
    ['data', 'records', { 'ward.itl': 'records/ward.csv' }],
    ['specs', 'spec', {}],
    ['li', 'lo', {}],
  ])('follows when %s moves to %s', async (from, to, expected) => {
    const files = [{ oldUri: uriOf(from), newUri: uriOf(to) }];
    const edit = await send('workspace/willRenameFiles', { files });
    const paths = Object.entries(edit?.changes ?? {}).map(([uri, edits]) => {
      const text = applied(readFileSync(new URL(uri), 'utf8'), edits);
      const found = [...text.matchAll(/"(.*?)"/g)].map(([, path]) => path);
      return [uri.slice(uriOf('.').length + 1), found.join(' ')];
    });
    expect(Object.fromEntries(paths)).toEqual(expected);
  });
});

describe('renaming a def', () => {
  const rename = (uri: string) => {
    client.open(uri, 'def wet = rain');
    const position = { line: 0, character: 5 };
    return send('textDocument/rename', { textDocument: { uri }, position, newName: 'damp' });
  };
  const outside = (more = {}) => {
    const files = { 'lib/a.itl': '', 'specs/b.itl': 'import "../lib/a.itl" check sat wet' };
    return URI.file(join(folderWith({ ...files, ...more }), 'lib/a.itl')).toString();
  };

  test('reaches the closed files under rootUri', async () => {
    const { changes } = await rename(uriOf('lib/a.itl'));
    expect(Object.keys(changes)).toEqual(['lib/a.itl', 'specs/deep/main.itl'].map(uriOf));
  });

  test('outside the workspace reaches those of its repository, or is refused', async () => {
    expect(Object.keys((await rename(outside({ '.git/HEAD': '' }))).changes)).toHaveLength(2);
    await expect(rename(outside())).rejects.toThrow("Open the project's folder");
  });
});
