import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  finiteSearch,
  leapingSearch,
} from '../../../../server/src/core/satisfiability/engines/finite/index.js';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { smallestModel, truthIn } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const flags = { strict: fc.boolean(), initially: fc.boolean() };

function expectSmallestModel(requirements, semantics) {
  const problem = problemOfRecipes(requirements, semantics);
  const { model, searched } = smallestModel(problem, 8);
  const answer = answerOf(finiteSearch, problem, model ? 200_000 : 2_000);
  if (model) expect(answer.witness).toMatchObject({ points: model.points, smallest: true });
  else if (answer.verdict === 'sat') expect(answer.witness.points).toBeGreaterThan(searched);
  if (answer.verdict !== 'sat') return;
  expect(truthIn(answer.witness, problem.strict)(problem.formula, ...answer.witness.at)).toBe(true);
}

test('finds the smallest model that brute force finds', () => {
  const atoms = ['p', 'p', 'p', 'q', 'true', 'point', 'len', 'same'];
  const requirements = specs({ atoms, extras: ['C', 'D', 'T', 'star', 'delta'], depth: 3 }, 3);
  fc.assert(fc.property(requirements, fc.record(flags), expectSmallestModel), seeded(2000));
});

test('does so with homogeneous and local letters, and patterns', () => {
  const requirements = specs({ extras: ['C', 'pattern'], depth: 3 }, 3);
  const semantics = fc.record({ ...flags, valuation: fc.constantFrom('homogeneous', 'local') });
  fc.assert(fc.property(requirements, semantics, expectSmallestModel), seeded(1000));
});

test('no letter of a witness can be dropped', () => {
  fc.assert(
    fc.property(specs({ atoms: ['p', 'q', 'r'], depth: 3 }), (requirements) => {
      const problem = problemOfRecipes(requirements);
      const { witness } = answerOf(finiteSearch, problem, 5_000);
      for (const [name, intervals] of Object.entries(witness?.letters ?? {})) {
        for (const dropped of intervals) {
          const letters = {
            ...witness.letters,
            [name]: intervals.filter((one) => one !== dropped),
          };
          expect(truthIn({ ...witness, letters }, true)(problem.formula, ...witness.at)).toBe(
            false,
          );
        }
      }
    }),
    seeded(300),
  );
});

test('long models are found by leaping, and never called smallest', () => {
  const phase = (letter, next) => [
    'diamond',
    'A',
    ['and', ['and', letter, ['len', '=', 70]], next],
  ];
  const { witness } = answerOf(leapingSearch, problemOfRecipes([phase('p', phase('q', 'true'))]));
  expect(witness.points).toBeGreaterThanOrEqual(142);
  expect(witness.smallest).toBe(false);
});

test('a search that finds nothing says how far it came', () => {
  const endless = problemOfRecipes([['box', 'G', ['diamond', 'A', 'p']]]);
  expect(answerOf(finiteSearch, endless, 5_000).reason).toMatch(/^no model with up to \d+ points$/);
});

test('pauses in a long conjunction, so that a deadline can end it', () => {
  const letters = Array.from({ length: 5_000 }, (_, index) => `p${index}`);
  const problem = problemOfRecipes(letters);
  const { spent } = runAlone(
    (context) => leapingSearch.run(problem, context),
    () => false,
    20_000,
  );
  expect(spent).toBeLessThan(40_000);
});

test('finds the smallest model with signals, endpoint conditions and sums', () => {
  const extras = ['placed', 'placed', 'placed', 'dur', 'count', 'cover'];
  const requirements = specs({ atoms: ['p', '@s', '@s', 'true', 'len'], extras, depth: 3 }, 3);
  const valuation = fc.constantFrom('free', 'free', 'homogeneous', 'local');
  const semantics = fc.record({ ...flags, valuation });
  fc.assert(fc.property(requirements, semantics, expectSmallestModel), seeded(700));
});
