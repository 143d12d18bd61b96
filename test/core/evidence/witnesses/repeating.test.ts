import fc from 'fast-check';
import { expect, test } from 'vitest';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { inPlainHs } from '../../../../server/src/core/logic/plain-endpoints.js';
import { range } from '../../../support/brute-force.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';
import { repeatingModels } from '../../../support/repeating.js';

/** Both evaluators must have read most cases, and given both answers. */
function agreement() {
  const seen = { confirmed: 0, rejected: 0, unreadable: 0 };
  return {
    compare(witness, other, problem) {
      const statuses = [confirm(witness, problem), confirm(other, inPlainHs(problem))].map(
        ({ status }) => status,
      );
      if (statuses.includes('unreadable')) return void seen.unreadable++;
      seen[statuses[0]]++;
      expect(statuses[0]).toBe(statuses[1]);
    },
    end: () => expect(Math.min(seen.confirmed, seen.rejected)).toBeGreaterThan(seen.unreadable),
  };
}

test('agrees with the evaluator of endless words', () => {
  const formulas = recipes({
    atoms: ['s', 's', 't', 'point', 'len'],
    extras: ['C', 'placed', 'dur'],
  });
  const semantics = fc.record({
    strict: fc.boolean(),
    valuation: fc.constantFrom('local', 'homogeneous'),
  });
  const { compare, end } = agreement();
  fc.assert(
    fc.property(formulas, semantics, repeatingModels, (recipe, given, model) => {
      const { loopStart, period, signals, at } = model;
      const word = range(loopStart + period).map((point) =>
        ['s', 't'].filter((name) => signals[name].some(([x]) => x === point)),
      );
      const lasso = {
        kind: 'word',
        valuation: given.valuation,
        prefix: word.slice(0, loopStart),
        loop: word.slice(loopStart),
        at,
      };
      compare(
        { ...model, letters: {} },
        lasso,
        problemOfRecipes([recipe], { ...given, order: 'naturals' }),
      );
    }),
    seeded(200),
  );
  end();
});

test('agrees with the evaluator of periodic models, also on the integers', () => {
  const formulas = recipes({ atoms: ['p', 'p', 'p', 'true', 'len'], extras: ['C', 'D', 'T'] });
  const { compare, end } = agreement();
  fc.assert(
    fc.property(
      formulas,
      fc.boolean(),
      fc.boolean(),
      repeatingModels,
      (recipe, strict, endlessPast, model) => {
        const { loopStart, period, letters } = model;
        // With ten points before the loop, the interval that is read is the only one of its kind.
        const once = 10;
        const slot = (point) =>
          Number(endlessPast) + (point < once ? point : once + ((point - once) % period));
        const kindOf = ([x, y]) => [slot(x), slot(y), y - x];
        const copies = letters.p.flatMap(([x, y]) =>
          range(x < loopStart ? 1 : once + 2).map((turn) => [x + turn * period, y + turn * period]),
        );
        const points = (repeat, count) => ({ repeat, cells: range(count).map(() => 'point') });
        const periodic = {
          kind: 'periodic',
          parts: [
            ...(endlessPast ? [points('backwards', 1)] : []),
            points('once', once),
            points('forwards', period),
          ],
          far: 4,
          at: kindOf(model.at),
          letters: { p: copies.map(kindOf) },
        };
        const order = endlessPast ? 'integers' : 'naturals';
        compare({ ...model, endlessPast }, periodic, problemOfRecipes([recipe], { strict, order }));
      },
    ),
    seeded(150),
  );
  end();
});

const HOURLY = {
  kind: 'repeating',
  loopStart: 0,
  period: 3_600_000,
  endlessPast: false,
  at: [0, 1],
  letters: { tick: [[0, 5]] },
};

test.each([
  ['[G] <L> tick', {}, 'confirmed'],
  ['[G] (len <= 36000000 -> count(tick) <= 10)', {}, 'confirmed'],
  ['[G] (len <= 36000005 -> count(tick) <= 10)', {}, 'rejected'],
  ['<G> count(tick) >= 20', {}, 'confirmed'],
  ['[G] 1000 * count(tick) <= len + 1000', {}, 'unreadable'],
  ['[G] <L> tick', { loopStart: 1 }, 'rejected'],
  ['true', { period: 0 }, 'rejected'],
  ['true', { endlessPast: true }, 'rejected'],
  ['true', { letters: { tick: [[3_600_000, 3_600_001]] } }, 'rejected'],
  ['true', { signals: { on: [[0, 3_600_001]] } }, 'rejected'],
])('%s, with %j, is %s', async (text, change, status) => {
  const problem = await problemFrom(`${text} over naturals`);
  expect(confirm({ ...HOURLY, ...change }, problem).status).toBe(status);
});
