import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { belongsTo } from '../../../../server/src/core/evidence/witnesses/periodic/shape.js';
import { isWithin, ORDERS } from '../../../../server/src/core/contract/problem.js';
import {
  InfiniteOrder,
  periodicModels,
  SHAPES,
  truthInInfinite,
} from '../../../support/infinite-models.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

async function statusOf(witness, text) {
  const { status, reason } = confirm(witness, await problemFrom(text));
  return reason ?? status;
}

describe('the evaluator of periodic models', () => {
  it.each(Object.keys(SHAPES))('agrees with the truth definition over %s', (order) => {
    const formulas = recipes({
      atoms: ['p', 'p', 'q', 'point', 'len'],
      extras: ['C', 'D', 'T', ...(order === 'naturals' ? ['star'] : [])],
      depth: 3,
    });
    const cases = fc
      .boolean()
      .chain((strict) => fc.tuple(fc.constant(strict), periodicModels(order, strict), formulas));
    const property = fc.property(cases, ([strict, witness, recipe]) => {
      const problem = problemOfRecipes([recipe], { order, strict });
      const line = new InfiniteOrder(witness.parts, witness.far);
      const holds = truthInInfinite(line, witness.letters, strict);
      const isTrue = line
        .intervalsAround([], strict, 12)
        .filter((interval) => `${line.kindOf(...interval)}` === `${witness.at}`)
        .every((interval) => holds(problem.formula, ...interval));
      expect(confirm(witness, problem).status).toBe(isTrue ? 'confirmed' : 'rejected');
    });
    fc.assert(property, seeded(12));
  });

  it('puts each shape in its class and the wider ones, and in no other', () => {
    for (const [narrowest, shapes] of Object.entries(SHAPES)) {
      for (const parts of shapes) {
        const classes = ORDERS.filter((order) => belongsTo(parts, order));
        expect(classes).toEqual(ORDERS.filter((order) => isWithin(narrowest, order)));
      }
    }
  });
});

describe('a periodic witness', () => {
  /** The naturals, with p on the steps from even points. */
  const even = {
    kind: 'periodic',
    parts: [{ repeat: 'forwards', cells: ['point', 'point'] }],
    far: 2,
    at: [0, 1, 1],
    letters: { p: [[0, 1, 1]] },
  };
  const alternation = 'p & [G] (p -> len = 1 & <A> (len = 1 & !p & <A> p)) over naturals';

  it('is confirmed, also where it counts beyond its period', async () => {
    expect(await statusOf(even, alternation)).toBe('confirmed');
    const thirds = '[G] (len = 6 -> star(len = 3)) & [G] (len = 40 -> !star(len = 3))';
    expect(await statusOf(even, `${thirds} over naturals`)).toBe('confirmed');
    expect(await statusOf(even, '[G] (p -> len < 1000000) over naturals')).toBe('confirmed');
  });

  it.each([
    [{ letters: { p: [] } }, /formula is false/],
    [{ letters: { p: [even.at, [0, 1, 2]] } }, /formula is false/],
    [{ letters: { p: [even.at, [0, 0, 1]] } }, /does not have/],
    [{ at: [0] }, /does not have/],
    [{ far: 0 }, /malformed/],
    [{ parts: [] }, /malformed/],
    [{ parts: [{ ...even.parts[0], repeat: 'backwards' }] }, /not naturals/],
    [{ same: [even.at, [1, 0, 1]] }, /not transitive/],
  ])('is rejected after the change %j', async (change, reason) => {
    expect(await statusOf({ ...even, ...change }, alternation)).toMatch(reason);
  });

  it('must start at the first point if it is read initially', async () => {
    const odd = { ...even, at: [1, 0, 1] };
    expect(await statusOf(odd, '!p over naturals')).toBe('confirmed');
    expect(await statusOf(odd, '!p over naturals with initially')).toMatch(/first interval/);
  });
});

describe('a witness without loops', () => {
  const dense = { colours: 1 };
  /** From the point, p reaches just the points below a gap. */
  const gap = {
    kind: 'periodic',
    parts: [{ repeat: 'once', cells: [dense, 'point', dense, dense] }],
    far: 1,
    at: [1, 3, 1],
    letters: { p: [[1, 2, 1]] },
  };
  const noSupremum = '<B> p & [B] (p -> <Bi> p) & [B] (!p -> <B> !p)';

  it('may have a gap on the rationals, but not on the reals', async () => {
    expect(await statusOf(gap, `${noSupremum} over rationals`)).toBe('confirmed');
    expect(await statusOf(gap, `${noSupremum} over reals`)).toMatch(/not reals/);
  });

  it('is rejected once a point fills the gap', async () => {
    const cells = [dense, 'point', dense, 'point', dense];
    const filled = { ...gap, parts: [{ repeat: 'once', cells }], at: [1, 4, 1] };
    expect(await statusOf(filled, `${noSupremum} over rationals`)).toMatch(/formula is false/);
  });
});
