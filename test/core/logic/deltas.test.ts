import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '../../../server/src/core/index.js';
import { withoutDeltas } from '../../../server/src/core/logic/abstraction/deltas.js';
import { operatorsOf } from '../../../server/src/core/logic/operators.js';
import { allIntervals, truthIn } from '../../support/brute-force.js';
import { checksOf } from '../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../support/random.js';

test('a formula with delta lies between its two forms without', () => {
  const POINTS = 7;
  const seen = { exact: 0, inexact: 0 };
  const extras = ['delta', 'delta', 'delta', 'delta', 'C'];
  const drawn = specs({ atoms: ['p', 'q', 'point', 'len'], extras, depth: 3 }, 2);
  const places = fc.subarray(allIntervals(POINTS, true));
  const property = fc.property(drawn, fc.boolean(), places, places, (spec, strict, p, q) => {
    const problem = problemOfRecipes(spec, { strict });
    const bracket = withoutDeltas(problem);
    if (!bracket) return;
    seen[bracket.stronger === bracket.weaker ? 'exact' : 'inexact']++;
    const holds = truthIn({ points: POINTS, letters: { p, q } }, strict);
    const chain = [bracket.stronger, problem, bracket.weaker].map(({ formula }) => formula);
    expect([chain[0], chain[2]].flatMap(operatorsOf)).not.toContain('delta');
    for (const [x, y] of allIntervals(POINTS, strict)) {
      const values = chain.map((formula) => Number(holds(formula, x, y)));
      expect(values).toEqual(values.toSorted());
    }
  });
  fc.assert(property, seeded(300));
  expect(Math.min(seen.exact, seen.inexact)).toBeGreaterThan(20);
});

test.each([
  ['<A>{delta = 1} p over integers', 'sat'],
  ['<A>{delta = 300} p & len = 100 over finite', 'sat'],
  ['[G] <A>{delta = 2} p over naturals', 'sat'],
  ['len = 200 & <A>{delta >= 300} p & [G] (p -> len < 500) over integers', 'unsat'],
  ['<B> p & [B]{delta <= -1} !p over integers', 'unsat'],
  ['<B>{delta = -300} p & len <= 300 over naturals', 'unsat'],
  ['<B>{delta >= 1} true over linear', 'unsat'],
  ['<B>{delta <= -2} p over dense', 'sat'],
  ['<B>{delta = -2} p over dense', 'unsat'],
])('%s is %s', async (text, verdict) => {
  const [{ task }] = await checksOf(`check sat ${text}`);
  const result = decide(task, { milliseconds: 60_000 });
  expect([result.verdict, result.remarks]).toEqual([verdict, undefined]);
});
