// An invariant of words exists only where brute force finds no model, and no part of it can go.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flawOfWords } from '../../../../server/src/core/evidence/certificates/words.js';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { wordInvariant } from '../../../../server/src/core/satisfiability/proofs/word-invariant.js';
import { smallestModel } from '../../../support/brute-force.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

const free = () => undefined;
const invariantOf = (problem) =>
  runAlone(
    (meter) => wordInvariant(problem, [...problem.requirements.keys()], meter),
    () => false,
    20_000,
  ).value;

test('there is none for a formula with a model', () => {
  const inward = recipes({
    relations: ['B', 'E', 'D', 'Dp', 'B', 'E', 'A'],
    atoms: ['p', 'p', '@p', 'true', 'point', 'len', 'same'],
    extras: ['C', 'star', 'delta', 'dur', 'count'],
    depth: 3,
  });
  const conjunct = fc.oneof(
    inward,
    fc.tuple(fc.constantFrom('box', 'diamond'), fc.constant('G'), inward),
  );
  const semantics = fc.record({
    strict: fc.boolean(),
    valuation: fc.constantFrom('local', 'homogeneous'),
  });
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(conjunct, { minLength: 2, maxLength: 3 }), semantics, (spec, flags) => {
      const problem = problemOfRecipes(spec, flags);
      const invariant = invariantOf(problem);
      seen.add(!invariant);
      if (!invariant) return;
      expect(flawOfWords(invariant, problem, free)).toBeUndefined();
      expect(smallestModel(problem, 4).model).toBeUndefined();
    }),
    seeded(250),
  );
  expect(seen.size).toBe(2);
});

test('a damaged one, or one for another formula, is rejected', async () => {
  const problem = await problemFrom('proj(len = 2, len = 3) & len != 6 with local, nonstrict');
  const invariant = invariantOf(problem);
  expect(flawOfWords(invariant, problem, free)).toBeUndefined();
  for (const index of invariant.remainders.keys()) {
    const remainders = invariant.remainders.toSpliced(index, 1);
    expect(flawOfWords({ ...invariant, remainders }, problem, free)).toBeDefined();
  }
  const other = await problemFrom('proj(len = 2, len = 3) & len != 5 with local, nonstrict');
  expect(flawOfWords(invariant, other, free)).toMatch('holds on the word');
  expect(flawOfWords(invariant, { ...problem, valuation: 'free' }, free)).toMatch(
    'not about words',
  );
  expect(flawOfWords({ ...invariant, requirements: [1] }, problem, free)).toBeDefined();
});
