// The model checker against direct evaluation and against descriptors, on random systems.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STRATEGIES } from '../../../../server/src/core/systems/explicit/attempt.js';
import { isUndecidable } from '../../../../server/src/core/systems/explicit/translate.js';
import { subformulasOf } from '../../../../server/src/core/logic/traverse.js';
import { stateGraphOf } from '../../../../server/src/core/evidence/witnesses/system/graph.js';
import {
  breachByDescriptors,
  DESCRIBED_RELATIONS,
  Descriptors,
} from '../../../support/descriptors.js';
import { firstBreach, lassosOf, TooLong, truthOnPaths, unrolled } from '../../../support/paths.js';
import { recipes, seeded } from '../../../support/random.js';
import { modelCheck, rules, stateLists, systemProblem } from '../../../support/systems.js';
import { rulesUnderFairness, withVariable } from '../../../support/systems.js';

const BRANCHING = fc.record({ paths: fc.constantFrom('states', 'tree'), strict: fc.boolean() });
const TRACES = fc.record({
  paths: fc.constant('traces'),
  strict: fc.boolean(),
  initially: fc.boolean(),
});

const numberOf = (name) => Number(name.slice(1));
const lengthOf = ({ witness }) => witness?.states?.length;

/** Each strategy by itself, so that the race cannot hide one. They must agree. */
function answerOf(problem) {
  const answers = STRATEGIES.map((strategy) => modelCheck(problem, { strategies: [strategy] }));
  const isOpen = answers.some(
    ({ verdict, witness }) => verdict === 'unknown' || witness?.shortest === false,
  );
  if (isOpen) {
    expect(subformulasOf(problem.formula).some(isUndecidable), JSON.stringify(answers)).toBe(true);
    for (const { reason } of answers) expect(reason ?? '').not.toMatch(/confirm|re-check/);
    fc.pre(false);
  }
  expect(new Set(answers.map((answer) => `${answer.verdict} ${lengthOf(answer)}`)).size).toBe(1);
  return answers[0];
}

/** Skips the cases that are too much for an oracle. */
function unlessTooLong(oracle) {
  try {
    return oracle();
  } catch (error) {
    if (!(error instanceof TooLong)) throw error;
    return fc.pre(false);
  }
}

/** A near horizon can mislead direct evaluation, so it has to agree at one of several. */
function expectAtSomeHorizon(horizons, agrees) {
  expect(unlessTooLong(() => horizons.some(agrees))).toBe(true);
}

/** Runs a property that returns the answer, and sees that both verdicts were common. */
function assertBothVerdicts(runs, states, recipe, semantics, property) {
  const counts = { holds: 0, fails: 0 };
  const counting = (drawn, rule, chosen) => {
    counts[property(systemProblem(drawn, rule, chosen), drawn, rule).verdict]++;
  };
  fc.assert(fc.property(states, recipe, semantics, counting), seeded(runs));
  expect(Math.min(counts.holds, counts.fails)).toBeGreaterThan(runs / 8);
}

describe('against direct evaluation', () => {
  test('on all paths of systems without cycles', () => {
    const acyclic = stateLists({ maxStates: 7, acyclic: true });
    assertBothVerdicts(400, acyclic, rules(), BRANCHING, (problem, states) => {
      const answer = answerOf(problem);
      const breach = unlessTooLong(() => firstBreach(states, problem, 7, 7));
      expect(lengthOf(answer)).toBe(breach?.length);
      const path = answer.witness?.states.map(numberOf);
      if (path) expect(truthOnPaths(states, problem, 7)(problem.formula, path)).toBe(false);
      return answer;
    });
  });

  test('on the short paths of any system, for formulas that look inside', () => {
    const extras = ['C', 'star', 'delta', 'pattern'];
    const inward = rules({ relations: ['B', 'E', 'D', 'Dp'], extras }).filter(
      (rule) => rule[1] !== 'G',
    );
    assertBothVerdicts(200, stateLists(), inward, BRANCHING, (problem, states) => {
      const answer = answerOf(problem);
      const breach = unlessTooLong(() => firstBreach(states, problem, 7, 0));
      expect(lengthOf(answer) > 7 ? undefined : lengthOf(answer)).toBe(breach?.length);
      return answer;
    });
  });

  test('on the short paths of any system, for all formulas', () => {
    assertBothVerdicts(250, stateLists(), rules({ depth: 3 }), BRANCHING, (problem, states) => {
      const answer = answerOf(problem);
      const length = lengthOf(answer) > 5 ? undefined : lengthOf(answer);
      expectAtSomeHorizon(
        [4, 7, 10, 14],
        (horizon) => firstBreach(states, problem, 5, horizon)?.length === length,
      );
      return answer;
    });
  });

  function agreesOnLassos(problem, states) {
    const answer = answerOf(problem);
    const { prefix, loop } = answer.witness ?? {};
    const lassos = loop
      ? [{ prefix: prefix.map(numberOf), loop: loop.map(numberOf) }]
      : lassosOf(states, 4);
    for (const lasso of lassos) {
      const trace = unrolled(states, lasso);
      expectAtSomeHorizon([4, 10, 20], (margin) => {
        const horizon = trace.length + margin;
        return !firstBreach(trace, problem, horizon, horizon) === !loop;
      });
    }
    return answer;
  }

  test('on the short lassos of any system', () => {
    assertBothVerdicts(200, stateLists(), rules({ depth: 3 }), TRACES, agreesOnLassos);
  });

  test('on the short lassos that are fair', () => {
    assertBothVerdicts(100, stateLists(), rulesUnderFairness(), TRACES, agreesOnLassos);
  });
});

test('a box that fails points at a stretch on which its body is false', () => {
  const boxes = fc.tuple(fc.constant('box'), fc.constantFrom('G', 'E', 'D'), rules({ depth: 2 }));
  const points = (states, rule, semantics) => {
    const problem = systemProblem(states, rule, semantics);
    const { witness } = modelCheck(problem);
    fc.pre(witness !== undefined && problem.formula.body?.kind === 'diamond');
    const { focus, prefix, loop, states: names } = witness.explanation ?? witness;
    expect(focus).toBeDefined();
    const lasso = loop && { prefix: prefix.map(numberOf), loop: loop.map(numberOf) };
    const path = (loop ? [...witness.steps.keys()] : names.map(numberOf)).slice(0, focus[1] + 1);
    expectAtSomeHorizon([5, 10, 20], (horizon) => {
      const holds = truthOnPaths(loop ? unrolled(states, lasso) : states, problem, horizon);
      return holds(problem.formula.body.body, path, focus[0]);
    });
  };
  fc.assert(fc.property(stateLists(), boxes, fc.oneof(BRANCHING, TRACES), points), seeded(150));
});

describe('against descriptors', () => {
  test('which see a suffix of a prefix, unlike separate B- and E-descriptors', () => {
    const both = { successors: [0, 1] };
    const descriptors = new Descriptors([both, both]);
    expect(descriptors.of('001101010', 2)).not.toBe(descriptors.of('0011001010', 2));
    expect(descriptors.representatives(0).filter((track) => track.length > 1)).toHaveLength(16);
  });

  test('the verdict and the length of the counterexample are the same', () => {
    const body = recipes({ relations: DESCRIBED_RELATIONS });
    const rule = fc.tuple(fc.constant('or'), body, body);
    const semantics = fc.record({ paths: fc.constant('states'), strict: fc.boolean() });
    assertBothVerdicts(300, stateLists({ maxStates: 3 }), rule, semantics, (problem, states) => {
      const answer = answerOf(problem);
      const breach = unlessTooLong(() => breachByDescriptors(states, problem));
      expect(lengthOf(answer)).toBe(breach?.length);
      return answer;
    });
  });
});

test('a system with variables has the answers of its state graph, also if seen in part', () => {
  const semantics = fc.oneof(BRANCHING, BRANCHING, TRACES);
  const larger = stateLists({ maxStates: 9 });
  assertBothVerdicts(300, larger, rules({ depth: 3 }), semantics, (problem, states) => {
    const system = withVariable(states);
    const graph = { kind: 'explicit', states: stateGraphOf(system, 9) };
    const expected = answerOf({ ...problem, system: graph });
    const whole = modelCheck({ ...problem, system }, { firstPart: 2 });
    expect([whole.verdict, lengthOf(whole)]).toEqual([expected.verdict, lengthOf(expected)]);
    const part = modelCheck({ ...problem, system }, { firstPart: 2, maxStates: 4 });
    if (part.verdict === 'unknown') expect(part.reason).toMatch(/too large/);
    else expect(part.verdict).toBe(expected.verdict);
    if (part.witness && part.witness.shortest !== false) {
      expect(lengthOf(part)).toBe(lengthOf(expected));
    }
    return expected;
  });
});
