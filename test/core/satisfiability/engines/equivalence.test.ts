import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  hasNoIntegerSolution,
  hasNoNonNegativeSolution,
} from '../../../../server/src/core/satisfiability/engines/equivalence/equations.js';
import { sameAsLetter } from '../../../../server/src/core/satisfiability/engines/columns/index.js';
import { equivalence } from '../../../../server/src/core/satisfiability/engines/equivalence/index.js';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { crossCheckedVerdict } from '../../../support/cross-check.js';
import { answerOf } from '../../../support/engines.js';
import { conformanceChecks, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const relations = ['A', 'A', 'Ai', 'Ai', 'L', 'G'];
const flags = fc.record({ strict: fc.boolean(), initially: fc.boolean() });

describe('neighbourhood logic with same', () => {
  test.each([
    ['counting', equivalence],
    ['same as a letter', sameAsLetter],
  ])('%s agrees with the other procedures', (_, engine) => {
    const atoms = ['p', 'same', 'same', 'point', 'len'];
    const verdicts = new Set();
    fc.assert(
      fc.property(specs({ relations, atoms, depth: 3 }, 3), flags, (recipes, semantics) => {
        verdicts.add(crossCheckedVerdict(engine, problemOfRecipes(recipes, semantics), 30_000));
      }),
      seeded(50),
    );
    expect(verdicts).toEqual(new Set(['unsat', 'unknown']));
  });

  test.each(['same_two_periods_seven_points', 'same_pairs_on_odd_count'])(
    'refutes %s',
    async (name) => {
      const check = (await conformanceChecks('equivalence')).find((one) => one.name === name);
      expect(answerOf(equivalence, problemOfTask(check.task), 5e6).verdict).toBe('unsat');
    },
  );

  const pairs = '[G] (point -> (<A> (same & !point) <-> !<Ai> (same & !point)))';
  const tiledBy = (steps) =>
    `<G> (p & [Ai] point) & [G] (p -> len = ${steps} & (<A> p | [A] point))`;
  // Points are r and g in turn, and each r needs a later g in a class with no other r.
  const turns = `[G] (len = 1 -> (<Ai> (point & r) <-> !<A> (point & r))) &
    [G] (point & r -> <A> (same & !<A> (point & r)) & [A] (same & !point -> !<A> (point & r)))`;
  test.each([
    [`${pairs} & ${tiledBy(2)}`, 'unsat'],
    [`${pairs} & ${tiledBy(3)}`, 'unknown'],
    [`${turns} & <G> (point & r & [Ai] point) & <G> (point & r & [A] point)`, 'unsat'],
    [`${turns} & <G> (point & r & [Ai] point)`, 'unknown'],
  ])('counts the points of each class (%#)', async (text, verdict) => {
    const problem = await problemFrom(`${text} with nonstrict`);
    expect(answerOf(equivalence, problem, 5e6).verdict).toBe(verdict);
  });

  test.each(['same', 'same & len = 2'])('does not claim to be complete for %s', async (text) => {
    const problem = await problemFrom(text);
    expect(scopeOf(equivalence, problem)).toEqual({ sat: 'never', unsat: 'sometimes' });
    const { established } = runAlone(
      (context) => equivalence.run(problem, context),
      () => false,
    );
    expect(established).toContain('only some conflicts');
  });
});

describe('equations over the natural numbers', () => {
  const outcome = (method, rows) =>
    runAlone(
      (meter) =>
        method(
          rows.map((row) => Float64Array.from(row)),
          meter,
        ),
      () => false,
    ).value;

  test('a system with a solution is never refuted', () => {
    const vector = (min) => fc.array(fc.integer({ min, max: 4 }), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(
        fc.array(vector(-4), { minLength: 1, maxLength: 6 }),
        vector(0),
        (rows, values) => {
          const system = rows.map((row) => [
            ...row,
            row.reduce((sum, a, i) => sum + a * values[i], 0),
          ]);
          expect(outcome(hasNoIntegerSolution, system)).toBe(false);
          expect(outcome(hasNoNonNegativeSolution, system)).toBe(false);
        },
      ),
      seeded(300),
    );
  });

  test('each test sees what the other misses', () => {
    const parity = [[1, -2, 0, 1], [1, 0, -4, 0]]; // prettier-ignore
    const sign = [[1, -1, 0, 1], [-1, 1, -1, 0]]; // prettier-ignore
    const methods = [hasNoIntegerSolution, hasNoNonNegativeSolution];
    expect(methods.map((method) => outcome(method, parity))).toEqual([true, false]);
    expect(methods.map((method) => outcome(method, sign))).toEqual([false, true]);
  });
});
