import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { isWithin } from '../../../../server/src/core/contract/problem.js';
import { sketchOf } from '../../../../server/src/picture/sketch-of.js';
import { renderText } from '../../../../server/src/picture/text.js';
import { blocksOf, foldedModels, SHAPES, truthInFolded } from '../../../support/folded.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

const LINEAR = Object.keys(SHAPES);
const models = fc
  .tuple(fc.constantFrom(...LINEAR), fc.boolean())
  .chain(([order, strict]) =>
    fc.tuple(fc.constant({ order, strict }), foldedModels(order, strict)),
  );

/** Two points, then p and q in turn for ever, each on the intervals that end in its slot. */
const alternation = {
  kind: 'folded',
  blocks: blocksOf('..>', () => 2),
  at: [0, 1],
  letters: { p: [1, 2, 3].map((from) => [from, 2]), q: [1, 2, 3].map((from) => [from, 3]) },
};
const ALTERNATES = '<A> p & [G] (p -> <A> q) & [G] (q -> <A> p & !p) over naturals with initially';

describe('the evaluator of folded models', () => {
  it('confirms a formula only if it holds on all the intervals named', () => {
    const formulas = recipes({ relations: ['A', 'A', 'Ai', 'Ai', 'L', 'Li', 'G'] });
    const property = fc.property(models, formulas, ([semantics, model], recipe) => {
      const problem = problemOfRecipes([recipe], semantics);
      const { intervals, truth } = truthInFolded(model, semantics.strict);
      const holding = truth(problem.formula);
      const broken = new Set(
        intervals.filter((one) => !holding.has(one)).map((one) => `${one.place}`),
      );
      // Only the end of a repetition can leave the evaluator in doubt.
      const isExact = model.blocks.every(({ kind }) => !/right|left/.test(kind));
      for (const at of new Map(intervals.map(({ place }) => [`${place}`, place])).values()) {
        const { status } = confirm({ kind: 'folded', ...model, at }, problem);
        if (broken.has(`${at}`)) expect(status).toBe('rejected');
        else if (isExact) expect(status).toBe('confirmed');
      }
    });
    fc.assert(property, seeded(200));
  });

  it.each(LINEAR)('takes the shapes of %s for that class and the wider ones only', (narrow) => {
    for (const shape of SHAPES[narrow]) {
      const at = shape.length === 1 ? [0, 0] : [0, 1];
      const witness = { kind: 'folded', blocks: blocksOf(shape), at, letters: {} };
      const accepts = (order) =>
        confirm(witness, problemOfRecipes(['true'], { order })).status === 'confirmed';
      expect(LINEAR.filter(accepts), shape).toEqual(
        LINEAR.filter((wide) => isWithin(narrow, wide)),
      );
    }
  });

  it('confirms an alternation', async () => {
    expect(confirm(alternation, await problemFrom(ALTERNATES)).status).toBe('confirmed');
  });

  const { p, q } = alternation.letters;
  it.each([
    ['a lost letter', { letters: { p: p.slice(0, 2), q } }],
    ['a letter too many', { letters: { p: [...p, [2, 3]], q } }],
    ['a letter on a backward interval', { letters: { p: [...p, [2, 1]], q } }],
    ['a letter on a strict point', { pointLetters: { r: [0] } }],
    ['another first interval', { at: [0, 2] }],
    ['a slot that it lacks', { at: [0, 4] }],
    ['a repetition the wrong way', { blocks: blocksOf('..<', () => 2) }],
    ['points for its repetition', { blocks: blocksOf('....') }],
    ['an empty block', { blocks: [...alternation.blocks, { kind: 'dense', slots: 0 }] }],
  ])('rejects it with %s', async (_, damage) => {
    const { status } = confirm({ ...alternation, ...damage }, await problemFrom(ALTERNATES));
    expect(status).toBe('rejected');
  });

  it('cannot read other relations', async () => {
    expect(confirm(alternation, await problemFrom('<B> p over naturals')).status).toBe(
      'unreadable',
    );
  });
});

describe('the sketch of a folded model', () => {
  it('says what repeats', () => {
    expect(sketchOf(alternation).summary).toBe('two points, then a block of two points for ever');
  });

  it('draws only intervals between its points', () => {
    const property = fc.property(models, fc.nat(), ([{ strict }, model], choice) => {
      const { intervals } = truthInFolded(model, strict);
      const at = intervals[choice % intervals.length].place;
      const sketch = sketchOf({ kind: 'folded', ...model, at });
      for (const [x, y] of [sketch.at, ...sketch.lanes.flatMap((lane) => lane.intervals)]) {
        expect(0 <= x && x + Number(strict) <= y && y < sketch.points.length).toBe(true);
      }
      expect(renderText(sketch).join()).not.toMatch(/undefined|NaN/);
    });
    fc.assert(property, seeded(100));
  });
});
