import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '../../../server/src/core/index.js';
import { looksOnlyInside } from '../../../server/src/core/logic/inward.js';
import { withMargins } from '../../../server/src/core/logic/margins.js';
import { operatorsOf } from '../../../server/src/core/logic/operators.js';
import { allIntervals, truthIn } from '../../support/brute-force.js';
import { checksOf } from '../../support/parse.js';
import { problemOfRecipes, seeded } from '../../support/random.js';

const POINTS = 7;

test('a target inside the interval is reached by chops, on the same intervals', () => {
  const endpoint = fc.constantFrom('x', 'y', 'u', 'v');
  const condition = fc.record({
    left: endpoint,
    operator: fc.constantFrom('<', '<='),
    right: endpoint,
    offset: fc.integer({ min: -3, max: 5 }),
  });
  const inside = [
    { left: 'x', operator: '<=', right: 'u', offset: 0 },
    { left: 'v', operator: '<=', right: 'y', offset: 0 },
  ];
  const placed = fc.tuple(
    fc.constantFrom('G', 'G', 'G', 'D', 'Dp', 'B', 'E', 'A'),
    fc.array(condition, { maxLength: 3 }),
  );
  const occurrences = fc.subarray(allIntervals(POINTS, false), { maxLength: 5 });
  const seen = new Set();
  const property = fc.property(placed, occurrences, fc.boolean(), ([relation, more], p, strict) => {
    const { formulas, formula } = problemOfRecipes([
      ['placed', relation, [...inside, ...more], 'p'],
    ]);
    const plain = withMargins(formulas, formula);
    expect(operatorsOf(plain)).not.toContain('endpoints');
    expect(looksOnlyInside(plain)).toBe(true);
    const holds = truthIn({ points: POINTS, letters: { p } }, strict);
    const [given, made] = [formula, plain].map((one) =>
      allIntervals(POINTS, strict).map(([x, y]) => holds(one, x, y)),
    );
    expect(made).toEqual(given);
    given.forEach((truth) => seen.add(truth));
  });
  fc.assert(property, seeded(300));
  expect(seen.size).toBe(2);
});

test('so such conditions may stand under a quantifier, and in a branching system', async () => {
  const checks = await checksOf(`import "std"
    timeline T from 0 to 6 { q [4, 4] }
    system M { initial state a { p } -> b  state b -> a }
    check T satisfies exists r: has(r & q) with local, nonstrict
    check unsat (exists r: has(r & q)) & [G] !q with local, nonstrict
    check sat (exists r: count(r & q & point) >= 1) & within(3, p) with local, nonstrict
    check M satisfies [G] (len >= 1 -> has(p)) with nonstrict`);
  const verdicts = checks.map(({ task }) => decide(task, { milliseconds: 60_000 }).verdict);
  expect(verdicts).toEqual(['holds', 'unsat', 'sat', 'holds']);
});
