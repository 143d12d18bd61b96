// Small random repeating models, with the letter p and the signals s and t.

import fc from 'fast-check';

const upTo = (max, min = 0) => fc.integer({ min, max });

export const repeatingModels = fc
  .record({ loopStart: upTo(3), period: upTo(4, 1) })
  .chain(({ loopStart, period }) => {
    const starts = fc.uniqueArray(upTo(loopStart + period - 1), { maxLength: 3 });
    const runs = starts.map((all) => all.map((x) => [x, x + 1]));
    const interval = fc.tuple(upTo(loopStart + period - 1), upTo(3, 1));
    const p = fc.array(interval, { maxLength: 2 }).map((all) => all.map(([x, n]) => [x, x + n]));
    return fc.record({
      kind: fc.constant('repeating'),
      loopStart: fc.constant(loopStart),
      period: fc.constant(period),
      endlessPast: fc.constant(false),
      at: upTo(6).map((x) => [x, x + 1 + (x % 3)]),
      letters: fc.record({ p }),
      signals: fc.record({ s: runs, t: runs }),
    });
  });
