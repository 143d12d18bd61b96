import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FiniteEvaluator } from '../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import { Formulas } from '../../../server/src/core/logic/formulas.js';
import { allIntervals, range, truthIn } from '../../support/brute-force.js';
import { build, recipes, seeded } from '../../support/random.js';

const POINTS = 6;
const models = (strict) =>
  fc.record({
    points: fc.constant(POINTS),
    letters: fc.record({ p: fc.subarray(allIntervals(POINTS, strict)) }),
    word: fc.tuple(...range(POINTS).map(() => fc.subarray(['s']))),
  });

test.each([true, false])('signals, endpoints and amounts are as defined (strict: %s)', (strict) => {
  const extras = ['placed', 'placed', 'placed', 'dur', 'count', 'cover'];
  const recipe = recipes({ atoms: ['p', 'p', '@s', 'true'], extras, depth: 3 });
  fc.assert(
    fc.property(recipe, models(strict), (made, model) => {
      const formula = build(new Formulas(), made);
      const holds = truthIn(model, strict);
      expect([...new FiniteEvaluator(model, strict).where(formula)]).toEqual(
        allIntervals(POINTS, strict).filter(([x, y]) => holds(formula, x, y)),
      );
    }),
    seeded(400),
  );
});

test('the store keeps the meaning of a sum', () => {
  const term = fc.record({
    factor: fc.integer({ min: -3, max: 3 }),
    measure: fc.constantFrom('dur', 'count'),
    of: fc.constantFrom('p', 'true', ['not', 'true']),
  });
  const bound = fc.integer({ min: -6, max: 6 });
  fc.assert(
    fc.property(fc.array(term, { maxLength: 3 }), bound, models(true), (made, atLeast, model) => {
      const formulas = new Formulas();
      const terms = made.map((one) => ({ ...one, of: build(formulas, one.of) }));
      const raw = { kind: 'amount', id: -1, terms, atLeast };
      const holds = truthIn(model, true);
      for (const [x, y] of allIntervals(POINTS, true)) {
        expect(holds(formulas.amount(terms, atLeast), x, y)).toBe(holds(raw, x, y));
      }
    }),
    seeded(300),
  );
});
