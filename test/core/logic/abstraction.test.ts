import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  abstractionIn,
  abstractionsOf,
  DECIDABLE_FRAGMENTS,
} from '../../../server/src/core/logic/abstraction/index.js';
import { Consequences } from '../../../server/src/core/logic/abstraction/consequences.js';
import { finiteSearch } from '../../../server/src/core/satisfiability/engines/finite/index.js';
import { refuter } from '../../../server/src/core/satisfiability/engines/refuter/index.js';
import { Formulas } from '../../../server/src/core/logic/formulas.js';
import { operatorsOf } from '../../../server/src/core/logic/operators.js';
import { RELATION_NAMES } from '../../../server/src/core/logic/relations.js';
import { problemOf } from '../../../server/src/core/contract/problem.js';
import { allIntervals, range, smallestModel, truthIn } from '../../support/brute-force.js';
import { answerOf } from '../../support/engines.js';
import { problemFrom } from '../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../support/random.js';

function operatorsOver(formulas) {
  const [p, q] = ['p', 'q'].map((name) => formulas.letter(name));
  return [
    ...RELATION_NAMES.map((relation) => formulas.diamond(relation, p)),
    ...['C', 'D', 'T'].map((operator) => formulas.chop(operator, p, q)),
    formulas.diamond('B', p, { max: -2 }),
    formulas.length('>=', 2),
    formulas.star(p),
    formulas.same,
  ];
}

describe.each([true, false])('the bounds of an operator, strict: %s', (strict) => {
  const formulas = new Formulas();
  const laws = DECIDABLE_FRAGMENTS.flatMap(({ relations }) => {
    const consequences = new Consequences(formulas, strict, relations);
    return operatorsOver(formulas).flatMap((node) => [
      formulas.implies(node, consequences.upper(node)),
      formulas.implies(consequences.lower(node), node),
    ]);
  });

  it('hold on every interval of small models', () => {
    const models = fc.integer({ min: 2, max: 5 }).chain((points) => {
      const sparse = fc.subarray(allIntervals(points, strict), { maxLength: points - 1 });
      const letters = fc.record({ p: sparse, q: sparse });
      return fc.record({ points: fc.constant(points), letters });
    });
    const property = fc.property(models, (model) => {
      const holds = truthIn(model, strict);
      const intervals = allIntervals(model.points, strict);
      return laws.every((law) => intervals.every(([x, y]) => holds(law, x, y)));
    });
    fc.assert(property, seeded(60));
  });

  it('hold on all linear orders', () => {
    const semantics = { order: 'linear', strict, initially: false, valuation: 'free' };
    for (const law of new Set(laws)) {
      const denial = problemOf(formulas, [formulas.not(law)], semantics);
      expect(answerOf(refuter, denial).verdict).toBe('unsat');
    }
  });
});

describe('an abstraction', () => {
  const everything = specs({
    atoms: ['p', 'p', 'true', 'point', 'len'],
    extras: ['C', 'D', 'T', 'star', 'delta'],
    depth: 3,
  });

  it('lies in its fragment, and has a model whenever the problem has', () => {
    const fragments = fc.constantFrom(...DECIDABLE_FRAGMENTS);
    const property = fc.property(everything, fragments, fc.boolean(), (spec, fragment, strict) => {
      const problem = problemOfRecipes(spec, { strict });
      const weaker = abstractionIn(fragment, problem);
      expect(weaker.requirements).toHaveLength(spec.length);
      expect(fragment.relations).toEqual(expect.arrayContaining(operatorsOf(weaker.formula)));
      const { model } = smallestModel(problem, 6);
      if (!model) return;
      expect(answerOf(finiteSearch, weaker).witness.points).toBeLessThanOrEqual(model.points);
    });
    fc.assert(property, seeded(150));
  });

  it.each([
    ['<A> p & [G] (p -> <O> p) & [A] <L> q', 'finite'],
    ['<D> p & [G] (p -> <D> q & <B> r) & [D] !q', 'dense'],
    ['<O> p & [I] !p', 'integers'],
    ['<A> (p & <E> q) & [L] !q & <A> r & [A] (r | !p) & [Li] r', 'reals'],
  ])('keeps the contradiction in %s', async (text, order) => {
    const abstractions = abstractionsOf(await problemFrom(`${text} over ${order}`));
    const verdicts = abstractions.map((weaker) => answerOf(refuter, weaker).verdict);
    expect(new Set(verdicts)).toEqual(new Set(['unsat']));
  });

  it('is not offered where it has no chance or no use', async () => {
    const many = range(200).map((index) => `<A> p(${index})`);
    const texts = [
      '<A> p & [L] q',
      '<O> p & [Oi] q & [Di] r & <A> s',
      '<A> p & [A] q & <O> r over partial',
      '<A> p & [A] q & <O> r with homogeneous',
      `${many.join(' & ')} & <O> q`,
    ];
    for (const text of texts) expect(abstractionsOf(await problemFrom(text))).toEqual([]);
  });
});
