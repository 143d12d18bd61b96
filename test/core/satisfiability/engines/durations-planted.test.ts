// Rules as practitioners write them, each as tight as a planted model allows. They take the search
// through its lemmas on runs, changes and quotas, none of which may lose that model.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { FiniteEvaluator } from '../../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import { durations } from '../../../../server/src/core/satisfiability/engines/durations/index.js';
import { range } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { checksOf, problemOfTask } from '../../../support/parse.js';
import { seeded } from '../../../support/random.js';

const POINTS = 40;
const RULES = [
  'always (becomes(s) -> holds_for(K, s))',
  'always (becomes(!s) -> holds_for(K, !s))',
  'always (becomes(t) -> within(K, !t) | !between(K, K, true))',
  'always (becomes(s) -> within(K, t))',
  'always (throughout(s) -> len <= K)',
  'always (len <= 15 -> dur(s) <= K)',
  'always (len = 9 -> dur(t) <= K)',
  'always (len <= K -> count(job) <= 1)',
  'always (job -> lately(K, s))',
  'always (job -> 2 * dur(t) + K >= len + dur(s))',
  'sometime (len = 30 & dur(s) >= K)',
  'sometime (len = 20 & dur(t) >= K)',
  'sometime (len = K & count(job) >= 2)',
  'sometime (holds_for(K, !t) & len = K)',
  'sometime (!s & within(K, s))',
];
const CONSTANTS = range(20).map((index) => index + 1);

function signalOf(lengths) {
  return lengths.flatMap((length, run) => range(length).map(() => run % 2 === 1));
}

test.each(['strict', 'nonstrict'])('no planted model is refuted, %s', async (flag) => {
  const texts = RULES.flatMap((rule) =>
    CONSTANTS.map((k) => `require ${rule.replaceAll('K', String(k))}`),
  );
  const [{ task }] = await checksOf(
    `import "std"\nsignal s, t\nspec All with ${flag} {\n${texts.join('\n')}\n}`,
  );
  const all = problemOfTask(task);
  const { formulas } = all;
  const runs = fc
    .array(fc.integer({ min: 1, max: 12 }), { minLength: 4, maxLength: 7 })
    .map(signalOf);
  const jobs = fc.array(fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 8 })), {
    minLength: 2,
    maxLength: 3,
  });
  const chosen = fc.subarray(range(RULES.length), { minLength: 4, maxLength: 8 });
  const verdicts = { sat: 0, unsat: 0, unknown: 0 };
  fc.assert(
    fc.property(runs, runs, jobs, chosen, (s, t, job, rules) => {
      const word = range(POINTS).map((point) => [
        ...(s[point] ? ['s'] : []),
        ...(t[point] ? ['t'] : []),
      ]);
      const letters = { job: job.map(([x, length]) => [x, x + length]) };
      const model = new FiniteEvaluator({ points: POINTS, letters, word }, all.strict);
      // Where a rule's truth changes from one constant to the next: the true side, and the other negated.
      const tight = rules.flatMap((rule) => {
        const row = all.requirements.slice(rule * CONSTANTS.length, (rule + 1) * CONSTANTS.length);
        const holds = row.map((formula) => model.holds(formula, [0, 1]));
        const edge = holds.findIndex((truth) => truth !== holds[0]);
        const pair = edge < 0 ? [] : [edge - 1, edge];
        return pair.map((index) => (holds[index] ? row[index] : formulas.not(row[index])));
      });
      verdicts[answerOf(durations, problemOf(formulas, tight, all), 30_000).verdict]++;
    }),
    seeded(15),
  );
  expect(verdicts.unsat).toBe(0);
  expect(verdicts.sat).toBeGreaterThan(0);
});
