import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { folderWith } from '../cli/program.js';
import { TestClient } from './client.js';

let client: TestClient;
let files = 0;
beforeAll(async () => {
  client = await new TestClient().start({}, { checkStates: true, timeLimit: 200 });
});
afterAll(() => client.stop());

const send = (method: string, params: object) => client.connection.sendRequest(method, params);

/** Opens a text, and resolves once the message of its last check tells that advice has come. */
async function advised(text: string, sign: string, uri = `file:///advice${++files}.itl`) {
  client.open(uri, text);
  const { id } = await client.until(() =>
    client.states.get(uri)?.find(({ result }) => result?.message.includes(sign)),
  );
  const { result } = await send('itl/page', { uri, id });
  return { uri, result, figure: { uri, id, revision: result.revision, variant: 0 } };
}

const SPEC = `spec S {
  require idle: always (alarm -> <meets> stop)
  require quiet: always !alarm
  require served: all i in 1..2: always (call(i) -> <meets> reply)
}`;

test('the lens tells of a dead rule, whose cause is linked, and the picture is a scenario', async () => {
  const { uri, result, figure } = await advised(SPEC, 'never fire');
  const [lens] = await client.lenses(uri);
  expect(lens.title).toContain('satisfiable, but 1 rule can never fire');
  const [{ relatedInformation }] = await client.diagnostics(uri);
  expect(relatedInformation).toMatchObject([{ location: { range: { start: { line: 2 } } } }]);
  expect(result.views.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['warnings', 'scenarios']),
  );
  const { drawings, picking } = await send('itl/figure', figure);
  expect(drawings[0]).toContain('call(2) on');
  const { subformulas } = await send('itl/inspect', { ...figure, interval: picking.at });
  expect(subformulas.map(({ label }) => label)).toContain('served[2]');
});

test('every conflict is underlined and shown', async () => {
  const text = `spec S {
    require a: sometime p
    require b: always !p
    require fine: sometime r
    require c: sometime q
    require d: always !q }`;
  const { uri, figure } = await advised(text, 'There are 2 conflicts');
  const lines = (await client.diagnostics(uri)).map(({ range }) => range.start.line);
  expect(lines.sort()).toEqual([1, 2, 4, 5]);
  const { blocks } = await send('itl/view', { ...figure, view: 'conflicts', state: 0 });
  expect(blocks.filter(({ kind }) => kind === 'heading')).toHaveLength(3);
  const shown = await send('itl/figure', blocks.find(({ kind }) => kind === 'figure').figure);
  expect(shown).toMatchObject({
    title: expect.stringContaining('Model without'),
    canInsert: false,
  });
});

test('the editor gets the files of the scenarios', async () => {
  const uri = `${pathToFileURL(folderWith({ 's.itl': SPEC }))}/s.itl`;
  await advised(SPEC, 'never fire', uri);
  const { files: written } = await send('itl/scenarios', { uri });
  expect(written[0].uri).toMatch(/scenarios\/s\.scenarios\.itl$/);
  expect(written[0].text).toContain('S_breaks_served violates S.served');
});
