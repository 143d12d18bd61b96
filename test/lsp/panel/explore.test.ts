import { expect, test } from 'vitest';
import { decide } from '../../../server/src/core/decide.js';
import { Refused } from '../../../server/src/lsp/panel/refused.js';
import { exploreView } from '../../../server/src/lsp/panel/views/explore.js';
import { checksOf } from '../../support/parse.js';

const TANK = `system Tank {
  var level: 0..100 = 0
  action fill when level < 2 do level := level + 1
  action flood when level == 1 do level := 3..100
  action spill when level == 100 do level := level + 1
  label wet = level > 0
}`;

async function explorer(text) {
  const [check] = await checksOf(text);
  const checked = { check, result: decide(check.task, { milliseconds: 20_000 }) };
  return (state?) => {
    const blocks = exploreView.show({ checked, task: check.task }, state);
    const rows = blocks.find(({ head }) => head?.length > 0)?.rows ?? [];
    return {
      text: JSON.stringify(blocks),
      next: rows.map(({ cells }) => cells[0]),
      path: blocks.find(({ kind }) => kind === 'steps')?.items ?? [],
      button: (name) =>
        blocks.flatMap(({ choices = [] }) => choices).find(({ text }) => text === name).goTo,
    };
  };
}

test('steps from the initial state, through a long list of choices, to a dead end and back', async () => {
  const show = await explorer(`${TANK.replace('action spill', '//')} check Tank keeps level >= 0`);
  expect(show().next.map(({ text }) => text)).toEqual(['fill']);
  const second = show(show().next[0].goTo);
  expect(second.text).toContain('Labels: wet, level >= 0.');
  expect(second.text).toContain('of 99 choices');
  const end = show(show(second.button('More choices')).next[0].goTo);
  expect(end.text).toContain('flood: level = 42');
  expect(end.text).toContain('this is a dead end');
  expect(show(end.button('Back')).text).toBe(second.text);
});

test('goes on from any state of the path to an error', async () => {
  const show = await explorer(`${TANK} check Tank keeps true`);
  expect(show().path.map(({ isCurrent }) => isCurrent)).toEqual([false, false, true]);
  expect(show().text).toContain('Action spill sets level to 101');
  const middle = show(show().path[1].goTo);
  expect(show(middle.next[0].goTo).text).toContain('fill: level = 2');
});

test('offers each initial state of a list of states', async () => {
  const show = await explorer(
    'system S { initial state a -> b initial state b -> b } check S keeps true',
  );
  expect(show().next.map(({ text }) => text)).toEqual(['a', 'b']);
  expect(show(show().next[0].goTo).next.map(({ text }) => text)).toEqual(['b']);
});

test.each([
  null,
  'x',
  { kept: 9, picks: [] },
  { kept: 0, picks: [[0, 5]] },
  { kept: 0, picks: [[-1, 0]] },
])('refuses the state %j', async (state) => {
  const show = await explorer(`${TANK} check Tank keeps true`);
  expect(() => show(state)).toThrow(Refused);
});
