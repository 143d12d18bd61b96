import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../support/parse.js';
import { seeded } from '../support/random.js';
import { codesOf, fixed } from './support.js';

const withClauses = (clauses) =>
  `const N = 3\nlog L from "l.csv" { ${clauses} }\ncheck L satisfies true`;

test('the clauses of a log go into its task', async () => {
  const text =
    withClauses(`start "a" in ms  end "b"  letter time = "x", "y" where !("v" ≤ -N | "w" = 2.5)
    signal log = "on" and "mode" != "off"`);
  const test = (column, comparison, value) => ({ kind: 'test', column, comparison, value });
  const body = { kind: 'or', operands: [test('v', '<=', -3), test('w', '=', 2.5)] };
  const operands = [test('on', '=', true), test('mode', '!=', 'off')];
  expect((await load(text)).checks[0].task.log).toMatchObject({
    columns: { start: 'a', end: 'b' },
    unit: 1,
    letters: [{ letter: 'time', names: ['x', 'y'], where: { kind: 'not', body } }],
    signals: [{ signal: 'log', condition: { kind: 'and', operands } }],
  });
});

test.each([
  [withClauses('case "a" case "b"'), 'bad-log'],
  [withClauses('time "a" start "b"'), 'bad-log'],
  [withClauses('time "a" in fortnights'), 'bad-log'],
  [withClauses('dates "european"'), 'bad-log'],
  [withClauses('letter a'), 'bad-log'],
  [withClauses('letter a where "v" > "high"'), 'type-mismatch'],
  [withClauses('signal a = "v" signal a = "w"'), 'duplicate-name'],
  [withClauses('time When'), 'syntax-error'],
  ['log L from "l.csv"\ncheck L satisfies always (a -> len <= 5)', 'missing-step'],
  ['log L from "l.csv"\ncheck L satisfies true with strict', 'meaningless-option'],
  ['check sat p with ongoing', 'meaningless-option'],
])('%s is %s', async (text, code) => {
  expect(await codesOf(text)).toEqual([code]);
});

test('a misspelt zone has a quick fix', async () => {
  expect(await fixed(withClauses('zone "Europe/Roma"'))).toContain('"Europe/Rome"');
});

test('its words are still letters', async () => {
  expect(
    await codesOf('check sat case & letter &\n log\ntimeline T { log [0, 1] zone [1, 2] }'),
  ).toEqual([]);
});

test('any run of clause words gives a task or an error', async () => {
  const words =
    'case time in s letter signal a = "x" "y" where > - 2.5 N & ! ( ) , dates zone } log'.split(
      ' ',
    );
  const pieces = fc.constantFrom(...words, 'name "x"', 'letter a = "x"', 'signal b = "y" > 1');
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(pieces, { maxLength: 6 }), async (all) => {
    const { diagnostics, checks } = await load(withClauses(all.join(' ')));
    const isRunnable = checks.some(({ task }) => task);
    expect(isRunnable || diagnostics.some(({ severity }) => severity === 1)).toBe(true);
    seen.add(isRunnable);
  });
  await fc.assert(property, seeded(150));
  expect(seen.size).toBe(2);
});
