import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemOf } from '../../../server/src/core/contract/problem.js';
import { confirm } from '../../../server/src/core/evidence/witnesses/confirm.js';
import { withExtremes } from '../../../server/src/core/logic/abstraction/extremes.js';
import { inPlainHs } from '../../../server/src/core/logic/plain-endpoints.js';
import { conjunctsOf } from '../../../server/src/core/logic/traverse.js';
import { refuter } from '../../../server/src/core/satisfiability/engines/refuter/index.js';
import { answerOf } from '../../support/engines.js';
import { problemFrom } from '../../support/parse.js';
import { plantings } from '../../support/planted.js';
import { problemOfRecipes, seeded } from '../../support/random.js';

test.each(['finite', 'naturals', 'integers'])('the laws hold in every model over %s', (order) => {
  const demand = (one, other) => ['box', 'G', ['or', ['not', one], ['diamond', 'I', other]]];
  const property = fc.property(plantings(order, {}, 0), ({ model, semantics }) => {
    const problem = problemOfRecipes([demand('p', 'q'), demand('q', 'p')], semantics);
    const given = conjunctsOf(problem.formula);
    const laws = conjunctsOf(withExtremes(problem).formula).filter((one) => !given.includes(one));
    expect(laws).toHaveLength(2);
    const plain = inPlainHs(problemOf(problem.formulas, laws, problem));
    expect(confirm(model, plain)).toEqual({ status: 'confirmed' });
  });
  fc.assert(property, seeded(20));
});

test('a walk that must go both ways does not fit the naturals', async () => {
  const problem = await problemFrom(`a & [G] ((a | c -> <I> b & <I> d) & (b | d -> <I> a & <I> c)) &
    [G] (a -> !c & [I] !c) & [G] (b -> !d & [I] !d) over naturals`);
  expect(answerOf(refuter, withExtremes(problem)).verdict).toBe('unsat');
});
