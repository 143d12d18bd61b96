import { expect, test } from 'vitest';
import { sketchOf } from '../../server/src/picture/sketch-of.js';
import { renderText } from '../../server/src/picture/text.js';

const finite = (points, letters) => ({
  kind: 'finite',
  points,
  at: [0, 1],
  letters,
  smallest: true,
});

test('a finite model is a ruler and a lane for each letter', () => {
  const letters = {
    dose: [
      [1, 3],
      [3, 4],
    ],
    test: [[2, 2]],
    unused: [],
  };
  expect(renderText(sketchOf(finite(5, letters)))).toEqual([
    '        0     1     2     3     4',
    '(here)  ├─────┤',
    'dose          ├───────────┤',
    '                          ├─────┤',
    'test                •',
  ]);
});

test('a model with too many events to draw is listed', () => {
  const p = Array.from({ length: 50 }, (_, index) => [20 * index + 5, 20 * index + 9]);
  expect(renderText(sketchOf(finite(1000, { p })))).toEqual([
    '(here)  [0, 1]',
    expect.stringMatching(/^p +\[5, 9\] \[25, 29\] .* … and 42 more$/),
  ]);
});

test('a lasso shows its actions, changes, labels and loop', () => {
  const steps = [
    { labels: [], changes: { n: '0' } },
    { labels: ['odd'], action: 'tick', changes: { n: '1' } },
  ];
  expect(renderText(sketchOf({ kind: 'lasso', prefix: ['a'], loop: ['b'], steps }))).toEqual([
    '  0  n = 0',
    '  1  tick: n = 1  { odd }',
    '  ↺ back to 1, for ever',
  ]);
});
