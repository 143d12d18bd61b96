// Signals, sums, projection and quantifiers: each search over words alone against brute force, and
// the evaluators of their witnesses against the truth definition.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';
import { FiniteEvaluator } from '../../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import { WordEvaluator } from '../../../../server/src/core/evidence/witnesses/word/evaluate.js';
import { wordsEngines } from '../../../../server/src/core/satisfiability/engines/words/index.js';
import { Preparation } from '../../../../server/src/core/satisfiability/engines/words/preparation.js';
import { Totals } from '../../../../server/src/core/satisfiability/engines/words/totals.js';
import { allIntervals, range, smallestModel, truthInWord } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { inequalities, problemOfRecipes, recipes, seeded, specs } from '../../../support/random.js';

const graph = wordsEngines.find(({ id }) => id === 'words/graph');
const INWARD = ['B', 'E', 'D', 'Dp'];
const atoms = ['p', 'p', 'q', '@p', 'true', 'point', 'len'];
const valuations = fc.constantFrom('homogeneous', 'local');
const semantics = (order) =>
  fc.record({
    order: fc.constant(order),
    strict: fc.boolean(),
    initially: fc.constantFrom(false, false, true),
    valuation: valuations,
  });

const amounts = { atoms, extras: ['dur', 'dur', 'dur', 'count', 'count', 'C'], depth: 3 };
const binders = {
  atoms,
  relations: INWARD,
  extras: ['projection', 'exists', 'projection', 'exists', 'projection', 'exists', 'C', 'star'],
};

const inequality = inequalities();
/** Regular premises, and a denied inequality. */
const invariants = fc
  .tuple(
    specs({ atoms, extras: ['C'], depth: 3 }, 2),
    recipes({ atoms, depth: 2 }),
    fc.oneof(
      inequality,
      inequality.map((one) => ['not', one]),
    ),
  )
  .map(([rules, where, claim]) => [
    ...rules.map((rule) => ['box', 'G', rule]),
    ['diamond', 'G', ['and', where, claim]],
  ]);

const FAMILIES = {
  sums: specs(amounts, 3),
  'linear invariants': invariants,
  'inequalities as rules': fc
    .tuple(inequality, specs({ atoms, depth: 2 }, 2))
    .map(([rule, others]) => [['box', 'G', rule], ...others]),
  'projections and quantifiers': specs({ ...binders, depth: 3 }, 3),
  'those under any relation': fc.array(
    fc.tuple(
      fc.constantFrom('diamond', 'box'),
      fc.constantFrom('A', 'G', 'Bi', 'Oi'),
      recipes({ ...binders, extras: [...binders.extras, 'dur'], depth: 3 }),
    ),
    { minLength: 1, maxLength: 3 },
  ),
};

/** The answers of the searches that gave one. `answerOf` confirms each witness. */
function answersTo(problem) {
  return wordsEngines
    .filter((engine) => scopeOf(engine, problem))
    .map((engine) => answerOf(engine, problem, engine === graph ? 200_000 : 10_000))
    .filter(({ verdict }) => verdict !== 'unknown');
}

function lassosOf(points) {
  return range(4 ** points).flatMap((code) => {
    const word = range(points).map((at) => ['p', 'q'].filter((_, i) => (code >> (2 * at + i)) & 1));
    return range(points).map((start) => ({
      prefix: word.slice(0, start),
      loop: word.slice(start),
    }));
  });
}

describe.each(Object.entries(FAMILIES))('the searches over words, on %s', (_, family) => {
  it('agree with brute force over finite orders', () => {
    const seen = new Set();
    const property = fc.property(family, semantics('finite'), (requirements, options) => {
      const problem = problemOfRecipes(requirements, options);
      const answers = answersTo(problem);
      const { model, searched } = smallestModel(problem, 8);
      if (model) expect(answers.length).toBeGreaterThan(0);
      for (const { verdict, witness } of answers) {
        seen.add(verdict);
        expect(verdict).toBe(model ? 'sat' : answers[0].verdict);
        if (witness?.smallest && model) expect(witness.points).toBe(model.points);
        else if (witness?.smallest) expect(witness.points).toBeGreaterThan(searched);
      }
    });
    fc.assert(property, seeded(40));
    expect(seen.size).toBe(2);
  });

  it('refute nothing that has a short lasso', () => {
    const seen = new Set();
    const property = fc.property(family, semantics('naturals'), (requirements, options) => {
      const problem = problemOfRecipes(requirements, options);
      const verdicts = new Set(answersTo(problem).map(({ verdict }) => verdict));
      expect(verdicts.size).toBeLessThan(2);
      verdicts.forEach((verdict) => seen.add(verdict));
      if (!verdicts.has('unsat')) return;
      const { formula, strict, initially, valuation } = problem;
      for (const lasso of lassosOf(2)) {
        const evaluator = new WordEvaluator({ ...lasso, valuation }, strict);
        const intervals = initially ? [[0, Number(strict)]] : allIntervals(6, strict);
        expect(intervals.some((interval) => evaluator.holds(formula, interval))).toBe(false);
      }
    });
    fc.assert(property, seeded(20));
    expect(seen.size).toBe(2);
  });
});

it('the longest-path search decides every linear invariant', () => {
  const orders = fc.oneof(semantics('finite'), semantics('naturals'));
  const seen = new Set();
  const property = fc.property(invariants, orders, (requirements, options) => {
    const problem = problemOfRecipes(requirements, options);
    expect(scopeOf(graph, problem)).toEqual({ sat: 'always', unsat: 'always' });
    const { verdict } = answerOf(graph, problem, 20_000_000);
    if (Preparation.of(problem).weighing) seen.add(verdict);
  });
  fc.assert(property, seeded(40));
  expect([...seen].sort()).toEqual(['sat', 'unsat']);
});

const LEAKS = `signal leak
def rules = [G] (dur(leak) = len -> len <= 1) & [G] (len <= 5 -> dur(leak) <= 1)`;
const DOSES = `event dose
signal pain
def spaced = [G] (dose -> !<A> (len >= 1 & len <= 5 & <A> dose))`;

it.each([
  ['unsat', `rules & <G> (5 * dur(leak) > len + 4) over integers\n${LEAKS}`],
  ['sat', `rules & <G> (5 * dur(leak) > len + 3) over integers\n${LEAKS}`],
  ['unsat', `spaced & <G> (6 * count(dose) > len + 6) over naturals\n${DOSES}`],
  ['sat', `spaced & <G> (6 * count(dose) > len + 5) over naturals\n${DOSES}`],
  ['sat', `spaced & [G] <L> (dose & pain) & <G> count(dose) >= 4 over naturals\n${DOSES}`],
  ['unsat', 'dur(p) <= dur(q) & dur(q) <= dur(r) & dur(p) > dur(r) with local'],
  ['unsat', '2 * dur(p) = 2 * dur(q) + 1 with local'],
  ['unsat', '((3 * dur(p) <= len) chop (3 * dur(p) <= len)) & 3 * dur(p) > len with local'],
  ['unsat', 'star(dur(p) <= dur(q)) & dur(p) > dur(q) over naturals with local'],
  ['sat', 'star(dur(p) <= dur(q) + 1) & dur(p) > dur(q) + 3 with local'],
  ['sat', 'dur(p) >= 150 & [G] (len = 2 -> dur(p) <= 1) with local'],
  ['sat', '[G] (len >= 6 -> 3 * dur(p) <= len) & [G] <L> p over naturals with local'],
])('the graph finds %s: %s', async (verdict, text) => {
  expect(answerOf(graph, await problemFrom(text)).verdict).toBe(verdict);
});

it('a problem on the integers that looks back is left alone', async () => {
  const problem = await problemFrom(`[G] <Li> leak over integers\n${LEAKS}`);
  expect(scopeOf(graph, problem)).toBeUndefined();
});

it('adding inequalities up keeps a formula true', () => {
  // Few different terms, so that the same inequality meets itself across a chop.
  const terms = fc.sample(inequality, { seed: 1, numRuns: 3 }).map(([, summands]) => summands);
  const sum = fc.tuple(
    fc.constant('amount'),
    fc.constantFrom(...terms),
    fc.integer({ min: -2, max: 2 }),
  );
  const { formula: family } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(sum, fc.tuple(fc.constant('not'), sum), fc.constant('p')),
      fc.tuple(fc.constantFrom('C', 'C', 'and', 'or'), tie('formula'), tie('formula')),
      fc.tuple(fc.constantFrom('star', 'not'), tie('formula')),
      fc.tuple(fc.constant('diamond'), fc.constant('E'), tie('formula')),
    ),
  }));
  const words = fc.array(fc.subarray(['p', 'q']), { minLength: 6, maxLength: 6 });
  const seen = new Set();
  const property = fc.property(family, words, semantics('finite'), (recipe, word, how) => {
    const { formulas, formula, strict, valuation } = problemOfRecipes([recipe], how);
    const weaker = new Totals(formulas).weakened(formula);
    const holds = truthInWord(word, strict, valuation);
    for (const [x, y] of allIntervals(word.length, strict)) {
      seen.add(holds(weaker, x, y));
      if (holds(formula, x, y)) expect(holds(weaker, x, y)).toBe(true);
    }
  });
  fc.assert(property, seeded(200));
  expect(seen.size).toBe(2);
});

describe('the evaluators', () => {
  const points = (minLength, maxLength) =>
    fc.array(fc.subarray(['p', 'q']), { minLength, maxLength });

  it('read projections and quantifiers as they are defined', () => {
    const family = recipes({ ...binders, extras: [...binders.extras, 'dur', 'count'] });
    const property = fc.property(family, points(1, 5), semantics('finite'), (recipe, word, how) => {
      const { formula, strict, valuation } = problemOfRecipes([recipe], how);
      const model = { points: word.length, letters: {}, word };
      const evaluator = new FiniteEvaluator(model, strict, valuation);
      const holds = truthInWord(word, strict, valuation);
      for (const [x, y] of allIntervals(word.length, strict)) {
        expect(evaluator.holds(formula, [x, y])).toBe(holds(formula, x, y));
      }
    });
    fc.assert(property, seeded(150));
  });

  it('read an endless word as they read its long beginnings', () => {
    const family = fc.oneof(
      inequality,
      recipes({ ...amounts, relations: INWARD }),
      recipes({ ...binders, depth: 3 }),
    );
    const lassos = fc.record({ prefix: points(0, 3), loop: points(1, 3) });
    const property = fc.property(family, lassos, semantics('naturals'), (recipe, lasso, how) => {
      const { formula, strict, valuation } = problemOfRecipes([recipe], how);
      const word = [...lasso.prefix, ...range(60).flatMap(() => lasso.loop)].slice(0, 60);
      const finite = new FiniteEvaluator({ points: 60, letters: {}, word }, strict, valuation);
      const endless = new WordEvaluator({ ...lasso, valuation }, strict);
      const intervals = allIntervals(60, strict).filter(([x]) => x < 8 || x === 31);
      expect(intervals.map((interval) => endless.holds(formula, interval))).toEqual(
        intervals.map((interval) => finite.holds(formula, interval)),
      );
    });
    fc.assert(property, seeded(80));
  });
});
