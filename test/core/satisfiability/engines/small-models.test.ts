// The two complete procedures that rest on a bound: CDT_BS, and B Bi L Li with its mirror image.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { beginsAndLater } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/begins.js';
import { lightChop } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/light-chop.js';
import { refuter } from '../../../../server/src/core/satisfiability/engines/refuter/index.js';
import { isLinear, ORDERS } from '../../../../server/src/core/contract/problem.js';
import { range } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { plantedProblem, plantings } from '../../../support/planted.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const LINEAR = ORDERS.filter(isLinear);
const STEPWISE = ['finite', 'naturals', 'integers'];
const ATOMS = ['p', 'p', 'q', 'point', 'len'];

/** The classes over which the engine finds a model. It must decide all the others, too. */
async function classesWithModels(engine, text, orders = LINEAR) {
  const problem = await problemFrom(text);
  return orders.filter((order) => {
    expect(scopeOf(engine, { ...problem, order })).toEqual({ sat: 'always', unsat: 'always' });
    const { verdict } = answerOf(engine, { ...problem, order }, 20_000_000);
    expect(verdict).not.toBe('unknown');
    return verdict === 'sat';
  });
}

function crossCheck(engine, order, options, runs) {
  const planted = fc.property(plantings(order, options, 3), (planting) => {
    const problem = plantedProblem(planting, (alone) => scopeOf(engine, alone));
    expect(answerOf(engine, problem, 20_000_000).verdict).toBe('sat');
  });
  fc.assert(planted, seeded(runs));
  const refuted = fc.property(specs(options, 3), fc.boolean(), (spec, strict) => {
    const problem = problemOfRecipes(spec, { order, strict });
    fc.pre(scopeOf(engine, problem) !== undefined);
    const { verdict } = answerOf(engine, problem, 20_000_000);
    const other = answerOf(refuter, problem, verdict === 'sat' ? 2_000 : 500_000);
    expect(other.verdict === 'unsat').toBe(verdict === 'unsat');
  });
  fc.assert(refuted, seeded(runs));
}

describe('CDT_BS', () => {
  it.each(LINEAR)('is decided over %s', (order) => {
    crossCheck(lightChop, order, { atoms: ATOMS, extras: ['C', 'D', 'T'], depth: 3 }, 12);
  });

  it.each([
    ['[B] false', 'finite naturals integers discrete linear'],
    ['[A] false', 'finite discrete dense linear'],
    ['[Ai] false & <L> true & len = 2', 'finite naturals discrete linear'],
    ['[G] point with nonstrict', 'finite discrete dense linear'],
    ['[G] !(p & C(p, p)) & [G] (p | !C(!p, !p))', 'finite discrete linear'],
    ['[G] !same & C(p, !p) & [D] !p', LINEAR.join(' ')],
  ])('has models of %s over %s', async (text, orders) => {
    expect((await classesWithModels(lightChop, text)).join(' ')).toBe(orders);
  });

  it('counts the occurrences of a shared chop, which need all the points of the bound', async () => {
    const eighths = range(3).reduce((piece) => `C(${piece}, ${piece})`, 'true');
    expect(answerOf(lightChop, await problemFrom(eighths)).witness.points).toBe(9);
  });

  it.each(['[A] <B> p', '[G] (p <-> <B> q)', '!C(p, [B] q)', '[B] len >= 3', 'star(p)'])(
    'does not contain %s',
    async (text) => expect(scopeOf(lightChop, await problemFrom(text))).toBeUndefined(),
  );
});

describe.each([
  ['B', 'L', 'Li'],
  ['E', 'Li', 'L'],
])('%s and its inverse with L and Li', (side, onwards, back) => {
  const written = (text) =>
    text
      .replace(/\bB(i?)\b/g, `${side}$1`)
      .replace(/\bLi?\b/g, (to) => (to === 'L' ? onwards : back));

  it.each(LINEAR)('is decided over %s', (order) => {
    const across = STEPWISE.includes(order) ? ['L', 'Li', 'G'] : [];
    const relations = [side, `${side}i`, ...across];
    crossCheck(beginsAndLater, order, { atoms: ATOMS, relations, depth: 3 }, 4);
  });

  it.each([
    ['<B> p & [B] (p -> <B> p)', 'discrete dense rationals reals linear'],
    [
      '<B> p & <B> !p & [B] (p -> <Bi> p & [B] p) & [B] (!p -> <B> !p & [Bi] !p)',
      'discrete dense rationals linear',
    ],
    ['[B] <B> true & <B> true', 'dense rationals reals linear'],
    [
      'len = 3 & <Bi> (p & len = 5) & [Bi] (p -> [B] !p)',
      'finite naturals integers discrete linear',
    ],
  ])('has models of %s over %s', async (text, orders) => {
    expect((await classesWithModels(beginsAndLater, written(text))).join(' ')).toBe(orders);
  });

  it('gives each row room for its own first witnesses, again and again', async () => {
    const stages = '[B] !r & <B> (q & [B] !q & <B> true)';
    const text = written(`<L> r & [L] (r -> <L> r & ${stages})`);
    const classes = side === 'B' ? ['naturals', 'integers'] : ['integers'];
    expect(await classesWithModels(beginsAndLater, text, STEPWISE)).toEqual(classes);
  });

  it('claims several rows on the finite orders, the naturals and the integers only', async () => {
    const problem = await problemFrom(written('[L] <B> p'));
    expect(ORDERS.filter((order) => scopeOf(beginsAndLater, { ...problem, order }))).toEqual(
      STEPWISE,
    );
  });
});
