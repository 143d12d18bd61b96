import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blockSearch } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/search.js';
import { partialSearch } from '../../../../server/src/core/satisfiability/engines/layouts/partial/index.js';
import { periodicSearch } from '../../../../server/src/core/satisfiability/engines/layouts/periodic/index.js';
import { sketchPartial } from '../../../../server/src/picture/sketches/partial.js';
import { truthInPeriodic } from '../../../../server/src/core/evidence/witnesses/periodic/evaluate.js';
import { shownSamples, sketchPeriodic } from '../../../../server/src/picture/sketches/periodic.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { plantedProblem, plantings } from '../../../support/planted.js';
import { seeded } from '../../../support/random.js';

const DOSES = '<G> dose & [G] (dose -> <L> (dose & <D> test)) over naturals';
const GAP = '<B> p & <B> !p & [B] (p -> <Bi> p & [B] p) & [B] (!p -> <B> !p & [Bi] !p)';
const FORK = '<A> p & <A> (!p & [B] !p & [Bi] !p)';

async function witnessOf(engine, text) {
  return answerOf(engine, await problemFrom(text)).witness;
}

describe('the searches for models', () => {
  it.each([
    [DOSES, 'periodic'],
    ['<A> tick & [G] (tick -> len = 7 & <A> tick & [D] !tick) over naturals', 'periodic'],
    ['[G] (len >= 2 -> star(len = 2 | len = 3)) & [A] <Bi> p over naturals', 'periodic'],
    ['p & [G] (p -> <A> p & <Ai> p & [O] !p & [Dp] !p) over integers', 'periodic'],
    ['<B> p & [B] (p -> <B> p) over discrete', 'periodic'],
    ['p & [G] (p -> <A> p & [B] !p & [O] !p) over reals', 'periodic'],
    ['[G] (len = 1 -> !same) & [G] (len = 2 -> same) over integers', 'periodic'],
    ['p & [A] <A> !p over naturals with initially, nonstrict', 'periodic'],
  ])('repeat for %s', async (text, kind) => {
    expect((await witnessOf(periodicSearch, text)).kind).toBe(kind);
  });

  it.each([
    `${GAP} over rationals`,
    '[G] C(p, !p) over reals',
    '[G] (<D> same & <D> !same) over dense',
    '[G] <B> true & [Ai] false over linear',
  ])('fill blocks for %s', async (text) => {
    expect(await witnessOf(blockSearch, text)).toMatchObject({
      kind: 'periodic',
      parts: [{ repeat: 'once' }],
    });
  });

  it.each([
    [`${FORK} over trees`, 4],
    ['<Ai> p & <Ai> (!p & [E] !p & [Ei] !p) over partial', 4],
    ['p & <G> !p & [I] false over partial', 4],
    ['A<A> p & E<A> (len = 1 & !p) over trees with initially', 4],
  ])('branch for %s', async (text, points) => {
    expect((await witnessOf(partialSearch, text)).points).toBe(points);
  });

  it.each([
    ['naturals', periodicSearch],
    ['integers', periodicSearch],
    ['discrete', periodicSearch],
    ['dense', blockSearch],
    ['trees', partialSearch],
    ['partial', partialSearch],
  ])('find a model over %s wherever a small one is known', (order, engine) => {
    const extras = ['C', 'D', 'T', ...(order === 'trees' ? ['inevitable'] : [])];
    const options = { atoms: ['p', 'p', 'q', 'point', 'len'], extras, depth: 3 };
    const property = fc.property(plantings(order, options, 5), (planting) => {
      expect(answerOf(engine, plantedProblem(planting)).verdict).toBe('sat');
    });
    fc.assert(property, seeded(25));
  });

  it('leave out the letters that nothing needs', async () => {
    const idle = 'p & [G] (q -> <A> r) & [G] (p -> <L> p | q & r)';
    for (const [engine, order] of [
      [periodicSearch, 'naturals'],
      [blockSearch, 'reals'],
      [partialSearch, 'partial'],
    ]) {
      const { letters } = await witnessOf(engine, `${idle} & [G] (idle -> p) over ${order}`);
      expect(letters.idle).toEqual([]);
    }
  });

  it('say what they have ruled out, and never answer unsat', async () => {
    const problem = await problemFrom('<D> p & [B] [E] !p over partial');
    for (const engine of [periodicSearch, blockSearch, partialSearch]) {
      const answer = answerOf(engine, problem, 30_000);
      expect(answer).toEqual({ verdict: 'unknown', reason: expect.stringMatching(/^no .*\d/) });
    }
  });
});

describe('the sketch', () => {
  it('of a periodic model shows its loop, and agrees with its evaluator', async () => {
    const problem = await problemFrom(DOSES);
    const { witness } = answerOf(periodicSearch, problem);
    const { regions, lanes, at } = sketchPeriodic(witness);
    const truth = truthInPeriodic(witness, problem, shownSamples(witness));
    expect(regions.map(({ kind }) => kind)).toEqual(['repeats-right']);
    expect(truth(problem.formula, at)).toBe(true);
    expect(lanes.map(({ letter }) => letter).sort()).toEqual(['dose', 'test']);
    for (const { letter, intervals } of lanes) {
      expect(intervals.every((one) => truth(problem.formulas.letter(letter), one))).toBe(true);
    }
  });

  it('of a block model marks each block', async () => {
    const witness = await witnessOf(blockSearch, `${GAP} over rationals`);
    const blocks = witness.parts[0].cells.filter((cell) => cell !== 'point');
    expect(sketchPeriodic(witness).regions.map(({ kind }) => kind)).toEqual(
      blocks.map(() => 'dense'),
    );
  });

  it('of a partial order has its steps, and one current edge', async () => {
    const witness = await witnessOf(partialSearch, `${FORK} over trees`);
    const { edges } = sketchPartial(witness);
    expect(edges.filter(({ kind }) => kind === 'step')).toHaveLength(witness.steps.length);
    expect(edges.filter(({ current }) => current)).toHaveLength(1);
  });
});
