import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { Images } from '../../../../server/src/core/kit/transition/images.js';
import { wordsEngines } from '../../../../server/src/core/satisfiability/engines/words/index.js';
import { lettersOf } from '../../../../server/src/core/logic/traverse.js';
import { WordEvaluator } from '../../../../server/src/core/evidence/witnesses/word/evaluate.js';
import { allIntervals, range, smallestModel } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { conformanceChecks, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded, specs } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const [bounded, induction, reachability, graph] = wordsEngines;
const NESTED = ['B', 'E', 'D', 'Dp', 'Bi', 'Ei', 'Di', 'DBEi'];
const atoms = ['p', 'p', 'q', 'true', 'point', 'len'];

function semantics(order, valuations = ['homogeneous', 'local']) {
  return fc.record({
    order: fc.constant(order),
    strict: fc.boolean(),
    initially: fc.boolean(),
    valuation: fc.constantFrom(...valuations),
  });
}

const shortOnly = fc
  .tuple(fc.integer({ min: 0, max: 3 }), recipes({ atoms, extras: ['delta'], depth: 2 }))
  .map(([steps, recipe]) => ['and', ['len', '<=', steps], recipe]);

const FAMILIES = {
  'every relation': specs({ atoms }),
  'chops, star and patterns': specs({ atoms, extras: ['C', 'C', 'D', 'T', 'star', 'pattern'] }),
  'the interval and its past': specs({
    atoms,
    relations: ['B', 'E', 'Dp', 'Ai', 'Oi'],
    extras: ['C', 'D', 'star'],
  }),
  'rules for all intervals': specs({ atoms, extras: ['C', 'star', 'T', 'D'], depth: 3 }).map(
    ([first, ...rules]) => [first, ...rules.map((rule) => ['box', 'G', rule])],
  ),
  'difference constraints': specs({ atoms, relations: NESTED, extras: ['delta', 'delta'] }, 3),
  'constraints on short intervals': fc.array(
    fc.tuple(fc.constantFrom('diamond', 'box'), fc.constantFrom('G', 'A', 'D'), shortOnly),
    { minLength: 1, maxLength: 3 },
  ),
};

/** The verdict on which the engines agree, each run alone, and the answers of those that gave it. */
function agreed(problem) {
  const complete = answerOf(reachability, problem, 20_000_000);
  expect(complete.verdict).not.toBe('unknown');
  const answers = [complete];
  for (const engine of [bounded, induction, graph]) {
    if (!scopeOf(engine, problem)) continue;
    const isAble = scopeOf(engine, problem)[complete.verdict] === 'always';
    // The graph lists the sets of letters, so it is sure only of problems with few.
    const isSure = isAble && (engine !== graph || lettersOf(problem.formula).length < 9);
    const answer = answerOf(engine, problem, isSure ? 20_000_000 : 3_000);
    if (isSure || answer.verdict !== 'unknown') expect(answer.verdict).toBe(complete.verdict);
    if (answer.verdict !== 'unknown') answers.push(answer);
  }
  return { verdict: complete.verdict, answers };
}

function expectBruteForce(problem) {
  const { verdict, answers } = agreed(problem);
  const { model, searched } = smallestModel(problem, 8);
  if (model) expect(verdict).toBe('sat');
  for (const { witness } of answers.filter((answer) => answer.witness?.smallest)) {
    if (model) expect(witness.points).toBe(model.points);
    else expect(witness.points).toBeGreaterThan(searched);
  }
}

function replaced(recipe, letters) {
  if (recipe === 'p' || recipe === 'q') return letters[recipe];
  return Array.isArray(recipe) ? recipe.map((part) => replaced(part, letters)) : recipe;
}

function* shortLassos(letters, points) {
  for (const code of range(2 ** (letters.length * points))) {
    const word = range(points).map((point) =>
      letters.filter((_, index) => (code >> (point * letters.length + index)) & 1),
    );
    for (const start of range(points))
      yield { prefix: word.slice(0, start), loop: word.slice(start) };
  }
}

function hasShortLasso({ formula, strict, initially, valuation }) {
  const letters = lettersOf(formula);
  const intervals = initially ? [[0, Number(strict)]] : allIntervals(5, strict);
  return [...shortLassos(letters, letters.length > 1 ? 2 : 3)].some((lasso) => {
    const evaluator = new WordEvaluator({ ...lasso, valuation }, strict);
    return intervals.some((interval) => evaluator.holds(formula, interval));
  });
}

describe('the engines for words', () => {
  it('pass the conformance cases', async () => {
    for (const check of await conformanceChecks('homogeneous')) {
      const expected = /^(sat|invalid)$/.test(check.claim) ? 'sat' : 'unsat';
      expect(agreed(problemOfTask(check.task)).verdict, check.name).toBe(expected);
    }
  });

  describe.each(Object.entries(FAMILIES))('on %s', (_, family) => {
    it('agree with brute force over finite orders', () => {
      const property = fc.property(family, semantics('finite'), (requirements, options) =>
        expectBruteForce(problemOfRecipes(requirements, options)),
      );
      fc.assert(property, seeded(40));
    });

    it('refute nothing that has a short lasso', () => {
      const property = fc.property(family, semantics('naturals'), (requirements, options) => {
        const problem = problemOfRecipes(requirements, options);
        if (agreed(problem).verdict === 'unsat') expect(hasShortLasso(problem)).toBe(false);
      });
      fc.assert(property, seeded(25));
    });
  });

  it('decide free problems whose letters are each read on one length', () => {
    const onLength = (name, most) =>
      fc.nat(most).map((steps) => ['and', ['len', '=', steps], name]);
    const lengths = fc.record({ p: onLength('p', 2), q: onLength('q', 1) });
    const family = specs({ atoms, extras: ['C', 'star'] });
    const property = fc.property(
      family,
      lengths,
      semantics('finite', ['free']),
      (spec, pinned, options) =>
        expectBruteForce(problemOfRecipes(replaced(spec, pinned), options)),
    );
    fc.assert(property, seeded(40));
  });

  it('decide free problems whose letters each answer one question', () => {
    const question = (name) =>
      fc.tuple(
        fc.constant('diamond'),
        fc.constantFrom('A', 'L', 'G', 'Ai', 'Li'),
        fc.constantFrom(
          name,
          ['not', name],
          ['and', name, ['len', '>=', 2]],
          ['or', name, 'point'],
        ),
      );
    const family = specs({ atoms, extras: ['C'], depth: 3 });
    const questions = fc.record({ p: question('p'), q: question('q') });
    const property = fc.property(
      family,
      questions,
      semantics('finite', ['free']),
      (spec, asked, options) => expectBruteForce(problemOfRecipes(replaced(spec, asked), options)),
    );
    fc.assert(property, seeded(40));
  });

  it.each([
    [true, 'p & [B] false & <A> (!p & [E] false)'],
    [true, '<A> p & [L] !p over naturals'],
    [true, 'p & [D] false & <A> (!p & [D] false)'],
    [false, '<A> p & <A> !p'],
    [false, '<A> p & <Ai> !p & [G] (<A> p | <Ai> p)'],
    [false, '<A> p & !p'],
    [false, '[A] (p <-> len = 1)'],
    [false, '[A] (p & len = 1 | !p & len > 1)'],
    [false, '<A> <B> p & [A] !p'],
  ])('find it %s that words suffice for %s', async (suffice, text) => {
    expect(scopeOf(reachability, await problemFrom(text)) !== undefined).toBe(suffice);
  });

  it('lose no diagram to a collection', () => {
    const { tidy } = Images.prototype;
    const always = vi.spyOn(Images.prototype, 'tidy').mockImplementation(function (kept) {
      this.nextCollection = 0;
      tidy.call(this, kept);
    });
    onTestFinished(() => always.mockRestore());
    const orders = fc.oneof(semantics('finite'), semantics('naturals'));
    const property = fc.property(FAMILIES['every relation'], orders, (spec, options) => {
      agreed(problemOfRecipes(spec, options));
    });
    fc.assert(property, seeded(40));
  });

  it('only look for models of other free problems', async () => {
    const finite = await problemFrom('p & [B] !p & len > 1');
    for (const engine of wordsEngines) expect(scopeOf(engine, finite)).toBeUndefined();
    const endless = await problemFrom('[G] <L> p & [G] <L> !p over naturals');
    expect(scopeOf(bounded, endless)).toEqual({ sat: 'sometimes', unsat: 'never' });
    expect(answerOf(bounded, endless).verdict).toBe('sat');
    const beyondWords = await problemFrom('p & <B> !p over naturals');
    expect(answerOf(bounded, beyondWords, 20_000).verdict).toBe('unknown');
  });

  it('leave undecidable constraints alone', async () => {
    const problem = await problemFrom('[G] <A>{delta = 0} p over naturals with homogeneous');
    for (const engine of wordsEngines) expect(scopeOf(engine, problem)).toBeUndefined();
  });

  it.each([
    ['sat', '<A>{delta = 2} (len <= 5 & p) & len = 3 over naturals with homogeneous'],
    ['unsat', '<A>{delta = 2} (len <= 5 & p) & len > 3 with homogeneous'],
    ['sat', '<Ai>{delta >= 0} (point & p) over naturals with nonstrict, local'],
    ['unsat', '[G] <A> star(len = 2 & p) & <G> [L] !p over naturals with homogeneous'],
    ['sat', '[G] <A> (star(len = 3) & <A> p) & [G] <L> !p over naturals with local'],
    ['unsat', '[G] (p -> <A> (star(len = 2) & <A> q)) & <G> p & [G] !q over naturals with local'],
    ['sat', 'len = 40 & [D] (len = 1 -> (p <-> <A> !p)) with local'],
    ['unsat', 'star(len = 4) & star(len = 6) & len > 12 & len < 24'],
    ['unsat', '(all i in 1..40: [G] (a(i) -> <D> a(i + 1))) & a(1) & [D] !a(41) with homogeneous'],
    [
      'unsat',
      'star(any i in 1..40: p(i)) & <D> (len = 1 & all i in 1..40: !p(i)) with homogeneous',
    ],
    ['sat', '[G] (len >= 3 -> <D> (any i in 1..40: a(i))) & len > 4 with homogeneous'],
    ['sat', 'star(p & len >= 2 | q) & !p & !q & len = 3 & [E] !q with homogeneous'],
    ['sat', '<B> (p | <E> q) & [B] (len = 1 -> !p) with homogeneous'],
  ])('find %s: %s', async (verdict, text) => {
    const problem = await problemFrom(text);
    expect(agreed(problem).verdict).toBe(verdict);
  });

  it('count to a long shortest word', async () => {
    const problem = await problemFrom('star(len = 5) & star(len = 7) & star(len = 9)');
    expect(answerOf(reachability, problem).witness).toMatchObject({ points: 316, smallest: true });
  });

  it('say what grew too large', async () => {
    const problem = await problemFrom('star(p & len = 900000) with homogeneous');
    const start = (context) => reachability.run(problem, context);
    expect(() => runAlone(start, () => false, 50_000_000)).toThrow(/outgrew/);
  });
});
