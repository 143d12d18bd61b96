import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  hasNoIntegerSolution,
  hasNoNonNegativeSolution,
} from '../../../../server/src/core/satisfiability/engines/equivalence/equations.js';
import { sameAsLetter } from '../../../../server/src/core/satisfiability/engines/columns/index.js';
import { equivalence } from '../../../../server/src/core/satisfiability/engines/equivalence/index.js';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { withoutSame } from '../../../../server/src/core/logic/abstraction/same.js';
import { ENGINES } from '../../../../server/src/core/satisfiability/engines/index.js';
import { smallestModel, truthIn } from '../../../support/brute-force.js';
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

  test('a store whose takes follow its puts is refuted just if no sequence keeps the rules', async () => {
    const run = fc.array(fc.boolean(), { minLength: 2, maxLength: 3 });
    const rule = fc.record({ each: run, needs: run, side: fc.constantFrom('L', 'Li') });
    const spelt = ([first, ...rest]) =>
      rest.length === 0
        ? `point & ${first ? '' : '!'}put`
        : `point & ${first ? '' : '!'}put & <A> (len = 1 & <A> (${spelt(rest)}))`;
    const balanced = (prefix, stock, left) =>
      left === 0
        ? [prefix].filter(() => stock === 0)
        : [true, false].flatMap((isPut) =>
            isPut || stock > 0
              ? balanced([...prefix, isPut], stock + (isPut ? 1 : -1), left - 1)
              : [],
          );
    const words = [2, 4, 6, 8, 10, 12].flatMap((length) => balanced([], 0, length));
    const startsOf = (word, part) =>
      [...word.keys()].filter((start) => part.every((isPut, step) => word[start + step] === isPut));
    const seen = new Set();
    const property = fc.asyncProperty(run, rule, async (wanted, { each, needs, side }) => {
      const hasModel = words.some(
        (word) =>
          startsOf(word, wanted).length > 0 &&
          startsOf(word, each).every((start) =>
            startsOf(word, needs).some((other) => (side === 'L' ? other > start : other < start)),
          ),
      );
      const problem = await problemFrom(`<G> (${spelt(wanted)}) &
        [G] (${spelt(each)} -> <${side}> (${spelt(needs)})) &
        [G] (same & !point -> <Ai> (point & put) & <A> (point & !put)) &
        [G] (point -> <A> (same & !point) | <Ai> (same & !point)) with nonstrict`);
      const { verdict } = answerOf(equivalence, problem, 3e6);
      expect(verdict).toBe(hasModel ? 'unknown' : 'unsat');
      seen.add(verdict);
    });
    await fc.assert(property, seeded(16));
    expect(seen.size).toBe(2);
  });

  test('where no class has members far apart, words decide it as enumeration does', () => {
    const words = ENGINES.find(({ id }) => id === 'words/reachability');
    const atoms = ['same', 'same', 'point', 'len'];
    const near = ['box', 'G', ['or', ['not', 'same'], ['len', '<=', 2]]];
    const verdicts = new Set();
    const property = fc.property(
      specs({ relations, atoms, depth: 3 }, 3),
      flags,
      (recipes, semantics) => {
        verdicts.add(crossCheckedVerdict(words, problemOfRecipes([...recipes, near], semantics)));
      },
    );
    fc.assert(property, seeded(50));
    expect(verdicts).toEqual(new Set(['sat', 'unsat']));
  });

  test('same weakened to what the rules allow holds in every model of the formula', () => {
    const atoms = ['p', 'same', 'same', 'point', 'len'];
    const drawn = specs({ relations, atoms, depth: 3 }, 2);
    let models = 0;
    const property = fc.property(drawn, drawn, fc.boolean(), (rules, others, strict) => {
      const problem = problemOfRecipes([...rules.map((rule) => ['box', 'G', rule]), ...others], {
        strict,
      });
      const [weaker, { model }] = [withoutSame(problem), smallestModel(problem, 6)];
      if (!weaker || !model) return;
      models++;
      expect(truthIn(model, strict)(weaker.formula, ...model.at)).toBe(true);
    });
    fc.assert(property, seeded(100));
    expect(models).toBeGreaterThan(10);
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
