import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { range, truthIn } from '../../../support/brute-force.js';
import { problemFrom } from '../../../support/parse.js';
import { finiteModels } from '../../../support/planted.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

async function statusOf(witness, text) {
  const { status, reason } = confirm(witness, await problemFrom(text));
  return reason ?? status;
}

describe('a partial witness', () => {
  it('is judged as brute force judges it, if it is a chain', () => {
    const formulas = recipes({ atoms: ['p', 'q', 'point', 'len'], extras: ['C', 'D', 'T'] });
    const cases = fc
      .boolean()
      .chain((strict) => fc.tuple(fc.constant(strict), finiteModels(strict), formulas));
    const property = fc.property(cases, ([strict, model, recipe]) => {
      const problem = problemOfRecipes([recipe], { order: 'partial', strict });
      const steps = range(model.points - 1).map((point) => [point, point + 1]);
      const isTrue = truthIn(model, strict)(problem.formula, ...model.at);
      const { status } = confirm({ ...model, kind: 'partial', steps }, problem);
      expect(status).toBe(isTrue ? 'confirmed' : 'rejected');
    });
    fc.assert(property, seeded(400));
  });

  const stepsOf = (text) => text.split(' ').map((pair) => [...pair].map(Number));
  const fork = {
    kind: 'partial',
    points: 4,
    steps: stepsOf('01 12 13'),
    at: [0, 1],
    letters: { p: [[1, 2]] },
  };
  const forks = '<A> p & <A> (!p & [B] !p & [Bi] !p)';

  it('sees each branch by itself', async () => {
    expect(await statusOf(fork, `${forks} & E[A] !p & !A<A> p over trees`)).toBe('confirmed');
    const otherBranch = { ...fork, at: [1, 3] };
    expect(await statusOf(otherBranch, '<I> p & [Bi] !p & [B] !p over trees')).toBe('confirmed');
  });

  it.each([
    [{ letters: {} }, 'partial', /formula is false/],
    [{ steps: stepsOf('01 12 23') }, 'partial', /formula is false/],
    [{ points: 5, steps: stepsOf('01 12 13 24 34') }, 'partial', /rejoin/],
    [{ steps: stepsOf('01 12 31') }, 'partial', /malformed/],
    [{ at: [2, 3] }, 'partial', /no interval/],
    [{ letters: { p: stepsOf('12 23') } }, 'partial', /no interval/],
    [{ points: 5 }, 'trees', /not trees/],
    [{}, 'linear', /not linear/],
    [{ at: [0, 2] }, 'trees with initially', /first interval/],
  ])('is rejected after the change %j over %s', async (change, options, reason) => {
    expect(await statusOf({ ...fork, ...change }, `${forks} over ${options}`)).toMatch(reason);
  });
});
