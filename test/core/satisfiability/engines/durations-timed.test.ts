// Signals, endpoint conditions, sums and loops in the search on named points.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  durations,
  timedLoops,
} from '../../../../server/src/core/satisfiability/engines/durations/index.js';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { rewrite } from '../../../../server/src/core/logic/rewrite.js';
import { fileOf, METRIC_FAMILIES } from '../../../../bench/families/metric.js';
import { checksOf, problemFrom, problemOfTask } from '../../../support/parse.js';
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

const PRELUDE = `import "std"
default step 1 s
signal s, alarm, heat, leak
signal light: { red, green, amber }
event request, beat
activity dose lasting 30 min
activity approach lasting 30 s .. 60 s
activity cross lasting 5 s .. 20 s
activity closed lasting 2 min .. 3 min
def lasts(colour, least, most, after) =
  always (becomes(colour) -> holds_for(least, colour) & within(most, after))
def lights = lasts(light = red, 50 min, 51 min, light = green)
  & lasts(light = green, 30 min, 40 min, light = amber)
  & lasts(light = amber, 5 min, 5 min, light = red)
def quota = always (len <= 1 h -> dur(heat) <= 30 min)
def burner(pause) = always (throughout(leak) -> len <= 1 min)
  & always (becomes(!leak) -> holds_for(pause, !leak))
def crossing = always (approach -> <meets> cross & within(2 s, closed)) & apart(approach, cross)
`;

/** The engine's answer to a check, whose claim has to be true. */
async function expectDecided(engine, check, work) {
  const [{ task, claim }] = await checksOf(`${PRELUDE}check ${check}`);
  const answer = answerOf(engine, rewrite(problemOfTask(task)), work);
  expect(answer.verdict).toBe(claim === 'sat' || claim === 'invalid' ? 'sat' : 'unsat');
  return answer;
}

test.each([
  'sat len = 36525 d & has(request) step 1 ms',
  'sat sometime request & always (request -> holds_for(1000 s, s) & within(1000 s, !s))',
  'unsat sometime request & always (request -> holds_for(1000 s, s) & within(999 s, !s))',
  'unsat !s & within(1 d, s) & always (becomes(s) -> alarm) & never(alarm)',
  'unsat s & always (s -> !next(!s)) & between(1 d, 1 d, !s)',
  'valid lights -> always within(2 h, light = green) over naturals',
  'sat len = 4 h & quota & dur(heat) >= 2 h',
  'unsat len = 4 h & quota & dur(heat) > 2 h',
  'valid burner(30 min) -> always (len <= 30 min -> dur(leak) <= 1 min)',
  'invalid burner(20 min) -> always (len <= 30 min -> dur(leak) <= 1 min)',
  'sat len = 1 d & count(dose) >= 4 & always (len <= 6 h -> count(dose) <= 1)',
  'unsat len = 12 h & count(dose) >= 4 & always (len <= 6 h -> count(dose) <= 1)',
])('with little work: %s', (check) => expectDecided(durations, check, 100_000));

test.each([
  ['sat lights over naturals', 5_100],
  [
    'sat always within(1000 s, beat) & always (beat -> !between(1 s, 999 s, beat)) over naturals',
    1_000,
  ],
  ['sat crossing & always <before> approach over naturals step 1 ms', undefined],
])('finds a loop: %s', async (check, period) => {
  const { witness } = await expectDecided(timedLoops, check, 300_000);
  expect(witness).toMatchObject({ kind: 'repeating', period: period ?? expect.any(Number) });
});

test('a letter on every long interval is one region', async () => {
  const problem = await problemFrom('len = 500000 & [G] (len >= 100000 <-> late)');
  expect(answerOf(durations, problem, 50_000).witness.regions.late.length).toBeLessThan(4);
});

test('the work does not grow with the constants', async () => {
  for (const checksAt of Object.values(METRIC_FAMILIES)) {
    const checks = await checksOf(fileOf(checksAt(1_000_000)));
    const verdicts = checks.map(
      ({ task }) => answerOf(durations, problemOfTask(task), 150_000).verdict,
    );
    expect(verdicts).toEqual(['sat', 'unsat']);
  }
});

test('a ratio on very long runs gets the advice to use a coarser step', async () => {
  const problem = await problemFrom(
    'len = 9000000 & dur(running(p)) >= 500000 & 20 * dur(running(p)) <= len',
  );
  expect(answerOf(durations, problem, 50_000)).toMatchObject({
    verdict: 'unknown',
    hasRemedy: true,
  });
});
