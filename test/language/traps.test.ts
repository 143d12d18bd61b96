import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allIntervals, range, truthIn, truthInWord } from '../support/brute-force.js';
import { load, problemFrom } from '../support/parse.js';
import { codesOf, fixed } from './support.js';

const DAY = 'timeline Day { a [1, 2] b [2, 3] }';
const spec = (...formulas) => `spec S { ${formulas.map((one) => `require ${one}`).join(' ')} }`;

// The text, the code of its one warning, and the text once it is mended.
// prettier-ignore
const TRAPS = [
  [spec('a -> <A> b'), 'missing-always', spec('always (a -> <A> b)')],
  [spec('sometime a & (a -> b)'), 'missing-always', spec('sometime a & always (a -> b)')],
  [`def r(f) = f -> b ${spec('r(a)')}`, 'missing-always', `def r(f) = f -> b ${spec('always r(a)')}`],
  [spec('all i in 1..2: a(i) -> b'), 'missing-always', spec('all i in 1..2: always (a(i) -> b)')],
  [spec('always a -> <A> b'), 'missing-always', spec('always (a -> <A> b)')],
  [spec('[G] a & c -> b'), 'missing-always', spec('[G] (a & c -> b)')],
  [spec('sometime (a -> b)'), 'missing-always', spec('always (a -> b)')],
  [spec('!(a & b)'), 'missing-always', spec('always !(a & b)')],
  [spec('a <-> b'), 'missing-always', spec('always (a <-> b)')],
  [`${DAY} check Day satisfies a -> b`, 'missing-always', `${DAY} check Day satisfies always (a -> b)`],
  [`${DAY} check Day satisfies !a`, 'missing-always', `${DAY} check Day satisfies always !a`],
  ['check sat len <= 4 over reals', 'meaningless-length', 'check sat len <= 4 over naturals'],
  ['default over dense check sat <B>{delta < 2} p', 'meaningless-length',
    'default over dense check sat <B>{delta < 2} p over naturals'],
  ['check sat skip chop p', 'fresh-letter', 'check sat len = 1 chop p'],
  ['check sat p & empty', 'fresh-letter', 'check sat p & point'],
  ['timeline T { a [1, 1] b [2, 3] } check T satisfies always (a -> b)', 'ignored-interval',
    'timeline T { a [1, 1] b [2, 3] } check T satisfies always (a -> b) with nonstrict'],
  ['import "std/itl" check sat fin(p) with local', 'ignored-interval',
    'import "std/itl" check sat fin(p) with local, nonstrict'],
];

test.each(TRAPS)('%s', async (text, code, mended) => {
  expect(await codesOf(text)).toEqual([code]);
  expect(await fixed(text)).toBe(mended);
  expect(await codesOf(mended)).toEqual([]);
});

describe('no warning on what it means', () => {
  test.each([
    spec('sometime a -> sometime b'),
    spec('always a -> always b'),
    spec('(always a) -> b'),
    spec('a', 'a -> b', 'b -> <A> c', '!d'),
    spec('all i in 1..2, j in 1..2: i != j -> always !(a(i) & a(j))'),
    spec('alarm: always (fault -> <A> alarm)') + ' check sat S & alarm',
    'check valid (a -> b) -> !b -> !a',
    'check sat len > 0 & <B> len = 0 over dense',
    'check sat len = 3 over linear',
    'check sat full & <A> empty',
    spec('always (empty -> <A> (c | d | e | f | g | h | i))'),
    'signal empty check sat empty',
    'import "std/itl" check sat skip chop di(p)',
  ])('%s', async (text) => expect(await codesOf(text)).toEqual([]));
});

test('the name of a requirement is no letter', async () => {
  const text = 'spec S { require safe: always !a } check valid S -> safe';
  expect(await codesOf(text)).toEqual(['fresh-letter']);
  expect(await fixed(text)).toMatch(/-> S\.safe$/);
});

test('a dropped point names the rule that it spares', async () => {
  const text = `spec G { require abx: always (zero -> <A> drug) }
    timeline P { zero [10, 10] drug [200, 240] } check P satisfies G`;
  expect((await load(text)).diagnostics[0].message).toMatch(/at 10.*rule 'G.abx' is not applied/);
});

/** The formulas that the message about a text quotes. */
async function adviceFor(text) {
  const [{ message }] = (await load(`check sat ${text}`)).diagnostics;
  const quotes = [...message.matchAll(/'([^']+)'/g)].map(([, quote]) => quote);
  return quotes.slice(1).filter((quote) => quote !== 'with nonstrict');
}

describe('the advice for the operators of LTL gives them', () => {
  const from = (low, high) => range(Math.max(0, high - low)).map((offset) => low + offset);
  const until = (p, q, x, n) => from(x, n).some((at) => q(at) && from(x, at).every(p));
  const not = (test) => (at) => !test(at);
  const MEANINGS = {
    until,
    U: until,
    W: (p, q, x, n) => until(p, q, x, n) || from(x, n).every(p),
    R: (p, q, x, n) => !until(not(p), not(q), x, n),
    since: (p, q, x) => from(0, x + 1).some((at) => q(at) && from(at + 1, x + 1).every(p)),
  };
  const words = fc.array(fc.subarray(['a', 'b']), { minLength: 1, maxLength: 5 });
  const cases = Object.keys(MEANINGS).flatMap((word) => [
    [word, 'local'],
    [word, 'homogeneous'],
  ]);

  test.each(cases)('%s, %s', async (word, valuation) => {
    const [advice] = await adviceFor(`p ${word} q`);
    // Negations, since a homogeneous letter fails on an interval without failing at its start.
    const text = `${advice} with nonstrict, ${valuation} import "std" def p = !a def q = !b`;
    const { formula } = await problemFrom(text);
    const answers = new Set();
    const agrees = (letters) => {
      const holds = truthInWord(letters, false, valuation);
      const [p, q] = ['a', 'b'].map((name) => (at) => !letters[at].includes(name));
      return allIntervals(letters.length, false).every(([x, y]) => {
        answers.add(holds(formula, x, y));
        return holds(formula, x, y) === MEANINGS[word](p, q, x, letters.length);
      });
    };
    fc.assert(fc.property(words, agrees), { numRuns: 60 });
    expect(answers.size).toBe(2);
  });
});

describe('each formula of other advice means what is said of it', () => {
  const all = allIntervals(4, false);
  const some = (test) => (f, x, y) => all.some(([u, v]) => test(x, y, u, v) && f(u, v));
  const every = (test) => (f, x, y) => all.every(([u, v]) => !test(x, y, u, v) || f(u, v));
  const [anywhere, later, meets] = [() => true, (x, y, u) => x <= u, (x, y, u) => u === y];
  test.each([
    ['G p', [every(anywhere), every(later)]],
    ['F p', [some(later), some(anywhere)]],
    ['X p', [some((x, y, u) => u === x + 1), some(meets)]],
    ['AX p', [every(meets)]],
    ['never p', [(f) => !some(anywhere)(f, 0, 0)]],
    ['NOT p', [(f, x, y) => !f(x, y), (f, x, y) => !f(x, y)]],
    ['p xor q', [(f, x, y) => f(x, y) !== (x === y)]],
  ])('%s', async (text, meanings) => {
    const advice = await adviceFor(text);
    expect(advice).toHaveLength(meanings.length);
    for (const [index, means] of meanings.entries()) {
      const { formula } = await problemFrom(
        `${advice[index]} with nonstrict import "std" def g = point`,
      );
      const agrees = (intervals) => {
        const holds = truthIn({ points: 4, letters: { f: intervals } }, false);
        const f = (x, y) => intervals.some(([u, v]) => u === x && v === y);
        return all.every(([x, y]) => holds(formula, x, y) === means(f, x, y));
      };
      const sparse = fc.subarray(all, { maxLength: 2 });
      const dense = sparse.map((holes) => all.filter((one) => !holes.includes(one)));
      fc.assert(fc.property(fc.oneof(sparse, dense), agrees), { numRuns: 40 });
    }
  });
});
