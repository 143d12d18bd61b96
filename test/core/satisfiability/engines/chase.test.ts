import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { FiniteEvaluator } from '../../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import { ALLEN_RELATIONS } from '../../../../server/src/core/logic/relations.js';
import { chase } from '../../../../server/src/core/satisfiability/engines/chase/index.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, seeded } from '../../../support/random.js';

const chain = (step, rest = '') =>
  problemFrom(`(a(0) & all i in 0..249: [G] (a(i) -> ${step})) ${rest}`);

test('finds a model of every chain of relations, which the dense evaluator accepts too', () => {
  const relations = fc.array(fc.constantFrom(...ALLEN_RELATIONS), {
    minLength: 120,
    maxLength: 120,
  });
  const property = fc.property(relations, (steps) => {
    const rules = steps.map((relation, index) => {
      const rule = ['or', ['not', `a${index}`], ['diamond', relation, `a${index + 1}`]];
      return ['box', 'G', rule];
    });
    const problem = problemOfRecipes(['a0', ...rules]);
    const { witness } = answerOf(chase, problem);
    expect(new FiniteEvaluator(witness, true).holds(problem.formula, witness.at)).toBe(true);
  });
  fc.assert(property, seeded(10));
});

test.each([
  ['<A> a(i + 1)', '', 'finite'],
  ['<L> (a(i + 1) & len = 2) & !a(i + 1)', 'over naturals', 'repeating'],
  ['<Ai> a(i + 1) | <D> a(i + 1)', 'over integers', 'repeating'],
])('follows %s %s', async (step, rest, kind) => {
  expect(answerOf(chase, await chain(step, rest)).witness.kind).toBe(kind);
});

test.each([
  ['a guess that breaks a rule', '& [G] !a(250)'],
  ['rules that go round in a circle', '& [G] (a(250) -> <A> a(0))'],
])('gives up on %s', async (_, rest) => {
  expect(answerOf(chase, await chain('<A> a(i + 1)', rest)).verdict).toBe('unknown');
});

test('leaves few rules to the searches for a smallest model', async () => {
  expect(scopeOf(chase, await problemFrom('a & [G] (a -> <A> b)'))).toBeUndefined();
});

test('a long model that lacks one occurrence is rejected', async () => {
  const problem = await chain('<A> a(i + 1)');
  const { witness } = answerOf(chase, problem);
  const damaged = { ...witness, letters: { ...witness.letters, 'a(99)': [] } };
  expect(confirm(damaged, problem).status).toBe('rejected');
});
