// Systems and their claims in the editor: completion, hovers, rename and quick fixes.

import { expect, test } from 'vitest';
import { applied, useEditor } from './features-support.js';

const open = useEditor();

const LAMP = `system Lamp {
  var level: 0..3 = 0
  var mode: { off, on } = off
  /** Turns it up. */
  fair action up when level < 3 do level := level + 1, mode := on
  action down when level == 3 do level := 0, mode := off
  label bright = level == 3
}
`;

test.each([
  ['check Lamp ‸', 'keeps reaches leads satisfies', 'level'],
  ['check Lamp keeps ‸', 'level mode bright deadlock sum', 'up always'],
  ['check Lamp keeps mode == ‸', 'on off', 'up'],
  ['check Lamp leads bright ‸', 'to and', 'within with'],
  ['check Lamp leads bright to !bright ‸', 'within', 'to'],
  ['check Lamp satisfies always (‸)', 'level up bright', 'deadlock'],
  ['check Lamp satisfies always (mode == ‸)', 'on level', 'up'],
  ['check sat ‸', 'bright', 'level up'],
  ['system S {\n  ‸\n}', 'fair action', 'level'],
  ['system S {\n  fair ‸\n}', 'action', 'var'],
  ['system S { var x: 0..3 action a do x := if x > 1 then 0 ‸ }', 'else', 'do'],
  ['system S { var x: 0..3 action a do x := sum k in 1..2: ‸ }', 'k x min', 'level'],
])('completes %s', async (text, present, absent) => {
  const { items } = await open(LAMP + text).ask('completion');
  const labels = items.map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(present.split(' ')));
  expect(labels.filter((label) => absent.split(' ').includes(label))).toEqual([]);
});

test.each([
  ['check Lamp ke‸eps level <= 3', 'in every state that Lamp can reach'],
  ['check Lamp le‸ads bright to !bright within 1', 'then or within 1 step'],
  ['check Lamp keeps le‸vel <= 3', 'var level: 0..3 = 0'],
  ['check Lamp keeps bri‸ght', 'label bright = level == 3'],
  ['check Lamp keeps !dead‸lock', 'no action is enabled'],
  ['check Lamp keeps a‸bs(level) <= 3', 'without its sign'],
  ['check Lamp satisfies always !u‸p', 'Turns it up.'],
  ['system S { var x: bool strongly fa‸ir action a }', 'again and again'],
  ['system S { label l = (s‸um i in 1..2: i) > 0 }', 'counts as 0 or 1'],
])('the hover in %s', async (text, expected) => {
  expect((await open(LAMP + text).ask('hover')).contents.value).toContain(expected);
});

test.each(['up', 'level', 'on'])('renaming %s follows it into the checks', async (name) => {
  const checks = 'check Lamp satisfies always (up -> level <= 3) check Lamp reaches mode == on';
  const { text, uri, ask } = open(LAMP + checks.replace(new RegExp(`\\b${name}\\b`), '‸$&'));
  const { changes } = await ask('rename', { newName: 'other' });
  const expected = text.replace(new RegExp(`(?<!it )\\b${name}\\b`, 'g'), 'other');
  expect(applied(text, changes[uri])).toBe(expected);
});

test.each([
  [
    'single-state',
    'satisfies always !bright',
    ['keeps !bright', 'satisfies always !bright with nonstrict'],
  ],
  [
    'single-state',
    'satisfies [G] (bright -> <A> up) with tree',
    ['satisfies [G] (bright -> <A> up) with tree, nonstrict'],
  ],
  [
    'state-invariant',
    'satisfies always (mode == on | level == 0) with nonstrict',
    ['keeps mode == on | level == 0'],
  ],
])('the fixes of %s on %s', async (code, claim, mended) => {
  const { text, ask, uri } = open(`${LAMP}‸check Lamp ${claim}`);
  const start = { line: LAMP.split('\n').length - 1, character: 0 };
  const diagnostics = [{ code, message: '', range: { start, end: start } }];
  const actions = await ask('codeAction', { context: { diagnostics, only: ['quickfix'] } });
  const results = actions.map(({ edit }) => applied(text, edit.changes[uri]));
  expect(results.sort()).toEqual(mended.map((one) => `${LAMP}check Lamp ${one}`));
});
