import { expect, test } from 'vitest';
import { checksOf } from '../support/parse.js';

async function partsOf(text) {
  const { parts, rules, task } = (await checksOf(text)).at(-1);
  return {
    parts: parts.map(({ name }) => name),
    rules: rules.map((rule, index) => {
      const mark = task.parts.rules[index].forbids ? ' never' : '';
      return `${parts[rule.part].name} ${rule.premise()}${mark}`;
    }),
  };
}

test('parts look through specs and name the instances of an outermost all', async () => {
  const specs = `
    spec A { require a: sometime p  require each: all i in 1..2, j in i..2: all k in 1..2: q(i, j, k) }
    spec B { require base: A & r  require A  require s }`;
  const ofA = ['A.a', 'A.each[1,1]', 'A.each[1,2]', 'A.each[2,2]'];
  expect((await partsOf(specs)).parts).toEqual([...ofA, 'base', 's']);
  expect((await partsOf(`${specs} check valid A -> p`)).parts).toEqual(ofA);
  expect((await partsOf(`${specs} check sat A & p`)).parts).toEqual(ofA);
  expect((await partsOf(`${specs} check valid p -> A`)).parts).toEqual([]);
  expect((await partsOf(`${specs} check sat A | p`)).parts).toEqual([]);
});

test('rules are found in conjuncts, instances and defs, and a guard is no premise', async () => {
  const { rules } = await partsOf(`
    def never_with(a, b) = always (a -> !b)
    spec S {
      require two: always (p -> q) & never_with(r, s)
      require pairs: all i in 1..2, j in 1..2: i != j -> always (in(i) -> !in(j))
      require inner: always all i in 1..2: i > 1 & p -> q
      require ban: always (x -> false)
      require slip: always (y & !y -> q)
      require none: p -> always (q -> r)
    }`);
  expect(rules).toEqual([
    "two 'p'",
    "two 'r'",
    "pairs[1,2] 'in(1)'",
    "pairs[2,1] 'in(2)'",
    "inner[2] 'p'",
    "ban 'x' never",
    "slip 'y & !y'",
  ]);
});

const PUMP = `/** The two never hold at once. */
def never_with(a, b) = always (a -> !b)
def lasts(a, lo, hi) = always (a -> lo <= len <= hi)
spec Pump {
  require one: lasts(dose, 2, 2 * 3)
  require two: all i in 1..2: always (dose -> <meets> lock(i))
  require three: never_with(alarm, dose)
}
`;

test.each([
  ['Pump.one', ['Pump.one']],
  ['Pump without two', ['Pump.one', 'Pump.three']],
  ['Pump without one, three & without', ['Pump.two[1]', 'Pump.two[2]']],
  ['Pump without one, two, three', []],
])('%s has its parts', async (formula, names) => {
  const [, { parts }] = await checksOf(`${PUMP} check sat ${formula}`);
  expect(parts.map(({ name }) => name)).toEqual(names);
});

test.each([
  ['Pump.tree', "no requirement 'tree'. Did you mean 'three'?"],
  ['Pump without one, five', "no requirement 'five'"],
  ['dose.one', "'dose' is not a spec"],
])('%s is an error', async (formula, message) => {
  await expect(checksOf(`${PUMP} check sat ${formula}`)).rejects.toThrow(message);
});

test('a reading opens defs and specs, has doc comments, and is of its instance', async () => {
  const [{ parts }, { requirements }] = await checksOf(`${PUMP} check valid Pump without two`);
  const [one, , second, three] = parts.map((part) => part.reading());
  expect(one).toBe(
    'on every interval, if dose holds, then the interval is from 2 to 2 * 3 steps long',
  );
  expect(second).toMatch(/^on every interval, if dose holds, then lock\(2\) holds/);
  expect(three).toMatch(/if alarm holds, then dose does not hold.*The two never hold at once$/);
  expect(requirements[0].reading()).toMatch(/^\(one: on every .*\) and \(three: on every/);
});
