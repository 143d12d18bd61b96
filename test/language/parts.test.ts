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
