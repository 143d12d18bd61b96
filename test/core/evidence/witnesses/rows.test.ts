import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { subformulasOf } from '../../../../server/src/core/logic/traverse.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { FiniteEvaluator } from '../../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import { truthOf } from '../../../../server/src/core/evidence/witnesses/rows/evaluate.js';
import { folded } from '../../../../server/src/core/evidence/witnesses/rows/witness.js';
import { truthInRows } from '../../../../server/src/core/evidence/witnesses/rows/evaluate.js';
import { sketchRows } from '../../../../server/src/picture/sketches/rows.js';
import { allIntervals } from '../../../support/brute-force.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

const side = fc
  .tuple(fc.integer({ min: 1, max: 2 }), fc.nat(1))
  .map(([period, extra]) => ({ period, band: period + extra }));

const witnesses = fc
  .tuple(side, fc.option(side, { nil: undefined, freq: 2 }), fc.boolean())
  .chain(([right, left, strict]) => {
    const lane = fc.subarray(allIntervals(6, strict), { maxLength: 3 });
    const window = { kind: 'rows', points: 6, right, left, at: [0, 1] };
    return fc.record({ p: lane, q: lane }).map((letters) => [{ ...window, letters }, strict]);
  });

/** The truth of a diamond's body on a long stretch of the model, as a finite model of one letter. */
function stretchOf(holds, first, points, strict) {
  const p = allIntervals(points, strict).filter(([x, y]) => holds([x + first, y + first]));
  return new FiniteEvaluator({ points, letters: { p } }, strict);
}

describe('rows witnesses', () => {
  test('each diamond holds where a long stretch of the model has a witness', () => {
    const formulas = recipes({ relations: ['L', 'Li', 'I', 'G'] });
    fc.assert(
      fc.property(witnesses, formulas, ([witness, strict], recipe) => {
        const { formula, formulas: store } = problemOfRecipes([recipe]);
        const holds = truthOf(witness, strict, formula);
        const first = witness.left ? -35 : 0;
        for (const part of subformulasOf(formula).filter(({ kind }) => kind === 'diamond')) {
          const stretch = stretchOf((at) => holds(part.body, at), first, 41 - first, strict);
          const diamond = store.diamond(part.relation, store.letter('p'));
          const from = Math.max(first, -12);
          const places = allIntervals(18 - from, strict).map(([x, y]) => [x + from, y + from]);
          expect(places.map((at) => holds(part, at))).toEqual(
            places.map(([x, y]) => stretch.holds(diamond, [x - first, y - first])),
          );
        }
      }),
      seeded(60),
    );
  });

  // A repair on every second unit interval from [2,3] on.
  const repairs = {
    kind: 'rows',
    points: 6,
    right: { period: 2, band: 2 },
    letters: { repair: [[2, 3], [4, 5]] },
    at: [0, 1],
  }; // prettier-ignore
  const rules = '[G] <L> repair & [G] (repair -> [I] !repair) & [I] !repair';

  test('a model is confirmed on its own order and on wider ones', async () => {
    expect(folded(repairs, [10, 11])).toEqual([4, 5]);
    expect(folded(repairs, [2, 11])).toEqual([2, 5]);
    for (const order of ['naturals', 'discrete', 'linear']) {
      expect(confirm(repairs, await problemFrom(`${rules} over ${order}`)).status).toBe(
        'confirmed',
      );
    }
    expect(confirm(repairs, await problemFrom('<A> p over naturals')).status).toBe('unreadable');
  });

  test.each([
    ['the repairs stop', { letters: { repair: [[2, 3]] } }, 'naturals'],
    ['two repairs touch', { letters: { repair: [[2, 3], [3, 4], [4, 5]] } }, 'naturals'],
    ['it is read elsewhere', { at: [1, 2] }, 'naturals'],
    ['the period is shorter', { right: { period: 1, band: 2 } }, 'naturals'],
    ['the period is zero', { right: { period: 0, band: 2 } }, 'naturals'],
    ['the band is too wide', { right: { period: 2, band: 5 } }, 'naturals'],
    ['a letter lies outside', { letters: { repair: [[4, 5], [6, 7]] } }, 'naturals'],
    ['it has a first point', {}, 'integers'],
    ['it has no first point', { left: { period: 1, band: 1 } }, 'naturals'],
    ['it is infinite', {}, 'finite'],
    ['it is discrete', {}, 'dense'],
  ])('a model is rejected if %s', async (_, damage, order) => {
    const problem = await problemFrom(`${rules} over ${order}`);
    expect(confirm({ ...repairs, ...damage }, problem).status).toBe('rejected');
  }); // prettier-ignore

  test('the sketch shows one more period at each endless side', async () => {
    const witness = { ...repairs, left: { period: 1, band: 1 } };
    const sketch = sketchRows(witness);
    expect(sketch.points.join(' ')).toBe('-1 0 1 2 3 4 5 6 7');
    expect(sketch.lanes[0].intervals.join(' ')).toBe('3,4 5,6 7,8');
    const problem = await problemFrom('<Li> repair over integers');
    const holds = truthInRows(witness, problem);
    expect([holds(problem.formula, [4, 5]), holds(problem.formula, [5, 6])]).toEqual([false, true]);
  });
});
