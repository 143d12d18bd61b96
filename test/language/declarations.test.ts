import { describe, expect, test } from 'vitest';
import { allModels, allIntervals, range, truthIn } from '../support/brute-force.js';
import { checksOf, load, problemFrom } from '../support/parse.js';
import { codesOf, fixed, runnable } from './support.js';

/** Compares the lowered text with a plain definition, on every model of the given size. */
async function expectToMean(text, points, means) {
  const problem = await problemFrom(text);
  const answers = new Set();
  for (const model of allModels(problem, points)) {
    const holds = truthIn(model, problem.strict);
    const found = allIntervals(points, problem.strict).some(([x, y]) =>
      holds(problem.formula, x, y),
    );
    expect(found, JSON.stringify(model)).toBe(means(model));
    answers.add(found);
  }
  expect(answers.size).toBe(2);
}

const of = ({ letters }, name) => letters[name] ?? [];
const ANY = `sometime (a | <A> a) | always (!a | point) | sometime a`;

describe('a declaration means', () => {
  test('activity', () =>
    expectToMean(`${ANY} with nonstrict activity a`, 3, (model) =>
      of(model, 'a').every(([x, y]) => x < y),
    ));

  test('event, which makes the file nonstrict', () =>
    expectToMean(`${ANY} event a`, 3, (model) => of(model, 'a').every(([x, y]) => x === y)));

  test('once', async () => {
    await expectToMean('true activity a once', 4, (model) => of(model, 'a').length === 1);
    await expectToMean('true event a once', 3, (model) => {
      const [first, second] = of(model, 'a');
      return first !== undefined && !second && first[0] === first[1];
    });
  });

  test('lasting', () =>
    expectToMean(`${ANY} step 30 s activity a lasting 1 min .. 90 s`, 5, (model) =>
      of(model, 'a').every(([x, y]) => y - x === 2 || y - x === 3),
    ));

  test('a resource', () =>
    expectToMean(
      'sometime (a | b) resource r capacity 3 activity a uses r activity b uses 2 * r',
      3,
      (model) => {
        const load = (name, step) =>
          of(model, name).filter(([x, y]) => x <= step && step < y).length;
        const fits = range(2).every((step) => load('a', step) + 2 * load('b', step) <= 3);
        return fits && of(model, 'a').length + of(model, 'b').length > 0;
      },
    ));

  test('an enumeration', () =>
    expectToMean(
      'sometime m != a with nonstrict signal m: { a, b, c }',
      2,
      ({ word }) =>
        word.every((names) => names.length === 1) && word.some(([name]) => name !== 'm = a'),
    ));

  test('a range', () =>
    expectToMean('sometime (3 < n <= 7 & n >= 0) with nonstrict signal n: 0..9', 2, ({ word }) => {
      const isValue = (names) => !names.includes('n >= 8') || names.includes('n >= 4');
      return word.every(isValue) && word.some((names) => names.join() === 'n >= 4');
    }));
});

test('each instance is a part, with its own numbers', async () => {
  const [check] = await checksOf(`spec S with shortest { require sometime idle }
    resource m(k in 1..2) capacity k
    activity op(j in 1..2), fix(j in 2..2) once lasting 2 * j uses j * m(j)
    activity idle, unused lasting 1`);
  expect(check.parts.slice(1).map(({ name, reading }) => `${name}: ${reading()}`)).toEqual([
    'm(1): at no time is more than 1 of m(1) in use',
    'm(2): at no time is more than 2 of m(2) in use',
    'op(1): op(1) occurs exactly once, lasts 2 steps and holds m(1) while it runs',
    'op(2): op(2) occurs exactly once, lasts 4 steps and holds 2 of m(2) while it runs',
    'fix(2): fix(2) occurs exactly once, lasts 4 steps and holds 2 of m(2) while it runs',
    'idle: each idle lasts 1 step',
  ]);
});

test('the rows of signals give points, and the last keeps its value', async () => {
  const text = `signal leak signal mode: { idle, run } signal level: 0..100
    def is(m, v) = m = v
    timeline T { leak [0, 2] mode = run [0, 5] mode = idle [5, 6] level = 90 [1, 6] }
    check T satisfies leak & is(mode, run) & level > 80`;
  const { checks, diagnostics } = await load(text);
  expect(diagnostics.map(({ code }) => code)).toEqual(['missing-value']);
  const rows = checks[0].task.timeline.signals.map(
    ({ name, intervals }) => `${name} ${intervals.join(' ')}`,
  );
  expect(rows).toEqual([
    'leak 0,2',
    'mode = idle 5,6 6,7',
    'mode = run 0,5',
    'level >= 81 1,6 6,7',
  ]);
});

test('the new words are still letters and names', async () => {
  const text = `spec event { require once &
      signal require lasting & uses &
      activity }
    timeline resource { signal [0, 1]
      capacity [1, 2] }
    check activity: resource satisfies capacity |
      signal over finite`;
  expect(await codesOf(text)).toEqual([]);
});

describe('stops every check', () => {
  test.each([
    ['activity a lasting', 'syntax-error'],
    ['activity a lasting 3 once', 'syntax-error'],
    ['activty a once', 'syntax-error'],
    ['activities a, b', 'syntax-error'],
    ['task a once', 'syntax-error'],
    ['def d = q evnt e', 'syntax-error'],
    ['event e lasting 3', 'syntax-error'],
    ['activity a lasting 5 .. 3', 'out-of-range'],
    ['activity a lasting n', 'unknown-name'],
    ['activity a uses r', 'unknown-name'],
    ['activity a uses r(3) resource r(i in 1..2)', 'out-of-range'],
    ['activity a(i in 1..2), b lasting i', 'unknown-name'],
    ['activity a event a', 'duplicate-name'],
    ['signal a def a = true', 'duplicate-name'],
    ['signal m: { on, on }', 'duplicate-name'],
    ['signal n: 3..2', 'out-of-range'],
  ])('%s', async (text, code) => {
    const whole = `spec S { require true }\n${text}\ncheck sat true`;
    expect(await codesOf(whole)).toEqual([code]);
    expect(await runnable(whole)).toEqual([]);
  });
});

describe('is reported', () => {
  test.each([
    ['signal m: { a, b } check sat m', 'type-mismatch'],
    ['signal m: { a, b } check sat m < a', 'type-mismatch'],
    ['signal m, n: 0..3 check sat m = n', 'type-mismatch'],
    ['resource r check sat r', 'type-mismatch'],
    ['signal s check sat s over dense', 'meaningless-operator'],
    ['activity a check sat a with local', 'meaningless-operator'],
    ['activity a check sat dur(a) > 1', 'meaningless-operator'],
    ['activity a lasting 2 check sat a over reals', 'meaningless-operator'],
    ['activity a lasting 2 h check sat a', 'missing-step'],
    ['event e check sat e with strict', 'ignored-interval'],
    ['event e(i in 1..2) check sat e(3)', 'undeclared-letter'],
    [
      'signal m: { a, b } timeline T { m = a [0, 2] m = b [1, 3] } check T satisfies m = a',
      'bad-timeline',
    ],
  ])('%s', async (text, code) => expect(await codesOf(text)).toEqual([code]));
});

describe('a quick fix mends', () => {
  test.each([
    ['event triage check sat triag', 'event triage check sat triage'],
    ['signal m: { idle, busy } check sat m = bsy', 'signal m: { idle, busy } check sat m = busy'],
    ['signal m: { idle, busy } check sat busy', 'signal m: { idle, busy } check sat m = busy'],
    ['check sat dur(leak) > 2', 'signal leak\ncheck sat dur(leak) > 2'],
    ['// Top\ncheck sat within(2, p)', '// Top\nimport "std"\ncheck sat within(2, p)'],
  ])('%s', async (text, mended) => {
    expect(await fixed(text)).toBe(mended);
    expect(await codesOf(mended)).toEqual([]);
  });
});
