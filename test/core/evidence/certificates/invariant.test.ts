// An invariant is accepted just if it is one, as a list of all states shows.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flawOfInvariant } from '../../../../server/src/core/evidence/certificates/invariant.js';
import { unwantedIn } from '../../../../server/src/core/evidence/certificates/unwanted.js';
import { isTrue } from '../../../../server/src/core/evidence/witnesses/system/interpret.js';
import {
  inductiveClauses,
  reachableStates,
} from '../../../../server/src/core/systems/symbolic/certify.js';
import { checksOf } from '../../../support/parse.js';
import { seeded } from '../../../support/random.js';
import { finished } from '../../../support/systems.js';
import { graphOf, variableSystems } from '../../../support/variable-systems.js';

const free = () => undefined;
const unwantedOf = (system) => ({
  system,
  condition: system.labels[0].condition,
  verdict: 'holds',
});

function isSafe({ system, condition }) {
  const states = graphOf(system);
  return Array.isArray(states) && !states.some(({ values }) => isTrue(condition, values));
}

test('the reachable states are accepted just if none is unwanted and nothing goes wrong', () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.oneof(variableSystems(), variableSystems({ safe: false })), (system) => {
      const unwanted = unwantedOf(system);
      const invariant = finished((context) => reachableStates(unwanted, context));
      const isAccepted = flawOfInvariant(invariant, unwanted, free) === undefined;
      expect(isAccepted).toBe(isSafe(unwanted));
      seen.add(isAccepted);
    }),
    seeded(50),
  );
  expect(seen.size).toBe(2);
});

test('the clauses of IC3 are accepted', () => {
  const safe = fc.sample(variableSystems(), seeded(30)).map(unwantedOf).filter(isSafe);
  expect(safe.length).toBeGreaterThan(2);
  for (const unwanted of safe) {
    const invariant = finished((context) => inductiveClauses(unwanted, context));
    expect(flawOfInvariant(invariant, unwanted, free)).toBeUndefined();
  }
});

test('no diagram is accepted for a system that reaches an unwanted state', () => {
  const unsafe = fc
    .sample(variableSystems(), seeded(15))
    .map(unwantedOf)
    .filter((one) => !isSafe(one));
  const flaws = new Set();
  for (const unwanted of unsafe) {
    const invariant = finished((context) => reachableStates(unwanted, context));
    invariant.nodes.forEach((node, index) => {
      for (const [side, branch] of [
        [1, 0],
        [2, 0],
        [1, 1],
        [2, index + 1],
        [1, index + 2],
      ]) {
        const nodes = invariant.nodes.with(index, node.with(side, branch));
        const flaw = flawOfInvariant({ ...invariant, nodes }, unwanted, free);
        expect(flaw).toBeDefined();
        flaws.add(/initial|leave|breaks|order/.exec(flaw)?.[0]);
      }
    });
  }
  expect([...flaws]).toEqual(expect.arrayContaining(['initial', 'leave', 'breaks', 'order']));
});

describe('an invariant can prove', () => {
  const system =
    'system M { var a: bool = false  var b: bool = true  action flip do a := b, b := a }';
  test.each([
    ['keeps a != b', 'holds'],
    ['reaches a & b', 'fails'],
    ['satisfies always !(a & b)', 'holds'],
    ['satisfies always (point -> a | b) with nonstrict', 'holds'],
    // Neither letter holds on a step, though one holds in each state.
    ['satisfies always (a | b)', undefined],
    ['satisfies always (a -> <A> b)', undefined],
    ['leads a to b', undefined],
  ])('M %s: %s', async (claim, verdict) => {
    const [{ task }] = await checksOf(`${system} check M ${claim}`);
    expect(unwantedIn(task)?.verdict).toBe(verdict);
  });
});
