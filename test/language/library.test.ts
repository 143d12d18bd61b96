import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIBRARY } from '../../server/src/language/library/index.js';
import { allIntervals, range, truthIn, truthInWord } from '../support/brute-force.js';
import { problemFrom } from '../support/parse.js';
import { codesOf } from './support.js';

const from = (low, high) => range(Math.max(0, high - low)).map((offset) => low + offset);

// Each def by its definition. `f` and `g` list intervals, and `s` says whether S holds at a point.
const STD = {
  'within(2, f)': ({ f }, x) => f.some(([u]) => x <= u && u <= x + 2),
  'between(1, 2, f)': ({ f }, x) => f.some(([u]) => x + 1 <= u && u <= x + 2),
  'eventually(f)': ({ f }, x) => f.some(([u]) => x <= u),
  'earlier(f)': ({ f }, x) => f.some(([, v]) => v <= x),
  'lately(1, f)': ({ f }, x) => f.some(([, v]) => x - 1 <= v && v <= x),
  'inside(f)': ({ f }, x, y) => f.some(([u, v]) => u <= x && y <= v),
  'has(f)': ({ f }, x, y) => f.some(([u, v]) => x <= u && v <= y),
  'overlapping(f)': ({ f }, x, y) => f.some(([u, v]) => u < y && x < v),
  'precedes(f, g)': ({ f, g }) => f.every(([, y]) => g.every(([u]) => y <= u)),
  'apart(f, g)': ({ f, g }) => f.every(([x, y]) => g.every(([u, v]) => v <= x || y <= u)),
  'never(f)': ({ f }) => f.length === 0,
  'throughout(s)': ({ s }, x, y) => x < y && from(x, y).every(s),
  'holds_for(2, s)': ({ s, starts }, x) => from(x, Math.min(x + 2, starts)).every(s),
  'becomes(s)': ({ s }, x) => s(x) && (x === 0 || !s(x - 1)),
  'next(f)': ({ f }, x) => f.some(([u]) => u === x + 1),
  'until(s, f)': ({ f, s }, x) => f.some(([u]) => x <= u && from(x, u).every(s)),
  'since(s, f)': ({ f, s }, x) => f.some(([, v]) => v <= x && from(v, x).every(s)),
};

const models = (strict) =>
  fc.integer({ min: 2, max: 5 }).chain((points) => {
    const some = fc.subarray(allIntervals(points, strict), { maxLength: Math.min(3, points - 1) });
    const word = fc.array(fc.subarray(['s']), { minLength: points, maxLength: points });
    return fc.record({
      points: fc.constant(points),
      letters: fc.record({ f: some, g: some }),
      word,
    });
  });

describe.each(['strict', 'nonstrict'])('std, %s', (flag) => {
  test.each(Object.entries(STD))('%s', async (call, means) => {
    const { formula, strict } = await problemFrom(`${call} with ${flag} import "std" signal s`);
    const answers = new Set();
    const agrees = (model) => {
      const holds = truthIn(model, strict);
      const s = (point) => model.word[point].length > 0;
      const facts = { ...model.letters, s, starts: model.points - Number(strict) };
      return allIntervals(model.points, strict).every(([x, y]) => {
        answers.add(means(facts, x, y));
        return holds(formula, x, y) === means(facts, x, y);
      });
    };
    fc.assert(fc.property(models(strict), agrees), { numRuns: 60 });
    expect(answers.size).toBe(2);
  });
});

// On a word. F is `p & fin(q)`, which reads both ends of its interval.
const F = '(p & (true chop (point & q)))';
const within = (x, y) => from(x, y + 1);
const loop = (m, test, x, y) =>
  test(x) ? from(x + 1, y + 1).some((z) => m.f(x, z) && loop(m, test, z, y)) : x === y;
const pieces = (m, x, y) => x === y || from(x + 1, y + 1).some((z) => m.f(x, z) && pieces(m, z, y));
const rounds = (m, test, x, y) =>
  x === y || (test(x) && from(x + 1, y + 1).some((z) => m.f(x, z) && rounds(m, test, z, y)));
const ITL = {
  empty: (m, x, y) => x === y,
  more: (m, x, y) => x < y,
  skip: (m, x, y) => y === x + 1,
  'next(F)': (m, x, y) => x < y && m.f(x + 1, y),
  'wnext(F)': (m, x, y) => x === y || m.f(x + 1, y),
  'prev(F)': (m, x, y) => x < y && m.f(x, y - 1),
  'wprev(F)': (m, x, y) => x === y || m.f(x, y - 1),
  'diamond(F)': (m, x, y) => within(x, y).some((u) => m.f(u, y)),
  'box(F)': (m, x, y) => within(x, y).every((u) => m.f(u, y)),
  'di(F)': (m, x, y) => within(x, y).some((v) => m.f(x, v)),
  'bi(F)': (m, x, y) => within(x, y).every((v) => m.f(x, v)),
  'da(F)': (m, x, y) => within(x, y).some((u) => within(u, y).some((v) => m.f(u, v))),
  'ba(F)': (m, x, y) => within(x, y).every((u) => within(u, y).every((v) => m.f(u, v))),
  'bm(F)': (m, x, y) => from(x, y).every((u) => m.f(u, y)),
  'keep(F)': (m, x, y) => from(x, y).every((u) => m.f(u, u + 1)),
  'init(F)': (m, x) => m.f(x, x),
  'fin(F)': (m, x, y) => m.f(y, y),
  'halt(p)': (m, x, y) => m.p(y) && !from(x, y).some(m.p),
  'gets(p, q)': (m, x, y) => from(x, y).every((u) => m.p(u + 1) === m.q(u)),
  'stable(p)': (m, x, y) => within(x, y).every((u) => m.p(u) === m.p(x)),
  'assign(p, q)': (m, x, y) => m.p(y) === m.q(x),
  'plus(F)': (m, x, y) => (x === y ? m.f(x, y) : pieces(m, x, y)),
  'while(w, F)': (m, x, y) => loop(m, m.w, x, y),
  'repeat(F, w)': (m, x, y) =>
    m.w(y) && within(x, y).some((z) => m.f(x, z) && rounds(m, (at) => !m.w(at), z, y)),
};

describe('std/itl', () => {
  test.each(Object.entries(ITL))('%s', async (call, means) => {
    const text = `${call.replace('F', F)} with local, nonstrict import "std/itl"`;
    const { formula } = await problemFrom(text);
    const answers = new Set();
    const agrees = (word) => {
      const holds = truthInWord(word, false, 'local');
      const [p, q, w] = ['p', 'q', 'w'].map((name) => (point) => word[point].includes(name));
      const facts = { p, q, w, f: (x, y) => p(x) && q(y) };
      return allIntervals(word.length, false).every(([x, y]) => {
        answers.add(means(facts, x, y));
        return holds(formula, x, y) === means(facts, x, y);
      });
    };
    const words = fc.array(fc.subarray(['p', 'q', 'w']), { minLength: 1, maxLength: 5 });
    fc.assert(fc.property(words, agrees), { numRuns: 60 });
    expect(answers.size).toBe(2);
  });
});

test('every def is tested, and has a doc comment', () => {
  for (const [path, tested] of [
    ['std', STD],
    ['std/itl', ITL],
  ] as const) {
    const text = LIBRARY.get(path);
    const documented = [...text.matchAll(/\*\/\ndef (\w+)/g)].map(([, name]) => name);
    expect(documented).toEqual(Object.keys(tested).map((call) => call.split('(')[0]));
    expect(text.match(/^def /gm)).toHaveLength(documented.length);
  }
});

test('the library takes no name away', async () => {
  const text = `import "std" import "std/itl"
    def within(f) = f   event more, has   const skip = 2
    check sat within(more) & has & len = skip`;
  expect(await codesOf(text)).toEqual([]);
  expect(await codesOf('import "std" check sat inside & inside(next)')).toEqual([]);
});
