import fc from 'fast-check';
import { expect, test } from 'vitest';
import { beginsAndLater } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/begins.js';
import { lightChop } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/light-chop.js';
import { blockSearch } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/search.js';
import { refuter } from '../../../../server/src/core/satisfiability/engines/refuter/index.js';
import { subintervalEngine } from '../../../../server/src/core/satisfiability/engines/subinterval/index.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { sketchOf } from '../../../../server/src/picture/sketch-of.js';
import { renderText } from '../../../../server/src/picture/text.js';
import { answerOf } from '../../../support/engines.js';
import { conformanceChecks, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

/** Random formulas, mixed with requests that are kept apart and so are driven to the ends. */
const problems = fc
  .tuple(fc.constantFrom('D', 'Dp', 'Dp'), fc.boolean())
  .chain(([relation, strict]) => {
    const options = { relations: [relation], atoms: ['p', 'q', 'r', 'point'] };
    const some = recipes({ ...options, depth: 2 }).map((body) => ['diamond', relation, body]);
    const apart = fc
      .tuple(some, some)
      .map((pair) => ['and', ...pair, ['box', relation, ['not', ['and', ...pair]]]]);
    const nested = apart.map((body) => ['diamond', relation, body]);
    const requirement = fc.oneof(recipes({ ...options, depth: 4 }), some, apart, nested);
    return fc.tuple(fc.array(requirement, { minLength: 1, maxLength: 3 }), fc.constant(strict));
  })
  .map(([requirements, strict]) => problemOfRecipes(requirements, { order: 'dense', strict }))
  .filter((problem) => scopeOf(subintervalEngine, problem));

test('decides the conformance cases alone', async () => {
  for (const { name, claim, task } of await conformanceChecks('subinterval')) {
    const expected = claim === 'sat' || claim === 'invalid' ? 'sat' : 'unsat';
    expect(answerOf(subintervalEngine, problemOfTask(task)).verdict, name).toBe(expected);
  }
});

test('always answers, and never against the refuter or a block model', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const answer = answerOf(subintervalEngine, problem);
      expect(answer.verdict).not.toBe('unknown');
      const others =
        answer.verdict === 'sat' ? [refuter] : [blockSearch, lightChop, beginsAndLater];
      const requirements = answer.core?.map((index) => problem.requirements[index]);
      const asked = requirements ? problemOf(problem.formulas, requirements, problem) : problem;
      for (const engine of others.filter((one) => scopeOf(one, asked))) {
        expect(['unknown', answer.verdict]).toContain(answerOf(engine, asked, 6_000).verdict);
      }
    }),
    seeded(300),
  );
});

test('a witness confirms no formula together with its negation, and a damaged one fails', async () => {
  const problem = await problemFrom('<Dp> p & <Dp> q & [Dp] !(<Dp> p & <Dp> q) over reals');
  const { witness } = answerOf(subintervalEngine, problem);
  const status = (change, asked = problem) => confirm({ ...witness, ...change }, asked).status;
  const { formulas, formula } = problem;
  expect(status({}, problemOf(formulas, [formulas.not(formula)], problem))).toBe('rejected');
  expect(status({}, { ...problem, order: 'discrete' })).toBe('rejected');
  expect(status({}, { ...problem, strict: false })).toBe('rejected');
  expect(status({ root: 99 })).toBe('rejected');
  expect(status({ sides: witness.sides.map((side) => ({ ...side, cluster: [[]] })) })).toBe(
    'rejected',
  );
  expect(status({}, await problemFrom('<B> p over reals'))).toBe('unreadable');
  expect(renderText(sketchOf(witness)).join('\n')).toMatch(/at its start[^]*at its end/);
});

test('an exit whose far end shows what the middle lacks is rejected', async () => {
  const witness = {
    kind: 'subinterval',
    root: 0,
    intervals: [
      { letters: [], middle: 0, near: 0 },
      { letters: [], middle: 0, far: 1 },
    ],
    middles: [{ filling: [], parts: [] }],
    sides: [
      { middle: 0, cluster: [[]], exit: 1 },
      { middle: 0, cluster: [['p']] },
    ],
  };
  expect(confirm(witness, await problemFrom('<Dp> p & [D] !p over dense')).status).toBe('rejected');
});
