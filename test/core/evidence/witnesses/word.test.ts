import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Formulas } from '../../../../server/src/core/logic/formulas.js';
import { checkWordWitness } from '../../../../server/src/core/evidence/witnesses/word/check.js';
import { WordEvaluator } from '../../../../server/src/core/evidence/witnesses/word/evaluate.js';
import { sketchWord } from '../../../../server/src/picture/sketches/word.js';
import { allIntervals, range, truthIn } from '../../../support/brute-force.js';
import { problemFrom } from '../../../support/parse.js';
import { build, recipes, seeded } from '../../../support/random.js';

const atoms = ['p', 'p', 'q', 'true', 'point', 'len'];
const points = fc.subarray(['p', 'q']);
const lassos = fc.record({
  valuation: fc.constantFrom('homogeneous', 'local'),
  prefix: fc.array(points, { maxLength: 2 }),
  loop: fc.array(points, { minLength: 1, maxLength: 3 }),
});

/** The finite model on the first points of a lasso. */
function beginningOf({ valuation, prefix, loop }, size) {
  const word = [...prefix, ...range(size).flatMap(() => loop)].slice(0, size);
  const where = (name) =>
    allIntervals(size, false).filter(([x, y]) =>
      word.slice(x, (valuation === 'local' ? x : y) + 1).every((names) => names.includes(name)),
    );
  return { points: size, word, letters: { p: where('p'), q: where('q') } };
}

/** The evaluator agrees with the first `size` points, on the intervals within the first `near`. */
function expectAsBeginning(family, size, near, runs) {
  const property = fc.property(family, lassos, fc.boolean(), (recipe, lasso, strict) => {
    const formula = build(new Formulas(), recipe);
    const evaluator = new WordEvaluator(lasso, strict);
    const holds = truthIn(beginningOf(lasso, size), strict);
    const intervals = allIntervals(near, strict);
    expect(intervals.map((interval) => evaluator.holds(formula, interval))).toEqual(
      intervals.map(([x, y]) => holds(formula, x, y)),
    );
  });
  fc.assert(property, seeded(runs));
}

describe('the evaluator of endless words', () => {
  const inward = { atoms, relations: ['B', 'E', 'D', 'Dp'] };

  it('reads formulas that never look ahead as a beginning of the word does', () => {
    const relations = [...inward.relations, 'Ai', 'Li', 'Ei', 'Oi'];
    const extras = ['C', 'C', 'D', 'star', 'star', 'pattern'];
    expectAsBeginning(recipes({ atoms, relations, extras }), 14, 14, 120);
    expectAsBeginning(recipes({ ...inward, extras: ['delta', 'delta'] }), 14, 14, 40);
  });

  it('looks ahead as a long beginning does', () => {
    const body = recipes({ ...inward, extras: ['C', 'star'], depth: 2 });
    const relation = fc.constantFrom('A', 'L', 'Bi', 'Di', 'O', 'I', 'G', 'AO', 'DBEi');
    const delta = fc.integer({ min: -2, max: 3 }).map((steps) => ({ min: steps, max: steps }));
    const family = fc.oneof(
      fc.tuple(fc.constant('diamond'), relation, body),
      fc.tuple(fc.constant('diamond'), relation, body, delta),
      fc.tuple(fc.constant('T'), body, body),
    );
    expectAsBeginning(family, 26, 7, 100);
  });

  it.each([
    [true, '[G] <L> p & [G] <L> !p'],
    [false, '<G> [L] !p'],
    [true, '[A] (star(len = 3) -> <A> (point & p))'],
    [false, '<A> (star(len = 6) & <A> (point & !p))'],
    [true, '<A> (star(len = 5) & len > 100 & <A> (point & p))'],
    [false, '<A> (len > 0 & p)'],
    [true, '[G] <Bi> <E> (point & p)'],
  ])('finds it %s of every third point that %s', async (truth, text) => {
    const { formula } = await problemFrom(`${text} over naturals with nonstrict, homogeneous`);
    const word = { valuation: 'homogeneous', prefix: [], loop: [['p'], [], []] };
    expect(new WordEvaluator(word, false).holds(formula, [0, 0])).toBe(truth);
  });
});

describe('a word witness', () => {
  const text = 'p & <L> q & [G] <L> !q over naturals with homogeneous, initially';
  const witness = {
    kind: 'word',
    valuation: 'homogeneous',
    prefix: [['p'], ['p']],
    loop: [['q'], ['q'], []],
    at: [0, 1],
  };

  it('is confirmed if it is a model', async () => {
    expect(checkWordWitness(witness, await problemFrom(text)).status).toBe('confirmed');
  });

  it.each([
    { prefix: [['p'], []] },
    { loop: [['q']] },
    { loop: [['q'], []] },
    { loop: [] },
    { valuation: 'local' },
    { at: [0, 0] },
    { at: [-1, 1] },
    { at: [0, 1.5] },
    { prefix: [['p'], ['p'], ['p']], at: [1, 2] },
  ])('is rejected with %j', async (damage) => {
    const damaged = { ...witness, ...damage };
    expect(checkWordWitness(damaged, await problemFrom(text)).status).toBe('rejected');
  });

  it('is no model over other orders, and cannot be read under `same`', async () => {
    const statusFor = async (other) => checkWordWitness(witness, await problemFrom(other)).status;
    expect(await statusFor('p over discrete')).toBe('confirmed');
    expect(await statusFor('p over finite')).toBe('rejected');
    expect(await statusFor('p over integers')).toBe('rejected');
    expect(await statusFor('p & same over naturals')).toBe('unreadable');
  });

  it('is drawn with its loop twice', () => {
    expect(sketchWord(witness)).toMatchObject({
      summary: '2 points, then a loop of 3 points for ever',
      regions: [{ from: 5, to: 7, kind: 'repeats-right' }],
      lanes: [
        { letter: 'p', intervals: [[0, 1]] },
        {
          letter: 'q',
          intervals: [
            [2, 3],
            [5, 6],
          ],
        },
      ],
    });
  });
});
