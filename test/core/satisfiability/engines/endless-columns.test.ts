import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { halvesOf } from '../../../../server/src/core/logic/abstraction/future.js';
import { RELATION_NAMES } from '../../../../server/src/core/logic/relations.js';
import { endlessColumns } from '../../../../server/src/core/satisfiability/engines/columns/index.js';
import { ENGINES } from '../../../../server/src/core/satisfiability/engines/index.js';
import { ShortLetters } from '../../../../server/src/core/satisfiability/engines/words/short-letters.js';
import { smallestModel } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { plantedProblem, plantings } from '../../../support/planted.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const engine = (wanted) => ENGINES.find(({ id }) => id === wanted);
const flags = fc.record({ strict: fc.boolean(), initially: fc.boolean() });
const atoms = ['p', 'p', 'q', 'true', 'point', 'len'];
const FORWARDS = ['A', 'L', 'B', 'Bi', 'G'];

function expectBoth(seen) {
  for (const verdict of ['sat', 'unsat']) {
    expect(seen.filter((one) => one === verdict).length).toBeGreaterThan(5);
  }
}

/** With p and q on lengths up to 2 only. */
function withShortLetters(problem) {
  const { formulas, requirements } = problem;
  const short = (name) => formulas.implies(formulas.letter(name), formulas.length('<=', 2));
  const rule = formulas.box('G', formulas.and(['p', 'q'].map(short)));
  return problemOf(formulas, [...requirements, rule], problem);
}

describe('columns on the naturals', () => {
  test('agree with the procedure for neighbourhood logic', () => {
    const seen = [];
    const drawn = specs({ relations: ['A', 'L', 'G'], depth: 3 });
    const property = fc.property(drawn, flags, (spec, semantics) => {
      const problem = problemOfRecipes(spec, { ...semantics, order: 'naturals' });
      const { verdict } = answerOf(endlessColumns, problem);
      expect(verdict).toBe(answerOf(engine('neighborhood/spans'), problem).verdict);
      seen.push(verdict);
    });
    fc.assert(property, seeded(80));
    expectBoth(seen);
  });

  test('agree with words on short letters', () => {
    const seen = [];
    const drawn = specs({ relations: FORWARDS, atoms, depth: 3 });
    const property = fc.property(drawn, flags, (spec, semantics) => {
      const problem = withShortLetters(problemOfRecipes(spec, { ...semantics, order: 'naturals' }));
      const { verdict } = answerOf(endlessColumns, problem);
      expect(verdict).not.toBe('unknown');
      if (!scopeOf(engine('words/reachability'), problem)) return;
      expect(verdict).toBe(answerOf(engine('words/reachability'), problem).verdict);
      seen.push(verdict);
    });
    fc.assert(property, seeded(80));
    expectBoth(seen);
  });

  test('find a model where one was planted', () => {
    const drawn = plantings('naturals', { relations: FORWARDS, atoms, depth: 3 }, 3);
    const property = fc.property(drawn, (planting) => {
      expect(answerOf(endlessColumns, plantedProblem(planting)).verdict).toBe('sat');
    });
    fc.assert(property, seeded(40));
  });

  test.each([
    ['p & [G] (p -> <A> p & [B] [A] !q) & [G] <L> q & [G] !(<A> p & <A> q)', 'unsat'],
    ['p & [G] (p -> <A> p & [B] [A] !q) & [G] <L> q', 'sat'],
    ['<Bi> p & [Bi] (p -> <Bi> p) & <Bi> [Bi] !p', 'unsat'],
    ['[Bi] <Bi> p & [Bi] <Bi> q & [G] !(p & q)', 'sat'],
    ['p & <L> q & [G] (p -> len = 4 & <A> p & [A] !q) & [G] (q -> len = 5 & <A> q)', 'unsat'],
    ['p & <L> q & [G] (p -> len = 4 & <A> p & [A] !q) & [G] (q -> len = 6 & <A> q)', 'sat'],
  ])('%s is %s', async (text, verdict) => {
    expect(answerOf(endlessColumns, await problemFrom(`${text} over naturals`)).verdict).toBe(
      verdict,
    );
  });
});

test('one letter for each length keeps the finite models', () => {
  const seen = [];
  const words = engine('words/reachability');
  const property = fc.property(specs({ atoms, depth: 3 }, 3), flags, (spec, semantics) => {
    const problem = withShortLetters(problemOfRecipes(spec, semantics));
    expect(scopeOf(words, problem)).toEqual({ sat: 'always', unsat: 'always' });
    const { verdict } = answerOf(words, problem);
    if (verdict === 'unsat') expect(smallestModel(problem, 6).model).toBeUndefined();
    if (ShortLetters.of(problem)) seen.push(verdict);
  });
  fc.assert(property, seeded(80));
  expectBoth(seen);
});

test('the halves of a problem that has a model on the integers are not refuted', () => {
  let halves = 0;
  const relations = [...FORWARDS, 'Ai', 'E', 'Ei', ...RELATION_NAMES];
  const property = fc.property(
    plantings('integers', { relations, atoms, depth: 3 }, 4),
    (planting) => {
      const problem = plantedProblem(planting);
      expect(confirm(planting.model, problem).status).toBe('confirmed');
      for (const half of halvesOf(problem)) {
        halves++;
        for (const judge of [endlessColumns, engine('refuter')].filter((one) =>
          scopeOf(one, half),
        )) {
          expect(answerOf(judge, half, 10_000).verdict).not.toBe('unsat');
        }
      }
    },
  );
  fc.assert(property, seeded(40));
  expect(halves).toBeGreaterThan(10);
});
