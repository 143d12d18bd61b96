// Induction on intervals and the laws of `star`, with free letters.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';
import { leastInterval } from '../../../../server/src/core/satisfiability/engines/refuter/least-interval.js';
import { smallestModel } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, seeded } from '../../../support/random.js';

const DEFS = 'def box(x) = !(true chop !x)\ndef weak(x) = !(len = 1 chop !x)';

async function verdictOn(law, work) {
  const problem = await problemFrom(`!(${law}) with nonstrict\n${DEFS}`);
  return answerOf(leastInterval, problem, work).verdict;
}

test.each([
  'f & box(f -> weak(f)) -> box(f)',
  '[G] (f & box(f -> weak(f)) -> box(f))',
  'box([E] f -> f) -> f',
  'star(star(f)) <-> star(f)',
  'star(f & g) -> star(f)',
  'h chop star(f & g) chop k -> h chop star(f) chop k',
  'star(f chop g) chop f <-> f chop star(g chop f)',
  'star(f | g) <-> star(star(f) chop g) chop star(f)',
  'star(f) <-> star(f chop f chop f) chop (point | f | f chop f)',
  '[G] (f chop g -> g) -> (star(f) chop g -> g)',
  '[G] (g chop f -> g) -> (g chop star(f) -> g)',
  '[G] (x <-> (f & !point) chop x | g) -> (x <-> star(f) chop g)',
])('proves %s', async (law) => {
  expect(await verdictOn(law, 200_000)).toBe('unsat');
});

test.each([
  'box(f -> weak(f)) -> box(f)',
  'star(f) & star(g) -> star(f & g)',
  'star(f | g) -> star(f) chop star(g)',
  'star(f chop g) -> star(g chop f)',
  '[G] (x <-> f chop x | g) -> (x -> star(f) chop g)',
])('does not prove %s', async (claim) => {
  expect(await verdictOn(claim, 20_000)).toBe('unknown');
});

test('refutes no denied inclusion that has a small model', () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('p', 'p', 'q', 'point', ['not', 'p'], ['and', 'p', 'q']),
      fc.tuple(fc.constantFrom('C', 'or'), tie('term'), tie('term')),
      fc.tuple(fc.constant('star'), tie('term')),
      fc.tuple(fc.constant('star'), tie('term')),
    ),
  }));
  const semantics = fc.record({
    strict: fc.boolean(),
    initially: fc.constantFrom(false, false, true),
  });
  const seen = new Set();
  const property = fc.property(term, term, semantics, (premise, conclusion, options) => {
    const problem = problemOfRecipes([premise, ['not', conclusion]], options);
    fc.pre(scopeOf(leastInterval, problem) !== undefined);
    const { verdict } = answerOf(leastInterval, problem, 3_000);
    seen.add(verdict);
    if (verdict === 'unsat') expect(smallestModel(problem, 10).model).toBeUndefined();
  });
  fc.assert(property, seeded(120));
  expect([...seen].sort()).toEqual(['unknown', 'unsat']);
});
