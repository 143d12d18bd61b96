// What the checker takes for granted agrees with brute force, on every interval of small models.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Meaning } from '../../../../server/src/core/evidence/certificates/meaning.js';
import {
  axiomsOf,
  principleOf,
} from '../../../../server/src/core/evidence/certificates/principles.js';
import { modelOfWord } from '../../../../server/src/core/evidence/witnesses/finite/witness.js';
import { subformulasOf } from '../../../../server/src/core/logic/traverse.js';
import { allIntervals, range, truthIn } from '../../../support/brute-force.js';
import { finiteModels } from '../../../support/planted.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

/** The truth of a use, with points in its slots. `atom` gives that of atoms. */
function firstOrderTruth(points, atom) {
  const known = new Map();
  const some = (statement, tuple) => {
    const { arity, bound, range: clauses, parts } = statement;
    if (tuple.length < arity + bound)
      return range(points).some((z) => some(statement, [...tuple, z]));
    const passes = ([low, high, value]) => tuple[low] <= tuple[high] === value;
    return (
      clauses.every((tests) => tests.some(passes)) && parts.every((part) => holds(part, tuple))
    );
  };
  const holds = ({ statement, slots, positive }, tuple) => {
    const own = slots.map((slot) => tuple[slot]);
    const key = `${statement.id} ${own}`;
    if (!known.has(key))
      known.set(key, statement.name ? atom(statement.name, own) : some(statement, own));
    return known.get(key) === positive;
  };
  return holds;
}

const EXTRAS = [
  'C',
  'D',
  'T',
  'star',
  'inevitable',
  'delta',
  'placed',
  'placed',
  'dur',
  'count',
  'cover',
];
const ATOMS = ['p', 'p', 'q', '@s', 'true', 'point', 'len', 'same'];

const cases = fc.boolean().chain((strict) =>
  fc.record({
    strict: fc.constant(strict),
    valuation: fc.constantFrom('free', 'free', 'local', 'homogeneous'),
    drawn: finiteModels(strict),
    word: fc.array(fc.subarray(['p', 'q', 's']), { minLength: 6, maxLength: 6 }),
    recipe: fc.oneof(recipes({ atoms: ATOMS, extras: EXTRAS, depth: 3 }), longDuration()),
  }),
);

function longDuration() {
  const term = fc.record({
    factor: fc.integer({ min: 3, max: 5 }),
    measure: fc.constant('dur'),
    of: fc.constant('@s'),
  });
  const rest = ['true', '@s'].map((of, index) => ({ factor: 1 - 2 * index, measure: 'dur', of }));
  return fc.oneof(
    fc.tuple(fc.constant('amount'), fc.tuple(term), fc.integer({ min: 9, max: 14 })),
    fc.tuple(fc.constant('amount'), fc.constant(rest), fc.integer({ min: 0, max: 3 })),
  );
}

function opened({ strict, valuation, drawn, word: letters, recipe }) {
  const problem = problemOfRecipes([recipe], { strict, valuation });
  const word = letters.slice(0, drawn.points);
  const model = { ...drawn, word, ...(valuation !== 'free' && modelOfWord(word, problem)) };
  const truth = truthIn(model, strict, valuation);
  const atom = (name, [x, y]) => {
    if (name === 'same') return model.classes[x] === model.classes[y];
    if (name[0] === '#')
      return truth(
        subformulasOf(problem.formula).find(({ id }) => name === `#${id}`),
        x,
        y,
      );
    if (y === undefined) return word[x].includes(name.slice(1));
    return model.letters[name.slice(1)].some(([u, v]) => u === x && v === y);
  };
  return {
    problem,
    model,
    truth,
    meaning: new Meaning(problem),
    holds: firstOrderTruth(model.points, atom),
  };
}

test('each formula means what it means by brute force', () => {
  const seen = new Set();
  fc.assert(
    fc.property(cases, (one) => {
      const { problem, model, truth, meaning, holds } = opened(one);
      const intervals = allIntervals(model.points, problem.strict);
      const expected = intervals.map(([x, y]) => truth(problem.formula, x, y));
      expect(intervals.map((interval) => holds(meaning.of(problem.formula), interval))).toEqual(
        expected,
      );
      expected.forEach((value) => seen.add(value));
    }),
    seeded(1500),
  );
  expect(seen.size).toBe(2);
});

test('the axioms and the principles of finite orders hold in them', () => {
  const aims = fc.array(fc.tuple(fc.nat(1), fc.constantFrom(1, -1)), {
    minLength: 1,
    maxLength: 2,
  });
  let applied = 0;
  fc.assert(
    fc.property(cases, aims, (one, drawn) => {
      const { problem, model, meaning, holds } = opened(one);
      for (const axiom of axiomsOf('finite', meaning.statements))
        expect(holds(axiom, [])).toBe(true);
      const use = { ...meaning.of(problem.formula), positive: true };
      const { statement } = use;
      const own = drawn.map(([slot, direction]) => [statement.arity + slot, direction]);
      const principle = principleOf('finite', meaning.statements, statement, own);
      for (const interval of principle ? allIntervals(model.points, problem.strict) : []) {
        if (!holds(use, interval)) continue;
        applied++;
        expect(
          holds(
            principle,
            use.slots.map((slot) => interval[slot]),
          ),
        ).toBe(true);
      }
    }),
    seeded(300),
  );
  expect(applied).toBeGreaterThan(50);
});
