import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { columns } from '../../../../server/src/core/satisfiability/engines/columns/index.js';
import { cutOff } from '../../../../server/src/core/satisfiability/engines/columns/shallow.js';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { crossCheckedVerdict } from '../../../support/cross-check.js';
import { answerOf } from '../../../support/engines.js';
import { conformanceChecks, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const atoms = ['p', 'p', 'q', 'true', 'point', 'len'];
const flags = fc.record({ strict: fc.boolean(), initially: fc.boolean() });

describe('the column procedure', () => {
  test.each([
    [['A', 'Ai', 'B', 'Bi']],
    [['A', 'Ai', 'E', 'Ei', 'G']],
    [['A', 'L', 'Li', 'B', 'I', 'G']],
  ])('decides random formulas over %j', (relations) => {
    fc.assert(
      fc.property(specs({ relations, atoms, depth: 3 }), flags, (recipes, semantics) => {
        const problem = problemOfRecipes(recipes, semantics);
        expect(crossCheckedVerdict(columns, problem, 20_000_000)).not.toBe('unknown');
      }),
      seeded(100),
    );
  });

  test('decides every known case by itself', async () => {
    const checks = await conformanceChecks('meets-begins');
    const verdicts = checks.map(({ task }) => answerOf(columns, problemOfTask(task), 2e7).verdict);
    expect(verdicts.join(' ')).toBe('sat sat sat unsat unsat sat unsat unsat sat');
  });

  test.each([
    ['p & [G] (p -> len = 100 & <A> p)', 'unsat'],
    [
      '[Ai] false & p & [G] (p -> len = 7 & (<A> p | [A] false)) & <Bi> (len = 30 & [A] false)',
      'unsat',
    ],
    [
      '[Ai] false & p & [G] (p -> len = 7 & (<A> p | [A] false)) & <Bi> (len = 35 & [A] false)',
      'sat',
    ],
    ['<E> p & [Ai] false with initially', 'unsat'],
    ['p & [G] (p -> <Ai> p) with nonstrict', 'sat'],
    ['p & [G] (p -> <Ai> p) with strict', 'unsat'],
    ['<A> <E> p with initially', 'sat'],
  ])('%s is %s', async (text, verdict) => {
    expect(answerOf(columns, await problemFrom(text), 2e7).verdict).toBe(verdict);
  });

  test.each([
    'r & [G] (r -> <Li> (p & <A> q)) & [G] (q -> <L> (p & <Li> !p)) & [G] (p -> <Li> (r & p))',
    'r & [G] (r -> <Ai> (p & <I> q) & <Li> q) & [G] (p -> [I] <Li> !r) & [G] (q -> <Li> r)',
  ])('refutes a chain into the past with little work: %s', async (text) => {
    for (const flag of ['strict', 'nonstrict']) {
      const problem = await problemFrom(`${text} with ${flag}`);
      expect(answerOf(columns, problem, 50_000).verdict).toBe('unsat');
    }
  });

  test('a formula implies what is left when its deeper modalities are cut off', () => {
    const options = { relations: ['A', 'Ai', 'B', 'L'], atoms, depth: 4 };
    fc.assert(
      fc.property(specs(options, 1), fc.nat(2), (recipes, depth) => {
        const problem = problemOfRecipes(recipes);
        const { formulas, formula } = problem;
        const denial = [formula, formulas.not(cutOff(formulas, formula, depth))];
        expect(answerOf(columns, problemOf(formulas, denial, problem)).verdict).toBe('unsat');
      }),
      seeded(100),
    );
  });

  test('gives up on more modalities than its diagrams can have', async () => {
    const problem = await problemFrom('all i in 1..1000: <A> p(i)');
    expect(answerOf(columns, problem).reason).toContain('memory limit');
  });

  test.each(['<B> p & <E> p', '<D> p', 'same', '<A> p over naturals', 'p with homogeneous'])(
    'does not apply to %s',
    async (text) => expect(scopeOf(columns, await problemFrom(text))).toBeUndefined(),
  );
});
