import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fragmentOf, operatorsOf } from '../../../server/src/core/logic/operators.js';
import { inPlainHs } from '../../../server/src/core/logic/plain-endpoints.js';
import { RELATION_NAMES } from '../../../server/src/core/logic/relations.js';
import { allIntervals, truthIn } from '../../support/brute-force.js';
import { problemOfRecipes, recipes, seeded } from '../../support/random.js';

const end = fc.constantFrom('x', 'y', 'u', 'v');
const offset = fc.oneof(fc.constant(0), fc.integer({ min: -3, max: 3 }));
const condition = fc.record({
  left: end,
  operator: fc.constantFrom('<', '<='),
  right: end,
  offset,
});
const placed = fc.tuple(
  fc.constant('placed'),
  fc.oneof(fc.constant('G'), fc.constantFrom(...RELATION_NAMES)),
  fc.array(condition, { minLength: 1, maxLength: 3 }),
  fc.constant('p'),
);
const sums = recipes({ atoms: ['p', 'true'], extras: ['dur', 'dur', 'count', 'cover'], depth: 2 });

test('the plain form is true on the same intervals', () => {
  const cases = fc
    .tuple(fc.boolean(), fc.integer({ min: 2, max: 7 }))
    .chain(([strict, points]) =>
      fc.tuple(
        fc.oneof(placed, placed, sums),
        fc.constant({ strict, points }),
        fc.uniqueArray(fc.constantFrom(...allIntervals(points, strict)), { maxLength: 4 }),
      ),
    );
  let rewritten = 0;
  fc.assert(
    fc.property(cases, ([recipe, { strict, points }, p]) => {
      const problem = problemOfRecipes([recipe], { strict });
      const { formula } = inPlainHs(problem);
      if (recipe[0] === 'placed' && !operatorsOf(formula).includes('endpoints')) rewritten++;
      const holds = truthIn({ points, letters: { p } }, strict);
      const differs = ([x, y]) => holds(formula, x, y) !== holds(problem.formula, x, y);
      expect(allIntervals(points, strict).filter(differs)).toEqual([]);
    }),
    seeded(3000),
  );
  expect(rewritten).toBeGreaterThan(1500);
});

const at = (left, right, offset = 0, operator = '<=') => ({ left, operator, right, offset });

test.each([
  ['within', [at('x', 'u'), at('u', 'x', 60)], 'naturals', 'A Ai len'],
  ['earlier', [at('v', 'x')], 'dense', 'Ai'],
  ['over by then', [at('y', 'u'), at('v', 'y', 60)], 'finite', 'A E len'],
  ['within, where steps cannot be counted', [at('u', 'x', 60)], 'dense', 'G endpoints'],
  ['two unrelated distances', [at('u', 'x', 5), at('y', 'v', 9)], 'finite', 'G endpoints'],
])('%s', (_, conditions, order, fragment) => {
  const problem = problemOfRecipes([['placed', 'G', conditions, 'p']], { order, strict: false });
  expect(fragmentOf(inPlainHs(problem).formula)).toBe(fragment);
});
