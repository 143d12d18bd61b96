import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mirror } from '../../../../server/src/core/logic/mirror.js';
import { RELATION_NAMES, related } from '../../../../server/src/core/logic/relations.js';
import { checkFiniteWitness } from '../../../../server/src/core/evidence/witnesses/finite/check.js';
import { FiniteEvaluator } from '../../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import {
  mirrorWitness,
  modelOfWord,
} from '../../../../server/src/core/evidence/witnesses/finite/witness.js';
import { allIntervals, RELATED, truthIn } from '../../../support/brute-force.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

const atoms = ['p', 'q', 'true', 'point', 'len', 'same'];
const extras = ['C', 'D', 'T', 'star', 'delta'];

const models = fc.tuple(fc.integer({ min: 2, max: 7 }), fc.boolean()).chain(([points, strict]) => {
  const intervals = fc.subarray(allIntervals(points, strict));
  const classes = fc.array(fc.nat(2), { minLength: points, maxLength: points });
  const letters = fc.record({ p: intervals, q: intervals });
  return fc.record({ points: fc.constant(points), strict: fc.constant(strict), letters, classes });
});

function expectSameTruth(model, problem) {
  const holds = truthIn(model, problem.strict);
  const expected = allIntervals(model.points, problem.strict).filter(([x, y]) =>
    holds(problem.formula, x, y),
  );
  const evaluator = new FiniteEvaluator(model, problem.strict, problem.valuation);
  expect([...evaluator.where(problem.formula)]).toEqual(expected);
}

test('the relation table says what the reference says', () => {
  const intervals = allIntervals(5, false);
  for (const name of RELATION_NAMES) {
    for (const [x, y] of intervals) {
      const targets = intervals.filter(([u, v]) => related(name, { x, y, u, v }));
      expect(targets).toEqual(intervals.filter(([u, v]) => RELATED[name](x, y, u, v)));
    }
  }
});

test('the evaluator agrees with the truth definition', () => {
  fc.assert(
    fc.property(recipes({ atoms, extras, depth: 3 }), models, (recipe, model) => {
      expectSameTruth(model, problemOfRecipes([recipe], { strict: model.strict }));
    }),
    seeded(4000),
  );
});

test('it does so on words, with patterns', () => {
  const words = fc.array(fc.subarray(['p', 'q']), { minLength: 2, maxLength: 6 });
  const semantics = fc.record({
    strict: fc.boolean(),
    valuation: fc.constantFrom('homogeneous', 'local'),
  });
  const formulas = recipes({ extras: ['pattern', 'C'], atoms: ['p'], depth: 2 });
  fc.assert(
    fc.property(formulas, words, semantics, (recipe, word, chosen) => {
      expectSameTruth(modelOfWord(word, chosen), problemOfRecipes([recipe], chosen));
    }),
    seeded(1500),
  );
});

test('the mirror image of a formula holds in the reversed model', () => {
  fc.assert(
    fc.property(recipes({ atoms, extras }), models, (recipe, model) => {
      const { formulas, formula } = problemOfRecipes([recipe]);
      const reversed = mirrorWitness({ ...model, at: [0, 1] });
      expect(truthIn(reversed, model.strict)(mirror(formulas, formula), ...reversed.at)).toBe(
        truthIn(model, model.strict)(formula, 0, 1),
      );
    }),
    seeded(1000),
  );
});

test('a witness of the wrong shape is rejected', () => {
  const witness = { kind: 'finite', points: 3, at: [1, 2], letters: { p: [[1, 2]] } };
  const status = (change, semantics) =>
    checkFiniteWitness({ ...witness, ...change }, problemOfRecipes(['p'], semantics)).status;
  expect(status({})).toBe('confirmed');
  expect(status({ at: [0, 1] })).toBe('rejected');
  expect(status({ at: [1, 1], letters: { p: [[1, 1]] } })).toBe('rejected');
  expect(status({}, { order: 'naturals' })).toBe('rejected');
  expect(status({}, { initially: true })).toBe('rejected');
  expect(status({ word: [[], ['p'], ['p']] }, { valuation: 'homogeneous' })).toBe('confirmed');
  expect(status({ word: [['p'], ['p'], ['p']] }, { valuation: 'homogeneous' })).toBe('rejected');
});
