import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { sketchOf } from '../../../../server/src/picture/sketch-of.js';
import { renderText } from '../../../../server/src/picture/text.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, seeded } from '../../../support/random.js';
import { treeRecipes, placesOf, treeModels, truthInTree } from '../../../support/trees.js';

function cases(options) {
  return fc
    .boolean()
    .chain((strict) => fc.tuple(fc.constant(strict), treeModels(strict, options), treeRecipes));
}

/** A finite tree point by point, and each of its intervals with its kind. */
function unfolded({ points, intervals }, strict) {
  const steps = [];
  const all = [];
  let count = 0;
  const visit = (kind, arriving) => {
    const point = count++;
    if (!strict) all.push({ at: [point, point], place: { from: kind }, ...points[kind] });
    for (const { start, from, interval } of arriving) {
      all.push({ at: [start, point], place: { from, interval }, ...intervals[interval] });
    }
    points[kind].steps.forEach((step, child) => {
      steps.push([point, count]);
      visit(intervals[step].end, [
        ...arriving.map((one) => ({ ...one, interval: intervals[one.interval].longer[child] })),
        { start: point, from: kind, interval: step },
      ]);
    });
  };
  visit(0, []);
  const on = (letter) => all.filter(({ letters }) => letters.includes(letter)).map(({ at }) => at);
  return {
    all,
    model: { kind: 'partial', points: count, steps, letters: { p: on('p'), q: on('q') } },
  };
}

/** A spine without end, each point of which has a leaf. Only the step to that leaf has p. */
const comb = {
  kind: 'tree',
  points: [{ steps: [0, 1] }, { steps: [] }],
  intervals: [
    { end: 0, letters: [], longer: [0, 2] },
    { end: 1, letters: ['p'], longer: [] },
    { end: 1, letters: [], longer: [] },
  ],
  at: { from: 0, interval: 0 },
};

function withInterval(kind, change) {
  const intervals = comb.intervals.map((one, index) => ({ ...one, ...(index === kind && change) }));
  return { ...comb, intervals };
}

describe('the evaluator of trees', () => {
  it('agrees with the truth definition on infinite trees', () => {
    const property = fc.property(cases(), ([strict, model, recipe]) => {
      const problem = problemOfRecipes([recipe], { order: 'trees', strict });
      const holds = truthInTree(model, strict);
      for (const at of placesOf(model, strict)) {
        const { status } = confirm({ kind: 'tree', ...model, at }, problem);
        expect(status).toBe(holds(problem.formula, at) ? 'confirmed' : 'rejected');
      }
    });
    fc.assert(property, seeded(200));
  });

  it('agrees on a finite tree with the evaluator of its points', () => {
    const property = fc.property(cases({ finite: true }), fc.nat(), ([strict, tree, recipe], n) => {
      const problem = problemOfRecipes([recipe], { order: 'trees', strict });
      const { all, model } = unfolded(tree, strict);
      const { at, place } = all[n % all.length];
      const { status } = confirm({ kind: 'tree', ...tree, at: place }, problem);
      expect(status).toBe(confirm({ ...model, at }, problem).status);
    });
    fc.assert(property, seeded(200));
  });

  it.each([
    ['E<A> p & E[A] !p over trees with initially', 'confirmed'],
    ['<A> p over partial', 'confirmed'],
    ['A<A> A[A] false over trees', 'rejected'],
    ['<A> p over naturals', 'rejected'],
    ['<A> p over trees with nonstrict, initially', 'rejected'],
    ['<Ai> true over trees', 'unreadable'],
  ])('reads %s on a comb as %s', async (text, status) => {
    expect(confirm(comb, await problemFrom(text)).status).toBe(status);
  });

  it.each([
    ['a lost letter', withInterval(1, { letters: [] })],
    ['a missing branch', withInterval(0, { longer: [2] })],
    ['crossed branches', withInterval(0, { longer: [2, 0] })],
    ['an unknown end', withInterval(2, { end: 2 })],
    ['an unknown kind', withInterval(0, { longer: [0, 1.5] })],
    ['a point that does not occur', { ...comb, points: [...comb.points, { steps: [] }] }],
    ['an interval that does not occur', withInterval(0, { longer: [0, 1] })],
    [
      'a strict point with letters',
      { ...comb, points: [comb.points[0], { steps: [], letters: ['p'] }] },
    ],
    ['a strict point as its place', { ...comb, at: { from: 0 } }],
    ['an interval from another point', { ...comb, at: { from: 1, interval: 0 } }],
    ['no points', { ...comb, points: [], intervals: [] }],
  ])('rejects a witness with %s', async (_, witness) => {
    expect(confirm(witness, await problemFrom('<A> p over trees')).status).toBe('rejected');
  });

  it('takes only a step from the root as the first interval', async () => {
    const problem = await problemFrom('[A] false over trees with initially');
    expect(confirm({ ...comb, at: { from: 0, interval: 1 } }, problem).status).toBe('confirmed');
    expect(confirm({ ...comb, at: { from: 0, interval: 2 } }, problem).status).toBe('rejected');
  });
});

describe('the sketch of a tree', () => {
  it('shows a comb', () => {
    const sketch = sketchOf(withInterval(2, { letters: ['q'] }));
    expect(sketch.summary).toBe('an infinite tree with 2 kinds of point');
    expect(renderText(sketch).slice(0, 4)).toEqual([
      '0',
      '├─ ↺ a copy of 0  (here)',
      '└─ 1  p',
      '[0, 1]  to its copies: {q}',
    ]);
  });

  it('is a tree, and says once where the formula holds', () => {
    const property = fc.property(cases(), ([strict, model]) => {
      for (const at of placesOf(model, strict)) {
        const { nodes, edges, notes } = sketchOf({ kind: 'tree', ...model, at });
        const children = edges.filter(({ kind }) => kind === 'step').map(({ to }) => to);
        expect(children).toEqual([...nodes.keys()].slice(1));
        const said = notes.filter((note) => note.startsWith('The formula holds'));
        expect(said.length + edges.filter(({ current }) => current).length).toBe(1);
      }
    });
    fc.assert(property, seeded(40));
  });
});
