import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '../../../server/src/core/index.js';
import { checksOf } from '../../support/parse.js';
import { seeded } from '../../support/random.js';

async function resultOf(text, budget = {}) {
  const [{ task }] = await checksOf(text);
  return decide(task, { milliseconds: 120_000, ...budget });
}

test('tasks on two like machines take as long as their best split', async () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(lengths, async (tasks) => {
    const total = tasks.reduce((sum, length) => sum + length);
    const sums = tasks.reduce((all, length) => all.flatMap((sum) => [sum, sum + length]), [0]);
    const span = Math.min(...sums.map((sum) => Math.max(sum, total - sum)));
    const lines = tasks.map((length, index) => `activity t${index} once lasting ${length} uses r`);
    const { witness, remarks } = await resultOf(
      `resource r capacity 2\n${lines.join('\n')}\ncheck sat true with shortest`,
    );
    expect([witness.points - 1, witness.smallest, remarks]).toEqual([span, true, undefined]);
  });
  await fc.assert(property, seeded(10));
});

test('letters that come again are shortened too', async () => {
  const { witness } = await resultOf(`activity dose lasting 100 .. 900
    check sat sometime (dose & <A> (len >= 250 & <A> dose)) with shortest`);
  expect([witness.points - 1, witness.smallest]).toEqual([450, true]);
});

// All lengths are even and half their sum is odd, which no bound on the load can see.
test('when the budget ends, the best schedule comes with the bound reached', async () => {
  const { verdict, witness, remarks } = await resultOf(
    `default step 1 min
    resource r capacity 2
    activity t(i in 1..25) once lasting 100 + 2 * i * i uses r
    check sat true with shortest`,
    { work: 600_000 },
  );
  expect([verdict, witness.smallest]).toEqual(['sat', false]);
  expect(remarks).toHaveLength(1);
  expect(remarks[0].message).toMatch(/found lasts \d+ d .*none lasts less than 4 d 16 h 55 min\./);
});
