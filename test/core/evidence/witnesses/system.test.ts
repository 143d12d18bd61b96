// The evaluator that re-checks counterexamples, and the two readings of a system with variables.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VariableSpace } from '../../../../server/src/core/systems/explicit/spaces/variables.js';
import { confirmCounterexample } from '../../../../server/src/core/evidence/witnesses/system/check.js';
import { stateGraphOf } from '../../../../server/src/core/evidence/witnesses/system/graph.js';
import { truthOnPath } from '../../../../server/src/core/evidence/witnesses/system/truth.js';
import { allIntervals } from '../../../support/brute-force.js';
import { initialOf, lassosOf, pathsFrom, TooLong } from '../../../support/paths.js';
import { truthOnPaths, unrolled } from '../../../support/paths.js';
import { seeded } from '../../../support/random.js';
import { finished, modelCheck, rules, stateLists } from '../../../support/systems.js';
import { systemProblem, systemProblemFrom } from '../../../support/systems.js';

describe('the truth on a path is that of direct evaluation', () => {
  /** `path` runs through `states`, and may be longer than the witness if that is a lasso. */
  function expectSameTruth(witness, problem, states, path, horizons) {
    const truth = truthOnPath(witness, problem);
    const directs = horizons.map((horizon) => truthOnPaths(states, problem, horizon));
    for (const [x, y] of allIntervals(path.length, problem.strict)) {
      const claimed = truth(problem.formula, [x, y]);
      // Only an undecidable constraint can leave it open.
      fc.pre(claimed !== undefined);
      try {
        const agrees = (direct) => direct(problem.formula, path.slice(0, y + 1), x) === claimed;
        expect(directs.some(agrees), `on [${x}, ${y}]`).toBe(true);
      } catch (error) {
        fc.pre(!(error instanceof TooLong));
        throw error;
      }
    }
  }
  const namesIn = (states, path) => path.map((state) => states[state].name);
  const stepsIn = (states, path) => path.map((state) => ({ labels: states[state].labels }));

  test('on tracks', () => {
    const systems = fc.oneof(stateLists(), stateLists({ maxStates: 7, acyclic: true }));
    const semantics = fc.record({ paths: fc.constantFrom('states', 'tree'), strict: fc.boolean() });
    const agrees = (states, rule, chosen, index) => {
      const path = pathsFrom(states, initialOf(states), 5)
        .slice(-5)
        .at(-(index % 5)) ?? [0];
      const witness = {
        kind: 'track',
        states: namesIn(states, path),
        steps: stepsIn(states, path),
      };
      expectSameTruth(witness, systemProblem(states, rule, chosen), states, path, [4, 7, 12]);
    };
    fc.assert(fc.property(systems, rules({ depth: 3 }), semantics, fc.nat(), agrees), seeded(300));
  });

  test('on lassos', () => {
    const agrees = (states, rule, strict, index) => {
      const lassos = lassosOf(states, 4);
      fc.pre(lassos.length > 0);
      const { prefix, loop } = lassos[index % lassos.length];
      const names = { prefix: namesIn(states, prefix), loop: namesIn(states, loop) };
      const witness = { kind: 'lasso', ...names, steps: stepsIn(states, [...prefix, ...loop]) };
      const trace = unrolled(states, { prefix, loop });
      const problem = systemProblem(states, rule, { paths: 'traces', strict });
      expectSameTruth(witness, problem, trace, pathsFrom(trace, [0], 6).at(-1), [8, 16, 30]);
    };
    fc.assert(
      fc.property(stateLists(), rules({ depth: 3 }), fc.boolean(), fc.nat(), agrees),
      seeded(200),
    );
  });
});

describe('a damaged counterexample is rejected', () => {
  const WRITTEN = `system K {
    initial state a { p } -> a, b
    state b { q } -> c
    state c { q } -> a
  }`;
  const COUNTER = `system K {
    var n: 0..2 = 0
    action step do n := (n + 1) % 3
    action stay when n == 0
    label q = n > 0
  }`;
  const [a, b] = [{ labels: ['p'] }, { labels: ['q'] }];
  const withStep = (position, change) => (witness) => ({
    steps: witness.steps.with(position, { ...witness.steps[position], ...change }),
  });

  test.each([
    [WRITTEN, 'states', { states: ['a', 'c', 'c'] }, /no step to its position 1/],
    [WRITTEN, 'states', { states: ['b', 'c'], steps: [b, b] }, /initial state/],
    [WRITTEN, 'states', { states: ['a', 'a', 'b'], steps: [a, a, b] }, /formula holds/],
    [WRITTEN, 'states', { states: ['a', 'a', 'a'], steps: [a, b, b] }, /labels/],
    [WRITTEN, 'states', { states: ['a'], steps: [a] }, /two states/],
    [WRITTEN, 'states', { steps: [a, b] }, /do not match/],
    [WRITTEN, 'states', { focus: [1, 3] }, /focus/],
    [WRITTEN, 'tree', { explanation: { kind: 'track', states: ['b'], steps: [b] } }, /initial/],
    [WRITTEN, 'traces', { kind: 'track', states: ['a', 'b', 'c'] }, /no counterexample/],
    [WRITTEN, 'traces', { prefix: ['a'], loop: ['b', 'c'] }, /does not close/],
    [WRITTEN, 'traces', { prefix: ['a', 'b', 'c'], loop: [] }, /does not close/],
    [WRITTEN, 'traces', { loop: ['a', 'a', 'a'], steps: [a, a, a] }, /formula holds/],
    [COUNTER, 'states', withStep(1, { action: 'stay' }), /no step to its position 1/],
    [COUNTER, 'states', withStep(2, { changes: { n: '0' } }), /no step to its position 2/],
    [COUNTER, 'states', withStep(0, { changes: { n: '1' } }), /no step to its position 0/],
    [COUNTER, 'states', withStep(0, { labels: ['q'] }), /labels/],
    [COUNTER, 'traces', { closing: { labels: [], action: 'stay', changes: {} } }, /not close/],
  ])('case %#', async (system, paths, damage, reason) => {
    const problem = await systemProblemFrom(`${system} check K satisfies [E] !q with ${paths}`);
    const { witness } = modelCheck(problem);
    const confirm = (path) => finished((meter) => confirmCounterexample(path, problem, meter));
    expect(confirm(witness)).toEqual({ status: 'confirmed' });
    const damaged = { ...witness, ...(typeof damage === 'function' ? damage(witness) : damage) };
    expect(confirm(damaged)).toEqual({ status: 'rejected', reason: expect.stringMatching(reason) });
  });
});

describe('a system with variables', () => {
  const constant = (value) => ({ kind: 'constant', value });
  const binary = (operator, left, right) => ({ kind: 'binary', operator, left, right });
  const OPERATORS = ['+', '-', '*', '/', '%', '==', '!=', '<', '<=', '>', '>='];
  const wrapped = (value) => binary('-', binary('%', value, constant(4)), constant(1));

  const { expression, place } = fc.letrec((tie) => ({
    place: fc.oneof(
      fc.nat(2).map((index) => ({ kind: 'variable', index })),
      tie('expression').map((value) => {
        const indices = [{ value: binary('%', value, constant(2)), min: 0, max: 1 }];
        return { kind: 'element', name: 'v', first: 1, indices };
      }),
    ),
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.integer({ min: -3, max: 3 }).map(constant),
      tie('place'),
      fc
        .tuple(fc.constantFrom(...OPERATORS), tie('expression'), tie('expression'))
        .map((parts) => binary(...parts)),
      fc.record({ kind: fc.constant('not'), operand: tie('expression') }),
      fc.record({
        kind: fc.constantFrom('and', 'or'),
        operands: fc.array(tie('expression'), { maxLength: 2 }),
      }),
    ),
  }));
  // Wide ranges spread the variables over several words of a packed state.
  const variable = (name) =>
    fc.record({
      name: fc.constant(name),
      min: fc.constantFrom(-1, -1_000_000_000),
      max: fc.constantFrom(2, 40_000, 1_000_000_000),
      initial: fc.subarray([-1, 0, 2], { minLength: 1 }),
    });
  const assignment = fc.record({ target: place, value: expression.map(wrapped) });
  const action = fc.record({
    name: fc.constant('act'),
    guard: expression,
    assignments: fc.array(assignment, { minLength: 1, maxLength: 2 }),
  });
  const systems = fc.record({
    kind: fc.constant('variables'),
    variables: fc.tuple(variable('u'), variable('v(0)'), variable('v(1)')),
    actions: fc.array(action, { minLength: 1, maxLength: 3 }),
    labels: fc.tuple(fc.record({ name: fc.constant('p'), condition: expression })),
  });

  test('has the same graph compiled as interpreted', () => {
    const agrees = (system) => {
      const space = new VariableSpace(system, ['p'], { spend: () => false });
      try {
        space.grow(100).next();
      } catch (error) {
        expect(error.message).toMatch(/divides by zero|twice/);
        fc.pre(false);
      }
      const { graph, labelling, labelSets } = space.structure().next().value;
      const compiled = Array.from(labelling, (labels, state) => ({
        name: space.nameOf(state),
        initial: graph.initial.includes(state),
        labels: [...labelSets[labels]],
        successors: new Set(
          Array.from(
            graph.targets.subarray(graph.offsets[state], graph.offsets[state + 1]),
            (next) => space.nameOf(next),
          ),
        ),
      }));
      const interpreted = stateGraphOf(system, 100).map((state, _, all) => ({
        ...state,
        successors: new Set(state.successors.map((next) => all[next].name)),
      }));
      const byName = (first, second) => first.name.localeCompare(second.name);
      expect(compiled.sort(byName)).toEqual(interpreted.sort(byName));
    };
    fc.assert(fc.property(systems, agrees), seeded(200));
  });

  test('has no graph to draw if it is too large', async () => {
    const text =
      'system S { var n: 0..9 = 0 action up do n := (n + 1) % 10 } check S satisfies true';
    const { system } = await systemProblemFrom(text);
    expect(stateGraphOf(system, 10)).toHaveLength(10);
    expect(stateGraphOf(system, 9)).toBeUndefined();
  });
});
