import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { NeighborhoodEvaluator } from '../../../../server/src/core/evidence/witnesses/periodic/neighborhood.js';
import { isWithin } from '../../../../server/src/core/contract/problem.js';
import { sketchOf } from '../../../../server/src/picture/sketch-of.js';
import { renderText } from '../../../../server/src/picture/text.js';
import {
  asPeriodic,
  blocksOf,
  foldedModels,
  SHAPES,
  truthInFolded,
} from '../../../support/folded.js';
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
  blocks: blocksOf('..>', () => 2),
  letters: { p: [1, 2, 3].map((from) => [from, 2]), q: [1, 2, 3].map((from) => [from, 3]) },
};
const ALTERNATES = '<A> p & [G] (p -> <A> q) & [G] (q -> <A> p & !p) over naturals with initially';

describe('the shortcut for neighbourhood formulas', () => {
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
        const witness = asPeriodic(model, at);
        const evaluator = new NeighborhoodEvaluator(witness, semantics.strict);
        const isSure = evaluator.truth(problem.formula, witness.at) === true;
        expect(evaluator.has(witness.at)).toBe(true);
        if (broken.has(`${at}`)) expect(isSure).toBe(false);
        else if (isExact) expect(isSure).toBe(true);
      }
    });
    fc.assert(property, seeded(200));
  });

  it.each(LINEAR)('takes the shapes of %s for that class and the wider ones only', (narrow) => {
    for (const shape of SHAPES[narrow]) {
      const at = shape.length === 1 ? [0, 0] : [0, 1];
      const witness = asPeriodic({ blocks: blocksOf(shape), letters: {} }, at);
      const accepts = (order) =>
        confirm(witness, problemOfRecipes(['true'], { order })).status === 'confirmed';
      expect(LINEAR.filter(accepts), shape).toEqual(
        LINEAR.filter((wide) => isWithin(narrow, wide)),
      );
    }
  });

  it('confirms an alternation', async () => {
    expect(confirm(asPeriodic(alternation, [0, 1]), await problemFrom(ALTERNATES)).status).toBe(
      'confirmed',
    );
  });

  const witness = asPeriodic(alternation, [0, 1]);
  const { p, q } = witness.letters;
  const withLoop = (repeat) => witness.parts.with(2, { ...witness.parts[2], repeat });
  it.each([
    ['a lost letter', { letters: { p: p.slice(0, 2), q } }],
    ['a letter too many', { letters: { p: [...p, [2, 3, 1]], q } }],
    ['a letter on a backward interval', { letters: { p: [...p, [2, 1, 1]], q } }],
    ['a letter on a strict point', { letters: { p, q, r: [[0]] } }],
    ['a distance that two points cannot have', { letters: { p: p.with(0, [1, 2, 0]), q } }],
    ['another first interval', { at: [0, 2, 1] }],
    ['a slot that it lacks', { at: [0, 4, 1] }],
    ['a loop the wrong way', { parts: withLoop('backwards') }],
    ['points for its loop', { parts: withLoop('once') }],
  ])('rejects it with %s', async (_, damage) => {
    const { status } = confirm({ ...witness, ...damage }, await problemFrom(ALTERNATES));
    expect(status).toBe('rejected');
  });

  it('confirms a loop that is too long to unroll', async () => {
    const parts = [{ repeat: 'forwards', cells: Array(2_000).fill('point') }];
    const long = { kind: 'periodic', parts, far: 1, at: [0, 1, 1], letters: { p: [[7, 3, 1]] } };
    expect(confirm(long, await problemFrom('[G] <L> p over naturals')).status).toBe('confirmed');
    expect(sketchOf(long).lanes[0].intervals).toEqual([[7, 2_003]]);
  });
});

describe('the sketch of a folded model', () => {
  it('says what repeats', () => {
    expect(sketchOf(asPeriodic(alternation, [0, 1])).summary).toBe(
      '1 point, then 1 point, then a loop of 2 points without end',
    );
  });

  it('draws a loop in both directions once, unless its halves differ', () => {
    const witness = asPeriodic(
      { blocks: blocksOf('=', () => 2), letters: { p: [[1, 0]] } },
      [0, 1],
    );
    expect(sketchOf(witness)).toMatchObject({
      summary: 'a loop of 2 points without beginning or end',
      lanes: [{ intervals: [[1, 2]] }],
    });
    expect(sketchOf({ ...witness, letters: { p: [[1, 2, 1]] } }).points).toHaveLength(8);
  });

  it('draws only intervals between its points', () => {
    const property = fc.property(models, fc.nat(), ([{ strict }, model], choice) => {
      const { intervals } = truthInFolded(model, strict);
      const at = intervals[choice % intervals.length].place;
      const sketch = sketchOf(asPeriodic(model, at));
      for (const [x, y] of [sketch.at, ...sketch.lanes.flatMap((lane) => lane.intervals)]) {
        expect(0 <= x && x + Number(strict) <= y && y < sketch.points.length).toBe(true);
      }
      expect(renderText(sketch).join()).not.toMatch(/undefined|NaN/);
    });
    fc.assert(property, seeded(100));
  });
});
