// The derivation in the hover and in the panel, over stdio.

import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { TestClient } from '../client.js';

const uri = 'file:///why.itl';
const TEXT = `spec Oven {
  require used: sometime baking
  require basted: always (baking -> <contains> basting)
  require dry: always !basting
}`;

let client: TestClient;
beforeAll(async () => {
  client = await new TestClient().start({}, { checkStates: true, timeLimit: 200 });
  client.open(uri, TEXT);
});
afterAll(() => client.stop());

it('the evidence follows the verdict, and the panel steps through the derivation', async () => {
  const { id } = await client.until(() => client.states.get(uri)?.find((one) => one.result));
  const hover = async () => JSON.stringify(await client.hover(uri, 'Oven'));
  await vi.waitFor(async () => expect(await hover()).toMatch('Evidence: checked'), {
    timeout: 60_000,
    interval: 200,
  });
  expect(await hover()).toMatch('used gives baking');

  const { result } = await client.connection.sendRequest('itl/page', { uri, id });
  const blocksAt = async (state) => {
    const params = { uri, id, revision: result.revision, view: 'why', state };
    const { blocks } = await client.connection.sendRequest('itl/view', params);
    return Object.fromEntries(blocks.map((block) => [block.kind, block]));
  };
  const whole = await blocksAt(undefined);
  expect(whole.steps.items.map(({ isCurrent }) => isCurrent)).toEqual([false, false, true]);
  expect(whole.drawing.svg).toMatch('at-fault');
  expect(whole.files.files.map(({ extension }) => extension)).toEqual(['md', 'tex']);
  const second = await blocksAt(whole.buttons.choices.find(({ text }) => text === 'Back').goTo);
  expect(second.steps.lit.range.start.line).toBe(2);
  expect(second.drawing.svg).not.toMatch('at-fault');
  expect((await blocksAt({ argument: 7, step: 'x' })).steps.items).toHaveLength(3);
});
