// Signals, endpoint conditions, sums and loops in the search on named points.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  durations,
  timedLoops,
} from '../../../../server/src/core/satisfiability/engines/durations/index.js';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { crossCheckedVerdict } from '../../../support/cross-check.js';
import { answerOf } from '../../../support/engines.js';
import { repeatingModels } from '../../../support/repeating.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const flags = { strict: fc.boolean(), initially: fc.boolean() };
const SIGNALS = {
  atoms: ['p', '@s', '@s', '@t', 'point', 'len'],
  extras: ['placed', 'placed', 'placed', 'C'],
};
const SUMS = {
  relations: ['A', 'B', 'D', 'G', 'G'],
  atoms: ['p', '@s', 'true', 'len'],
  extras: ['dur', 'dur', 'count', 'count', 'cover'],
  depth: 3,
};

describe('against enumeration and the finite search', () => {
  test.each([
    ['signals and endpoint conditions', SIGNALS, ['free']],
    ['sums', SUMS, ['free']],
    [
      'the letters of points',
      { ...SIGNALS, atoms: ['p', 'p', 'q', '@p', 'len'] },
      ['local', 'homogeneous'],
    ],
  ])('%s', (_, options, valuations) => {
    const verdicts = { sat: 0, unsat: 0, unknown: 0 };
    const semantics = fc.record({ ...flags, valuation: fc.constantFrom(...valuations) });
    fc.assert(
      fc.property(specs(options), semantics, (recipes, given) => {
        verdicts[crossCheckedVerdict(durations, problemOfRecipes(recipes, given), 20_000)]++;
      }),
      seeded(100),
    );
    expect(Math.min(verdicts.sat, verdicts.unsat)).toBeGreaterThan(verdicts.unknown);
  });
});

test('what holds in an endless model is never refuted, and mostly gets a model', () => {
  const verdicts = { sat: 0, unsat: 0, unknown: 0 };
  let loops = 0;
  const options = { ...SIGNALS, extras: ['placed', 'placed', 'dur'], depth: 3 };
  fc.assert(
    fc.property(
      specs(options, 6),
      fc.boolean(),
      fc.boolean(),
      repeatingModels,
      (recipes, strict, endlessPast, model) => {
        const drawn = problemOfRecipes(recipes, {
          strict,
          order: endlessPast ? 'integers' : 'naturals',
        });
        const { formulas } = drawn;
        const witness = { ...model, endlessPast };
        const holds = (formula) => confirm(witness, { ...drawn, formula }).status === 'confirmed';
        const claims = drawn.requirements.flatMap((one) => [
          one,
          formulas.box('G', formulas.diamond('L', one)),
        ]);
        const problem = problemOf(
          formulas,
          claims.flatMap((one) => [one, formulas.not(one)]).filter(holds),
          drawn,
        );
        const { verdict } = answerOf(durations, problem, 5_000);
        verdicts[verdict]++;
        if (verdict === 'unknown' && answerOf(timedLoops, problem, 60_000).verdict === 'sat')
          loops++;
      },
    ),
    seeded(40),
  );
  expect(verdicts.unsat).toBe(0);
  expect(Math.min(verdicts.sat, loops)).toBeGreaterThan(0);
});
