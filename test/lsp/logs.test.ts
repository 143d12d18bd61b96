import { appendFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'langium';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeFolder } from '../cli/program.js';
import { TestClient } from './client.js';

const WARD =
  'Case ID,Activity,Time,Ward\n<a>,ER Triage,8:00,\n<a>,Drug,10:18,\nb,ER Triage,9:00,\nb,Drug,9:30,\n';
const LOG = 'log Ward from "ward.csv"';
const TEXT = `import "std"\n${LOG}\ncheck audit: Ward satisfies always (er_triage -> within(1 h, drug))`;

let [folder, count] = ['', 0];
let client: TestClient;
const uriOf = (name: string) => URI.file(join(folder, 'work', name)).toString();
const send = (method: string, params: object) => client.connection.sendRequest(method, params);

beforeAll(async () => {
  folder = writeFolder({ 'work/ward.csv': WARD, 'secret.csv': WARD });
  const options = { checkStates: true, timeLimit: 3600, untrusted: true };
  client = await new TestClient().start({}, options, { rootUri: uriOf('.') });
});
afterAll(async () => {
  await client.stop();
  rmSync(folder, { recursive: true });
});

function open(text: string) {
  const uri = uriOf(`${++count}.itl`);
  client.open(uri, text);
  return uri;
}

const countsOf = (uri: string, other?: string) =>
  client.until(() =>
    client.states.get(uri)?.find(({ result }) => result && result.counts !== other),
  );

test('the lens has the counts, the hover the columns, and the panel draws a failing case', async () => {
  const uri = open(TEXT);
  const { id } = await countsOf(uri);
  expect((await client.lenses(uri))[0].title).toMatch(/^✗ 1 of 2 cases fails .* Check Log$/);
  expect(await client.hover(uri, 'Ward')).toMatch(
    /case "Case ID", name "Activity" and time "Time"[^]*er_triage/,
  );
  const { result } = await send('itl/page', { uri, id });
  const { blocks } = await send('itl/view', {
    uri,
    id,
    revision: result.revision,
    view: 'log',
    state: [0, 0],
  });
  const [rules, breaches] = blocks.filter(({ kind }) => kind === 'table');
  expect(rules.rows[0].cells.slice(1)).toMatchObject(['1', { text: '1', goTo: [0, 0] }, '0', '0']);
  expect(breaches.rows[0].cells).toMatchObject([
    { text: '<a>' },
    '8 h',
    'drug came after 2 h 18 min; 1 h is allowed',
  ]);
  expect(blocks.at(-1)).toMatchObject({
    kind: 'figure',
    title: expect.stringContaining('Case <a>'),
  });
});

test.each([
  [`${LOG}\ncheck Ward satisfies always (er`, 'er_triage'],
  [`${LOG} { time "`, 'Time'],
  [`${LOG} { letter a = "Drug" where "W`, 'Ward'],
  [`${LOG} { letter a = "`, 'ER Triage'],
  [`${LOG} { case "Case ID" `, 'lifecycle'],
  ['log Ward from "', 'ward.csv'],
])('completes %j with %s', async (text, label) => {
  const uri = open(text);
  await client.diagnostics(uri);
  const lines = text.split('\n');
  const position = { line: lines.length - 1, character: lines.at(-1)!.length };
  const labels = async () =>
    (await send('textDocument/completion', { textDocument: { uri }, position })).items.map(
      (item) => item.label,
    );
  // On a busy machine the first answer may come before the file has been read.
  await expect.poll(labels, { timeout: 60_000 }).toContain(label);
});

test('in an untrusted workspace, a log outside it is not read, nor one that links there', async () => {
  symlinkSync(folder, join(folder, 'work', 'up'), 'junction');
  for (const path of ['../secret.csv', 'up/secret.csv']) {
    const uri = open(TEXT.replace('ward.csv', path));
    expect(await client.diagnostics(uri)).toMatchObject([{ code: 'untrusted-log' }]);
    expect(await client.hover(uri, 'Ward')).not.toContain('Activity');
  }
});

test('a changed file drops the verdict', async () => {
  const uri = open(TEXT);
  const { result } = await countsOf(uri);
  appendFileSync(join(folder, 'work', 'ward.csv'), 'c,ER Triage,9:00,\n');
  client.notify('workspace/didChangeWatchedFiles', {
    changes: [{ uri: uriOf('ward.csv'), type: 2 }],
  });
  expect((await countsOf(uri, result!.counts)).result!.counts).toBe('2 of 3 cases fail');
});

test('so does an edit after a change that no watcher has reported', async () => {
  const uri = open(TEXT);
  await countsOf(uri);
  appendFileSync(join(folder, 'work', 'ward.csv'), 'd,Drug,9:00,\n');
  client.change(uri, `${TEXT}\ncheck Ward satisfies sometime drug`);
  const states = await client.until(
    () => client.states.get(uri)!.length === 2 && client.states.get(uri),
  );
  expect(states[0].status).toBe('idle');
});
