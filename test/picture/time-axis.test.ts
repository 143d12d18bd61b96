import { expect, test } from 'vitest';
import { formatDuration } from '../../server/src/core/kit/time.js';
import { sketchSparse } from '../../server/src/picture/sketches/sparse.js';
import { renderSvg } from '../../server/src/picture/svg.js';
import { renderText } from '../../server/src/picture/text.js';
import { placeTimes } from '../../server/src/picture/time-axis.js';

const WEEK = {
  kind: 'sparse',
  points: 604_801,
  at: [0, 0],
  smallest: false,
  letters: { triage: [[1, 1]], drug: [[3600, 5400]] },
  signals: { fever: [[0, 100_000], [100_000, 172_800]] }, // prettier-ignore
};

test('durations are written exactly, in the largest units', () => {
  const texts = [0, 250, 2500, 90_000, 5_400_000, 86_400_001, -60_000].map(formatDuration);
  expect(texts).toEqual(['0', '250 ms', '2.5 s', '1 min 30 s', '1 h 30 min', '1 d 1 ms', '-1 min']);
});

test('times are placed to scale, and short ones stay visible', () => {
  expect(placeTimes([0, 10, 40], 80, 2)).toEqual({ places: [0, 20, 80], isStretched: false });
  expect(placeTimes([0, 1, 1001, 4001], 82, 2)).toEqual({
    places: [0, 2, 22, 82],
    isStretched: true,
  });
});

test('a week in seconds is drawn with its events only, and with units', () => {
  const sketch = sketchSparse(WEEK, { step: 1000 });
  expect(sketch.summary).toBe('7 d long');
  expect(sketch.points).toEqual(['0', '1 s', '1 h', '1 h 30 min', '2 d', '7 d']);
  expect(renderText(sketch)).toMatchInlineSnapshot(`
    [
      "              1 h 30 min",
      "          1 s",
      "        0   1 h                 2 d                                          7 d",
      "(here)  •",
      "triage    •",
      "drug        ├─┤",
      "fever   ├───────────────────────┤",
    ]
  `);
  expect(renderSvg({ title: '', sketch })).toContain('drug on [1 h, 1 h 30 min]');
});

test('a log counts from its first date', () => {
  const sketch = sketchSparse({ ...WEEK, origin: 1_700_000_000_000 }, { step: 1, dates: true });
  expect(sketch.points[1]).toBe('1 ms');
  expect(sketch.notes).toEqual(['Times count from 2023-11-14 22:13:20 UTC.']);
});
