// Signals, sums, projection, quantifiers and endpoint conditions on systems, against direct evaluation.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { STRATEGIES } from '../../../../server/src/core/systems/explicit/attempt.js';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { checkSystem } from '../../../../server/src/core/systems/explicit/index.js';
import { checkByDiagrams } from '../../../../server/src/core/systems/symbolic/index.js';
import { checksOf, problemOfTask } from '../../../support/parse.js';
import { firstBreach, lassosOf, unrolled } from '../../../support/paths.js';
import { inequalities, recipes, seeded } from '../../../support/random.js';
import { modelCheck, stateLists, systemProblem, withVariable } from '../../../support/systems.js';

const atoms = ['p', 'q', '@p', '@q', 'true', 'point', 'len'];
const INWARD = ['B', 'E', 'D', 'Dp'];
const LONGEST = 6;
const branching = fc.record({ paths: fc.constantFrom('states', 'tree'), strict: fc.boolean() });
const either = (...parts) => fc.tuple(fc.constant('or'), ...parts);

const binding = recipes({
  atoms,
  relations: INWARD,
  extras: ['projection', 'exists', 'projection', 'exists', 'projection', 'exists', 'C'],
  depth: 3,
});
const counting = (relations?) =>
  recipes({ atoms, relations, extras: ['dur', 'dur', 'dur', 'count', 'count', 'count'], depth: 3 });
const invariants = either(recipes({ atoms, relations: INWARD, depth: 3 }), inequalities());

/** Each strategy by itself, so that the race cannot hide one. */
function answerOf(problem) {
  const answers = STRATEGIES.map((strategy) => modelCheck(problem, { strategies: [strategy] }));
  const summaries = answers.map(({ verdict, witness }) => `${verdict} ${witness?.states?.length}`);
  expect(new Set(summaries).size).toBe(1);
  expect(answers[0].reason).toBeUndefined();
  return answers[0];
}

function assertBothVerdicts(runs, states, rules, semantics, expectRight) {
  const seen = new Set();
  const property = fc.property(states, rules, semantics, (drawn, rule, chosen) => {
    const problem = systemProblem(drawn, rule, chosen);
    const answer = answerOf(problem);
    seen.add(answer.verdict);
    expectRight(answer, problem, drawn);
  });
  fc.assert(property, seeded(runs));
  expect([...seen].sort()).toEqual(['fails', 'holds']);
}

function expectShortest({ witness }, problem, states) {
  const length = witness?.states.length <= LONGEST ? witness.states.length : undefined;
  expect(length).toBe(firstBreach(states, problem, LONGEST, LONGEST, Infinity)?.length);
}

test('sums under any relation, on systems without cycles', () => {
  const acyclic = stateLists({ maxStates: LONGEST, acyclic: true });
  assertBothVerdicts(120, acyclic, either(counting(), counting()), branching, expectShortest);
});

test('projections and quantifiers, on the short paths of any system', () => {
  const rules = either(binding, binding);
  assertBothVerdicts(80, stateLists({ maxStates: 3 }), rules, branching, expectShortest);
});

test('every linear invariant is decided, with a shortest path', () => {
  assertBothVerdicts(120, stateLists({ maxStates: 4 }), invariants, branching, expectShortest);
});

test('so it is on traces, and no short lasso breaks one that holds', () => {
  const rules = invariants.map((rule) => ['box', 'G', rule]);
  const traces = fc.record({ paths: fc.constant('traces'), strict: fc.boolean() });
  assertBothVerdicts(60, stateLists(), rules, traces, ({ verdict }, problem, states) => {
    if (verdict === 'fails') return;
    for (const lasso of lassosOf(states, 3)) {
      expect(firstBreach(unrolled(states, lasso), problem, 2, 8, Infinity)).toBeUndefined();
    }
  });
});

test('decision diagrams give the same verdicts', () => {
  const semantics = fc.record({
    paths: fc.constantFrom('states', 'tree', 'traces'),
    strict: fc.boolean(),
  });
  const everywhere = invariants.map((rule) => ['box', 'G', rule]);
  const rules = fc.oneof(invariants, everywhere, either(binding, counting(INWARD)));
  const seen = new Set();
  const property = fc.property(stateLists(), rules, semantics, (states, rule, chosen) => {
    const problem = systemProblem(withVariable(states), rule, chosen);
    const [explicit, symbolic] = [checkSystem, checkByDiagrams].map(
      (engine) =>
        runAlone(
          (context) => engine(problem, context),
          () => false,
          100_000,
        ).value,
    );
    fc.pre([explicit, symbolic].every((answer) => ['holds', 'fails'].includes(answer?.verdict)));
    seen.add(symbolic.verdict);
    expect(symbolic.verdict).toBe(explicit.verdict);
  });
  fc.assert(property, seeded(60));
  expect(seen.size).toBe(2);
});

const BURNER = `system Burner {
  initial state idle -> idle, ignite
  state ignite { leak } -> burn, purge
  state burn { flame } -> burn, purge
  state purge -> idle
}`;

test.each([
  ['holds', '[G] (3000000000 * dur(leak) <= 1000000000 * len + 2000000000)'],
  ['fails', '[G] (3000 * dur(leak) <= 999 * len + 2000)'],
  ['holds', '[G] (len <= 12 -> count(point & leak) <= 5) with nonstrict'],
  ['fails', '[G] (len <= 12 -> count(point & leak) <= 4) with nonstrict'],
  [
    'holds',
    "[G] (now(leak) -> sometime{start' > start, start' <= start + 1} now(!leak)) with traces",
  ],
  [
    'fails',
    "[G] (now(leak) -> sometime{start' > start, start' <= start + 9} now(flame)) with traces",
  ],
  ['unknown', "[G] (now(leak) -> sometime{start' > start} now(flame))"],
])('%s: %s', async (verdict, rule) => {
  const [check] = await checksOf(`${BURNER}\ncheck Burner satisfies ${rule}`);
  expect(modelCheck(problemOfTask(check.task)).verdict).toBe(verdict);
});
