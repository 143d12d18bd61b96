import { describe, expect, test } from 'vitest';
import { checksOf, load } from '../support/parse.js';
import { codesOf, fixed, folderWith } from './support.js';

const tableOf = async (text) => (await checksOf(text)).at(-1).task.table;

describe('says the same', () => {
  test.each([
    ['len <= 1.5 h step 1 min', 'len <= 90'],
    ['len = 2 days - 90s * 2 step 1 minute', 'len = 2877'],
    ['len > 1 h / 4 & p(1 h / 10 min) step 5 min', 'len > 3 & p(6)'],
    ['len < 1 s + 2 step 100 ms', 'len < 12'],
    ['<B>{delta <= -2 s} p step 1 s', '<B>{delta <= -2} p'],
    ['len + 1 > 2', 'len > 1'],
    ['2 * len >= 5', 'len >= 3'],
    ['dur(true) = 3', 'len = 3'],
    ['count(p) + count(p) > 3', '2 * count(p) >= 4'],
    ["<A>{end' - start' <= 5} p", "<A>{end' <= start' + 5} p"],
    ['sometime{end <= start′ <= end + 1 h} p step 1 h', "<G>{end <= start', start' <= end + 1} p"],
    ["always{start' > end} p", "!sometime{end < start'} !p"],
    ['f(1) def f(i) = count(i)', 'count(1)'],
    ['count(p) def count(f) = !f', '!p'],
    ['forall p, q: p & q with local', '!exists p: exists q: !(p & q) with local'],
    ["<A>{start' < end' & end' < end + 2} p", "<A>{start' < end', end' < end + 2} p"],
    ['hide(w, w & q) with local def hide(p, f) = exists p: f', 'exists w: w & q with local'],
    ['exists p: g with local def g = p', 'exists p: p with local'],
  ])('%s', async (text, plain) => {
    expect(await tableOf(`check sat ${text}`)).toEqual(await tableOf(`check sat ${plain}`));
  });
});

test('the new words are still letters and names', async () => {
  const text = `const start = 2
    check step: sat min & step & end & count(1) & dur & exists chop (forall) & <B>{delta < start} s`;
  expect(await codesOf(text)).toEqual([]);
});

test('a quantifier in a def does not capture the letter of an argument', async () => {
  const { nodes } = await tableOf('def f(x) = exists t: t & !x check sat f(t) with local');
  const letters = nodes.filter(({ kind }) => kind === 'letter').map(({ name }) => name);
  expect(letters.sort()).toEqual(['t', "t'"]);
  expect(nodes.at(-1)).toMatchObject({ kind: 'exists', name: "t'" });
});

test('a step is inherited, and each check reads durations by its own', async () => {
  const checks = await checksOf(`default step 1 h
    const limit = 2 h
    spec S step 1 min { require len = limit }
    timeline Day from 0 to 3 h { p [1 h, limit] }
    check sat S
    check sat S with shortest step 30 min over finite
    check Day satisfies p
    check Day satisfies S`);
  expect(checks.map(({ task }) => task.step / 60_000)).toEqual([1, 1, 30, 60, 1]);
  expect(checks[2].task.shortest).toBe(true);
  expect(checks.slice(3).map(({ task }) => task.timeline.to)).toEqual([3, 180]);
});

test('an imported duration without a step is reported where it is used', async () => {
  const uriOf = folderWith({ 'lib.itl': 'default step 1 min activity a lasting 30 min' });
  const { diagnostics } = await load('import "lib.itl"\ncheck sat a', uriOf('main.itl'));
  expect(diagnostics).toMatchObject([{ code: 'missing-step', range: { start: { line: 1 } } }]);
  expect(diagnostics[0].data.fix.title).toBe("Add 'default step 1 min'");
});

describe('a quick fix mends', () => {
  test.each([
    ['check sat len < 5 min', 'default step 1 min\ncheck sat len < 5 min'],
    [
      'default with local check sat len < 1.5 h',
      'default with local step 1 min check sat len < 1.5 h',
    ],
    ['check sat 1 h > len > 30 min', 'default step 1 min\ncheck sat 1 h > len > 30 min'],
    ['check sat len < 90 s step 1 min', 'check sat len < 90 s step 30 s'],
    ['check sat len < 1,5 h step 1 s', 'check sat len < 1.5 h step 1 s'],
    ['check sat len < 1.5 huors step 1 s', 'check sat len < 1.5 hours step 1 s'],
    ['import "std"\nstep 1 s', 'import "std"\ndefault step 1 s'],
    ['activity a lasting 3 to 5', 'activity a lasting 3 .. 5'],
    ['check sat len < 5 sec step 1 s', 'check sat len < 5 s step 1 s'],
    ['check sat len < 1 h 5 s step 1 s', 'check sat len < 1 h + 5 s step 1 s'],
  ])('%s', async (text, mended) => {
    expect(await fixed(text)).toBe(mended);
    expect(await codesOf(mended)).toEqual([]);
  });
});

describe('is refused', () => {
  test.each([
    ['len < 0.5 ms step 1 ms', 'uneven-duration'],
    ['p step 0 s', 'uneven-duration'],
    ['len < 1.5', 'syntax-error'],
    ['p(1 s) step 1 s', 'type-mismatch'],
    ['count(p) < 1 s step 1 s', 'type-mismatch'],
    ['len * len > 2', 'type-mismatch'],
    ['dur(p) / 2 > 2 with local', 'type-mismatch'],
    ['dur(<A> p) > 2 with local', 'type-mismatch'],
    ['dur(p)', 'type-mismatch'],
    ["start' < 2", 'type-mismatch'],
    ["<A>{start' < 2} p", 'type-mismatch'],
    ['<A>{q} p', 'type-mismatch'],
    ["<A>{start != end'} p", 'meaningless-operator'],
    ["<A>{end' < end + 2} p over dense", 'meaningless-operator'],
    ['dur(p) > 2', 'meaningless-operator'],
    ['count(p) > 2 over reals', 'meaningless-operator'],
    ['exists g: g with local def g = p', 'type-mismatch'],
    ['len < 1 month step 1 d', 'syntax-error'],
    ['exists p: p', 'meaningless-operator'],
    ['exists p: <A> p with local', 'meaningless-operator'],
    ['proj(p, always q) with local', 'meaningless-operator'],
    ['p over naturals with shortest', 'meaningless-option'],
  ])('%s', async (text, code) => {
    const { diagnostics, checks } = await load(`check sat ${text}`);
    expect(diagnostics.map((one) => one.code)).toEqual([code]);
    expect(checks[0].task).toBeUndefined();
  });
});

describe('is read out', () => {
  test.each([
    ['len <= limit', 'the interval is at most limit long'],
    ['3 > len', 'the interval is less than 3 steps long'],
    ['dur(leak) <= 2 h', 'leak holds for at most 2 h of the interval'],
    ['1 <= count(dose) <= 4', 'dose holds from 1 to 4 times within the interval'],
    [
      '20 * dur(leak) <= len',
      '20 times the time that leak holds is at most the length of the interval',
    ],
    ['mode != run', 'mode is not run'],
    ['running(dose)', 'some dose is under way'],
    [
      "sometime{end <= start' <= end + 1 h} dose",
      "dose holds on some interval that starts no earlier than this one's end and starts no later than 1 h after this one's end",
    ],
    [
      '!within(1 h, dose)',
      'it is not the case that some dose starts within 1 h of the start of this interval',
    ],
    [
      'precedes(dose, leak & point)',
      'every dose ends by the start of every interval on which (leak holds and the interval is a single point)',
    ],
  ])('%s', async (text, reading) => {
    const [check] = await checksOf(`check sat ${text} step 1 min
      import "std" const limit = 1 h signal leak activity dose signal mode: { idle, run }`);
    expect(check.requirements[0].reading()).toBe(reading);
  });
});
